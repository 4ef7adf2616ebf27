//! micro WORKERS: nanoseconds an operation for the scheduler workloads.
use std::{
    future::Future,
    sync::Arc,
    time::{Duration, Instant},
};
use tokio::{
    sync::{broadcast, mpsc, Mutex},
    task::JoinHandle,
};

async fn all(handles: Vec<JoinHandle<()>>) {
    for handle in handles {
        handle.await.unwrap();
    }
}

async fn timed(name: &str, operations: u64, work: impl Future<Output = ()>) {
    let start = Instant::now();
    work.await;
    println!("{name} {:.1}", start.elapsed().as_nanos() as f64 / operations as f64);
}

fn rss() -> f64 {
    let statm = std::fs::read_to_string("/proc/self/statm").unwrap();
    statm.split(' ').nth(1).unwrap().parse::<f64>().unwrap() * 4096.0
}

async fn run() {
    const N: u64 = 1_000_000;
    let before = rss();
    let sleepers = (0..N).map(|_| tokio::spawn(tokio::time::sleep(Duration::from_millis(1500)))).collect();
    tokio::time::sleep(Duration::from_millis(300)).await;
    println!("bytes_per_sleeping_task {:.0}", (rss() - before) / N as f64);
    all(sleepers).await;

    timed("spawn_join", N, async {
        for _ in 0..N / 1000 {
            all((0..1000).map(|_| tokio::spawn(async {})).collect()).await;
        }
    })
    .await;
    timed("yield", 10 * N, async {
        all((0..1000)
            .map(|_| {
                tokio::spawn(async {
                    for _ in 0..10_000 {
                        tokio::task::yield_now().await
                    }
                })
            })
            .collect())
        .await
    })
    .await;
    timed("ping_pong_round_trip", N, async {
        let ((ping, mut pinged), (pong, mut ponged)) = (mpsc::channel(1), mpsc::channel(1));
        tokio::spawn(async move {
            while let Some(i) = pinged.recv().await {
                pong.send(i).await.unwrap()
            }
        });
        for i in 0..N {
            ping.send(i).await.unwrap();
            assert_eq!(ponged.recv().await, Some(i));
        }
    })
    .await;
    timed("mutex_100_tasks", N, async {
        let counter = Arc::new(Mutex::new(0));
        all((0..100)
            .map(|_| {
                let counter = counter.clone();
                tokio::spawn(async move {
                    for _ in 0..N / 100 {
                        *counter.lock().await += 1
                    }
                })
            })
            .collect())
        .await;
        assert_eq!(*counter.lock().await, N);
    })
    .await;
    timed("timer_set_cancel", N, async {
        // An earlier timer is pending, as in a busy server: otherwise each new one wakes the driver.
        tokio::spawn(tokio::time::sleep(Duration::from_secs(30)));
        tokio::time::sleep(Duration::from_millis(1)).await;
        for _ in 0..N {
            tokio::select! { biased; _ = tokio::time::sleep(Duration::from_secs(60)) => unreachable!(), _ = async {} => {} }
        }
    }).await;
    timed("pubsub_delivery_16_subscribers", 16 * N, async {
        let (publisher, _) = broadcast::channel(N as usize);
        let subscribers = (0..16)
            .map(|_| {
                let mut s = publisher.subscribe();
                tokio::spawn(async move {
                    for i in 0..N {
                        assert_eq!(s.recv().await, Ok(i))
                    }
                })
            })
            .collect();
        for i in 0..N {
            publisher.send(i).unwrap();
        }
        all(subscribers).await
    })
    .await;

    let mut late = Vec::new();
    for _ in 0..300 {
        let start = Instant::now();
        tokio::time::sleep(Duration::from_micros(200)).await;
        late.push(start.elapsed().as_micros() - 200);
    }
    late.sort();
    println!("sleep_200us_late_us {}", late[150]);
}

fn main() {
    let workers = std::env::args().nth(1).unwrap().parse().unwrap();
    let runtime =
        tokio::runtime::Builder::new_multi_thread().worker_threads(workers).enable_all().build().unwrap();
    runtime.block_on(runtime.spawn(run())).unwrap();
}
