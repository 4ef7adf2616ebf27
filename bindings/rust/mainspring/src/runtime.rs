//! Runtimes, and the ways into one from a plain thread.

use crate::ambient::{thread_cx, waker_of, Ambient};
use crate::error::{check, optional_c_text, or_null, static_text};
use crate::handle::{output, Handle};
use crate::time::{nanoseconds, Instant};
use crate::unwind::lock;
use crate::{sys, task, Error, JoinHandle, Result, Scope, SimulationOptions};
use std::future::Future;
use std::os::unix::io::RawFd;
use std::pin::Pin;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::Mutex;
use std::task::{Context, Poll};
use std::time::Duration;

/// The version of the library that is loaded.
pub fn version() -> &'static str {
    // SAFETY: the text is static.
    unsafe { static_text(sys::msp_version()) }
}

/// The names of the back ends that are built in.
pub fn backends() -> Vec<&'static str> {
    // SAFETY: the text is static.
    unsafe { static_text(sys::msp_backends()) }.split(' ').collect()
}

/// Polls `future` on this thread until it ends. Its sockets, timers and tasks are those of the [current
/// runtime](Runtime::enter).
///
/// # Panics
///
/// If it would have to block a worker, which is to say inside a task; or the runtime was released before; or,
/// in a simulation, if nothing is left that could wake the future. The message then has the dump.
pub fn block_on<F: Future>(mut future: F) -> F::Output {
    // SAFETY: the future is shadowed, so it cannot move again.
    let mut future = unsafe { Pin::new_unchecked(&mut future) };
    let thread = thread_cx(Ambient::get().runtime).unwrap_or_else(|error| panic!("cannot block: {error:?}"));
    let waker = waker_of(thread.raw);
    loop {
        let mut ambient = Ambient::get();
        ambient.budget = sys::MSP_BUDGET as u8;
        if let Poll::Ready(value) = ambient.enter(|| future.as_mut().poll(&mut Context::from_waker(&waker))) {
            return value;
        }
        // SAFETY: it takes only a handle.
        if let Err(error) = check(unsafe { sys::msp_park(thread.raw) }) {
            let runtime = Runtime { handle: Handle::borrowed(ambient.runtime) };
            match (error == Error::DEADLOCK).then(|| runtime.take_deadlock()) {
                Some(Ok(Some(dump))) => panic!("cannot block: {error:?}\n{dump}"),
                _ => panic!("cannot block: {error:?}"),
            }
        }
    }
}

/// How to make a [`Runtime`]. Zero is the default of each number.
#[derive(Clone, Copy, Debug, Default)]
pub struct RuntimeOptions<'a> {
    /// By default one for each processor that the process may use; one if hosted.
    pub workers: u32,
    /// One of [`backends`]. By default `MAINSPRING_BACKEND`, else the platform's own.
    pub backend: Option<&'a str>,
    /// Worker 0 is whichever of your threads blocks on the runtime or [steps](Runtime::step) it.
    pub hosted: bool,
    /// [`Runtime::run`] fails with `DEADLOCK` when no task can ever wake. Only for programs in which no
    /// outside thread wakes a task.
    pub detect_deadlock: bool,
    /// The most threads in the pool for blocking calls; by default 64.
    pub blocking_threads: u32,
    /// The most calls that wait for one of them; by default 1,024.
    pub blocking_queue: u32,
    /// After how long an idle one ends; by default 10 s.
    pub blocking_idle: Duration,
    /// Makes it a deterministic simulation, which by default has one worker.
    pub simulation: Option<SimulationOptions>,
    #[doc(hidden)]
    pub _more: (),
}

/// What [`Runtime::report`] gives.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct RuntimeReport {
    /// The back end's name.
    pub backend: &'static str,
    /// How many workers it has.
    pub workers: u64,
    /// Tasks that have not ended.
    pub tasks: u64,
    /// Blocking jobs that are queued or running.
    pub jobs: u64,
}

/// What one worker has done since its runtime was made.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct WorkerReport {
    /// Turns that it gave to tasks.
    pub polls: u64,
    /// Tasks that ended on it.
    pub tasks_ended: u64,
    /// Tasks taken from other workers.
    pub steals: u64,
    /// Tasks moved to the global queue because its own was full.
    pub overflows: u64,
    /// Times that it locked the global queue.
    pub global_operations: u64,
    /// Times that it slept.
    pub sleeps: u64,
    /// Times that it was stuck, and another thread served in its place.
    pub rescues: u64,
    /// Ready tasks, now.
    pub queue_depth: u64,
    /// The longest that a ready task waited for its turn.
    pub longest_wait: Duration,
}

/// A set of workers. Dropping it cancels its tasks without waiting for them; [`shutdown`](Self::shutdown)
/// waits.
///
/// A runtime that came from a handle must not be released during [`run`](Self::run).
#[derive(Debug)]
pub struct Runtime {
    pub(crate) handle: Handle<sys::msp_runtime>,
}

impl Runtime {
    handle_methods!(|handle| Self { handle });

    /// Starts a runtime with a worker for each processor.
    pub fn new() -> Result<Self> {
        Self::with(RuntimeOptions::default())
    }

