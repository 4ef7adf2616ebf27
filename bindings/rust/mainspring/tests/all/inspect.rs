//! The view inside, and simulations.

use crate::support::*;
use futures::future::{pending, try_join};
use mainspring::net::{connect, Listener};
use mainspring::sync::Mutex;
use mainspring::time::{sleep, timeout};
use mainspring::{spawn, EntryKind, Error, Result, Runtime, RuntimeOptions, Scope, ScopeOptions};
use mainspring::{SimulationOptions, State};
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::Arc;
use std::time::Duration;

fn simulated(simulation: SimulationOptions) -> Runtime {
    let options = RuntimeOptions { workers: 4, simulation: Some(simulation), ..Default::default() };
    Runtime::with(RuntimeOptions { backend: Some("simulated"), ..options }).unwrap()
}

#[test]
fn a_dump_shows_a_named_task_under_its_scope_with_what_it_waits_for() -> Result<()> {
    let (runtime, mutex) = (runtime(2), Arc::new(Mutex::new(())?));
    let scope =
        runtime.enter(|| Scope::with(ScopeOptions { name: Some("requests"), ..Default::default() }))?;
    let (_guard, its_mutex) = (mutex.try_lock()?, mutex.clone());
    let task = scope.spawn_named("näme\n", async move { its_mutex.lock().await.map(drop) })?;
    let waits =
        |entry: mainspring::Entry<'_>| entry.handle == task.handle() && entry.state == Some(State::Waiting);
    eventually(|| runtime.dump().unwrap().entries().any(waits));

    let dump = runtime.dump()?;
    let entries: Vec<_> = dump.entries().skip_while(|entry| entry.name != "requests").collect();
    assert_eq!((entries[0].kind, entries[0].state), (EntryKind::Scope, None));
    assert_eq!(
        (entries[1].kind, entries[1].name, entries[1].depth),
        (EntryKind::Future, "näme\\x0a", entries[0].depth + 1)
    );
    assert!(
        entries[1].waits_for.contains("mutex") && dump.to_string().contains(entries[1].waits_for),
        "{dump}"
    );
    Ok(())
}

#[test]
fn a_simulation_takes_hours_at_once_and_repeats_from_its_seed() {
    let run = |seed| {
        let (delay, jitter) = (HOUR, Duration::from_secs(1));
        let runtime =
            simulated(SimulationOptions { seed, delay, jitter, largest_piece: 3, ..Default::default() });
        let exchange = async {
            let listener = Listener::bind("127.0.0.1:80")?;
            let (client, server) = try_join(connect("127.0.0.1:80"), listener.accept()).await?;
            spawn(async move { client.write_all(b"in several pieces").await })?;
            assert_eq!(timeout(HOUR / 2, server.read_chunk()).await, Err(Error::TIMED_OUT));
            let mut bytes = Vec::new();
            server.read_to_end(&mut bytes).await.map(|_| bytes)
        };
        let bytes = if seed == 3 { runtime.block_on(exchange) } else { runtime.run(exchange).unwrap() };
        assert_eq!(bytes.unwrap(), b"in several pieces");
        runtime.simulation_report().unwrap()
    };
    assert_eq!((run(1), run(3)), (run(1), run(3)));
    assert_ne!(run(1).fingerprint, run(2).fingerprint);
    assert!(run(1).elapsed >= 2 * HOUR);
    assert_eq!(runtime(1).simulation_report(), Err(Error::UNSUPPORTED));
}

#[test]
fn a_simulated_deadlock_says_what_each_task_waits_for() {
    let (runtime, mutex) = (simulated(SimulationOptions::default()), Mutex::new(()).unwrap());
    let twice = async {
        let _first = mutex.lock().await?;
        sleep(HOUR).await?;
        mutex.lock().await.map(drop)
    };
    assert_eq!(runtime.run(twice), Err(Error::DEADLOCK));
    assert!(runtime
        .take_deadlock()
        .unwrap()
        .unwrap()
        .entries()
        .any(|entry| entry.waits_for.contains("mutex")));
    assert!(runtime.take_deadlock().unwrap().is_none());

    let stuck = runtime.scope().unwrap().spawn_named("stuck", pending::<()>()).unwrap();
    let payload = catch_unwind(AssertUnwindSafe(|| runtime.block_on(stuck))).unwrap_err();
    assert!(payload.downcast_ref::<String>().unwrap().contains("stuck"));
}

#[test]
fn another_thread_cannot_run_a_simulation_and_its_future_is_dropped() {
    let (runtime, drops) = (simulated(SimulationOptions::default()), Drops::default());
    let held = drops.clone();
    let borrowing = async { drop(held) };
    let refused = std::thread::scope(|threads| threads.spawn(|| runtime.run(borrowing)).join().unwrap());
    assert_eq!((refused, drops.count()), (Err(Error::WRONG_CONTEXT), 1));
    assert_eq!(runtime.report().unwrap().tasks, 0, "a task outlives what it borrows");
}

#[test]
fn a_simulation_can_be_dropped_on_another_thread_or_outlive_its_own() {
    let with_task = |held: Drops| {
        let runtime = simulated(SimulationOptions::default());
        let sockets = mainspring::net::pair().unwrap();
        runtime.spawn(async move { sockets.0.read_chunk().await.map(|_| drop((sockets, held))) }).unwrap();
        runtime.step().unwrap();
        runtime
    };
    let (drops, runtime) = (Drops::default(), with_task(Drops::default()));
    std::thread::spawn(|| drop(runtime)).join().unwrap();
    let start = std::time::Instant::now();
    mainspring::block_on(sleep(MOMENT)).unwrap();
    assert!(start.elapsed() >= MOMENT, "the clock is real again");

    let held = drops.clone();
    drop(std::thread::spawn(move || with_task(held)).join().unwrap());
    eventually(|| drops.count() == 1);
}

#[test]
fn a_long_poll_is_named_while_it_lasts_and_a_callback_that_panics_is_reported() -> Result<()> {
    assert_eq!(reports("in a callback"), 0);
    let (runtime, drops, (sender, receiver)) =
        (runtime(2), Drops::default(), std::sync::mpsc::sync_channel(1));
    let held = drops.clone();
    runtime.on_long_poll(MOMENT, move |poll| {
        if poll.name == "hog" {
            sender.send((poll.task, poll.held, held.count())).unwrap();
            panic!("in a callback");
        }
    })?;
    let refused = drops.clone();
    assert_eq!(
        runtime.on_long_poll(MOMENT, move |_| assert_eq!(refused.count(), 0)),
        Err(Error::WRONG_STATE)
    );

    let mut hog = runtime.scope()?.spawn_named("hog", async move { receiver.recv().unwrap() })?;
    let (task, held, dropped) = mainspring::block_on(&mut hog)?;
    assert!(task == hog.handle() && held >= MOMENT && dropped == 1);
    runtime.shutdown(HOUR)?;
    assert_eq!((drops.count(), reports("in a callback")), (2, 1));
    Ok(())
}
