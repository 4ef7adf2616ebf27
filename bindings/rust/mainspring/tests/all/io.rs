use crate::support::*;
use futures::future::try_join;
use futures::{AsyncReadExt, AsyncSeekExt, AsyncWriteExt, StreamExt};
use mainspring::fs::{self, File, FileOptions};
use mainspring::io::{pipe, Interest, Stream, Watch};
use mainspring::net::{self, Address, Datagram, Listener};
use mainspring::process::{Process, ProcessOptions, Stdio};
use mainspring::signal::{Signals, SIGHUP, SIGKILL, SIGTERM};
use mainspring::time::timeout;
use mainspring::{block_on, spawn, Error, Result};
use std::io::{ErrorKind, IoSlice, SeekFrom, Write};
use std::net::SocketAddr;
use std::os::unix::{net::UnixStream, process::ExitStatusExt};

fn bytes(count: usize) -> Vec<u8> {
    (0..count).map(|i| (i % 251) as u8).collect()
}

#[test]
fn tcp_and_unix_connections_carry_more_than_their_buffers_through_the_standard_traits() {
    let data = bytes(1 << 21);
    everywhere(|| async {
        let path = Scratch::new();
        for address in ["127.0.0.1:0".parse()?, Address::unix(&path.0)?] {
            let mut listener = Listener::bind(address)?;
            let client = net::connect(listener.address()?).await?;
            let (reader, mut writer) = listener.next().await.unwrap()?.split();
            let server = spawn(async move { futures::io::copy(reader, &mut writer).await })?;
            let mut back = Vec::new();
            let send = async { client.write_all(&data).await.and(client.close_write().await) };
            try_join(send, client.read_to_end(&mut back)).await?;
            assert!(back == data);
            assert_eq!(server.await?.unwrap(), data.len() as u64);
        }
        Ok(())
    });
}

#[test]
fn a_name_is_looked_up_and_both_ends_agree_on_the_addresses() {
    everywhere(|| async {
        let listener = Listener::bind("127.0.0.1:0")?;
        let address = listener.address()?;
        assert!(net::lookup("localhost", address.port()).await?.contains(&address));
        let client = net::connect_by_name("127.0.0.1", address.port()).await?;
        let (server, peer) = listener.accept_from().await?;
        assert_eq!(
            (peer, server.peer_address()?, client.peer_address()?),
            (client.address()?, peer, address)
        );
        client.set_no_delay(true)?;
        client.set_keep_alive(HOUR)
    });
}

#[test]
fn addresses_convert_both_ways_and_bad_ones_are_refused() -> Result<()> {
    for text in ["127.0.0.1:80", "[::1]:443"] {
        let (ours, standard) = (text.parse::<Address>()?, text.parse::<SocketAddr>().unwrap());
        assert_eq!((ours, ours.to_socket_addr(), ours.path()), (standard.into(), Some(standard), None));
        assert_eq!(ours.to_string(), text);
    }
    assert_eq!("unix:/a/b".parse::<Address>()?.path(), Some("/a/b".as_ref()));
    assert_eq!(Address::unix("x".repeat(104)), Err(Error::TOO_LARGE));
    for text in ["", "localhost:80", "127.0.0.1:80\0"] {
        assert_eq!(text.parse::<Address>(), Err(Error::BAD_ADDRESS));
    }
    Ok(())
}

#[test]
fn a_status_becomes_the_nearest_io_error() {
    let (path, listener) = (Scratch::new(), Listener::bind("127.0.0.1:0").unwrap());
    let kind = |error: Error| std::io::Error::from(error).kind();
    assert_eq!(kind(Listener::bind(listener.address().unwrap()).unwrap_err()), ErrorKind::AddrInUse);
    assert_eq!(kind(block_on(File::open(&path.0)).unwrap_err()), ErrorKind::NotFound);
    assert_eq!(kind(block_on(File::open("a\0b")).unwrap_err()), ErrorKind::InvalidInput);
    // The port of a connection's own end, where nobody can be listening.
    let client = block_on(net::connect(listener.address().unwrap())).unwrap();
    let refused = block_on(net::connect(client.address().unwrap())).unwrap_err();
    assert_eq!(kind(refused), ErrorKind::ConnectionRefused);
}

#[test]
fn closing_wakes_those_who_wait() {
    everywhere(|| async {
        let (listener, (near, _far)) = (Listener::bind("127.0.0.1:0")?, net::pair()?);
        let (accept, read) = (begin(listener.accept()).await, begin(near.read_chunk()).await);
        listener.close()?;
        near.close().await?;
        assert_eq!((accept.await.unwrap_err(), read.await), (Error::CLOSED, Err(Error::CLOSED)));
        Ok(())
    });
}

