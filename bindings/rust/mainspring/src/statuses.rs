// Generated from the public headers by ./dev generate. Do not edit.

use crate::{sys, Error};

impl Error {
    /// `MSP_PENDING`
    pub const PENDING: Error = Error(sys::MSP_PENDING);
    /// `MSP_TIMED_OUT`
    pub const TIMED_OUT: Error = Error(sys::MSP_TIMED_OUT);
    /// `MSP_CANCELLED`
    pub const CANCELLED: Error = Error(sys::MSP_CANCELLED);
    /// `MSP_CLOSED`
    pub const CLOSED: Error = Error(sys::MSP_CLOSED);
    /// `MSP_END_OF_STREAM`
    pub const END_OF_STREAM: Error = Error(sys::MSP_END_OF_STREAM);
    /// `MSP_FAILED`
    pub const FAILED: Error = Error(sys::MSP_FAILED);
    /// `MSP_DEADLOCK`
    pub const DEADLOCK: Error = Error(sys::MSP_DEADLOCK);
    /// `MSP_BAD_HANDLE`
    pub const BAD_HANDLE: Error = Error(sys::MSP_BAD_HANDLE);
    /// `MSP_NULL_POINTER`
    pub const NULL_POINTER: Error = Error(sys::MSP_NULL_POINTER);
    /// `MSP_BAD_SIZE`
    pub const BAD_SIZE: Error = Error(sys::MSP_BAD_SIZE);
    /// `MSP_BAD_OPTION`
    pub const BAD_OPTION: Error = Error(sys::MSP_BAD_OPTION);
    /// `MSP_BAD_ARGUMENT`
    pub const BAD_ARGUMENT: Error = Error(sys::MSP_BAD_ARGUMENT);
    /// `MSP_WRONG_CONTEXT`
    pub const WRONG_CONTEXT: Error = Error(sys::MSP_WRONG_CONTEXT);
    /// `MSP_WOULD_BLOCK_WORKER`
    pub const WOULD_BLOCK_WORKER: Error = Error(sys::MSP_WOULD_BLOCK_WORKER);
    /// `MSP_BUSY`
    pub const BUSY: Error = Error(sys::MSP_BUSY);
    /// `MSP_NO_RUNTIME`
    pub const NO_RUNTIME: Error = Error(sys::MSP_NO_RUNTIME);
    /// `MSP_NO_SUCH_BACKEND`
    pub const NO_SUCH_BACKEND: Error = Error(sys::MSP_NO_SUCH_BACKEND);
    /// `MSP_UNSUPPORTED`
    pub const UNSUPPORTED: Error = Error(sys::MSP_UNSUPPORTED);
    /// `MSP_SELF_JOIN`
    pub const SELF_JOIN: Error = Error(sys::MSP_SELF_JOIN);
    /// `MSP_STACK_TOO_SMALL`
    pub const STACK_TOO_SMALL: Error = Error(sys::MSP_STACK_TOO_SMALL);
    /// `MSP_SCOPE_ENDED`
    pub const SCOPE_ENDED: Error = Error(sys::MSP_SCOPE_ENDED);
    /// `MSP_BORROWED`
    pub const BORROWED: Error = Error(sys::MSP_BORROWED);
    /// `MSP_ALREADY_RESOLVED`
    pub const ALREADY_RESOLVED: Error = Error(sys::MSP_ALREADY_RESOLVED);
    /// `MSP_TOO_LARGE`
    pub const TOO_LARGE: Error = Error(sys::MSP_TOO_LARGE);
    /// `MSP_BUFFER_TOO_SMALL`
    pub const BUFFER_TOO_SMALL: Error = Error(sys::MSP_BUFFER_TOO_SMALL);
    /// `MSP_LINE_TOO_LONG`
    pub const LINE_TOO_LONG: Error = Error(sys::MSP_LINE_TOO_LONG);
    /// `MSP_WAIT_REFUSED`
    pub const WAIT_REFUSED: Error = Error(sys::MSP_WAIT_REFUSED);
    /// `MSP_WRONG_CALLER`
    pub const WRONG_CALLER: Error = Error(sys::MSP_WRONG_CALLER);
    /// `MSP_READ_ONLY`
    pub const READ_ONLY: Error = Error(sys::MSP_READ_ONLY);
    /// `MSP_CONFLICT`
    pub const CONFLICT: Error = Error(sys::MSP_CONFLICT);
    /// `MSP_WRONG_STATE`
    pub const WRONG_STATE: Error = Error(sys::MSP_WRONG_STATE);
    /// `MSP_FULL`
    pub const FULL: Error = Error(sys::MSP_FULL);
    /// `MSP_NOT_FOUND`
    pub const NOT_FOUND: Error = Error(sys::MSP_NOT_FOUND);
    /// `MSP_NO_MEMORY`
    pub const NO_MEMORY: Error = Error(sys::MSP_NO_MEMORY);
    /// `MSP_LIMIT`
    pub const LIMIT: Error = Error(sys::MSP_LIMIT);
    /// `MSP_NO_DESCRIPTORS`
    pub const NO_DESCRIPTORS: Error = Error(sys::MSP_NO_DESCRIPTORS);
    /// `MSP_NO_SPACE`
    pub const NO_SPACE: Error = Error(sys::MSP_NO_SPACE);
    /// `MSP_SYSTEM_ERROR`
    pub const SYSTEM_ERROR: Error = Error(sys::MSP_SYSTEM_ERROR);
    /// `MSP_PERMISSION_DENIED`
    pub const PERMISSION_DENIED: Error = Error(sys::MSP_PERMISSION_DENIED);
    /// `MSP_BAD_DESCRIPTOR`
    pub const BAD_DESCRIPTOR: Error = Error(sys::MSP_BAD_DESCRIPTOR);
    /// `MSP_BAD_ADDRESS`
    pub const BAD_ADDRESS: Error = Error(sys::MSP_BAD_ADDRESS);
    /// `MSP_ADDRESS_IN_USE`
    pub const ADDRESS_IN_USE: Error = Error(sys::MSP_ADDRESS_IN_USE);
    /// `MSP_ADDRESS_UNAVAILABLE`
    pub const ADDRESS_UNAVAILABLE: Error = Error(sys::MSP_ADDRESS_UNAVAILABLE);
    /// `MSP_CONNECTION_REFUSED`
    pub const CONNECTION_REFUSED: Error = Error(sys::MSP_CONNECTION_REFUSED);
    /// `MSP_CONNECTION_RESET`
    pub const CONNECTION_RESET: Error = Error(sys::MSP_CONNECTION_RESET);
    /// `MSP_CONNECTION_TIMED_OUT`
    pub const CONNECTION_TIMED_OUT: Error = Error(sys::MSP_CONNECTION_TIMED_OUT);
    /// `MSP_NOT_CONNECTED`
    pub const NOT_CONNECTED: Error = Error(sys::MSP_NOT_CONNECTED);
    /// `MSP_UNREACHABLE`
    pub const UNREACHABLE: Error = Error(sys::MSP_UNREACHABLE);
    /// `MSP_BROKEN_PIPE`
    pub const BROKEN_PIPE: Error = Error(sys::MSP_BROKEN_PIPE);
    /// `MSP_NAME_NOT_FOUND`
    pub const NAME_NOT_FOUND: Error = Error(sys::MSP_NAME_NOT_FOUND);
    /// `MSP_NAME_LOOKUP_FAILED`
    pub const NAME_LOOKUP_FAILED: Error = Error(sys::MSP_NAME_LOOKUP_FAILED);
    /// `MSP_TRUNCATED`
    pub const TRUNCATED: Error = Error(sys::MSP_TRUNCATED);
    /// `MSP_ALREADY_EXISTS`
    pub const ALREADY_EXISTS: Error = Error(sys::MSP_ALREADY_EXISTS);
    /// `MSP_IS_DIRECTORY`
    pub const IS_DIRECTORY: Error = Error(sys::MSP_IS_DIRECTORY);
    /// `MSP_NOT_DIRECTORY`
    pub const NOT_DIRECTORY: Error = Error(sys::MSP_NOT_DIRECTORY);
    /// `MSP_IO_ERROR`
    pub const IO_ERROR: Error = Error(sys::MSP_IO_ERROR);
}
