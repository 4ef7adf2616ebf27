use mainspring::{Runtime, RuntimeOptions};
use std::future::Future;
use std::path::PathBuf;
use std::pin::Pin;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, Once};
use std::task::Context;
use std::time::Duration;

pub const MOMENT: Duration = Duration::from_millis(2);
pub const HOUR: Duration = Duration::from_secs(3600);

pub fn runtime(workers: u32) -> Runtime {
    Runtime::with(RuntimeOptions { workers, ..Default::default() }).unwrap()
}

/// Runs a test in each way that gives its waits a different context: as a task, inside a combinator that has
/// wakers of its own, under `block_on`, and on another crate's executor.
pub fn everywhere<F: Future<Output = mainspring::Result<()>> + Send>(test: impl Fn() -> F + Sync) {
    use futures::{stream::FuturesUnordered, StreamExt};
    let runtime = runtime(2);
    runtime.run(test()).unwrap().expect("as a task");
    let combined = async { FuturesUnordered::from_iter([test()]).next().await.unwrap() };
    runtime.run(combined).unwrap().expect("in a combinator");
    runtime.block_on(test()).expect("under block_on");
    futures::executor::block_on(test()).expect("on another executor");
}

/// Polls once, with a waker that does nothing.
pub fn is_pending<F: Future + ?Sized>(future: &mut Pin<Box<F>>) -> bool {
    future.as_mut().poll(&mut Context::from_waker(futures::task::noop_waker_ref())).is_pending()
}

/// Polls once, with the caller's waker.
pub async fn begin<F: Future>(future: F) -> Pin<Box<F>> {
    let mut future = Box::pin(future);
    futures::future::poll_fn(|cx| future.as_mut().poll(cx).is_pending().into())
        .await
        .then_some(future)
        .expect("it waits")
}

pub fn eventually(mut condition: impl FnMut() -> bool) {
    let start = std::time::Instant::now();
    while !condition() {
        assert!(start.elapsed().as_secs() < 60, "it never came true");
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// Counts its drops, and those of its clones.
#[derive(Clone, Debug, Default)]
pub struct Drops(Arc<AtomicUsize>);

impl Drops {
    pub fn count(&self) -> usize {
        self.0.load(SeqCst)
    }
}

impl Drop for Drops {
    fn drop(&mut self) {
        self.0.fetch_add(1, SeqCst);
    }
}

/// Panics with its text when it is dropped.
#[derive(Debug)]
pub struct Bomb(pub &'static str);

impl Drop for Bomb {
    fn drop(&mut self) {
        std::panic::panic_any(self.0);
    }
}

/// How often a panic with this text has been reported, since this function was first called.
pub fn reports(text: &str) -> usize {
    static REPORTS: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    static INSTALL: Once = Once::new();
    INSTALL.call_once(|| {
        mainspring::on_unjoined_panic(|payload| {
            let text = payload.downcast_ref::<&str>().copied();
            REPORTS
                .lock()
                .unwrap()
                .push(text.or_else(|| Some(payload.downcast_ref::<Bomb>()?.0)).unwrap_or(""));
        })
    });
    REPORTS.lock().unwrap().iter().filter(|&&reported| reported == text).count()
}

/// A path that is removed at the end.
pub struct Scratch(pub PathBuf);

impl Scratch {
    pub fn new() -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        Self(std::env::temp_dir().join(format!(
            "msp-rust-{}-{}",
            std::process::id(),
            NEXT.fetch_add(1, SeqCst)
        )))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = std::fs::remove_file(&self.0);
    }
}

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) % limit
    }
}
