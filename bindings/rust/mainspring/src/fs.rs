//! Files. Their system calls are made by the pool for blocking calls.

use crate::error::{c_text, check, unless};
use crate::handle::{output, Handle};
use crate::io::Stream;
use crate::runtime::flag;
use crate::wait::{io_call, Needs, Wait};
use crate::{sys, Error, Result};
use futures_core::ready;
use futures_io::{AsyncRead, AsyncSeek, AsyncWrite};
use std::io::{self, SeekFrom};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::pin::Pin;
use std::task::{Context, Poll};

/// Reads a whole file.
pub async fn read(path: impl AsRef<Path>) -> Result<Vec<u8>> {
    let (file, mut bytes) = (File::open(path).await?, Vec::new());
    file.read_to_end(&mut bytes).await?;
    Ok(bytes)
}

/// Makes or replaces a whole file.
pub async fn write(path: impl AsRef<Path>, data: impl AsRef<[u8]>) -> Result<()> {
    let file = File::create(path).await?;
    file.write_all(data.as_ref()).await?;
    file.close().await
}

/// How to open a [`File`]. With nothing set, it is opened for reading.
#[derive(Clone, Copy, Debug, Default)]
pub struct FileOptions {
    /// For reading.
    pub read: bool,
    /// For writing.
    pub write: bool,
    /// For writing, always at the end.
    pub append: bool,
    /// Make the file if there is none. This and the next two need `write` or `append`.
    pub create: bool,
    /// Empty it.
    pub truncate: bool,
    /// Make the file, or fail with `ALREADY_EXISTS`.
    pub create_new: bool,
    /// The permissions of a file that is made, before the umask; zero means `0o666`.
    pub mode: u32,
    #[doc(hidden)]
    pub _more: (),
}

/// An open file, which is a [`Stream`] with a position.
///
/// A write has succeeded once it is in the library's buffer. Only [`close`](Stream::close) tells you that all
/// is well; a file that is dropped still writes what is left, if the process lives long enough.
#[derive(Debug)]
pub struct File {
    stream: Stream,
    seeking: Wait,
}

