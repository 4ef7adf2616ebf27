//! Streams of bytes, and readiness.

use crate::error::{check, unless};
use crate::handle::{output, Handle};
use crate::wait::{io_call, poll_fn, Needs, Wait};
use crate::{sys, Error, Result};
use futures_core::ready;
use futures_io::{AsyncRead, AsyncWrite};
use std::io::{self, IoSlice};
use std::mem::MaybeUninit;
use std::os::unix::io::{AsFd, AsRawFd, RawFd};
use std::pin::Pin;
use std::task::{Context, Poll};

/// The most that [`Stream::read_chunk`] gives.
const CHUNK: usize = 16384;

/// The slices that one vectored write looks at.
const SLICES: usize = 64;

/// A TCP or Unix connection, a pipe, a standard stream or the bytes of a file.
///
/// Its own methods take `&self`, so one task can read while another writes. It is also an [`AsyncRead`] and
/// an [`AsyncWrite`]. Dropping it closes it; what was written is still sent.
#[derive(Debug)]
pub struct Stream {
    pub(crate) handle: Handle<sys::msp_stream>,
    reading: Wait,
    writing: Wait,
}

/// Makes a pipe, and gives its reading end and then its writing end.
pub fn pipe() -> Result<(Stream, Stream)> {
    // SAFETY: the pointers are valid for the call.
    Stream::two(|reader, writer| unsafe { sys::msp_stream_pipe(reader, writer) })
}

/// A stream on standard input.
pub fn stdin() -> Result<Stream> {
    standard(sys::MSP_STDIN)
}

/// A stream on standard output. [Flush](Stream::flush) it before the process ends, since it may be a file.
pub fn stdout() -> Result<Stream> {
    standard(sys::MSP_STDOUT)
}

/// A stream on standard error, as for [`stdout`].
pub fn stderr() -> Result<Stream> {
    standard(sys::MSP_STDERR)
}

fn standard(which: i32) -> Result<Stream> {
    // SAFETY: the pointer is valid for the call.
    Handle::create(|stream| unsafe { sys::msp_stream_standard(which as u32, stream) }).map(Stream::wrap)
}

type Raw = sys::msp_stream;

fn poll_read(stream: Raw, wait: &mut Wait, cx: &Context<'_>, buffer: &mut [u8]) -> Poll<Result<usize>> {
    if buffer.is_empty() {
        return Poll::Ready(Ok(0));
    }
    let mut count = 0;
    // SAFETY: the buffer is valid for the call.
    let step =
        |cx| unsafe { sys::msp_read(cx, stream, buffer.as_mut_ptr().cast(), buffer.len(), &mut count) };
    unless(Error::END_OF_STREAM, ready!(wait.poll(cx, Needs::Runtime, stream.0, step)))?;
    Poll::Ready(Ok(count))
}

fn poll_write(stream: Raw, wait: &mut Wait, cx: &Context<'_>, data: &[u8]) -> Poll<Result<usize>> {
    let mut count = 0;
    // SAFETY: the data is valid for the call.
    let step = |cx| unsafe { sys::msp_write(cx, stream, data.as_ptr().cast(), data.len(), &mut count) };
    wait.poll(cx, Needs::Runtime, stream.0, step).map_ok(|()| count)
}

impl Stream {
    handle_methods!(Self::wrap);

    pub(crate) fn wrap(handle: Handle<Raw>) -> Self {
        Self { handle, reading: Wait::default(), writing: Wait::default() }
    }

    pub(crate) fn two(create: impl FnOnce(&mut Raw, &mut Raw) -> i32) -> Result<(Self, Self)> {
        let (first, second) = output(|both: &mut (Raw, Raw)| create(&mut both.0, &mut both.1))?;
        Ok((Self::wrap(Handle::owned(first)), Self::wrap(Handle::owned(second))))
    }

    /// Makes a stream on a duplicate of a socket, a pipe, a terminal or a file. Drop the original, or the
    /// peer sees no end.
    pub fn from_descriptor(source: &impl AsFd) -> Result<Self> {
        let descriptor = source.as_fd().as_raw_fd();
        // SAFETY: the descriptor is open, and the pointer is valid for the call.
        Handle::create(|stream| unsafe { sys::msp_stream_from_descriptor(descriptor, stream) })
            .map(Self::wrap)
    }

    /// Waits for at least one byte, and gives how many it read: zero at the end of the stream.
    pub async fn read(&self, buffer: &mut [u8]) -> Result<usize> {
        let mut wait = Wait::default();
        poll_fn(|cx| poll_read(self.handle.raw, &mut wait, cx, buffer)).await
    }

