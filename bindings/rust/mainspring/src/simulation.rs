//! The `simulated` back end.

use crate::error::unless;
use crate::handle::{output, Handle};
use crate::runtime::flag;
use crate::time::nanoseconds;
use crate::{sys, Dump, Error, Result, Runtime};
use std::time::Duration;

/// Makes a [`Runtime`] deterministic. Zero is the default of each number.
///
/// Its workers take turns on the thread that made it, whenever that thread is in [`Runtime::run`] or
/// [`Runtime::block_on`]. Until it is dropped, that thread has a virtual clock, which jumps whenever nothing
/// is ready, and the stream sockets that it makes belong to a network in memory.
#[derive(Clone, Copy, Debug, Default)]
pub struct SimulationOptions {
    /// By default `MAINSPRING_SEED`, else 1.
    pub seed: u64,
    /// Other threads may wake tasks, at the cost of determinism: wait for them, and report no deadlock.
    pub await_threads: bool,
    /// How long each poll takes; by default 1 µs.
    pub poll_time: Duration,
    /// How long whatever crosses the network takes, each way.
    pub delay: Duration,
    /// Up to this much more, at random. A connection keeps its order.
    pub jitter: Duration,
    /// Each write takes from one to this many bytes, which arrive by themselves.
    pub largest_piece: u32,
    /// Of each million writes, how many reset their connection instead.
    pub resets: u32,
    #[doc(hidden)]
    pub _more: (),
}

impl SimulationOptions {
    pub(crate) fn raw(self) -> sys::msp_simulation_options {
        sys::msp_simulation_options {
            seed: self.seed,
            flags: flag(self.await_threads, sys::MSP_SIMULATION_AWAIT_THREADS).into(),
            poll_time: nanoseconds(self.poll_time),
            delay: nanoseconds(self.delay),
            jitter: nanoseconds(self.jitter),
            largest_piece: self.largest_piece,
            resets: self.resets,
            ..Default::default()
        }
    }
}

/// What [`Runtime::simulation_report`] gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SimulationReport {
    /// What replays this run.
    pub seed: u64,
    /// On the virtual clock.
    pub elapsed: Duration,
    /// Polls, by all workers.
    pub ticks: u64,
    /// A hash of which worker polled when: equal for equal runs.
    pub fingerprint: u64,
    /// That the option of that name has caused.
    pub resets: u64,
    /// Times that nothing was left to wake anything.
    pub deadlocks: u64,
}

/// For simulations. Other runtimes give `UNSUPPORTED`.
impl Runtime {
    /// Describes the simulation so far.
    pub fn simulation_report(&self) -> Result<SimulationReport> {
        // SAFETY: the pointer is valid for the call.
        let sys::msp_simulation_report { seed, elapsed, ticks, fingerprint, resets, deadlocks, .. } =
            output(|report| unsafe { sys::msp_simulation_inspect(self.handle.raw, report) })?;
        Ok(SimulationReport {
            seed,
            elapsed: Duration::from_nanos(elapsed),
            ticks,
            fingerprint,
            resets,
            deadlocks,
        })
    }

    /// Takes the dump that was made at the latest `DEADLOCK`, before anything was cancelled.
    pub fn take_deadlock(&self) -> Result<Option<Dump>> {
        // SAFETY: the pointer is valid for the call.
        let taken =
            Handle::create(|dump| unsafe { sys::msp_simulation_take_deadlock(self.handle.raw, dump) });
        unless(Error::NOT_FOUND, taken.map(Dump))
    }
}
