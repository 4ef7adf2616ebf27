//! An echo server with a task for each connection. An idle connection has no buffer.

mod server;

use mainspring::io::Stream;
use mainspring::net::Listener;
use mainspring::Result;

async fn echo(stream: Stream) -> Result<()> {
    while let Some(chunk) = stream.read_chunk().await? {
        stream.write_all(&chunk).await?;
    }
    Ok(())
}

async fn serve(listener: Listener) -> Result<()> {
    loop {
        // A client that no task can be made for is turned away, and the others go on.
        let _ = mainspring::spawn(echo(listener.accept().await?));
    }
}

fn main() -> std::process::ExitCode {
    server::main(serve)
}
