//! Child processes.

use crate::error::{c_text, check, optional_c_text, or_null};
use crate::handle::{output, Handle};
use crate::io::Stream;
use crate::runtime::flag;
use crate::wait::io_call;
use crate::{sys, Error, Result};
use std::ffi::{CString, OsStr};
use std::os::raw::c_char;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::io::{AsRawFd, BorrowedFd};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::ExitStatus;
use std::ptr::null;

/// What one of a child's standard streams is connected to.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub enum Stdio<'a> {
    /// This process's own.
    #[default]
    Inherit,
    /// A pipe, whose other end the [`Process`] gives.
    Pipe,
    /// `/dev/null`.
    Null,
    /// A descriptor, which stays yours.
    Descriptor(BorrowedFd<'a>),
    /// For `stderr` only: wherever the child's output goes.
    Output,
}

impl Stdio<'_> {
    fn raw(self) -> (u32, i32) {
        let (choice, descriptor) = match self {
            Self::Inherit => (sys::MSP_STDIO_INHERIT, 0),
            Self::Pipe => (sys::MSP_STDIO_PIPE, 0),
            Self::Null => (sys::MSP_STDIO_NULL, 0),
            Self::Descriptor(descriptor) => (sys::MSP_STDIO_DESCRIPTOR, descriptor.as_raw_fd()),
            Self::Output => (sys::MSP_STDIO_OUTPUT, 0),
        };
        (choice as u32, descriptor)
    }
}

/// How to start a [`Process`].
#[derive(Clone, Copy, Debug, Default)]
pub struct ProcessOptions<'a> {
    /// The child's whole environment, as names and values; by default this process's.
    pub environment: Option<&'a [(&'a OsStr, &'a OsStr)]>,
    /// By default this process's.
    pub directory: Option<&'a Path>,
    /// The child's standard input.
    pub stdin: Stdio<'a>,
    /// The child's standard output.
    pub stdout: Stdio<'a>,
    /// The child's standard error.
    pub stderr: Stdio<'a>,
    /// Dropping the `Process` sends `SIGKILL`.
    pub kill_on_drop: bool,
    /// The child leads a new process group, and signals go to all of it.
    pub new_group: bool,
    #[doc(hidden)]
    pub _more: (),
}

/// A child process. It is reaped whether or not anybody waits for it.
#[derive(Debug)]
pub struct Process {
    handle: Handle<sys::msp_process>,
}

fn pointers(texts: &[CString]) -> Vec<*const c_char> {
    texts.iter().map(|text| text.as_ptr()).chain([null()]).collect()
}

fn assignment(name: &OsStr, value: &OsStr) -> Result<CString> {
    c_text([name.as_bytes(), b"=", value.as_bytes()].concat())
}

impl Process {
    handle_methods!(|handle| Self { handle });

    /// Starts a program. The first argument names it, and is looked for on `PATH` unless it has a slash.
    /// There is no shell.
    pub fn spawn<A: AsRef<OsStr>>(
        arguments: impl IntoIterator<Item = A>,
        options: ProcessOptions<'_>,
    ) -> Result<Self> {
        let arguments: Vec<_> =
            arguments.into_iter().map(|word| c_text(word.as_ref().as_bytes())).collect::<Result<_>>()?;
        let environment: Vec<_> = match options.environment {
            Some(pairs) if pairs.iter().any(|(name, _)| name.as_bytes().contains(&b'=')) => {
                Err(Error::BAD_ARGUMENT)
            }
            Some(pairs) => pairs.iter().map(|(name, value)| assignment(name, value)).collect(),
            // Copied under the standard library's lock, since safe code may be changing it.
            None => std::env::vars_os().map(|(name, value)| assignment(&name, &value)).collect(),
        }?;
        let directory = optional_c_text(options.directory.map(|path| path.as_os_str().as_bytes()))?;
        let (argument_list, environment_list) = (pointers(&arguments), pointers(&environment));
        let (input, output, error) = (options.stdin.raw(), options.stdout.raw(), options.stderr.raw());
        let options = sys::msp_process_options {
            environment: environment_list.as_ptr(),
            directory: or_null(&directory),
            flags: flag(options.kill_on_drop, sys::MSP_PROCESS_KILL_ON_RELEASE)
                | flag(options.new_group, sys::MSP_PROCESS_NEW_GROUP),
            input: input.0,
            output: output.0,
            error: error.0,
            input_descriptor: input.1,
            output_descriptor: output.1,
            error_descriptor: error.1,
            ..Default::default()
        };
        // SAFETY: the pointers are valid for the call, and both lists end with null.
        let handle =
            Handle::create(|out| unsafe { sys::msp_process_spawn(argument_list.as_ptr(), &options, out) })?;
        Ok(Self { handle })
    }

    /// This end of the pipe to the child's input. `WRONG_STATE` if there is none, or it was taken before.
    pub fn take_stdin(&self) -> Result<Stream> {
        self.take(sys::MSP_STDIN)
    }

    /// As [`take_stdin`](Self::take_stdin), for its output.
    pub fn take_stdout(&self) -> Result<Stream> {
        self.take(sys::MSP_STDOUT)
    }

    /// As [`take_stdin`](Self::take_stdin), for its errors.
    pub fn take_stderr(&self) -> Result<Stream> {
        self.take(sys::MSP_STDERR)
    }

    fn take(&self, which: i32) -> Result<Stream> {
        // SAFETY: the pointer is valid for the call.
        Handle::create(|out| unsafe { sys::msp_process_take_stream(self.handle.raw, which as u32, out) })
            .map(Stream::wrap)
    }

    /// Waits for the child's end.
    pub async fn wait(&self) -> Result<ExitStatus> {
        let (process, mut code, mut signal) = (self.handle.raw, 0, 0);
        // SAFETY: the pointers are valid for each call.
        io_call(process.0, |cx| unsafe { sys::msp_process_wait(cx, process, &mut code, &mut signal) })
            .await?;
        Ok(ExitStatus::from_raw(if signal == 0 { code << 8 } else { signal }))
    }

    /// Sends a [signal](crate::signal). No effect once the child has ended.
    pub fn kill(&self, signal: i32) -> Result<()> {
        // SAFETY: it takes no pointer.
        check(unsafe { sys::msp_process_kill(self.handle.raw, signal) })
    }

    /// The system's number for the child, which may be another's once it has ended.
    pub fn id(&self) -> Result<u32> {
        // SAFETY: the pointer is valid for the call.
        output(|id| unsafe { sys::msp_process_id(self.handle.raw, id) }).map(|id| id as u32)
    }
}
