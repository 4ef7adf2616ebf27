//! Wrong uses that safe Rust allows.

use crate::support::*;
use futures::future::{join_all, pending, poll_fn, BoxFuture};
use futures::FutureExt;
use mainspring::sync::{Mutex, Promise, Queue, Semaphore, TicketLock};
use mainspring::time::sleep;
use mainspring::{block_on, net, spawn, yield_now, Error, Runtime};
use std::future::Future;
use std::mem::forget;
use std::sync::Arc;
use std::task::{Context, Poll, Wake};

#[test]
fn a_dropped_waiter_passes_on_the_lock_that_it_was_granted() {
    everywhere(|| async {
        let mutex = Mutex::new(0)?;
        let guard = mutex.lock().await?;
        let (first, second) = (begin(mutex.lock()).await, begin(mutex.lock()).await);
        drop(guard);
        drop(first);
        *second.await? += 1;
        Ok(())
    });
}

#[test]
fn a_forgotten_read_never_touches_its_buffer_and_loses_nothing() {
    everywhere(|| async {
        let ((near, far), mut buffer) = (net::pair()?, vec![0; 4]);
        forget(begin(near.read(&mut buffer)).await);
        far.write_all(b"data").await?;
        assert_eq!(near.read_chunk().await?.unwrap(), b"data");
        assert_eq!(buffer, [0; 4]);
        Ok(())
    });
}

#[test]
fn locks_can_end_under_forgotten_guards_and_waiters() {
    everywhere(|| async {
        let (mutex, tickets) = (Mutex::new(vec![1])?, TicketLock::new(vec![2])?);
        forget((mutex.lock().await?, tickets.lock()?));
        forget(begin(mutex.lock()).await);
        assert!(mutex.try_lock()?.is_none() && tickets.try_lock()?.is_none());
        assert_eq!([mutex.into_inner(), tickets.into_inner()], [[1], [2]]);
        drop(Semaphore::new(1)?.try_acquire(1)?.unwrap());
        Ok(())
    });
}