#[test]
fn a_read_that_times_out_has_consumed_nothing() {
    everywhere(|| async {
        let ((reader, mut writer), mut line) = (pipe()?, [0; 8]);
        let slices = [IoSlice::new(b"a"), IoSlice::new(b""), IoSlice::new(b"b")];
        assert_eq!(writer.write_vectored(&slices).await.unwrap(), 2);
        assert_eq!(timeout(MOMENT, reader.read_exact(&mut line)).await, Err(Error::TIMED_OUT));
        assert_eq!(timeout(MOMENT, reader.read_until(b"\n", &mut line)).await, Err(Error::TIMED_OUT));
        assert_eq!((reader.read(&mut []).await?, Stream::write(&writer, b"\n").await?), (0, 1));
        AsyncWriteExt::close(&mut writer).await.unwrap();
        assert_eq!((reader.read_until(b"\n", &mut line).await?, &line[..3]), (3, &b"ab\n"[..]));
        assert_eq!(reader.read(&mut line).await, Ok(0));
        Ok(())
    });
}

#[test]
fn a_datagram_may_be_empty_or_truncated_and_says_so() {
    everywhere(|| async {
        let (near, far, mut buffer) =
            (Datagram::bind("127.0.0.1:0")?, Datagram::bind("127.0.0.1:0")?, [0; 4]);
        assert_eq!(near.send(b"").await, Err(Error::NOT_CONNECTED));
        near.set_peer(far.address()?)?;
        let (empty, ()) = try_join(far.receive(&mut buffer), near.send(b"")).await?;
        assert_eq!((empty.size, empty.truncated, empty.from), (0, false, near.address()?));
        far.send_to(b"too long", empty.from).await?;
        assert!(near.ready(Interest::Readable).await?.available >= 8);
        assert!(near.receive(&mut buffer).await?.truncated && &buffer == b"too ");
        Ok(())
    });
}

#[test]
fn a_standard_socket_can_be_watched_or_adopted() {
    everywhere(|| async {
        let (near, mut far) = UnixStream::pair().unwrap();
        let watch = Watch::new(&near)?;
        let ready = begin(watch.ready(Interest::Readable)).await;
        far.write_all(b"abc").unwrap();
        assert_eq!(ready.await?.available, 3);
        assert_eq!(Stream::from_descriptor(&near)?.read_chunk().await?.unwrap(), b"abc");
        Ok(())
    });
}

#[test]
fn a_file_is_written_read_and_sought() {
    let data = bytes(300_000);
    everywhere(|| async {
        let (path, mut few) = (Scratch::new(), [0; 2]);
        fs::write(&path.0, &data).await?;
        assert!(fs::read(&path.0).await? == data);

        let mut file =
            File::open_with(&path.0, FileOptions { read: true, write: true, ..Default::default() }).await?;
        assert_eq!((file.write_at(300_000, b"yz").await?, file.size().await?), (2, 300_002));
        assert_eq!((file.read_at(1, &mut few).await?, few), (2, [1, 2]));
        assert_eq!(file.read_at(1 << 40, &mut few).await, Ok(0));
        assert_eq!(file.seek(SeekFrom::End(-2)).await.unwrap(), 300_000);
        file.read_exact(&mut few).await.unwrap();
        assert_eq!((&few, file.position()?), (b"yz", 300_002));
        assert_eq!(file.seek(SeekFrom::Current(i64::MIN)).await.unwrap_err().kind(), ErrorKind::InvalidInput);
        file.sync().await?;
        file.close().await.unwrap();

        let new = FileOptions { write: true, create_new: true, ..Default::default() };
        assert_eq!(File::open_with(&path.0, new).await.unwrap_err(), Error::ALREADY_EXISTS);
        Ok(())
    });
}

#[test]
fn a_child_gets_its_input_environment_and_directory_and_gives_its_status() {
    everywhere(|| async {
        let environment = [("WORD".as_ref(), "two words".as_ref())];
        let options = ProcessOptions {
            environment: Some(&environment),
            directory: Some("/".as_ref()),
            stdin: Stdio::Pipe,
            stdout: Stdio::Pipe,
            stderr: Stdio::Output,
            ..Default::default()
        };
        let child = Process::spawn(["sh", "-c", "read line; echo $line $WORD $PWD >&2; exit 3"], options)?;
        child.take_stdin()?.write_all(b"in\n").await?;
        let mut output = Vec::new();
        child.take_stdout()?.read_to_end(&mut output).await?;
        assert_eq!((&output[..], child.wait().await?.code()), (&b"in two words /\n"[..], Some(3)));

        let cat = Process::spawn(["cat"], ProcessOptions { stdin: Stdio::Pipe, ..Default::default() })?;
        cat.kill(SIGTERM)?;
        assert_eq!(cat.wait().await?.signal(), Some(SIGTERM));
        assert_eq!(Process::spawn([""; 0], options).unwrap_err(), Error::BAD_ARGUMENT);
        Ok(())
    });
}

#[test]
fn a_signal_is_caught() {
    everywhere(|| async {
        let mut signals = Signals::new(&[SIGHUP])?;
        let next = begin(signals.next()).await;
        Process::spawn(["sh", "-c", "kill -HUP $PPID"], ProcessOptions::default())?;
        assert_eq!(next.await, Some(Ok(SIGHUP)));
        assert_eq!(Signals::new(&[SIGKILL]).unwrap_err(), Error::BAD_ARGUMENT);
        Ok(())
    });
}
