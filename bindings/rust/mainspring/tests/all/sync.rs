use crate::support::*;
use futures::future::{join, join_all, try_join_all};
use futures::{FutureExt, StreamExt};
use mainspring::sync::*;
use mainspring::time::{sleep, timeout};
use mainspring::{block_on, spawn, yield_now, Error, Result};
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::time::Duration;

#[test]
fn a_subscription_is_a_stream_that_sees_or_counts_every_message() {
    everywhere(|| async {
        let channel = Channel::<u32>::new(16)?;
        let mut subscription = channel.subscribe()?;
        spawn(async move {
            for n in 0..2000 {
                channel.publish(&n).unwrap();
                if n % 20 == 0 {
                    yield_now().await;
                }
            }
        })?;
        let mut seen = 0;
        while let Some(n) = subscription.next().await {
            assert_eq!(u64::from(n?), seen + subscription.missed());
            seen += 1;
        }
        assert_eq!(seen + subscription.missed(), 2000);
        Ok(())
    });
}

#[test]
fn messages_of_any_size_up_to_the_limit_arrive_whole() -> Result<()> {
    let channel = Channel::<String>::with_message_size(4, 5000)?;
    let mut subscription = channel.subscribe()?;
    assert_eq!(subscription.try_receive(), Ok(None));
    let messages = ["", "é", &"x".repeat(5000)].map(String::from);
    channel.publish_batch(&messages)?;
    assert_eq!(channel.publish(&"x".repeat(5001)), Err(Error::TOO_LARGE));
    channel.skip(9)?;
    channel.close()?;
    for message in messages {
        assert_eq!(subscription.try_receive(), Ok(Some(message)));
    }
    assert_eq!((subscription.try_receive(), subscription.missed()), (Err(Error::CLOSED), 9));
    assert_eq!(channel.report().map(|report| (report.published, report.closed)), Ok((3, true)));
    Ok(())
}

#[test]
fn a_queue_loses_nothing_when_receives_time_out() {
    everywhere(|| async {
        let queue = Arc::new(Queue::<u64>::new(2)?);
        let receive = |queue: Arc<Queue<u64>>, seed| async move {
            let (mut random, mut got) = (Random(seed), Vec::new());
            loop {
                match timeout(Duration::from_micros(random.below(50)), queue.receive()).await {
                    Ok(Ok(Some(n))) => got.push(n),
                    Ok(end) => return end.map(|_| got).unwrap(),
                    Err(error) => assert_eq!(error, Error::TIMED_OUT),
                }
            }
        };
        let receivers = [1, 2, 3].map(|seed| spawn(receive(queue.clone(), seed)).unwrap());
        for n in 0..500 {
            queue.send(&n).await?;
        }
        queue.close()?;
        let mut all = try_join_all(receivers).await?.concat();
        all.sort_unstable();
        assert!(all.into_iter().eq(0..500));
        Ok(())
    });
}

#[test]
fn trying_a_queue_never_waits() -> Result<()> {
    let queue = Queue::<Vec<u8>>::with_message_size(1, 100)?;
    assert_eq!((queue.try_send(&vec![1; 100])?, queue.try_send(&vec![2])?, queue.count()?), (true, false, 1));
    assert_eq!((queue.try_receive()?, queue.try_receive()?), (Some(vec![1; 100]), None));
    assert_eq!(Queue::<u8>::new(0).unwrap_err(), Error::BAD_SIZE);
    Ok(())
}

#[test]
fn a_value_queue_drops_each_value_once() {
    everywhere(|| async {
        let (queue, drops) = (ValueQueue::new(2)?, Drops::default());
        queue.send(drops.clone()).await?;
        queue.try_send(drops.clone())?;
        assert_eq!(queue.try_send(drops.clone()).unwrap_err().error, Error::FULL);
        drop(begin(queue.send(drops.clone())).await);
        assert_eq!(drops.count(), 2);
        let received = queue.receive().await?;
        queue.close()?;
        assert_eq!(queue.send(received.unwrap()).await.unwrap_err().error, Error::CLOSED);
        drop(queue);
        assert_eq!(drops.count(), 4);
        Ok(())
    });
}

#[test]
fn a_promise_is_settled_once_for_all_its_waiters() {
    everywhere(|| async {
        let (promise, drops) = (Promise::new()?, Drops::default());
        let waiters = join_all((0..3).map(|_| promise.wait()));
        let (values, resolved) = join(waiters, async { promise.resolve((1, drops.clone())) }).await;
        assert!(resolved.is_ok() && values.iter().all(|value| value.unwrap().0 == 1));
        assert_eq!(promise.resolve((2, drops.clone())), Err(Error::ALREADY_RESOLVED));
        drop(promise);
        assert_eq!(drops.count(), 2);

        let failed = Promise::<()>::new()?;
        failed.fail(Error::user(5))?;
        assert_eq!(failed.wait().await.unwrap_err().status(), 1005);
        Ok(())
    });
}

#[test]
fn locks_exclude_across_waits() {
    everywhere(|| async {
        let locks = Arc::new((Mutex::new(0)?, TicketLock::new(0)?, Semaphore::new(3)?));
        let add = |locks: Arc<(Mutex<u32>, TicketLock<u32>, Semaphore)>| async move {
            for _ in 0..50 {
                let _permits = locks.2.acquire(1).await.unwrap();
                *locks.1.lock().unwrap() += 1;
                let mut guard = locks.0.lock().await.unwrap();
                let before = *guard;
                yield_now().await;
                *guard = before + 1;
            }
        };
        let pair = || spawn(join(add(locks.clone()), add(locks.clone()))).unwrap();
        try_join_all([pair(), pair(), pair()]).await?;
        assert_eq!(*locks.0.lock().await?, 300);
        assert_eq!((*locks.1.lock()?, locks.2.available()?), (300, 3));
        Ok(())
    });
}