    /// Waits for bytes, and gives up to 16 KiB of them, or `None` at the end of the stream. It holds no
    /// buffer while it waits, which suits a server with many idle connections.
    pub async fn read_chunk(&self) -> Result<Option<Vec<u8>>> {
        let (stream, mut chunk) = (self.handle.raw, Vec::new());
        let step = |cx| {
            let (mut buffer, mut count) = (MaybeUninit::<[u8; CHUNK]>::uninit(), 0);
            // SAFETY: the library writes `count` bytes of the buffer, and none unless it succeeds.
            unsafe {
                let status = sys::msp_read(cx, stream, buffer.as_mut_ptr().cast(), CHUNK, &mut count);
                chunk = std::slice::from_raw_parts(buffer.as_ptr().cast::<u8>(), count).to_vec();
                status
            }
        };
        Ok(unless(Error::END_OF_STREAM, io_call(stream.0, step).await)?.map(|()| chunk))
    }

    /// Fills the buffer, of up to 1 GiB, or reads nothing: until then the bytes gather in the stream, so
    /// this can be cancelled. It fails with `END_OF_STREAM` if the stream ends sooner.
    pub async fn read_exact(&self, buffer: &mut [u8]) -> Result<()> {
        let stream = self.handle.raw;
        // SAFETY: the buffer is valid for each call.
        let step = |cx| unsafe { sys::msp_read_exact(cx, stream, buffer.as_mut_ptr().cast(), buffer.len()) };
        io_call(stream.0, step).await
    }

    /// Reads up to and including `delimiter`, and gives how many bytes that is; or reads nothing. After
    /// `LINE_TOO_LONG` or `END_OF_STREAM` the bytes stay for any other read.
    pub async fn read_until(&self, delimiter: &[u8], buffer: &mut [u8]) -> Result<usize> {
        let (stream, mut count) = (self.handle.raw, 0);
        // SAFETY: both slices are valid for each call.
        let step = |cx| unsafe {
            let (end, into) = (delimiter.as_ptr().cast(), buffer.as_mut_ptr().cast());
            sys::msp_read_until(cx, stream, end, delimiter.len(), into, buffer.len(), &mut count)
        };
        io_call(stream.0, step).await?;
        Ok(count)
    }

    /// Appends all that is left of the stream to `bytes`, and gives how much that was. If it is cancelled,
    /// `bytes` has what was read.
    pub async fn read_to_end(&self, bytes: &mut Vec<u8>) -> Result<usize> {
        let before = bytes.len();
        while let Some(chunk) = self.read_chunk().await? {
            bytes.extend_from_slice(&chunk);
        }
        Ok(bytes.len() - before)
    }

    /// Waits for room, writes at least one byte if there are any, and gives how many.
    pub async fn write(&self, data: &[u8]) -> Result<usize> {
        let mut wait = Wait::default();
        poll_fn(|cx| poll_write(self.handle.raw, &mut wait, cx, data)).await
    }

    /// Writes all of `data`. If it is cancelled, a first part may have been written: where that matters,
    /// loop over [`write`](Self::write).
    pub async fn write_all(&self, data: &[u8]) -> Result<()> {
        let (stream, mut done) = (self.handle.raw, 0);
        // SAFETY: the data is valid for each call.
        let step =
            |cx| unsafe { sys::msp_write_all(cx, stream, data.as_ptr().cast(), data.len(), &mut done) };
        io_call(stream.0, step).await
    }

    /// Waits until the system has all that was written, and reports a write that failed.
    pub async fn flush(&self) -> Result<()> {
        // SAFETY: it takes only handles.
        io_call(self.handle(), |cx| unsafe { sys::msp_stream_flush(cx, self.handle.raw) }).await
    }

    /// Flushes, and ends writing: the peer reads the end of the stream. Reading goes on.
    pub async fn close_write(&self) -> Result<()> {
        // SAFETY: it takes only handles.
        io_call(self.handle(), |cx| unsafe { sys::msp_stream_close_write(cx, self.handle.raw) }).await
    }

    /// Flushes and closes. Those who wait on the stream get `CLOSED`.
    pub async fn close(&self) -> Result<()> {
        // SAFETY: it takes only handles.
        io_call(self.handle(), |cx| unsafe { sys::msp_stream_close(cx, self.handle.raw) }).await
    }

    /// Waits until a read or a write would not wait.
    pub async fn ready(&self, interest: Interest) -> Result<Readiness> {
        let stream = self.handle.raw;
        // SAFETY: the pointer is valid for each call.
        readiness(stream.0, |cx, out| unsafe { sys::msp_stream_ready(cx, stream, interest as u32, out) })
            .await
    }

    /// The descriptor, for options that this crate lacks. It stays the stream's: never close it, or change
    /// its blocking mode.
    pub fn descriptor(&self) -> Result<RawFd> {
        // SAFETY: the pointer is valid for the call.
        output(|descriptor| unsafe { sys::msp_stream_descriptor(self.handle.raw, descriptor) })
    }

    fn poll_writing(
        &mut self,
        cx: &Context<'_>,
        step: impl FnOnce(sys::msp_cx) -> i32,
    ) -> Poll<io::Result<()>> {
        self.writing.poll(cx, Needs::Runtime, self.handle.raw.0, step).map_err(Into::into)
    }

