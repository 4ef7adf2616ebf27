//! Written against release 0.1, and never edited. A client's bytes reach a subscriber through a server.
use mainspring::map::Map;
use mainspring::net::{connect, Listener};
use mainspring::sync::{atomically, Channel, Mutex, Variable};
use mainspring::time::{sleep, timeout};
use mainspring::{sort, spawn, Error, Result, Runtime, RuntimeOptions, Scope};
use std::time::Duration;

async fn serve(listener: Listener, squares: Channel<u64>) -> Result<()> {
    let stream = listener.accept().await?;
    while let Some(chunk) = stream.read_chunk().await? {
        for byte in chunk.iter() {
            squares.publish(&u64::from(*byte).pow(2))?;
        }
    }
    squares.close()
}

async fn run() -> Result<()> {
    let (listener, squares) = (Listener::bind("127.0.0.1:0")?, Channel::<u64>::new(16)?);
    let (address, mut subscription) = (listener.address()?, squares.subscribe()?);
    let scope = Scope::new()?;
    let server = scope.spawn(serve(listener, squares))?;
    connect(address).await?.write_all(&[3, 1, 2]).await?;

    let (seen, sum) = (Mutex::new(Vec::new())?, Variable::new(0u64)?);
    while let Some(square) = subscription.receive().await? {
        seen.lock().await?.push(square);
        atomically(|transaction| transaction.write(&sum, transaction.read(&sum)? + square)).await?;
    }
    server.await??;
    scope.join().await?;
    assert_eq!(atomically(|transaction| transaction.read(&sum)).await?, 14);
    let mut seen = seen.lock().await?.clone();
    sort::sort_numbers(&mut seen);
    assert_eq!(seen, [1, 4, 9]);

    let forever = spawn(std::future::pending::<()>())?;
    forever.cancel();
    assert!(forever.await.unwrap_err().is_cancelled());
    assert_eq!(
        timeout(Duration::from_millis(1), sleep(Duration::from_secs(3600))).await,
        Err(Error::TIMED_OUT)
    );
    Ok(())
}

fn main() -> Result<()> {
    let mut ages = Map::with_capacity(10)?;
    ages.insert("Ada".to_owned(), 36)?;
    assert_eq!(ages.get("Ada"), Some(&36));

    let runtime = Runtime::with(RuntimeOptions { workers: 2, ..Default::default() })?;
    runtime.block_on(run())?;
    runtime.shutdown(Duration::from_secs(60))
}