#[test]
fn a_semaphore_keeps_forgotten_permits_and_wakes_its_waiters_when_closed() {
    everywhere(|| async {
        let semaphore = Semaphore::new(2)?;
        semaphore.acquire(2).await?.forget();
        semaphore.post(1)?;
        assert!(semaphore.try_acquire(2)?.is_none());
        let waiter = begin(semaphore.acquire(2)).await;
        semaphore.close()?;
        assert_eq!(waiter.await.unwrap_err(), Error::CLOSED);
        Ok(())
    });
}

#[test]
fn an_entry_waits_for_its_barrier() {
    everywhere(|| async {
        let object = Protected::new(0u32, 2)?;
        let entry = begin(object.entry(1, |value, barriers| barriers.set(1, false).map(|()| *value))).await;
        let open = object.procedure(|value, barriers| {
            *value = 9;
            assert_eq!((barriers.waiting(1), barriers.set(2, true)), (Ok(1), Err(Error::BAD_ARGUMENT)));
            barriers.set(1, true).and(barriers.is_open(1))
        });
        assert_eq!((open.await?, entry.await?), (Ok(true), Ok(9)));
        assert_eq!(object.procedure(|_, barriers| barriers.is_open(1)).await?, Ok(false));
        Ok(())
    });
}

#[test]
fn a_ravenscar_entry_is_its_callers_in_any_task_and_after_an_abandoned_call() -> Result<()> {
    let (object, mut caller) = Protected::ravenscar(0u32)?;
    drop(block_on(begin(object.entry_as(&mut caller, 0, |_, _| ()))));
    assert_eq!(block_on(object.procedure(|_, barriers| barriers.waiting(0)))?, Ok(0));
    std::mem::forget(block_on(begin(object.entry_as(&mut caller, 0, |_, _| ()))));
    drop(block_on(begin(object.entry_as(&mut caller, 0, |_, _| ()))));
    block_on(object.procedure(|_, barriers| barriers.set(0, true)))??;

    runtime(1).run(object.entry_as(&mut caller, 0, |count, _| *count += 1))??;
    block_on(object.entry_as(&mut caller, 0, |count, _| *count += 1))?;
    assert_eq!(block_on(object.entry(0, |_, _| ())), Err(Error::WRONG_CALLER));
    assert_eq!(block_on(object.entry_as(&mut Caller::new()?, 0, |_, _| ())), Err(Error::WRONG_CALLER));
    assert_eq!(block_on(object.function(|count| *count)), Ok(2));
    Ok(())
}

#[test]
fn waiting_inside_a_protected_object_is_refused() {
    everywhere(|| async {
        let (object, other, queue) = (Protected::new((), 1)?, Protected::new(5u8, 1)?, Queue::<u8>::new(1)?);
        let inside = object.procedure(|_, _| {
            assert_eq!(block_on(sleep(HOUR)), Err(Error::WAIT_REFUSED));
            assert_eq!(queue.receive().now_or_never(), Some(Err(Error::WAIT_REFUSED)));
            assert_eq!(block_on(object.function(|_| ())), Err(Error::WAIT_REFUSED));
            block_on(other.function(|value| *value))
        });
        assert_eq!(inside.await?, Ok(5));
        sleep(MOMENT).await
    });
}

#[test]
fn a_body_that_panics_leaves_no_trace() {
    everywhere(|| async {
        let (object, variable) = (Protected::new(1u8, 1)?, Variable::new(1u8)?);
        let procedure = object.procedure(|value, barriers| {
            *value = 2;
            panic!("{:?}", barriers.set(0, true));
        });
        assert!(AssertUnwindSafe(procedure).catch_unwind().await.is_err());
        assert_eq!(object.procedure(|value, barriers| (*value, barriers.is_open(0))).await?, (1, Ok(false)));

        let transaction = atomically::<(), _>(|it| panic!("{:?}", it.write(&variable, 2)));
        assert!(AssertUnwindSafe(transaction).catch_unwind().await.is_err());
        let aborted = atomically::<(), _>(|it| it.write(&variable, 3).and(Err(Error::user(1))));
        assert_eq!(aborted.await, Err(Error::user(1)));
        assert_eq!(atomically(|it| it.read(&variable)).await, Ok(1));
        Ok(())
    });
}

#[test]
fn transactions_keep_the_total_and_retry_until_there_is_enough() {
    everywhere(|| async {
        let accounts = Arc::new([Variable::new(1u64)?, Variable::new(0u64)?]);
        let mover = |accounts: Arc<[Variable<u64>; 2]>, from: usize| async move {
            for _ in 0..100 {
                let step = atomically(|it| {
                    let (source, target) = (it.read(&accounts[from])?, it.read(&accounts[1 - from])?);
                    assert_eq!(source + target, 1);
                    if source == 0 {
                        return it.retry();
                    }
                    it.write(&accounts[from], 0)?;
                    it.write(&accounts[1 - from], 1)
                });
                step.await.unwrap();
            }
        };
        try_join_all([0, 1, 0, 1].map(|from| spawn(mover(accounts.clone(), from)).unwrap())).await?;
        assert_eq!(atomically(|it| it.read(&accounts[0])).await, Ok(1));
        Ok(())
    });
}