impl File {
    /// Opens a file for reading.
    pub async fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::open_with(path, FileOptions::default()).await
    }

    /// Makes or empties a file, and opens it for writing.
    pub async fn create(path: impl AsRef<Path>) -> Result<Self> {
        let options = FileOptions { write: true, create: true, truncate: true, ..Default::default() };
        Self::open_with(path, options).await
    }

    /// Opens a file. If this is cancelled, the file may have been made or emptied all the same.
    pub async fn open_with(path: impl AsRef<Path>, options: FileOptions) -> Result<Self> {
        let path = c_text(path.as_ref().as_os_str().as_bytes())?;
        let flags = flag(options.read, sys::MSP_FILE_READ)
            | flag(options.write, sys::MSP_FILE_WRITE)
            | flag(options.append, sys::MSP_FILE_APPEND)
            | flag(options.create, sys::MSP_FILE_CREATE)
            | flag(options.truncate, sys::MSP_FILE_TRUNCATE)
            | flag(options.create_new, sys::MSP_FILE_NEW);
        let options = sys::msp_file_options { flags, mode: options.mode, ..Default::default() };
        // It keeps the progress, so it is released even if the file never opens.
        let mut handle = Handle::owned(sys::msp_stream(0));
        // No other future can know of this stream, so any number that is not a handle will do for it.
        let object = path.as_ptr() as u64;
        // SAFETY: the pointers are valid for each call.
        io_call(object, |cx| unsafe { sys::msp_file_open(cx, path.as_ptr(), &options, &mut handle.raw) })
            .await?;
        Ok(Stream::wrap(handle).into())
    }

    /// Reads at `offset`, and leaves the position alone. It gives zero at or past the end.
    pub async fn read_at(&self, offset: u64, buffer: &mut [u8]) -> Result<usize> {
        let (file, size, mut count) = (self.raw(), buffer.len(), 0);
        // SAFETY: the buffer is valid for each call.
        let step = |cx| unsafe {
            sys::msp_file_read_at(cx, file, offset, buffer.as_mut_ptr().cast(), size, &mut count)
        };
        if size != 0 {
            unless(Error::END_OF_STREAM, io_call(file.0, step).await)?;
        }
        Ok(count)
    }

    /// Writes at `offset`, leaves the position alone, and gives how many bytes it took.
    pub async fn write_at(&self, offset: u64, data: &[u8]) -> Result<usize> {
        let (file, mut count) = (self.raw(), 0);
        // SAFETY: the data is valid for each call.
        let step = |cx| unsafe {
            sys::msp_file_write_at(cx, file, offset, data.as_ptr().cast(), data.len(), &mut count)
        };
        io_call(file.0, step).await?;
        Ok(count)
    }

    /// The size, with all that was written before.
    pub async fn size(&self) -> Result<u64> {
        let (file, mut size) = (self.raw(), 0);
        // SAFETY: the pointer is valid for each call.
        io_call(file.0, |cx| unsafe { sys::msp_file_size(cx, file, &mut size) }).await?;
        Ok(size)
    }

    /// Waits until all that was written before is on the device.
    pub async fn sync(&self) -> Result<()> {
        // SAFETY: it takes only handles.
        io_call(self.raw().0, |cx| unsafe { sys::msp_file_sync(cx, self.raw()) }).await
    }

    /// Says that the file will be read in order, so that more is read ahead.
    pub fn advise_sequential(&self) -> Result<()> {
        // SAFETY: it takes only a handle.
        check(unsafe { sys::msp_file_advise_sequential(self.raw()) })
    }

    /// The position.
    pub fn position(&self) -> Result<u64> {
        // SAFETY: the pointer is valid for the call.
        output(|position| unsafe { sys::msp_file_position(self.raw(), position) })
    }

    /// Moves the position.
    pub fn set_position(&self, position: u64) -> Result<()> {
        // SAFETY: it takes no pointer.
        check(unsafe { sys::msp_file_seek(self.raw(), position) })
    }

    fn raw(&self) -> sys::msp_stream {
        self.stream.handle.raw
    }
}

/// For a stream that came from a handle. If it is no file, this type's own methods give `UNSUPPORTED`.
impl From<Stream> for File {
    fn from(stream: Stream) -> Self {
        Self { stream, seeking: Wait::default() }
    }
}

impl From<File> for Stream {
    fn from(file: File) -> Self {
        file.stream
    }
}

impl std::ops::Deref for File {
    type Target = Stream;

    fn deref(&self) -> &Stream {
        &self.stream
    }
}

impl AsyncRead for File {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut [u8],
    ) -> Poll<io::Result<usize>> {
        Pin::new(&mut self.stream).poll_read(cx, buffer)
    }
}

impl AsyncWrite for File {
    fn poll_write(mut self: Pin<&mut Self>, cx: &mut Context<'_>, data: &[u8]) -> Poll<io::Result<usize>> {
        Pin::new(&mut self.stream).poll_write(cx, data)
    }

    fn poll_flush(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(cx)
    }

    fn poll_close(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.stream.poll_full_close(cx)
    }
}

impl AsyncSeek for File {
    fn poll_seek(mut self: Pin<&mut Self>, cx: &mut Context<'_>, to: SeekFrom) -> Poll<io::Result<u64>> {
        let (base, offset) = match to {
            SeekFrom::Start(position) => (position, 0),
            SeekFrom::Current(offset) => (self.position()?, offset),
            SeekFrom::End(offset) => {
                let (file, mut size) = (self.raw(), 0);
                // SAFETY: the pointer is valid for the call.
                let step = |cx| unsafe { sys::msp_file_size(cx, file, &mut size) };
                ready!(self.seeking.poll(cx, Needs::Runtime, file.0, step))?;
                (size, offset)
            }
        };
        let position = u64::try_from(i128::from(base) + i128::from(offset)).or(Err(Error::BAD_ARGUMENT))?;
        self.set_position(position)?;
        Poll::Ready(Ok(position))
    }
}