#[test]
fn a_future_finishes_wherever_it_is_moved_even_if_its_first_runtime_is_gone() {
    type Begin = fn(&Runtime, &mut BoxFuture<'static, bool>);
    type Finish = fn(BoxFuture<'static, bool>) -> bool;
    let beginnings: [Begin; 3] = [
        |runtime, future| drop(runtime.run(begin(future)).unwrap()),
        |runtime, future| assert!(runtime.enter(|| is_pending(future))),
        |_, future| assert!(is_pending(future)),
    ];
    let ends: [Finish; 3] = [|future| runtime(1).run(future).unwrap(), block_on, futures::executor::block_on];
    for (start, finish) in beginnings.iter().flat_map(|start| ends.map(|finish| (start, finish))) {
        let (first, (near, far)) = (runtime(1), net::pair().unwrap());
        let queue = Arc::new(Queue::<u8>::new(1).unwrap());
        let its_queue = queue.clone();
        let mut future = async move {
            let all = futures::future::join3(near.read_chunk(), its_queue.receive(), sleep(5 * MOMENT));
            all.await == (Ok(Some(vec![1])), Ok(Some(2)), Ok(()))
        }
        .boxed();
        start(&first, &mut future);
        first.shutdown(HOUR).unwrap();
        drop(first);
        let feeder =
            async move { sleep(MOMENT).await.and(far.write_all(&[1]).await).and(queue.send(&2).await) };
        spawn(feeder).unwrap();
        assert!(finish(future));
    }
}

#[test]
fn a_wait_on_a_runtime_that_ends_is_closed() {
    let runtime = runtime(1);
    let nap = async {
        let nap = begin(sleep(HOUR)).await;
        runtime.shutdown(HOUR)?;
        nap.await
    };
    assert_eq!(runtime.block_on(nap), Err(Error::CLOSED));
}

#[test]
fn one_task_can_wait_for_more_things_than_one_context_can() {
    let promises: Vec<_> = (0..5000).map(|_| Promise::new().unwrap()).collect();
    let root = async {
        let mut waits = Vec::new();
        for promise in &promises {
            waits.push(begin(promise.wait()).await);
        }
        promises.iter().for_each(|promise| promise.resolve(1u32).unwrap());
        join_all(waits).await.into_iter().map(Result::unwrap).sum::<u32>()
    };
    assert_eq!(runtime(1).run(root), Ok(5000));
}

#[test]
fn two_futures_of_one_task_on_one_stream_do_not_take_each_others_wait() {
    everywhere(|| async {
        let ((near, far), mut long) = (net::pair()?, [0; 3]);
        far.write_all(b"ab").await?;
        let one_byte = async {
            near.read(&mut [0]).await?;
            spawn(async move { sleep(MOMENT).await.and(far.write_all(b"cd").await) }).map(drop)
        };
        futures::future::try_join(near.read_exact(&mut long), one_byte).await?;
        assert_eq!(&long, b"bcd");
        Ok(())
    });
}

#[test]
fn a_waker_outlives_its_task_and_its_runtime() {
    let waker = runtime(1).run(poll_fn(|cx| Poll::Ready(cx.waker().clone()))).unwrap();
    let (mut polls, mut nap) = (0, Box::pin(sleep(MOMENT)));
    let next = poll_fn(|cx| {
        polls += 1;
        waker.wake_by_ref();
        nap.as_mut().poll(cx)
    });
    runtime(1).run(next).unwrap().unwrap();
    assert!(polls <= 2, "a later task was woken: {polls} polls");
}

#[test]
fn a_waker_that_panics_is_reported_and_the_others_are_woken() {
    struct Panics;
    impl Wake for Panics {
        fn wake(self: Arc<Self>) {
            panic!("in a waker");
        }
    }
    assert_eq!(reports("in a waker"), 0);
    let promise = Promise::new().unwrap();
    let mut wait = Box::pin(promise.wait());
    assert!(wait.as_mut().poll(&mut Context::from_waker(&Arc::new(Panics).into())).is_pending());
    block_on(async {
        let other = begin(promise.wait()).await;
        promise.resolve(1).unwrap();
        assert_eq!((other.await, wait.await), (Ok(&1), Ok(&1)));
    });
    assert_eq!(reports("in a waker"), 1);
}

#[test]
fn destructors_that_panic_never_unwind_through_the_library() {
    assert_eq!(reports("bomb"), 0);
    let root = async {
        let bomb = Bomb("bomb");
        let cancelled = spawn(async move {
            pending::<()>().await;
            drop(bomb)
        })
        .unwrap();
        cancelled.cancel();
        assert!(cancelled.await.unwrap_err().is_cancelled());

        drop(spawn(async { Bomb("bomb") }));
        drop(spawn(async { std::panic::panic_any(Bomb("bomb")) }));
        Promise::new().unwrap().resolve(Bomb("bomb")).unwrap();

        let bomb = Bomb("after the end");
        let finished = poll_fn(move |_| Poll::Ready(format!("{bomb:?}")));
        assert!(spawn(finished).unwrap().await.unwrap_err().is_panic());
    };
    runtime(2).run(root).unwrap();
    assert_eq!(reports("bomb"), 4);
}

#[test]
fn blocking_a_worker_is_refused() {
    let runtime = runtime(1);
    let error = block_on(runtime.spawn(async { block_on(sleep(HOUR)) }).unwrap()).unwrap_err();
    assert!(error.to_string().contains("MSP_WOULD_BLOCK_WORKER"), "{error}");
    assert_eq!(runtime.run(async { runtime.run(async {}) }), Ok(Err(Error::WOULD_BLOCK_WORKER)));
    assert!(runtime.run(async { runtime.shutdown(HOUR) }).map_or(true, |inner| inner.is_err()));
}

#[test]
fn a_task_can_drop_its_own_runtime() {
    let (sender, receiver) = futures::channel::oneshot::channel::<Runtime>();
    let runtime = runtime(2);
    let task = runtime
        .spawn(async {
            drop(receiver.await);
            yield_now().await
        })
        .unwrap();
    sender.send(runtime).unwrap();
    assert!(block_on(task).unwrap_err().is_cancelled());
}

#[test]
fn a_result_is_given_once_however_often_it_is_awaited() {
    block_on(async {
        let (mut something, mut nothing) = (spawn(async { vec![1] }).unwrap(), spawn(async {}).unwrap());
        assert_eq!(((&mut something).await.unwrap(), (&mut nothing).await.unwrap()), (vec![1], ()));
        assert_eq!(something.await.unwrap_err().error(), Error::WRONG_STATE);
        assert_eq!(nothing.await.unwrap_err().error(), Error::WRONG_STATE);
    });
}

#[test]
fn a_task_that_joins_itself_gets_an_error() {
    let (sender, receiver) = futures::channel::oneshot::channel::<mainspring::Task>();
    let (answer, answered) = futures::channel::oneshot::channel();
    let task = spawn(async { answer.send(receiver.await.unwrap().join().await) }).unwrap();
    sender.send(task.into_task()).unwrap();
    assert_eq!(block_on(answered), Ok(Err(Error::SELF_JOIN)));
}

#[test]
fn an_abandoned_wait_for_many_permits_holds_nobody_up() {
    everywhere(|| async {
        let semaphore = Semaphore::new(1)?;
        drop(begin(semaphore.acquire(5)).await);
        assert!(semaphore.try_acquire(1)?.is_some());
        Ok(())
    });
}

#[test]
fn what_was_granted_to_a_dropped_future_is_there_for_the_next_in_the_same_poll() {
    everywhere(|| async {
        let queue = Queue::<u8>::new(1)?;
        drop(begin(queue.receive()).await);
        assert!(queue.try_send(&1)?);
        let again = futures::future::select(queue.receive().boxed(), std::future::ready(())).await;
        assert!(matches!(again, futures::future::Either::Left((Ok(Some(1)), _))));
        Ok(())
    });
}

#[test]
fn a_loop_of_expired_timeouts_lets_other_tasks_run() {
    let hosted = Runtime::with(mainspring::RuntimeOptions { hosted: true, ..Default::default() }).unwrap();
    let root = async {
        let mut other = spawn(async {}).unwrap();
        for _ in 0..10_000 {
            if mainspring::time::timeout(std::time::Duration::ZERO, &mut other).await.is_ok() {
                return true;
            }
        }
        false
    };
    assert_eq!(hosted.run(root), Ok(true));
}
