use crate::support::*;
use futures::channel::{mpsc, oneshot};
use futures::future::{join, join_all, pending, poll_fn};
use futures::{SinkExt, StreamExt};
use mainspring::sync::{Promise, Semaphore};
use mainspring::time::{sleep, sleep_until, timeout, Instant, Ticker};
use mainspring::{block_on, spawn, spawn_blocking, unblock, yield_now};
use mainspring::{Error, Runtime, RuntimeOptions, Scope, ScopeOptions};
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::{Arc, Barrier};
use std::task::Poll;
use std::time::Duration;

#[test]
fn a_join_gives_each_task_its_own_result() {
    everywhere(|| async {
        let tasks = (0..500).map(|n| {
            spawn(async move {
                yield_now().await;
                n.to_string()
            })
            .unwrap()
        });
        let results = join_all(tasks.collect::<Vec<_>>()).await;
        assert!(results.into_iter().map(Result::unwrap).eq((0..500).map(|n| n.to_string())));
        Ok(())
    });
}

#[test]
fn tasks_run_in_parallel() {
    let (runtime, meeting) = (runtime(2), Arc::new(Barrier::new(2)));
    let tasks =
        [meeting.clone(), meeting].map(|it| runtime.spawn(async move { it.wait().is_leader() }).unwrap());
    let [first, second] = tasks.map(|task| block_on(task).unwrap());
    assert_ne!(first, second);
}

#[test]
fn a_task_is_polled_once_for_each_wake() {
    let (runtime, mut polls) = (runtime(1), 0);
    let mut naps = Box::pin(async {
        for _ in 0..5 {
            let (sender, receiver) = oneshot::channel();
            spawn(async { sender.send(()) }).unwrap();
            receiver.await.unwrap();
        }
    });
    runtime
        .run(poll_fn(|cx| {
            polls += 1;
            std::future::Future::poll(naps.as_mut(), cx)
        }))
        .unwrap();
    assert!(polls <= 6, "{polls} polls");
}

#[test]
fn another_crates_channel_carries_messages_between_a_thread_and_a_task() {
    let (mut sender, receiver) = mpsc::channel(1);
    let runtime = runtime(2);
    let sum = runtime.spawn(receiver.fold(0, |sum, n: u64| async move { sum + n })).unwrap();
    futures::executor::block_on(async move {
        for n in 0..2000 {
            sender.send(n).await.unwrap();
        }
    });
    assert_eq!(block_on(sum).unwrap(), 1999 * 1000);
}

#[test]
fn run_lends_to_its_future_and_waits_for_what_that_spawned() {
    let (drops, mut borrowed) = (Drops::default(), 0);
    let held = drops.clone();
    let root = async {
        borrowed += 1;
        spawn(async move { sleep(MOMENT).await.map(|()| drop(held)) }).unwrap();
    };
    runtime(2).run(root).unwrap();
    assert_eq!((borrowed, drops.count()), (1, 1));
}

#[test]
fn a_cancelled_task_is_dropped_before_its_join_finishes() {
    everywhere(|| async {
        let drops = Drops::default();
        let held = drops.clone();
        let task = spawn(async move { sleep(HOUR).await.map(|()| drop(held)) })?;
        assert!(!task.is_finished());
        task.cancel();
        assert!(task.await.unwrap_err().is_cancelled());
        assert_eq!(drops.count(), 1);
        Ok(())
    });
}

#[test]
fn a_task_that_cancels_its_own_scope_gets_no_further() {
    let scope = Scope::new().unwrap();
    let task = scope.spawn(async {
        Scope::current().unwrap().cancel().unwrap();
        assert_eq!(spawn(async {}).unwrap_err(), Error::SCOPE_ENDED);
        let _ = sleep(Duration::ZERO).await;
    });
    assert!(block_on(task.unwrap()).unwrap_err().is_cancelled());
}

#[test]
fn a_detached_task_runs_on_and_its_result_is_dropped_once() {
    let (drops, (sender, receiver)) = (Drops::default(), oneshot::channel::<()>());
    let held = drops.clone();
    let root = async {
        drop(spawn(async { receiver.await.map(|()| held) }));
        sender.send(())
    };
    runtime(1).run(root).unwrap().unwrap();
    assert_eq!(drops.count(), 1);
}

