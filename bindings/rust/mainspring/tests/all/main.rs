//! One program for all the tests, since linking takes longer than running them.

mod containers;
mod handles;
mod inspect;
mod io;
mod misuse;
mod support;
mod sync;
mod tasks;