    /// Starts a runtime.
    pub fn with(options: RuntimeOptions<'_>) -> Result<Self> {
        let backend = optional_c_text(options.backend)?;
        let simulation = options.simulation.map(SimulationOptions::raw);
        let options = sys::msp_runtime_options {
            simulation: simulation.as_ref().map_or(std::ptr::null(), |simulation| simulation),
            workers: options.workers,
            flags: flag(options.hosted, sys::MSP_RUNTIME_HOSTED)
                | flag(options.detect_deadlock, sys::MSP_RUNTIME_DETECT_DEADLOCK),
            backend: or_null(&backend),
            blocking_threads: options.blocking_threads,
            blocking_queue: options.blocking_queue,
            blocking_idle: nanoseconds(options.blocking_idle),
            ..Default::default()
        };
        // SAFETY: the pointers are valid for the call.
        Ok(Self { handle: Handle::create(|runtime| unsafe { sys::msp_runtime_create(&options, runtime) })? })
    }

    /// The default runtime, which starts when it is first needed and lasts as long as the process.
    pub fn global() -> Result<Self> {
        static GLOBAL: AtomicU64 = AtomicU64::new(0);
        static STARTING: Mutex<()> = Mutex::new(());
        if GLOBAL.load(Ordering::SeqCst) == 0 {
            let _starting = lock(&STARTING);
            if GLOBAL.load(Ordering::SeqCst) == 0 {
                GLOBAL.store(Self::new()?.into_handle(), Ordering::SeqCst);
            }
        }
        Ok(Self { handle: Handle::borrowed(sys::msp_runtime(GLOBAL.load(Ordering::SeqCst))) })
    }

    /// The [current runtime](Self::enter). Dropping this value does nothing to it.
    pub fn current() -> Result<Self> {
        Ok(Self { handle: Handle::borrowed(Ambient::get().runtime_or_default()?) })
    }

    /// Runs `body` with this as the current runtime: the one that [`spawn`](crate::spawn) uses, and that
    /// serves futures which another executor polls. Otherwise that is the calling task's, or the default.
    pub fn enter<T>(&self, body: impl FnOnce() -> T) -> T {
        let mut ambient = Ambient::of_runtime(self.handle.raw);
        ambient.inside = Ambient::get().inside;
        ambient.enter(body)
    }

    /// As [`block_on`], with this as the current runtime. Tasks that the future spawns run on after it.
    pub fn block_on<F: Future>(&self, future: F) -> F::Output {
        self.enter(|| block_on(future))
    }

    /// Runs `future` as a task, and blocks until it and all that it spawned have ended. If it panics, the
    /// others are cancelled and the panic goes on here. Inside a task it fails with `WOULD_BLOCK_WORKER`.
    pub fn run<F>(&self, future: F) -> Result<F::Output>
    where
        F: Future + Send,
        F::Output: Send,
    {
        task::run(self.handle.raw, future)
    }

    /// The scope at the root of the runtime's tree, whose tasks are independent.
    pub fn scope(&self) -> Result<Scope> {
        // SAFETY: the pointer is valid for the call.
        let scope = output(|scope| unsafe { sys::msp_runtime_scope(self.handle.raw, scope) })?;
        Ok(Scope { handle: Handle::borrowed(scope) })
    }

    /// Starts `future` in the runtime's [scope](Self::scope), from any thread.
    pub fn spawn<F>(&self, future: F) -> Result<JoinHandle<F::Output>>
    where
        F: Future + Send + 'static,
        F::Output: Send + 'static,
    {
        self.scope()?.spawn(future)
    }

    /// Refuses new tasks, cancels the others, and blocks until they, the blocking calls and the workers have
    /// ended. After `TIMED_OUT` the shutdown goes on, and [`report`](Self::report) says what is left.
    pub fn shutdown(&self, patience: Duration) -> Result<()> {
        let cx = thread_cx(self.handle.raw)?;
        let deadline = Instant::now() + patience;
        // SAFETY: these take no pointer.
        unsafe {
            check(sys::msp_cx_set_deadline(cx.raw, deadline.as_deadline()))?;
            check(sys::msp_runtime_close(cx.raw, self.handle.raw))
        }
    }

    /// Has a hosted runtime look at its sockets and timers and poll its ready tasks once, without blocking.
    pub fn step(&self) -> Result<()> {
        // SAFETY: it takes only a handle.
        check(unsafe { sys::msp_runtime_step(self.handle.raw) })
    }

    /// A descriptor, the runtime's own, that is readable whenever a hosted runtime should be stepped.
    pub fn descriptor(&self) -> Result<RawFd> {
        // SAFETY: the pointer is valid for the call.
        output(|descriptor| unsafe { sys::msp_runtime_descriptor(self.handle.raw, descriptor) })
    }

    /// Describes the runtime.
    pub fn report(&self) -> Result<RuntimeReport> {
        // SAFETY: the pointer is valid for the call.
        let raw = output(|report| unsafe { sys::msp_runtime_inspect(self.handle.raw, report) })?;
        // SAFETY: the text is static.
        let backend = unsafe { static_text(raw.backend) };
        Ok(RuntimeReport { backend, workers: raw.workers, tasks: raw.tasks, jobs: raw.jobs })
    }

    /// The counters of each worker.
    pub fn workers(&self) -> Result<Vec<WorkerReport>> {
        let inspect = |number| {
            // SAFETY: the pointer is valid for the call.
            let raw = output(|report| unsafe { sys::msp_worker_inspect(self.handle.raw, number, report) })?;
            Ok(WorkerReport {
                polls: raw.polls,
                tasks_ended: raw.tasks_ended,
                steals: raw.steals,
                overflows: raw.overflows,
                global_operations: raw.global_operations,
                sleeps: raw.sleeps,
                rescues: raw.rescues,
                queue_depth: raw.queue_depth,
                longest_wait: Duration::from_nanos(raw.longest_wait),
            })
        };
        (0..self.report()?.workers as u32).map(inspect).collect()
    }
}

pub(crate) fn flag(set: bool, flag: i32) -> u32 {
    u32::from(set) * flag as u32
}