#[test]
fn a_panic_reaches_the_joiner_and_is_not_reported() {
    assert_eq!(reports("joined"), 0);
    everywhere(|| async {
        let from_task = spawn(async { panic!("joined") })?.await.unwrap_err();
        let from_pool = unblock(|| panic!("joined")).await.unwrap_err();
        for error in [from_task, from_pool] {
            assert_eq!(error.to_string(), "the task panicked: joined");
            assert_eq!(error.into_panic().unwrap().downcast_ref(), Some(&"joined"));
        }
        Ok(())
    });
    assert_eq!(reports("joined"), 0);
}

#[test]
fn a_panic_that_nobody_joins_is_reported_once() {
    assert_eq!(reports("unjoined"), 0);
    let runtime = runtime(1);
    runtime.run(async { drop(spawn(async { panic!("unjoined") })) }).unwrap();
    assert_eq!(reports("unjoined"), 1);

    let task = runtime.spawn(async { panic!("unjoined") }).unwrap();
    eventually(|| task.is_finished());
    assert_eq!(reports("unjoined"), 1);
    drop(task);
    assert_eq!(reports("unjoined"), 2);
}

#[test]
fn a_panic_of_runs_future_cancels_the_rest_and_goes_on_in_the_caller() {
    let root = async {
        spawn(pending::<()>()).unwrap();
        panic!("root")
    };
    let payload = catch_unwind(AssertUnwindSafe(|| runtime(2).run(root))).unwrap_err();
    assert_eq!(payload.downcast_ref(), Some(&"root"));
}

#[test]
fn a_failure_cancels_its_scope_unless_that_is_independent() {
    everywhere(|| async {
        for independent in [false, true] {
            let scope = Scope::with(ScopeOptions { independent, ..Default::default() })?;
            let go = Arc::new(Promise::new()?);
            let its_go = go.clone();
            let sibling = scope.spawn(async move { its_go.wait().await.copied() })?;
            assert_eq!(scope.spawn_fallible(async { Err::<(), _>("no") })?.await?, Err("no"));
            go.resolve(7)?;
            assert_eq!(scope.join().await, if independent { Ok(()) } else { Err(Error::FAILED) });
            // A sibling that was in its first poll as the scope failed may have seen the promise.
            assert!(sibling
                .await
                .map_or_else(|error| !independent && error.is_cancelled(), |got| got == Ok(7)));
        }
        Ok(())
    });
}

#[test]
fn a_scope_is_cancelled_by_its_deadline_its_parent_and_its_drop() {
    everywhere(|| async {
        let parent = Scope::new()?;
        let child = Scope::with(ScopeOptions { parent: Some(&parent), ..Default::default() })?;
        let task = child.spawn(pending::<()>())?;
        parent.set_deadline(Some(Instant::now() + MOMENT))?;
        assert_eq!(parent.join().await, Err(Error::TIMED_OUT));
        assert!(task.is_finished());

        let task = Scope::new()?.spawn(pending::<()>())?;
        assert!(task.await.unwrap_err().is_cancelled());
        Ok(())
    });
}

#[test]
fn a_forgotten_scope_ends_with_the_task_that_made_it() {
    let root = async {
        let scope = Scope::new().unwrap();
        let child = scope.spawn(pending::<()>()).unwrap();
        std::mem::forget(scope);
        Some(child)
    };
    assert!(block_on(runtime(2).run(root).unwrap().unwrap()).unwrap_err().is_cancelled());
}

#[test]
fn a_refused_spawn_drops_its_future_once() {
    let (scope, drops) = (Scope::new().unwrap(), Drops::default());
    let holding = || {
        let held = drops.clone();
        async move { drop(held) }
    };
    assert_eq!(scope.spawn_named(&"x".repeat(256), holding()).unwrap_err(), Error::TOO_LARGE);
    assert_eq!(scope.spawn_named("a\0b", holding()).unwrap_err(), Error::BAD_ARGUMENT);
    scope.cancel().unwrap();
    assert_eq!(scope.spawn(holding()).unwrap_err(), Error::SCOPE_ENDED);
    let held = drops.clone();
    assert_eq!(block_on(scope.spawn_blocking(|| drop(held))).unwrap_err(), Error::SCOPE_ENDED);
    assert_eq!(drops.count(), 4);
}

