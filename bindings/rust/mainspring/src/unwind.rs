//! Nothing may unwind through the library, so every callback runs the user's code through this module.

use std::any::Any;
use std::io::Write;
use std::os::raw::c_void;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub(crate) type Payload = Box<dyn Any + Send>;
type Reporter = Arc<dyn Fn(&(dyn Any + Send)) + Send + Sync>;

static REPORTER: Mutex<Option<Reporter>> = Mutex::new(None);

/// Has `report` called, in place of a line on standard error, for each panic that nobody can be given: that
/// of a task whose [`JoinHandle`](crate::JoinHandle) was dropped, or of a destructor or a waker that the
/// library ran. It is called on any thread.
pub fn on_unjoined_panic(report: impl Fn(&(dyn Any + Send)) + Send + Sync + 'static) {
    let earlier = lock(&REPORTER).replace(Arc::new(report));
    drop(earlier);
}

/// For the mutexes under which none of the user's code runs.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[inline]
pub(crate) fn catch<T>(body: impl FnOnce() -> T) -> Result<T, Payload> {
    catch_unwind(AssertUnwindSafe(body))
}

pub(crate) fn message_of(payload: &(dyn Any + Send)) -> &str {
    let text = payload.downcast_ref::<&str>().copied();
    text.or_else(|| payload.downcast_ref::<String>().map(String::as_str)).unwrap_or("(not text)")
}

/// Never unwinds, even if the reporter or the payload's destructor panics.
pub(crate) fn report(payload: Payload) {
    let reported = catch(|| {
        let reporter = lock(&REPORTER).clone();
        match reporter {
            Some(report) => report(&*payload),
            None => {
                let message = message_of(&*payload);
                let _ = writeln!(std::io::stderr(), "mainspring: nobody joined this panic: {message}");
            }
        }
    });
    // Apart, since a destructor that panics during another panic aborts. Further payloads are leaked.
    std::mem::forget((reported, catch(|| drop(payload))));
}

/// Runs `body`, and reports its panic.
#[inline]
pub(crate) fn contain(body: impl FnOnce()) {
    if let Err(payload) = catch(body) {
        report(payload);
    }
}

/// An `msp_drop_fn` for a `Box<T>`.
pub(crate) unsafe extern "C" fn drop_box<T>(boxed: *mut c_void) {
    contain(|| drop(Box::from_raw(boxed.cast::<T>())));
}

/// Carries a callback's first panic back to the Rust code that called the library.
#[derive(Default)]
pub(crate) struct Relay(Option<Payload>);

impl Relay {
    /// `None` if `body` panics. After a panic no further body runs.
    #[inline]
    pub fn run<T>(&mut self, body: impl FnOnce() -> T) -> Option<T> {
        if self.0.is_some() {
            return None;
        }
        catch(body).map_err(|payload| self.0 = Some(payload)).ok()
    }

    pub fn resume(&mut self) {
        if let Some(payload) = self.0.take() {
            std::panic::resume_unwind(payload);
        }
    }
}