    pub(crate) fn poll_full_close(&mut self, cx: &Context<'_>) -> Poll<io::Result<()>> {
        let stream = self.handle.raw;
        // SAFETY: it takes only handles.
        self.poll_writing(cx, |cx| unsafe { sys::msp_stream_close(cx, stream) })
    }
}

impl AsyncRead for Stream {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut [u8],
    ) -> Poll<io::Result<usize>> {
        poll_read(self.handle.raw, &mut self.reading, cx, buffer).map_err(Into::into)
    }
}

impl AsyncWrite for Stream {
    fn poll_write(mut self: Pin<&mut Self>, cx: &mut Context<'_>, data: &[u8]) -> Poll<io::Result<usize>> {
        poll_write(self.handle.raw, &mut self.writing, cx, data).map_err(Into::into)
    }

    fn poll_write_vectored(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        data: &[IoSlice<'_>],
    ) -> Poll<io::Result<usize>> {
        let mut slices = [sys::msp_slice::default(); SLICES];
        let (stream, mut used, mut count) = (self.handle.raw, 0, 0);
        for (slice, bytes) in slices.iter_mut().zip(data.iter().filter(|bytes| !bytes.is_empty())) {
            *slice = sys::msp_slice { data: bytes.as_ptr().cast(), size: bytes.len() };
            used += 1;
        }
        // SAFETY: the slices are valid for the call.
        let step = |cx| unsafe { sys::msp_write_vector(cx, stream, slices.as_ptr(), used, &mut count) };
        self.poll_writing(cx, step).map_ok(|()| count)
    }

    fn poll_flush(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        let stream = self.handle.raw;
        // SAFETY: it takes only handles.
        self.poll_writing(cx, |cx| unsafe { sys::msp_stream_flush(cx, stream) })
    }

    /// Ends writing if the stream has such a half, and otherwise closes it.
    fn poll_close(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        let stream = self.handle.raw;
        // SAFETY: these take only handles.
        self.poll_writing(cx, |cx| match unsafe { sys::msp_stream_close_write(cx, stream) } {
            sys::MSP_UNSUPPORTED | sys::MSP_CLOSED => unsafe { sys::msp_stream_close(cx, stream) },
            status => status,
        })
    }
}

/// What to wait for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i32)]
#[non_exhaustive]
pub enum Interest {
    /// A read would not wait: there is data, an end or an error.
    Readable = sys::MSP_READABLE,
    /// A write would not wait.
    Writable = sys::MSP_WRITABLE,
    /// Whichever comes first.
    Either = sys::MSP_READABLE | sys::MSP_WRITABLE,
}

/// All that holds of a descriptor, asked for or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Readiness {
    /// A read would not wait.
    pub readable: bool,
    /// A write would not wait.
    pub writable: bool,
    /// The stream ends after `available` bytes.
    pub peer_closed: bool,
    /// A read or a write will fail.
    pub has_error: bool,
    /// Bytes that can be read; zero where the system does not say.
    pub available: u64,
    /// Bytes that a write would take, by a low estimate.
    pub room: u64,
}

pub(crate) async fn readiness(
    object: u64,
    step: impl Fn(sys::msp_cx, &mut sys::msp_ready_report) -> i32,
) -> Result<Readiness> {
    let mut report = sys::msp_ready_report::default();
    io_call(object, |cx| step(cx, &mut report)).await?;
    let has = |flag| report.flags & flag as u64 != 0;
    Ok(Readiness {
        readable: has(sys::MSP_READABLE),
        writable: has(sys::MSP_WRITABLE),
        peer_closed: has(sys::MSP_PEER_CLOSED),
        has_error: has(sys::MSP_HAS_ERROR),
        available: report.available,
        room: report.room,
    })
}

/// Waits for the readiness of any descriptor, for code that does its own reading and writing.
#[derive(Debug)]
pub struct Watch {
    handle: Handle<sys::msp_watch>,
}

impl Watch {
    handle_methods!(|handle| Self { handle });

    /// Watches a duplicate of the descriptor, so a peer sees no close until this is dropped too.
    pub fn new(source: &impl AsFd) -> Result<Self> {
        let mut watch = sys::msp_watch(0);
        // SAFETY: the descriptor is open, and the pointer is valid for the call.
        check(unsafe { sys::msp_watch_create(source.as_fd().as_raw_fd(), &mut watch) })?;
        Ok(Self { handle: Handle::owned(watch) })
    }

    /// Waits until the descriptor is ready. Readiness is a level, not an edge.
    pub async fn ready(&self, interest: Interest) -> Result<Readiness> {
        let watch = self.handle.raw;
        // SAFETY: the pointer is valid for each call.
        readiness(watch.0, |cx, out| unsafe { sys::msp_watch_ready(cx, watch, interest as u32, out) }).await
    }
}
