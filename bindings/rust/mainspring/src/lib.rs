//! Mainspring runs many small tasks on a few threads, and shares its runtimes, channels and locks with C, Ada
//! and Python in the same process. `docs/rust.md` in the repository is the guide.
//!
//! Any `Send` future can be [`spawn`]ed, and this crate's futures work on any executor. To cancel an
//! operation, drop its future: it has consumed nothing, unless its own page says otherwise.
//!
//! # Handles
//!
//! An object that other languages can share has `handle` and `into_handle`, which give an integer, and
//! `from_handle` and `from_owned_handle`, which take one. A stale handle, or one of the wrong kind, gives
//! [`Error::BAD_HANDLE`] when it is used.

#![warn(missing_docs, missing_debug_implementations)]

#[macro_use]
mod handle;

mod ambient;
mod bytes;
mod error;
mod inspect;
mod join;
mod runtime;
mod scope;
mod simulation;
#[rustfmt::skip]
mod statuses;
mod task;
mod unwind;
mod wait;

pub mod fs;
pub mod io;
pub mod map;
pub mod net;
pub mod process;
pub mod signal;
pub mod sort;
pub mod sync;
pub mod time;

pub use bytes::{Message, Plain};
pub use error::{Error, Result};
pub use inspect::{Dump, Entry, EntryKind, LongPoll, State};
pub use join::{JoinError, JoinHandle, Task};
pub use mainspring_sys as sys;
pub use runtime::{backends, block_on, version, Runtime, RuntimeOptions, RuntimeReport, WorkerReport};
pub use scope::{Scope, ScopeOptions};
pub use simulation::{SimulationOptions, SimulationReport};
pub use task::{spawn, spawn_blocking, unblock, yield_now};
pub use unwind::on_unjoined_panic;

#[cfg(doctest)]
#[doc = include_str!("../../../../docs/rust.md")]
struct Guide;

/// What must not compile. Each fails for its trait bound alone: with `Arc` in place of `Rc`, it builds.
///
/// ```
/// fn shares(_: impl Sync) {}
/// shares(mainspring::sync::Mutex::new(std::sync::Arc::new(0)));
/// shares(mainspring::sync::ValueQueue::<std::sync::Arc<u8>>::new(1));
/// shares(mainspring::map::Map::<u8, std::sync::Arc<u8>>::with_capacity(1));
/// ```
///
/// ```compile_fail
/// fn shares(_: impl Sync) {}
/// shares(mainspring::sync::Mutex::new(std::rc::Rc::new(0)));
/// ```
///
/// ```compile_fail
/// fn shares(_: impl Sync) {}
/// shares(mainspring::sync::ValueQueue::<std::rc::Rc<u8>>::new(1));
/// ```
///
/// ```compile_fail
/// fn shares(_: impl Sync) {}
/// shares(mainspring::map::Map::<u8, std::rc::Rc<u8>>::with_capacity(1));
/// ```
#[cfg(doctest)]
struct Unshareable;
