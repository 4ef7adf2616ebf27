use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};

const ECHO: &str = env!("CARGO_BIN_EXE_echo_rust");

/// Killed if a test fails.
struct Server(Child);

impl Server {
    fn stop(&mut self, signal: &str) {
        Command::new("sh").args(["-c", &format!("kill -{signal} {}", self.0.id())]).status().unwrap();
        assert!(self.0.wait().unwrap().success());
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

fn exchange(address: &str, data: &[u8]) {
    let (stream, mut back) = (TcpStream::connect(address).unwrap(), Vec::new());
    std::thread::scope(|threads| {
        threads.spawn(|| (&stream).write_all(data).and(stream.shutdown(Shutdown::Write)).unwrap());
        (&stream).read_to_end(&mut back).unwrap();
    });
    assert!(back == data);
}

#[test]
fn it_echoes_until_a_signal_and_then_reports() {
    let data: Vec<_> = (0..4 << 20).map(|i| (i % 251) as u8).collect();
    for signal in ["INT", "TERM"] {
        let flags = ["--port", "0", "--workers", "2", "--report"];
        let mut server = Server(Command::new(ECHO).args(flags).stdout(Stdio::piped()).spawn().unwrap());
        let mut lines = BufReader::new(server.0.stdout.take().unwrap()).lines().map(Result::unwrap);
        let first = lines.next().unwrap();
        let address = first.strip_prefix("listening on ").unwrap();

        let _idle = TcpStream::connect(address).unwrap();
        std::thread::scope(|threads| {
            for size in [0, 1, 16385, data.len()] {
                let part = &data[..size];
                threads.spawn(move || exchange(address, part));
            }
        });
        server.stop(signal);
        assert_eq!(lines.filter(|line| line.starts_with("worker ") && line.contains(" polls")).count(), 2);
    }
}

#[test]
fn it_names_what_is_wrong_and_exits_as_the_c_server_does() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    for (flags, code, cause) in [
        (&["--port", "65536"][..], 2, "'65536' is not a value for --port"),
        (&["--workers", "+1"], 2, "'+1' is not a value for --workers"),
        (&["--backend"], 2, "'' is not a value for --backend"),
        (&["--what"], 2, "unknown flag '--what'"),
        (&["--backend", "none"], 1, "cannot start the runtime"),
        (&["--port", &port], 1, "cannot listen on 127.0.0.1:"),
    ] {
        let output = Command::new(ECHO).args(flags).output().unwrap();
        assert_eq!(output.status.code(), Some(code));
        assert!(
            String::from_utf8_lossy(&output.stderr).starts_with(&format!("echo_rust: {cause}")),
            "{output:?}"
        );
    }
}

#[test]
fn a_trace_names_the_tasks() {
    let path =
        std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("trace-{}", std::process::id()));
    let mut command = Command::new(ECHO);
    let mut server = Server(command.env("MAINSPRING_TRACE", &path).stdout(Stdio::piped()).spawn().unwrap());
    let first = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    exchange(first.strip_prefix("listening on ").unwrap(), b"traced");
    server.stop("TERM");
    let trace = std::fs::read_to_string(&path).unwrap();
    std::fs::remove_file(&path).unwrap();
    assert!(trace.contains(r#""listener""#) && trace.trim_end().ends_with([']', '}']), "{trace}");
}