#[test]
fn blocking_calls_wait_for_room_in_the_pool_and_keep_their_runtime() {
    let options = RuntimeOptions { blocking_threads: 1, blocking_queue: 1, ..Default::default() };
    let runtime = Runtime::with(options).unwrap();
    let call = || block_on(sleep(MOMENT)).and_then(|()| Runtime::current()).map(|it| it.handle());
    let calls = join_all((0..8).map(|_| async { spawn_blocking(call).await?.await? }));
    assert_eq!(runtime.run(calls).unwrap(), [Ok(runtime.handle()); 8]);
}

#[test]
fn a_sleep_is_never_short_and_the_longest_is_never() {
    everywhere(|| async {
        let start = Instant::now();
        assert_eq!(join(sleep(MOMENT), sleep(2 * MOMENT)).await, (Ok(()), Ok(())));
        assert!(start.elapsed() >= 2 * MOMENT);
        assert_eq!(timeout(MOMENT, sleep(Duration::MAX)).await, Err(Error::TIMED_OUT));
        assert_eq!(timeout(Duration::ZERO, async { 1 }).await, Ok(1));
        sleep_until(Instant::from_nanos(0)).await
    });
}

#[test]
fn a_future_that_is_always_ready_still_yields_and_times_out() {
    let (runtime, semaphore) = (runtime(1), Semaphore::new(1).unwrap());
    let busy = || timeout(MOMENT, async { while semaphore.acquire(1).await.is_ok() {} });
    assert_eq!(runtime.run(busy()), Ok(Err(Error::TIMED_OUT)));
    assert_eq!(runtime.block_on(busy()), Err(Error::TIMED_OUT));
    let mut combined = futures::stream::FuturesUnordered::from_iter([busy()]);
    assert_eq!(runtime.run(combined.next()), Ok(Some(Err(Error::TIMED_OUT))));
}

#[test]
fn a_ticker_counts_what_it_missed() {
    everywhere(|| async {
        let period = Duration::from_micros(100);
        let mut ticker = Ticker::starting_at(Instant::now() - 10 * period, period)?;
        assert!(ticker.tick().await? >= 10);
        ticker.next().await.unwrap()?;
        assert_eq!(Ticker::new(Duration::ZERO).unwrap_err(), Error::BAD_ARGUMENT);
        Ok(())
    });
}

#[test]
fn a_hosted_runtime_runs_its_tasks_on_the_thread_that_steps_or_blocks() {
    let runtime = Runtime::with(RuntimeOptions { hosted: true, ..Default::default() }).unwrap();
    let here = std::thread::current().id();
    let task = runtime.spawn(async { std::thread::current().id() }).unwrap();
    eventually(|| runtime.step().is_ok() && task.is_finished());
    assert_eq!(block_on(task).unwrap(), here);
    let later = async { sleep(MOMENT).await.map(|()| std::thread::current().id()) };
    assert_eq!(runtime.block_on(async { spawn(later)?.await? }), Ok(here));
}

#[test]
fn a_deadlock_is_detected_on_request() {
    let runtime = Runtime::with(RuntimeOptions { detect_deadlock: true, ..Default::default() }).unwrap();
    assert_eq!(runtime.run(poll_fn(|_| Poll::<()>::Pending)), Err(Error::DEADLOCK));
}

#[test]
fn shutdown_drops_every_task_and_the_counters_show_them() {
    let (runtime, drops) = (runtime(3), Drops::default());
    for held in vec![drops.clone(); 100] {
        runtime.spawn(async move { sleep(HOUR).await.map(|()| drop(held)) }).unwrap();
    }
    let report = runtime.report().unwrap();
    assert_eq!((report.workers, report.tasks), (3, 100));
    assert!(mainspring::backends().contains(&report.backend));
    runtime.shutdown(Duration::MAX).unwrap();
    assert_eq!(drops.count(), 100);
    assert_eq!(runtime.workers().unwrap().iter().map(|worker| worker.tasks_ended).sum::<u64>(), 100);
    assert_eq!(runtime.spawn(async {}).unwrap_err(), Error::SCOPE_ENDED);
}

#[test]
fn a_bad_option_is_an_error_that_names_its_cause() {
    let error = Runtime::with(RuntimeOptions { backend: Some("none"), ..Default::default() }).unwrap_err();
    assert_eq!(error.name(), "MSP_NO_SUCH_BACKEND");
    assert!(error.to_string().contains(mainspring::backends()[0]));
}
