//! What surrounds a server: its flags, its listener, and stopping on a signal.

use mainspring::net::{Listener, SocketOptions};
use mainspring::signal::{Signals, SIGINT, SIGTERM};
use mainspring::{sys, Result, Runtime, RuntimeOptions, Scope};
use std::future::Future;
use std::net::Ipv4Addr;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

const NAME: &str = env!("CARGO_BIN_NAME");
const EXIT_USAGE: u8 = 2;
const SHUTDOWN: Duration = Duration::from_secs(10);

#[derive(Default)]
struct Flags {
    port: u16,
    workers: u32,
    backend: Option<String>,
    report: bool,
}

fn usage() -> String {
    format!(
        "usage: {NAME} [--port P] [--workers N] [--backend NAME] [--report]
  --port     from 0 to 65535; 0, the default, picks a free one
  --workers  from 1 to {}; 0, the default, is one for each processor
  --backend  one of: {}
  --report   on stopping, print what each worker did",
        sys::MSP_MAX_WORKERS,
        mainspring::backends().join(" ")
    )
}

fn parse_flags(words: Vec<String>) -> Result<Flags, String> {
    let (mut flags, mut words) = (Flags::default(), words.into_iter());
    while let Some(flag) = words.next() {
        if flag == "--report" {
            flags.report = true;
            continue;
        }
        let value = words.next().unwrap_or_default();
        let refusal = format!("'{value}' is not a value for {flag}");
        let number = |most| value.parse().ok().filter(|&n: &u32| n <= most && !value.starts_with('+'));
        match flag.as_str() {
            "--port" => flags.port = number(u16::MAX.into()).ok_or(refusal)? as u16,
            "--workers" => flags.workers = number(sys::MSP_MAX_WORKERS as u32).ok_or(refusal)?,
            "--backend" if value.is_empty() => return Err(refusal),
            "--backend" => flags.backend = Some(value),
            _ => return Err(format!("unknown flag '{flag}'")),
        }
    }
    Ok(flags)
}

fn raise_descriptor_limit() {
    const RLIMIT_NOFILE: i32 = if cfg!(target_os = "linux") { 7 } else { 8 };
    extern "C" {
        fn getrlimit(resource: i32, soft_and_hard: &mut [u64; 2]) -> i32;
        fn setrlimit(resource: i32, soft_and_hard: &[u64; 2]) -> i32;
    }
    let mut limits = [0; 2];
    // SAFETY: on 64-bit systems a `struct rlimit` is two such numbers.
    unsafe {
        getrlimit(RLIMIT_NOFILE, &mut limits);
        let mut wanted = limits[1].min(1 << 20);
        // Some systems refuse their own hard limit.
        while wanted > limits[0] && setrlimit(RLIMIT_NOFILE, &[wanted, limits[1]]) != 0 {
            wanted -= wanted / 8 + 1;
        }
    }
}

fn to<T>(what: &str, result: Result<T>) -> Result<T, String> {
    result.map_err(|error| format!("cannot {what}: {error}"))
}

/// Serves until a signal comes, or until the server fails.
async fn supervise<F>(server: F, signals: Arc<Signals>) -> Result<()>
where
    F: Future<Output = Result<()>> + Send + 'static,
{
    let watchers = Scope::new()?;
    let stop = watchers.spawn(async move { signals.wait().await })?.into_task();
    let stop = Arc::new(stop);
    let stop_too = stop.clone();
    let serving = Scope::current()?.spawn_named("listener", async move {
        let ended = server.await;
        stop_too.cancel();
        ended
    })?;
    match stop.join().await {
        Ok(()) => Ok(()),
        Err(_) => serving.await?,
    }
}

fn run<F>(flags: &Flags, serve: fn(Listener) -> F) -> Result<(), String>
where
    F: Future<Output = Result<()>> + Send + 'static,
{
    raise_descriptor_limit();
    let signals = Arc::new(to("catch signals", Signals::new(&[SIGINT, SIGTERM]))?);
    // They stay caught to the end, so that a second one cannot change how the process exits.
    std::mem::forget(signals.clone());
    let options =
        RuntimeOptions { workers: flags.workers, backend: flags.backend.as_deref(), ..Default::default() };
    let runtime = to("start the runtime", Runtime::with(options))?;

    let listening = format!("listen on 127.0.0.1:{}", flags.port);
    let options = SocketOptions { no_delay: true, ..Default::default() };
    let listener = to(&listening, Listener::bind_with((Ipv4Addr::LOCALHOST, flags.port), options))?;
    println!("listening on {}", to(&listening, listener.address())?);

    let served = to("serve", runtime.block_on(supervise(serve(listener), signals)));
    served.and(to("shut down", runtime.shutdown(SHUTDOWN)))?;
    if flags.report {
        for (i, worker) in to("report", runtime.workers())?.iter().enumerate() {
            println!(
                "worker {i}: ran {} tasks in {} polls, stole {}",
                worker.tasks_ended, worker.polls, worker.steals
            );
        }
    }
    Ok(())
}

pub fn main<F>(serve: fn(Listener) -> F) -> ExitCode
where
    F: Future<Output = Result<()>> + Send + 'static,
{
    let words: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if words == ["--help"] {
        println!("{}", usage());
        return ExitCode::SUCCESS;
    }
    match parse_flags(words).map(|flags| run(&flags, serve)) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(failure)) => {
            eprintln!("{NAME}: {failure}");
            ExitCode::FAILURE
        }
        Err(refusal) => {
            eprintln!("{NAME}: {refusal}\n{}", usage());
            ExitCode::from(EXIT_USAGE)
        }
    }
}
