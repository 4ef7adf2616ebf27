// Generated from the public headers by ./dev generate. Do not edit.

use std::os::raw::{c_char, c_int, c_void};

// --- base.h ---
// Statuses, and the rules that every function follows.
//
// Handles. An object is reached through a 64-bit handle, typed as a pointer that is never dereferenced.
// Close ends an object's use and leaves its handle valid. Release never waits, and ends the handle. Either
// wakes the object's waiters with MSP_CLOSED. In the child of a fork, every earlier handle is stale.
//
// Statuses. Besides those that its comment lists, a function returns MSP_BAD_HANDLE for a null, stale or
// wrong-kind handle, MSP_NULL_POINTER for a null pointer that is not marked optional, and MSP_NO_MEMORY
// or MSP_LIMIT when it cannot have what it needs. A call that is refused changes nothing, and takes
// ownership of nothing. Functions that can wait add the statuses in mainspring/context.h.
//
// Options and reports. Each such struct begins with its own size, which the caller sets to its sizeof.
// A field that is zero means the default; so does a null or wholly zero options struct. A size that
// cannot be right gets MSP_BAD_SIZE; a field or a flag that this library does not know, MSP_BAD_OPTION.
// A later release may add fields at the end: so in any language, name the fields that you set, and leave
// the rest to their default.
//
// Callbacks. Wake, drop and destructor callbacks run neither on a fiber's stack nor under a lock of the
// library, and may call it. Nothing may unwind or jump through the library's frames.

/// Zero is success. The numbers are the same on every platform and in every release.
pub type msp_status = i32;

/// Ends of a call
pub const MSP_OK: i32 = 0;
pub const MSP_PENDING: i32 = 1;
pub const MSP_TIMED_OUT: i32 = 2;
pub const MSP_CANCELLED: i32 = 3;
pub const MSP_CLOSED: i32 = 4;
pub const MSP_END_OF_STREAM: i32 = 5;
pub const MSP_FAILED: i32 = 6;
pub const MSP_DEADLOCK: i32 = 7;
/// Calls that are refused
pub const MSP_BAD_HANDLE: i32 = 20;
pub const MSP_NULL_POINTER: i32 = 21;
pub const MSP_BAD_SIZE: i32 = 22;
pub const MSP_BAD_OPTION: i32 = 23;
pub const MSP_BAD_ARGUMENT: i32 = 24;
pub const MSP_WRONG_CONTEXT: i32 = 25;
pub const MSP_WOULD_BLOCK_WORKER: i32 = 26;
pub const MSP_BUSY: i32 = 27;
pub const MSP_NO_RUNTIME: i32 = 28;
pub const MSP_NO_SUCH_BACKEND: i32 = 29;
pub const MSP_UNSUPPORTED: i32 = 30;
pub const MSP_SELF_JOIN: i32 = 31;
pub const MSP_STACK_TOO_SMALL: i32 = 32;
pub const MSP_SCOPE_ENDED: i32 = 33;
pub const MSP_BORROWED: i32 = 34;
pub const MSP_ALREADY_RESOLVED: i32 = 35;
pub const MSP_TOO_LARGE: i32 = 36;
pub const MSP_BUFFER_TOO_SMALL: i32 = 37;
pub const MSP_LINE_TOO_LONG: i32 = 38;
pub const MSP_WAIT_REFUSED: i32 = 39;
pub const MSP_WRONG_CALLER: i32 = 40;
pub const MSP_READ_ONLY: i32 = 41;
pub const MSP_CONFLICT: i32 = 42;
pub const MSP_WRONG_STATE: i32 = 43;
pub const MSP_FULL: i32 = 44;
pub const MSP_NOT_FOUND: i32 = 45;
/// Resources
pub const MSP_NO_MEMORY: i32 = 60;
pub const MSP_LIMIT: i32 = 61;
pub const MSP_NO_DESCRIPTORS: i32 = 62;
pub const MSP_NO_SPACE: i32 = 63;
/// The system's answers
pub const MSP_SYSTEM_ERROR: i32 = 80;
pub const MSP_PERMISSION_DENIED: i32 = 81;
pub const MSP_BAD_DESCRIPTOR: i32 = 82;
pub const MSP_BAD_ADDRESS: i32 = 83;
pub const MSP_ADDRESS_IN_USE: i32 = 84;
pub const MSP_ADDRESS_UNAVAILABLE: i32 = 85;
pub const MSP_CONNECTION_REFUSED: i32 = 86;
pub const MSP_CONNECTION_RESET: i32 = 87;
pub const MSP_CONNECTION_TIMED_OUT: i32 = 88;
pub const MSP_NOT_CONNECTED: i32 = 89;
pub const MSP_UNREACHABLE: i32 = 90;
pub const MSP_BROKEN_PIPE: i32 = 91;
pub const MSP_NAME_NOT_FOUND: i32 = 92;
pub const MSP_NAME_LOOKUP_FAILED: i32 = 93;
pub const MSP_TRUNCATED: i32 = 94;
pub const MSP_ALREADY_EXISTS: i32 = 95;
pub const MSP_IS_DIRECTORY: i32 = 96;
pub const MSP_NOT_DIRECTORY: i32 = 97;
pub const MSP_IO_ERROR: i32 = 98;
/// This number and all above it are the program's own, for tasks and promises to fail with.
pub const MSP_USER_STATUS: i32 = 1000;

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_cx(pub u64);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_port(pub u64);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_runtime(pub u64);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_scope(pub u64);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_task(pub u64);

/// Ends the life of something that the caller gave to the library. It runs exactly once.
pub type msp_drop_fn = Option<unsafe extern "C" fn(user: *mut c_void)>;

extern "C" {
    /// The name of a status, such as "MSP_TIMED_OUT". Any thread. The text is static, and never null.
    pub fn msp_status_name(status: msp_status) -> *const c_char;
}

extern "C" {
    /// One sentence that explains a status. Any thread. The text is static, and never null.
    pub fn msp_status_message(status: msp_status) -> *const c_char;
}

extern "C" {
    /// The version of the library that is loaded, as "major.minor.patch". Any thread. The text is static.
    pub fn msp_version() -> *const c_char;
}

// --- address.h ---
// Socket addresses, and the names that stand for them.

pub const MSP_UNIX: i32 = 1;
pub const MSP_IPV4: i32 = 4;
pub const MSP_IPV6: i32 = 6;

/// bytes, the most that every system takes
pub const MSP_MAX_UNIX_PATH: i32 = 103;
/// a buffer of this size holds the text of any address
pub const MSP_MAX_ADDRESS_TEXT: i32 = 128;
/// bytes in a host's name
pub const MSP_MAX_HOST: i32 = 255;
/// that a lookup keeps, and that a connector tries
pub const MSP_MAX_ADDRESSES: i32 = 64;

/// A plain value of 128 bytes, the same on every platform and in every release. The library zeroes what
/// is unused, so the addresses that it gives can be compared and hashed as bytes.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_address {
    /// MSP_IPV4, MSP_IPV6 or MSP_UNIX
    pub family: u16,
    /// an ordinary number, not in network order
    pub port: u16,
    /// IPv6 only: the index of an interface, or zero
    pub zone: u32,
    /// IPv4: 4 bytes, IPv6: 16, in network order. Unix: a path that ends with a zero byte; a zero byte
    /// and then such a name, for Linux's abstract sockets; or all zeroes for a socket with no name.
    pub bytes: [u8; 120],
}
zeroed_default!(msp_address);
layout!(msp_address, 128, 4, family at 0, port at 2, zone at 4, bytes at 8);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_lookup(pub u64);

extern "C" {
    /// Reads "127.0.0.1:80", "[::1]:80", "[fe80::1%2]:80", "unix:/a/path" or "unix:@abstract". It looks up no
    /// name. Any thread. MSP_BAD_ADDRESS; MSP_TOO_LARGE past MSP_MAX_UNIX_PATH.
    pub fn msp_address_parse(text: *const c_char, address: *mut msp_address) -> msp_status;
}

extern "C" {
    /// Writes the text that msp_address_parse reads, and a zero byte. Any thread. MSP_BAD_ADDRESS;
    /// MSP_BUFFER_TOO_SMALL.
    pub fn msp_address_format(address: *const msp_address, text: *mut c_char, capacity: usize) -> msp_status;
}

extern "C" {
    /// Makes a lookup of `host`, a name or a numeric address without brackets, which is copied. Its addresses
    /// will have `port`. Any thread. The caller releases it. MSP_BAD_ADDRESS for an empty host or a port past
    /// 65,535; MSP_TOO_LARGE past MSP_MAX_HOST.
    pub fn msp_lookup_create(host: *const c_char, port: u32, lookup: *mut msp_lookup) -> msp_status;
}

extern "C" {
    /// Waits for the answer, and gives up to `capacity` addresses, in the system's order of preference. The
    /// first call asks, on the pool for blocking calls unless the host is numeric; later calls give the same
    /// answer. MSP_NAME_NOT_FOUND; MSP_NAME_LOOKUP_FAILED; MSP_BAD_SIZE if `capacity` is zero.
    pub fn msp_lookup_addresses(cx: msp_cx, lookup: msp_lookup, addresses: *mut msp_address, capacity: usize, count: *mut usize) -> msp_status;
}

extern "C" {
    /// Ends the handle. A question that the system is still answering is abandoned. Any thread.
    pub fn msp_lookup_release(lookup: msp_lookup) -> msp_status;
}

// --- channel.h ---
// Pub/sub. A channel keeps its latest messages in a ring, and every subscription gets them in one order.
// Publishing never waits: a subscription that falls behind resumes at the oldest message kept, and is told
// how many it missed. A channel belongs to no runtime. A message or a buffer of no bytes may be null.

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_channel(pub u64);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_subscription(pub u64);

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_channel_report {
    pub size: usize,
    pub capacity: u64,
    pub message_size: u64,
    /// messages, since it was made
    pub published: u64,
    /// the sum given to msp_channel_skip
    pub skipped: u64,
    /// subscriptions that are not released
    pub subscribers: u64,
    /// one or zero
    pub closed: u64,
}
sized_default!(msp_channel_report);
layout!(msp_channel_report, 56, 8, size at 0, capacity at 8, message_size at 16, published at 24, skipped at 32, subscribers at 40, closed at 48);

extern "C" {
    /// Makes a channel that keeps `capacity` messages of up to `message_size` bytes. Any thread. The caller
    /// releases it. MSP_BAD_SIZE if `capacity` is zero, `message_size` is over 1 GiB or the ring over 64 GiB.
    pub fn msp_channel_create(capacity: usize, message_size: usize, channel: *mut msp_channel) -> msp_status;
}

extern "C" {
    /// Copies a message into the channel. Any thread. MSP_TOO_LARGE, MSP_CLOSED.
    pub fn msp_channel_publish(channel: msp_channel, message: *const c_void, size: usize) -> msp_status;
}

extern "C" {
    /// Publishes `count` messages, which lie end to end in `messages`, with no other publisher's between them;
    /// or none, if one is refused. Threads and statuses as msp_channel_publish.
    pub fn msp_channel_publish_batch(channel: msp_channel, messages: *const c_void, sizes: *const usize, count: usize) -> msp_status;
}

extern "C" {
    /// Declares that `count` messages were lost before they reached the channel. Each present subscription counts
    /// them as missed, at this place in the order. Any thread. MSP_CLOSED; MSP_LIMIT past 2^63 in all.
    pub fn msp_channel_skip(channel: msp_channel, count: u64) -> msp_status;
}

extern "C" {
    /// Makes a subscription to the messages that are published from now on; on a closed channel there are none.
    /// Any thread. The caller releases it.
    pub fn msp_channel_subscribe(channel: msp_channel, subscription: *mut msp_subscription) -> msp_status;
}

extern "C" {
    /// Describes the channel. Any thread.
    pub fn msp_channel_inspect(channel: msp_channel, report: *mut msp_channel_report) -> msp_status;
}

extern "C" {
    /// Refuses further messages. Subscriptions get what is kept, and then MSP_CLOSED. No effect a second time.
    /// Any thread.
    pub fn msp_channel_close(channel: msp_channel) -> msp_status;
}

extern "C" {
    /// Closes the channel and ends its handle. Its subscriptions can still be drained. Any thread.
    pub fn msp_channel_release(channel: msp_channel) -> msp_status;
}

extern "C" {
    /// Waits for the next message, and copies it into `buffer`, any of which may be used as scratch. `missed`
    /// (optional) is how many were overwritten or skipped just before it; with MSP_CLOSED, after the last one; and
    /// zero if nothing is consumed. MSP_BUFFER_TOO_SMALL leaves the message, and gives its size. Contexts that
    /// share one subscription share its messages: each goes to one of them.
    pub fn msp_subscription_receive(cx: msp_cx, subscription: msp_subscription, buffer: *mut c_void, capacity: usize, size: *mut usize, missed: *mut u64) -> msp_status;
}

extern "C" {
    /// Waits for a message, then takes as many as are there and fit, up to `limit`: end to end into `buffer`, with
    /// their sizes in `sizes`. A batch has no gap in it, so `missed` (optional) comes before its first message.
    /// Otherwise as msp_subscription_receive, with the size needed in `sizes[0]`. MSP_BAD_SIZE if `limit` is
    /// zero.
    pub fn msp_subscription_receive_batch(cx: msp_cx, subscription: msp_subscription, buffer: *mut c_void, capacity: usize, sizes: *mut usize, limit: usize, count: *mut usize, missed: *mut u64) -> msp_status;
}

extern "C" {
    /// Ends the subscription. Any thread.
    pub fn msp_subscription_release(subscription: msp_subscription) -> msp_status;
}

// --- context.h ---
// Contexts: what waiting means.
//
// Every operation that can wait takes a context first. When it cannot finish yet,
// a future's context returns MSP_PENDING, and the future is polled again when it may finish;
// a fiber's context suspends the fiber;
// a thread's context blocks the thread;
// a waker's context returns MSP_PENDING, and later calls a function or posts a token to a port.
// After MSP_PENDING, repeat the call: that is what finishes it.
//
// A function whose comment says "Waits" may be called by whichever thread may use the context, and
// besides its own statuses returns
// MSP_PENDING, MSP_TIMED_OUT, MSP_CANCELLED  it has consumed nothing, and keeps no pointer of yours;
// MSP_CLOSED              the object, the context or the context's runtime ended during the wait;
// MSP_WRONG_CONTEXT       a task's context was used outside that task;
// MSP_BUSY                another thread is blocked on this context;
// MSP_WOULD_BLOCK_WORKER  a thread's context would have to block inside a task;
// MSP_NO_RUNTIME          the wait needs a reactor or a timer, and the context has no runtime;
// MSP_WAIT_REFUSED        the context is inside a protected object;
// MSP_LIMIT               the context already has MSP_MAX_WAITS waits.
//
// A task's context belongs to the task, and is for that task alone unless a comment says "any thread".
// Any thread may use a thread's or a waker's context, one call at a time.

/// the waits that one context can have at once
pub const MSP_MAX_WAITS: i32 = 4096;
/// the operations that finish at once before a task is made to yield
pub const MSP_BUDGET: i32 = 128;

/// Does what it can without waiting. Returns MSP_PENDING to be polled again, anything else to end. After
/// MSP_BUDGET calls have finished in one poll, the rest are pending: so remember which have finished, or a
/// poll that needs more will never end.
pub type msp_poll_fn = Option<unsafe extern "C" fn(cx: msp_cx, state: *mut c_void) -> msp_status>;

/// Hints that a pending call may now finish. It runs on any thread, perhaps before that call has
/// returned, but never twice at once for one context. It must not block.
pub type msp_wake_fn = Option<unsafe extern "C" fn(user: *mut c_void)>;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_waker_options {
    pub size: usize,
    /// either this,
    pub wake: msp_wake_fn,
    /// or this: `token` is posted to it
    pub port: msp_port,
    pub token: u64,
    /// for `wake` and `drop`
    pub user: *mut c_void,
    /// runs after the context is released and its last `wake` has returned
    pub drop: msp_drop_fn,
}
sized_default!(msp_waker_options);
layout!(msp_waker_options, 48, 8, size at 0, wake at 8, port at 16, token at 24, user at 32, drop at 40);

extern "C" {
    /// Makes a context that blocks its caller. `runtime` is optional: it serves waits on sockets and files,
    /// and if it is hosted, blocking runs its tasks. Any thread. The caller releases the context.
    pub fn msp_thread_cx_create(runtime: msp_runtime, cx: *mut msp_cx) -> msp_status;
}

extern "C" {
    /// Makes a context for another event loop. Its waits last until they finish, or it is reset or released.
    /// `runtime` is optional: it serves waits on sockets, files and time. Any thread. The caller releases the
    /// context. MSP_BAD_OPTION unless exactly one of `wake` and `port` is set.
    pub fn msp_waker_cx_create(runtime: msp_runtime, options: *const msp_waker_options, cx: *mut msp_cx) -> msp_status;
}

extern "C" {
    /// Withdraws the waits of a thread's or a waker's context, and clears its deadline, its cancellation and any
    /// wake that no park has taken. Its shields stay. Any thread. MSP_WRONG_CONTEXT for a task's, MSP_BUSY while
    /// blocked.
    pub fn msp_cx_reset(cx: msp_cx) -> msp_status;
}

extern "C" {
    /// Withdraws the context's waits and ends its handle. Any thread. MSP_BORROWED for a task's context.
    pub fn msp_cx_release(cx: msp_cx) -> msp_status;
}

extern "C" {
    /// Cancels the context's task; or makes a thread's or a waker's context return MSP_CANCELLED, from its
    /// current wait on, until it is reset. Any thread.
    pub fn msp_cx_cancel(cx: msp_cx) -> msp_status;
}

extern "C" {
    /// Ends the context's current msp_park, or else its next; a waker also gets its hint. Wakes do not add
    /// up. Any thread. A task's context is valid for this until the task ends, even if it is detached.
    pub fn msp_cx_wake(cx: msp_cx) -> msp_status;
}

extern "C" {
    /// Sets the time, on msp_now's clock, past which the context's waits return MSP_TIMED_OUT. Zero is none,
    /// and MSP_TRY never waits. It holds until it is changed. Whichever thread may use the context.
    pub fn msp_cx_set_deadline(cx: msp_cx, deadline: u64) -> msp_status;
}

extern "C" {
    /// Gives the context's deadline. Whichever thread may use the context.
    pub fn msp_cx_deadline(cx: msp_cx, deadline: *mut u64) -> msp_status;
}

extern "C" {
    /// Gives the context's runtime, borrowed. Whichever thread may use the context. MSP_NO_RUNTIME if it has
    /// none, MSP_CLOSED if that was released.
    pub fn msp_cx_runtime(cx: msp_cx, runtime: *mut msp_runtime) -> msp_status;
}

extern "C" {
    /// Between these two calls, which nest, the context's waits ignore cancellation, so that it can clean up.
    /// Deadlines still hold. Whichever thread may use the context. MSP_WRONG_CONTEXT for a future, which has
    /// its drop function; MSP_LIMIT past 65,535 levels.
    pub fn msp_cx_shield(cx: msp_cx) -> msp_status;
}

extern "C" {
    /// Undoes one msp_cx_shield. Whichever thread may use the context. MSP_WRONG_STATE if there is none.
    pub fn msp_cx_unshield(cx: msp_cx) -> msp_status;
}

extern "C" {
    /// Waits for msp_cx_wake or msp_task_wake. One that came earlier counts.
    pub fn msp_park(cx: msp_cx) -> msp_status;
}

extern "C" {
    /// Waits for the other ready tasks to have a turn. Like any wait, on a future's or a waker's context it
    /// is pending first, and succeeds when it is repeated after the wake.
    pub fn msp_yield(cx: msp_cx) -> msp_status;
}

extern "C" {
    /// Waits until `poll` returns something other than MSP_PENDING, and returns that. `poll` is lent a future's
    /// context, so it can wait for the first of several things; it runs on the caller's stack. On a fiber's or a
    /// thread's context, its waits are withdrawn on return; on the others, it is polled once for each call. A
    /// waker keeps the waits that did not finish, and any lock that they are granted, until it is reset. The
    /// deadline is the caller's at each poll, and is the caller's again afterwards.
    pub fn msp_await(cx: msp_cx, poll: msp_poll_fn, state: *mut c_void) -> msp_status;
}

// --- watch.h ---
// The low level: waiting for readiness, for callers that do the reading and writing themselves.
//
// Readiness is a level: a call succeeds whenever the condition holds, whether or not anything has changed
// since the last. Streams, listeners and datagram sockets have a `_ready` function of their own.

/// a read or an accept would not block: there is data, an end or an error
pub const MSP_READABLE: i32 = 1;
/// a write would not block
pub const MSP_WRITABLE: i32 = 2;
/// In reports only:
/// the stream ends after `available` bytes
pub const MSP_PEER_CLOSED: i32 = 4;
/// a read or a write will say which
pub const MSP_HAS_ERROR: i32 = 8;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_ready_report {
    pub size: usize,
    /// all that hold, asked for or not
    pub flags: u64,
    /// bytes that can be read; zero where the system does not say
    pub available: u64,
    /// bytes that a write would take, by a low estimate; at least one if writable
    pub room: u64,
}
sized_default!(msp_ready_report);
layout!(msp_ready_report, 32, 8, size at 0, flags at 8, available at 16, room at 24);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_watch(pub u64);

extern "C" {
    /// Makes a watch on any descriptor, whose blocking mode is left alone. The descriptor stays the caller's
    /// to close, before or after. The watch holds a duplicate, so there may be several on one descriptor, and
    /// a peer sees no close until they are released. Any thread. The caller releases the watch.
    /// MSP_BAD_DESCRIPTOR; MSP_NO_DESCRIPTORS.
    pub fn msp_watch_create(descriptor: i32, watch: *mut msp_watch) -> msp_status;
}

extern "C" {
    /// Waits until the descriptor is ready in one of the ways in `interest`: MSP_READABLE, MSP_WRITABLE or
    /// both, else MSP_BAD_ARGUMENT. A regular file is always ready. `report` is optional.
    pub fn msp_watch_ready(cx: msp_cx, watch: msp_watch, interest: u32, report: *mut msp_ready_report) -> msp_status;
}

extern "C" {
    /// Ends the handle, and closes the duplicate. Any thread.
    pub fn msp_watch_release(watch: msp_watch) -> msp_status;
}

// --- stream.h ---
// Streams of bytes: TCP and Unix connections, pipes and standard streams.
//
// Any number of contexts may read and write one stream at once. A function that reads or writes also
// returns MSP_CLOSED after msp_stream_close, and the system's answer, such as MSP_CONNECTION_RESET or
// MSP_BROKEN_PIPE. No signal is raised. A reset is never reported as MSP_END_OF_STREAM.

/// in one vectored write
pub const MSP_MAX_SLICES: i32 = 1024;
/// bytes
pub const MSP_MAX_DELIMITER: i32 = 64;
/// bytes that msp_read_exact and msp_read_until can be asked for
pub const MSP_MAX_BUFFERED: i32 = 1073741824;

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_stream(pub u64);

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_slice {
    /// optional if `size` is zero
    pub data: *const c_void,
    pub size: usize,
}
zeroed_default!(msp_slice);
layout!(msp_slice, 16, 8, data at 0, size at 8);

extern "C" {
    /// Waits for at least one byte, and reads up to `capacity`. `count` is zero unless it succeeds.
    /// MSP_END_OF_STREAM; MSP_BAD_SIZE if `capacity` is zero.
    pub fn msp_read(cx: msp_cx, stream: msp_stream, buffer: *mut c_void, capacity: usize, count: *mut usize) -> msp_status;
}

extern "C" {
    /// Waits for `size` bytes, and reads all or none: until then they gather in the stream, where any read
    /// finds them. MSP_END_OF_STREAM if it ends sooner; MSP_BAD_SIZE past MSP_MAX_BUFFERED.
    pub fn msp_read_exact(cx: msp_cx, stream: msp_stream, buffer: *mut c_void, size: usize) -> msp_status;
}

extern "C" {
    /// Waits for `delimiter`, and reads up to and including it, or reads nothing. MSP_LINE_TOO_LONG if it is
    /// not within `capacity` bytes, and MSP_END_OF_STREAM if the stream ends first: either way the bytes stay
    /// for any other read. MSP_BAD_SIZE if the delimiter is empty or longer than MSP_MAX_DELIMITER or than
    /// `capacity`, or `capacity` is past MSP_MAX_BUFFERED.
    pub fn msp_read_until(cx: msp_cx, stream: msp_stream, delimiter: *const c_void, delimiter_size: usize, buffer: *mut c_void, capacity: usize, count: *mut usize) -> msp_status;
}

extern "C" {
    /// Waits for room, and writes at least one of `size` bytes, if there are any. `count` is zero unless it
    /// succeeds.
    pub fn msp_write(cx: msp_cx, stream: msp_stream, data: *const c_void, size: usize, count: *mut usize) -> msp_status;
}

extern "C" {
    /// Waits until all `size` bytes are written. `done` counts them, whatever the status: set it to zero, and
    /// pass it again to go on. MSP_BAD_SIZE if it is past `size`.
    pub fn msp_write_all(cx: msp_cx, stream: msp_stream, data: *const c_void, size: usize, done: *mut usize) -> msp_status;
}

extern "C" {
    /// Waits as msp_write does, and takes the bytes of the slices in order. MSP_BAD_SIZE past MSP_MAX_SLICES.
    pub fn msp_write_vector(cx: msp_cx, stream: msp_stream, slices: *const msp_slice, slice_count: usize, count: *mut usize) -> msp_status;
}

extern "C" {
    /// Waits until the system has all that was written, and reports a write that failed. Only a stream that
    /// cannot be polled holds anything back; on the others this succeeds at once.
    pub fn msp_stream_flush(cx: msp_cx, stream: msp_stream) -> msp_status;
}

extern "C" {
    /// Waits for readiness as msp_watch_ready does, counting the bytes that the stream has gathered.
    /// MSP_CLOSED.
    pub fn msp_stream_ready(cx: msp_cx, stream: msp_stream, interest: u32, report: *mut msp_ready_report) -> msp_status;
}

extern "C" {
    /// Waits as msp_stream_flush does, then ends writing: the peer reads the end of the stream, and later
    /// writes get MSP_BROKEN_PIPE. Reading goes on. MSP_UNSUPPORTED if this stream has no such half.
    pub fn msp_stream_close_write(cx: msp_cx, stream: msp_stream) -> msp_status;
}

extern "C" {
    /// Waits as msp_stream_flush does, then closes the stream, even if that reports a failed write. Unread
    /// bytes are dropped. Closing again succeeds.
    pub fn msp_stream_close(cx: msp_cx, stream: msp_stream) -> msp_status;
}

extern "C" {
    /// Gives the stream's descriptor, for options that this library lacks. The stream owns it: never close it
    /// or change its blocking mode. Any thread. MSP_CLOSED.
    pub fn msp_stream_descriptor(stream: msp_stream, descriptor: *mut i32) -> msp_status;
}

extern "C" {
    /// Closes the stream if it is open, and ends the handle. What was written is still sent. Any thread.
    pub fn msp_stream_release(stream: msp_stream) -> msp_status;
}

// --- socket.h ---
// TCP and Unix connections. The address decides which; either is then a stream. A socket belongs to no
// runtime until a context first waits on it.

/// TCP: send small writes at once
pub const MSP_SOCKET_NO_DELAY: i32 = 1;
/// several sockets, all with this flag, may have one address
pub const MSP_SOCKET_REUSE_PORT: i32 = 2;
/// without it a socket on [::] serves IPv4 too, on every platform
pub const MSP_SOCKET_IPV6_ONLY: i32 = 4;
/// UDP: may send to a broadcast address
pub const MSP_SOCKET_BROADCAST: i32 = 8;

pub const MSP_MAX_KEEP_ALIVE_SECONDS: i32 = 32767;

/// What does not apply to a kind of socket has no effect on it.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_socket_options {
    pub size: usize,
    /// MSP_SOCKET_ flags
    pub flags: u32,
    /// connections that may wait to be accepted; default: the system's most
    pub backlog: u32,
    /// as for msp_stream_set_keep_alive; default: off
    pub keep_alive: u64,
    /// the kernel's, in bytes, below 2^31; default: the system tunes it
    pub receive_buffer: u32,
    /// likewise
    pub send_buffer: u32,
}
sized_default!(msp_socket_options);
layout!(msp_socket_options, 32, 8, size at 0, flags at 8, backlog at 12, keep_alive at 16, receive_buffer at 24, send_buffer at 28);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_listener(pub u64);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_connector(pub u64);

extern "C" {
    /// Listens on `address`; port zero picks a free one. Accepted streams inherit the options. A Unix socket's
    /// file must not exist yet, and is the caller's to remove. Any thread. The caller releases the listener.
    /// MSP_BAD_ADDRESS; MSP_ADDRESS_IN_USE; MSP_ADDRESS_UNAVAILABLE; MSP_PERMISSION_DENIED;
    /// MSP_NO_DESCRIPTORS.
    pub fn msp_listen(address: *const msp_address, options: *const msp_socket_options, listener: *mut msp_listener) -> msp_status;
}

extern "C" {
    /// Waits for a connection, skipping any that failed first. The caller releases `stream`; `peer` is
    /// optional. While the process is out of descriptors or memory it keeps waiting, and tries every 20 ms; if
    /// the deadline passes then, the status is MSP_NO_DESCRIPTORS or MSP_NO_MEMORY. MSP_CLOSED.
    pub fn msp_accept(cx: msp_cx, listener: msp_listener, stream: *mut msp_stream, peer: *mut msp_address) -> msp_status;
}

extern "C" {
    /// Waits until a connection is waiting, and leaves it there. MSP_CLOSED.
    pub fn msp_listener_ready(cx: msp_cx, listener: msp_listener) -> msp_status;
}

extern "C" {
    /// Gives the address that the listener has. Any thread. MSP_CLOSED.
    pub fn msp_listener_address(listener: msp_listener, address: *mut msp_address) -> msp_status;
}

extern "C" {
    /// Gives the listener's descriptor, as msp_stream_descriptor does. Any thread. MSP_CLOSED.
    pub fn msp_listener_descriptor(listener: msp_listener, descriptor: *mut i32) -> msp_status;
}

extern "C" {
    /// Stops listening. Streams that were accepted go on. Closing again succeeds. Any thread.
    pub fn msp_listener_close(listener: msp_listener) -> msp_status;
}

extern "C" {
    /// Closes the listener if it is open, and ends the handle. Any thread.
    pub fn msp_listener_release(listener: msp_listener) -> msp_status;
}

extern "C" {
    /// Makes a connector, which knows where to connect and keeps the progress of msp_connect. The addresses,
    /// which are copied, are ways to reach one peer. Any thread. The caller releases it. MSP_BAD_ADDRESS;
    /// MSP_BAD_SIZE unless `count` is from one to MSP_MAX_ADDRESSES.
    pub fn msp_connector_create(addresses: *const msp_address, count: usize, options: *const msp_socket_options, connector: *mut msp_connector) -> msp_status;
}

extern "C" {
    /// Makes a connector that looks `host` up for each connection. Any thread. The caller releases it.
    /// Statuses as msp_lookup_create.
    pub fn msp_connector_create_by_name(host: *const c_char, port: u32, options: *const msp_socket_options, connector: *mut msp_connector) -> msp_status;
}

extern "C" {
    /// Waits for a connection, which the caller releases. It tries the addresses, alternating IPv6 and IPv4,
    /// and starts the next when one fails or has had 250 ms; the first to answer wins. If all fail it returns
    /// the most telling cause, such as MSP_CONNECTION_REFUSED, MSP_UNREACHABLE or MSP_NO_DESCRIPTORS, or a
    /// status of msp_lookup_addresses. After a connection or a failure, the next call starts afresh.
    pub fn msp_connect(cx: msp_cx, connector: msp_connector, stream: *mut msp_stream) -> msp_status;
}

extern "C" {
    /// Abandons attempts that are under way, and ends the handle. Streams that it gave go on. Any thread.
    pub fn msp_connector_release(connector: msp_connector) -> msp_status;
}

extern "C" {
    /// Makes two Unix streams that are connected to each other. Any thread. The caller releases both.
    /// MSP_NO_DESCRIPTORS.
    pub fn msp_stream_pair(first: *mut msp_stream, second: *mut msp_stream) -> msp_status;
}

extern "C" {
    /// Gives the address of this end. Any thread. MSP_CLOSED; MSP_UNSUPPORTED unless it is a socket.
    pub fn msp_stream_address(stream: msp_stream, address: *mut msp_address) -> msp_status;
}

extern "C" {
    /// Gives the address of the other end. Any thread. As msp_stream_address, and MSP_NOT_CONNECTED.
    pub fn msp_stream_peer_address(stream: msp_stream, address: *mut msp_address) -> msp_status;
}

extern "C" {
    /// Sends small writes at once if `enabled` is one, and lets them gather if it is zero; else
    /// MSP_BAD_ARGUMENT. Any thread. MSP_CLOSED; MSP_UNSUPPORTED unless it is TCP.
    pub fn msp_stream_set_no_delay(stream: msp_stream, enabled: u32) -> msp_status;
}

extern "C" {
    /// Probes the peer after each `idle` nanoseconds of silence, rounded up to seconds; zero is off. A peer
    /// that stays silent gives MSP_CONNECTION_TIMED_OUT. Any thread. MSP_BAD_ARGUMENT past
    /// MSP_MAX_KEEP_ALIVE_SECONDS; MSP_CLOSED; MSP_UNSUPPORTED unless it is TCP.
    pub fn msp_stream_set_keep_alive(stream: msp_stream, idle: u64) -> msp_status;
}

// --- datagram.h ---
// Datagram sockets: UDP, or Unix, as the address decides. After msp_datagram_close every function but
// close and release returns MSP_CLOSED.

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_datagram(pub u64);

extern "C" {
    /// Makes a socket with `address`; port zero picks a free one, and a Unix address may have no name. Any
    /// thread. The caller releases it. Statuses as msp_listen.
    pub fn msp_datagram_create(address: *const msp_address, options: *const msp_socket_options, datagram: *mut msp_datagram) -> msp_status;
}

extern "C" {
    /// From now on the socket receives from `peer` alone, and sends there by default. A later send or receive
    /// may report MSP_CONNECTION_REFUSED. Any thread. MSP_BAD_ADDRESS, also for another family;
    /// MSP_UNREACHABLE; MSP_NOT_FOUND for a Unix path.
    pub fn msp_datagram_set_peer(datagram: msp_datagram, peer: *const msp_address) -> msp_status;
}

extern "C" {
    /// Waits for room, and sends one datagram, which may be empty, to `to` or if that is null to the peer.
    /// MSP_TOO_LARGE; MSP_NOT_CONNECTED with neither; the statuses of msp_datagram_set_peer.
    pub fn msp_datagram_send(cx: msp_cx, datagram: msp_datagram, data: *const c_void, size: usize, to: *const msp_address) -> msp_status;
}

extern "C" {
    /// Waits for one datagram, and takes it. An empty one is MSP_OK with a `count` of zero. One that is longer
    /// than `capacity` is MSP_TRUNCATED, with its first bytes, `count` and `from` (optional) given as usual.
    pub fn msp_datagram_receive(cx: msp_cx, datagram: msp_datagram, buffer: *mut c_void, capacity: usize, count: *mut usize, from: *mut msp_address) -> msp_status;
}

extern "C" {
    /// Waits for readiness as msp_watch_ready does. `available` is enough for the next datagram.
    pub fn msp_datagram_ready(cx: msp_cx, datagram: msp_datagram, interest: u32, report: *mut msp_ready_report) -> msp_status;
}

extern "C" {
    /// Gives the address that the socket has. Any thread.
    pub fn msp_datagram_address(datagram: msp_datagram, address: *mut msp_address) -> msp_status;
}

extern "C" {
    /// Gives the socket's descriptor, as msp_stream_descriptor does: for multicast, say. Any thread.
    pub fn msp_datagram_descriptor(datagram: msp_datagram, descriptor: *mut i32) -> msp_status;
}

extern "C" {
    /// Closes the socket. Closing again succeeds. Any thread.
    pub fn msp_datagram_close(datagram: msp_datagram) -> msp_status;
}

extern "C" {
    /// Closes the socket if it is open, and ends the handle. Any thread.
    pub fn msp_datagram_release(datagram: msp_datagram) -> msp_status;
}

// --- dump.h ---
// A dump is a picture of a runtime's live tasks: their tree of scopes, and what each waits for.

/// What an entry is.
pub const MSP_ENTRY_SCOPE: i32 = 1;
/// What an entry is.
pub const MSP_ENTRY_FUTURE: i32 = 2;
/// What an entry is.
pub const MSP_ENTRY_FIBER: i32 = 3;
/// What an entry is.
pub const MSP_ENTRY_BLOCKING_CALL: i32 = 4;
/// a thread's context that is waiting
pub const MSP_ENTRY_THREAD: i32 = 5;
/// a waker's context that is waiting
pub const MSP_ENTRY_WAKER: i32 = 6;

/// What it is doing. A scope has no state.
pub const MSP_STATE_READY: i32 = 1;
/// What it is doing. A scope has no state.
pub const MSP_STATE_RUNNING: i32 = 2;
/// What it is doing. A scope has no state.
pub const MSP_STATE_WAITING: i32 = 3;

/// Its text is borrowed until the dump is released, and is never null.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_dump_report {
    pub size: usize,
    /// MSP_ENTRY_
    pub kind: u32,
    /// MSP_STATE_, or zero
    pub state: u32,
    /// its parent is the nearest earlier entry with one less; zero has none
    pub depth: u64,
    /// the number that its handle is, or was if that is released
    pub handle: u64,
    /// one if it is a task or a context that has been cancelled
    pub cancelled: u64,
    /// nanoseconds since a waiting task was last polled
    pub waited: u64,
    /// Printable UTF-8. Any other byte of the name that was given is \xNN, and \ and " are \\ and \".
    pub name: *const c_char,
    /// such as "a mutex 0x1b4000004000000 or a time in 2.000 s"
    pub waits_for: *const c_char,
}
sized_default!(msp_dump_report);
layout!(msp_dump_report, 64, 8, size at 0, kind at 8, state at 12, depth at 16, handle at 24, cancelled at 32, waited at 40, name at 48, waits_for at 56);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_dump(pub u64);

extern "C" {
    /// Makes a dump while the runtime runs on: each task is as it was at some moment of this call, and one that
    /// starts or ends meanwhile may be missing. Any thread, also inside a task. The caller releases it.
    pub fn msp_dump_create(runtime: msp_runtime, dump: *mut msp_dump) -> msp_status;
}

extern "C" {
    /// Gives the dump as printable UTF-8 with a line for each entry, borrowed until its release. Any thread.
    pub fn msp_dump_text(dump: msp_dump, text: *mut *const c_char) -> msp_status;
}

extern "C" {
    /// Describes an entry. They count from zero, parents first. Any thread. MSP_NOT_FOUND past the last.
    pub fn msp_dump_inspect(dump: msp_dump, index: usize, report: *mut msp_dump_report) -> msp_status;
}

extern "C" {
    /// Ends the handle. Any thread.
    pub fn msp_dump_release(dump: msp_dump) -> msp_status;
}

// --- file.h ---
// Files. An open file is a stream: msp_read, msp_write and the rest of mainspring/stream.h work on it, at
// one position that moves only when a call succeeds. The system calls are made by the blocking pool of the
// context's runtime, so a call that needs one returns MSP_NO_RUNTIME if there is none.
//
// A write has succeeded once it is in the stream's buffer, and the stream's own reads see it. If the system
// then refuses it, nothing after it is written, and every later write, flush, sync and close returns the
// cause. Only msp_stream_close tells you that all is well; msp_stream_release still writes what is left.
// A close that is abandoned after the buffer has emptied goes on, and can be repeated for its result.
//
// Functions here return MSP_UNSUPPORTED for a stream that is not a regular file or a block device,
// MSP_WRONG_STATE until it is open, and MSP_CLOSED after msp_stream_close. A read or a write that the
// file was not opened for gets MSP_BAD_DESCRIPTOR.

pub const MSP_FILE_READ: i32 = 1;
pub const MSP_FILE_WRITE: i32 = 2;
/// write, always at the end; the position is then for reading alone
pub const MSP_FILE_APPEND: i32 = 4;
/// These need MSP_FILE_WRITE or MSP_FILE_APPEND:
/// make the file if there is none
pub const MSP_FILE_CREATE: i32 = 8;
/// empty it
pub const MSP_FILE_TRUNCATE: i32 = 16;
/// make the file, or fail with MSP_ALREADY_EXISTS
pub const MSP_FILE_NEW: i32 = 32;

/// bytes
pub const MSP_MAX_PATH: i32 = 4095;
/// the most that one call reads or writes; a write up to this is not split
pub const MSP_FILE_CHUNK: i32 = 262144;
/// writers wait while a file holds this much
pub const MSP_FILE_BUFFER: i32 = 1048576;
/// abandoned reads at an offset, sizes and syncs that a file keeps
pub const MSP_FILE_KEPT_RESULTS: i32 = 8;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_file_options {
    pub size: usize,
    /// MSP_FILE_ flags; default MSP_FILE_READ
    pub flags: u32,
    /// permissions of a file that is made, before the umask; default 0666
    pub mode: u32,
}
sized_default!(msp_file_options);
layout!(msp_file_options, 16, 8, size at 0, flags at 8, mode at 12);

extern "C" {
    /// Waits until the file at `path` is open. `stream` keeps the progress: set it to null, and pass it again
    /// to go on, when `path` and `options` are only checked. The caller releases it whenever it is not null; a
    /// failure to open leaves it null. A FIFO opens for writing once it has a reader, and for reading at once.
    /// MSP_NOT_FOUND; MSP_PERMISSION_DENIED; MSP_ALREADY_EXISTS; MSP_IS_DIRECTORY; MSP_NOT_DIRECTORY;
    /// MSP_NO_DESCRIPTORS; MSP_TOO_LARGE for the path.
    pub fn msp_file_open(cx: msp_cx, path: *const c_char, options: *const msp_file_options, stream: *mut msp_stream) -> msp_status;
}

extern "C" {
    /// Waits as msp_read does, but reads at `offset` and leaves the position alone. MSP_END_OF_STREAM at or
    /// past the end; MSP_BAD_SIZE if `capacity` is zero; MSP_BAD_ARGUMENT past INT64_MAX.
    pub fn msp_file_read_at(cx: msp_cx, stream: msp_stream, offset: u64, buffer: *mut c_void, capacity: usize, count: *mut usize) -> msp_status;
}

extern "C" {
    /// Waits as msp_write does, but writes at `offset` and leaves the position alone. MSP_UNSUPPORTED if the
    /// file appends; MSP_BAD_ARGUMENT if the bytes would end past INT64_MAX.
    pub fn msp_file_write_at(cx: msp_cx, stream: msp_stream, offset: u64, data: *const c_void, size: usize, count: *mut usize) -> msp_status;
}

extern "C" {
    /// Waits for the file's size, with all that was written before the call.
    pub fn msp_file_size(cx: msp_cx, stream: msp_stream, size: *mut u64) -> msp_status;
}

extern "C" {
    /// Waits until all that was written before the call is on the device. A failure counts as a failed write.
    pub fn msp_file_sync(cx: msp_cx, stream: msp_stream) -> msp_status;
}

extern "C" {
    /// Says that the file will be read in order, so that the library and the system read further ahead. Any
    /// thread.
    pub fn msp_file_advise_sequential(stream: msp_stream) -> msp_status;
}

extern "C" {
    /// Gives the position. Any thread. MSP_UNSUPPORTED for a stream made from a descriptor, whose position is
    /// the system's.
    pub fn msp_file_position(stream: msp_stream, position: *mut u64) -> msp_status;
}

extern "C" {
    /// Moves the position, and forgets what was read ahead. Any thread. As msp_file_position, and
    /// MSP_BAD_ARGUMENT past INT64_MAX.
    pub fn msp_file_seek(stream: msp_stream, position: u64) -> msp_status;
}

// --- local.h ---
// Values that belong to a task or to a worker. A key is any address that the program owns.

/// keys for one task, and for one worker
pub const MSP_MAX_LOCALS: i32 = 256;

extern "C" {
    /// Sets a value for the calling task, and for the tasks that it spawns from now on. They share it, and
    /// `drop` (optional) gets it when none of them has it any more. The task itself. MSP_WRONG_CONTEXT unless
    /// `cx` is a future's or a fiber's; MSP_LIMIT past MSP_MAX_LOCALS.
    pub fn msp_task_local_set(cx: msp_cx, key: *const c_void, value: *mut c_void, drop: msp_drop_fn) -> msp_status;
}

extern "C" {
    /// Gives the calling task's value, borrowed. The task itself. MSP_NOT_FOUND, MSP_WRONG_CONTEXT.
    pub fn msp_task_local_get(cx: msp_cx, key: *const c_void, value: *mut *mut c_void) -> msp_status;
}

extern "C" {
    /// Sets a value for the worker that is running the calling task. `drop` (optional) gets it when it is
    /// replaced, or the runtime has shut down. Threads and statuses as msp_task_local_set.
    pub fn msp_worker_local_set(cx: msp_cx, key: *const c_void, value: *mut c_void, drop: msp_drop_fn) -> msp_status;
}

extern "C" {
    /// Gives that worker's value, which is the task's alone until it next waits or yields. The task itself.
    /// MSP_NOT_FOUND, MSP_WRONG_CONTEXT.
    pub fn msp_worker_local_get(cx: msp_cx, key: *const c_void, value: *mut *mut c_void) -> msp_status;
}

extern "C" {
    /// Gives the number of the worker that is running the calling task. The task itself. MSP_WRONG_CONTEXT.
    pub fn msp_cx_worker(cx: msp_cx, worker: *mut u32) -> msp_status;
}

// --- map.h ---
// A bounded hash map. It copies keys and values, never allocates after creation, and needs no runtime.
//
// Threads. A map made with MSP_MAP_SHARED may be used and released by any threads at once: each call is
// atomic, and one that loses a race with msp_map_release gets MSP_BAD_HANDLE. Any other map takes no lock:
// any number of threads may read it at once (contains, get, count, next), but a call that changes it
// (insert, delete, clear, release) must not overlap another call on it. A null, wrong-kind or already
// released handle gets MSP_BAD_HANDLE from either sort of map.
//
// Keys. A call gives its key as a pointer and a size; the pointer may be null if the size is zero, and need
// not be aligned. A key longer than the map's key_size gets MSP_TOO_LARGE. A shorter one gets MSP_BAD_SIZE,
// unless the map has MSP_MAP_VARIABLE_KEYS. Values are value_size bytes, and need not be aligned either.
// The map keeps no pointer to a caller's key or value.

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_map(pub u64);

/// keys are byte strings of zero to key_size bytes
pub const MSP_MAP_VARIABLE_KEYS: i32 = 1;
/// safe to share between threads
pub const MSP_MAP_SHARED: i32 = 2;

/// entries
pub const MSP_MAX_MAP_CAPACITY: i32 = 1073741824;
/// bytes in a key, and in a value
pub const MSP_MAX_MAP_ITEM_SIZE: i32 = 1073741824;

/// The caller's own hash and equality. Keys that are equal must hash alike, and both must be pure; if not,
/// look-ups may miss, but no memory is harmed. The map mixes the result with its seed again, so any spread of
/// bits will do; use `seed` too if strangers choose the keys. They run on the calling thread, under the lock
/// of a shared map, and must neither wait nor call that map. A stored key is aligned for any type of its
/// size, up to 16 bytes. Equality returns nonzero for equal keys; `a` is the stored one.
pub type msp_hash_fn = Option<unsafe extern "C" fn(key: *const c_void, key_size: usize, seed: u64, user: *mut c_void) -> u64>;

pub type msp_equal_fn = Option<unsafe extern "C" fn(a: *const c_void, a_size: usize, b: *const c_void, b_size: usize, user: *mut c_void) -> i32>;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_map_options {
    pub size: usize,
    /// the most entries that it holds; default 1024
    pub capacity: usize,
    /// of every key, or of the longest; default 8
    pub key_size: usize,
    /// zero makes a set
    pub value_size: usize,
    /// MSP_MAP_VARIABLE_KEYS, MSP_MAP_SHARED
    pub flags: u64,
    /// for a repeatable layout; default unpredictable, and different for each map
    pub seed: u64,
    /// default: of the key's bytes, padding included
    pub hash: msp_hash_fn,
    /// default: the same bytes. It needs `hash`
    pub equal: msp_equal_fn,
    /// for `hash` and `equal`; borrowed until release
    pub user: *mut c_void,
    /// of any alignment and contents; borrowed until release. Default: allocated
    pub memory: *mut c_void,
    /// of `memory`: at least what msp_map_memory_size gives
    pub memory_size: usize,
}
sized_default!(msp_map_options);
layout!(msp_map_options, 88, 8, size at 0, capacity at 8, key_size at 16, value_size at 24, flags at 32, seed at 40, hash at 48, equal at 56, user at 64, memory at 72, memory_size at 80);

extern "C" {
    /// A hash of `size` bytes, for a msp_hash_fn whose keys point to their contents. It is not cryptographic, and
    /// may differ between platforms and releases: never store it. Null counts as no bytes. Any thread.
    pub fn msp_hash_bytes(bytes: *const c_void, size: usize, seed: u64) -> u64;
}

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_map_report {
    pub size: usize,
    /// the most entries that it holds
    pub capacity: u64,
    /// of every key, or of the longest
    pub key_size: u64,
    /// the bytes that a call copies in or out
    pub value_size: u64,
    /// MSP_MAP_VARIABLE_KEYS, MSP_MAP_SHARED
    pub flags: u64,
}
sized_default!(msp_map_report);
layout!(msp_map_report, 40, 8, size at 0, capacity at 8, key_size at 16, value_size at 24, flags at 32);

extern "C" {
    /// The bytes of memory that a map with these options needs; `memory` and `memory_size` are ignored. To size
    /// static memory: it is at most (2 * capacity + 16) * (key_size + value_size + 36) + 256, with a field's
    /// default in place of zero. Any thread.
    /// MSP_BAD_SIZE past a limit above; MSP_BAD_OPTION for `equal` without `hash`.
    pub fn msp_map_memory_size(options: *const msp_map_options, bytes: *mut usize) -> msp_status;
}

extern "C" {
    /// Makes an empty map, which the caller releases. Any thread. Statuses as for msp_map_memory_size, and
    /// MSP_BUFFER_TOO_SMALL if `memory_size` is not enough; MSP_NULL_POINTER if it is set without `memory`.
    pub fn msp_map_create(options: *const msp_map_options, map: *mut msp_map) -> msp_status;
}

extern "C" {
    /// Ends the handle and frees the map's memory, or returns it to the caller. Threads: as a change, above.
    pub fn msp_map_release(map: msp_map) -> msp_status;
}

extern "C" {
    /// Gives `key` this value, adding the key if it is new; a key that is there stays as it was first stored.
    /// `value` is optional in a set. MSP_FULL if the key is new and the map holds its capacity. Threads: as a
    /// change, above.
    pub fn msp_map_insert(map: msp_map, key: *const c_void, key_size: usize, value: *const c_void) -> msp_status;
}

extern "C" {
    /// Copies the key's value to `value`, which is optional in a set. MSP_NOT_FOUND if the key is not there, and
    /// `value` is untouched. Threads: as a read, above.
    pub fn msp_map_get(map: msp_map, key: *const c_void, key_size: usize, value: *mut c_void) -> msp_status;
}

extern "C" {
    /// MSP_OK if the key is there, MSP_NOT_FOUND if not. Threads: as a read, above.
    pub fn msp_map_contains(map: msp_map, key: *const c_void, key_size: usize) -> msp_status;
}

extern "C" {
    /// Removes the key, and copies the value that it had to the optional `value`. MSP_NOT_FOUND if the key is not
    /// there. Threads: as a change, above.
    pub fn msp_map_delete(map: msp_map, key: *const c_void, key_size: usize, value: *mut c_void) -> msp_status;
}

extern "C" {
    /// The number of entries. Threads: as a read, above.
    pub fn msp_map_count(map: msp_map, count: *mut usize) -> msp_status;
}

extern "C" {
    /// Describes the map, so that whoever is lent it can size buffers, and knows whether threads may share it.
    /// Threads: as a read, above.
    pub fn msp_map_inspect(map: msp_map, report: *mut msp_map_report) -> msp_status;
}

extern "C" {
    /// Removes every entry, in time proportional to the capacity. Threads: as a change, above.
    pub fn msp_map_clear(map: msp_map) -> msp_status;
}

extern "C" {
    /// Iterates, in no particular order. Set `*cursor` to zero; each call then copies out one entry and advances
    /// it, until MSP_NOT_FOUND. `key` (with room for the map's key_size), `key_size` and `value` are each
    /// optional. Entries never move, so the map may change between calls: an entry that is there throughout is
    /// seen exactly once, and any other at most once each time that it is added. Threads: as a read, above.
    pub fn msp_map_next(map: msp_map, cursor: *mut usize, key: *mut c_void, key_size: *mut usize, value: *mut c_void) -> msp_status;
}

// --- mutex.h ---
// A mutex may be held across waits, and serves those who wait for it strictly in the order that they came. It
// is held by a guard, not by a task or a thread. It belongs to no runtime.

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_mutex(pub u64);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_mutex_guard(pub u64);

extern "C" {
    /// Makes a mutex. Any thread. The caller releases it.
    pub fn msp_mutex_create(mutex: *mut msp_mutex) -> msp_status;
}

extern "C" {
    /// Waits for the mutex. The caller releases the guard: the end of its task does not. The mutex is not
    /// recursive, so a caller that has its guard waits like any other.
    pub fn msp_mutex_lock(cx: msp_cx, mutex: msp_mutex, guard: *mut msp_mutex_guard) -> msp_status;
}

extern "C" {
    /// Unlocks the guard's mutex, and ends the guard: a second release gets MSP_BAD_HANDLE, whoever holds the
    /// mutex by then. Any thread.
    pub fn msp_mutex_guard_release(guard: msp_mutex_guard) -> msp_status;
}

extern "C" {
    /// Ends the mutex, and its guard if it is held. Any thread.
    pub fn msp_mutex_release(mutex: msp_mutex) -> msp_status;
}

// --- pipe.h ---
// Streams on pipes, on the standard streams, and on any other descriptor.

pub const MSP_STDIN: i32 = 0;
pub const MSP_STDOUT: i32 = 1;
pub const MSP_STDERR: i32 = 2;

extern "C" {
    /// Makes a pipe. Any thread. The caller releases both ends. MSP_NO_DESCRIPTORS.
    pub fn msp_stream_pipe(reader: *mut msp_stream, writer: *mut msp_stream) -> msp_status;
}

extern "C" {
    /// Makes a stream on a pipe, a socket, a terminal, a file or a device, whose blocking mode is left alone.
    /// The descriptor stays the caller's to close, before or after: the stream holds one of its own, so a peer
    /// sees no end until both are closed. Where the descriptor cannot be polled, writes are buffered as in
    /// mainspring/file.h. A read that never returns does not hold up a runtime's shutdown. Any thread. The
    /// caller releases the stream. MSP_BAD_DESCRIPTOR; MSP_IS_DIRECTORY; MSP_NO_DESCRIPTORS.
    pub fn msp_stream_from_descriptor(descriptor: i32, stream: *mut msp_stream) -> msp_status;
}

extern "C" {
    /// As msp_stream_from_descriptor, for MSP_STDIN, MSP_STDOUT or MSP_STDERR: else MSP_BAD_ARGUMENT. Any
    /// thread. The caller releases the stream. MSP_BAD_DESCRIPTOR if that standard stream is closed, even if
    /// its number has since gone to a close-on-exec descriptor, as all of the library's are.
    pub fn msp_stream_standard(which: u32, stream: *mut msp_stream) -> msp_status;
}

// --- port.h ---
// A port is a queue of the tokens of woken contexts, for event loops that want no callbacks. A context's
// token is in it at most once, so it needs no capacity.

extern "C" {
    /// Makes a port. Any thread. The caller releases it.
    pub fn msp_port_create(port: *mut msp_port) -> msp_status;
}

extern "C" {
    /// Waits for a token, then takes up to `capacity`, oldest first. MSP_BAD_SIZE if `capacity` is zero.
    pub fn msp_port_take(cx: msp_cx, port: msp_port, tokens: *mut u64, capacity: usize, count: *mut usize) -> msp_status;
}

extern "C" {
    /// Gives a descriptor that is readable while the port is not empty. The port owns it: poll it, and never
    /// read or close it. Any thread. MSP_NO_DESCRIPTORS.
    pub fn msp_port_descriptor(port: msp_port, descriptor: *mut i32) -> msp_status;
}

extern "C" {
    /// Ends the port. Later tokens for it are dropped. Any thread.
    pub fn msp_port_release(port: msp_port) -> msp_status;
}

// --- signal.h ---
// Signals, as something to wait for. They belong to no runtime, and any context can wait for them.

/// A signal is the system's own number for it. These are the same on every platform.
pub const MSP_SIGHUP: i32 = 1;
/// A signal is the system's own number for it. These are the same on every platform.
pub const MSP_SIGINT: i32 = 2;
/// A signal is the system's own number for it. These are the same on every platform.
pub const MSP_SIGQUIT: i32 = 3;
/// A signal is the system's own number for it. These are the same on every platform.
pub const MSP_SIGKILL: i32 = 9;
/// A signal is the system's own number for it. These are the same on every platform.
pub const MSP_SIGTERM: i32 = 15;
/// A signal is the system's own number for it. These are the same on every platform.
pub const MSP_MAX_SIGNAL: i32 = 128;

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_signals(pub u64);

extern "C" {
    /// Catches `count` signals from now on, in place of whatever the process did with them. Each handle that
    /// catches a signal is told of it. Any thread. The caller releases the handle. MSP_BAD_SIZE unless `count`
    /// is from 1 to MSP_MAX_SIGNAL; MSP_BAD_ARGUMENT for a number that is no signal, for SIGKILL and SIGSTOP,
    /// and for the signals of faults: SIGSEGV, SIGBUS, SIGFPE and SIGILL.
    pub fn msp_signals_create(numbers: *const i32, count: usize, signals: *mut msp_signals) -> msp_status;
}

extern "C" {
    /// Waits for one of the signals, takes it, and gives its `number` (optional). One that came earlier counts.
    /// Arrivals of one signal do not add up, and each goes to one of the handle's waiters.
    pub fn msp_signals_wait(cx: msp_cx, signals: msp_signals, number: *mut i32) -> msp_status;
}

extern "C" {
    /// Ends the handle. A signal that no other handle catches gets its earlier disposition back, unless the
    /// program has replaced the library's handler meanwhile. Any thread, but not a signal handler.
    pub fn msp_signals_release(signals: msp_signals) -> msp_status;
}

// --- process.h ---
// Child processes. They belong to no runtime, and any context can wait for one. The library reaps each of
// its children, released or not, and no others. It installs no handler for SIGCHLD.

/// What one of a child's standard streams is connected to.
pub const MSP_STDIO_INHERIT: i32 = 0;
/// a pipe, whose other end msp_process_take_stream gives
pub const MSP_STDIO_PIPE: i32 = 1;
/// /dev/null
pub const MSP_STDIO_NULL: i32 = 2;
/// a descriptor, which stays the caller's to close
pub const MSP_STDIO_DESCRIPTOR: i32 = 3;
/// for `error` only: wherever the child's output goes
pub const MSP_STDIO_OUTPUT: i32 = 4;

/// msp_process_release sends SIGKILL
pub const MSP_PROCESS_KILL_ON_RELEASE: i32 = 1;
/// the child leads a new process group, and signals go to all of it
pub const MSP_PROCESS_NEW_GROUP: i32 = 2;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_process_options {
    pub size: usize,
    /// "NAME=value" strings, then null; default: this process's
    pub environment: *const *const c_char,
    /// default: this process's
    pub directory: *const c_char,
    /// MSP_PROCESS_ flags
    pub flags: u32,
    /// an MSP_STDIO_ choice, as are the next two
    pub input: u32,
    pub output: u32,
    pub error: u32,
    /// for MSP_STDIO_DESCRIPTOR, as are the next two
    pub input_descriptor: i32,
    pub output_descriptor: i32,
    pub error_descriptor: i32,
    /// zero
    pub reserved: u32,
}
sized_default!(msp_process_options);
layout!(msp_process_options, 56, 8, size at 0, environment at 8, directory at 16, flags at 24, input at 28, output at 32, error at 36, input_descriptor at 40, output_descriptor at 44, error_descriptor at 48, reserved at 52);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_process(pub u64);

extern "C" {
    /// Starts a program, and returns once the system has loaded it. `arguments` ends with null, and reaches it
    /// unchanged: there is no shell. The first is the program, which is looked for on this process's PATH unless
    /// it has a slash. The child starts with no signal blocked, and SIGPIPE and SIGXFSZ at their defaults. Any
    /// thread. The caller releases `process`. MSP_BAD_ARGUMENT if there is no first argument; MSP_NOT_FOUND;
    /// MSP_PERMISSION_DENIED; MSP_UNSUPPORTED if the file is no program; MSP_NOT_DIRECTORY if `directory` is
    /// missing or not one; MSP_TOO_LARGE past the system's limit on arguments; MSP_BAD_DESCRIPTOR;
    /// MSP_NO_DESCRIPTORS.
    pub fn msp_process_spawn(arguments: *const *const c_char, options: *const msp_process_options, process: *mut msp_process) -> msp_status;
}

extern "C" {
    /// Gives this end of the pipe on the child's MSP_STDIN, MSP_STDOUT or MSP_STDERR: else MSP_BAD_ARGUMENT.
    /// Any thread. The caller releases the stream, which outlives `process`. MSP_WRONG_STATE if there is no such
    /// pipe, or it was taken before.
    pub fn msp_process_take_stream(process: msp_process, which: u32, stream: *mut msp_stream) -> msp_status;
}

extern "C" {
    /// Waits for the child's end. If it exited, `code` is its exit code and `signal` is zero; if a signal killed
    /// it, `signal` is that and `code` is 128 more, as in a shell. Both are optional. Any number of contexts may
    /// wait, any number of times. MSP_NOT_FOUND if it has ended but its status is gone, because this process
    /// ignores SIGCHLD or reaps children that it did not start.
    pub fn msp_process_wait(cx: msp_cx, process: msp_process, code: *mut i32, signal: *mut i32) -> msp_status;
}

extern "C" {
    /// Sends the child a signal, such as MSP_SIGTERM. No effect once it has ended, so a process that later gets
    /// its number is safe. Any thread. MSP_BAD_ARGUMENT for a number that is no signal; MSP_PERMISSION_DENIED.
    pub fn msp_process_kill(process: msp_process, signal: i32) -> msp_status;
}

extern "C" {
    /// Gives the system's number for the child, which may be another's once the child has ended. Any thread.
    pub fn msp_process_id(process: msp_process, id: *mut i64) -> msp_status;
}

extern "C" {
    /// Ends the handle, and closes the pipes that were not taken. The child runs on, unless it has
    /// MSP_PROCESS_KILL_ON_RELEASE. Any thread.
    pub fn msp_process_release(process: msp_process) -> msp_status;
}

// --- promise.h ---
// A promise is settled once, with an outcome and a value, and awaited by any number of contexts. It belongs
// to no runtime.

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_promise(pub u64);

extern "C" {
    /// Makes a promise. Any thread. The caller releases it.
    pub fn msp_promise_create(promise: *mut msp_promise) -> msp_status;
}

extern "C" {
    /// Settles the promise with the outcome MSP_OK. From then on it owns `value`, which may be null, and passes it
    /// to `drop` (optional) when it is released. Any thread. MSP_ALREADY_RESOLVED if it was settled before.
    pub fn msp_promise_resolve(promise: msp_promise, value: *mut c_void, drop: msp_drop_fn) -> msp_status;
}

extern "C" {
    /// As msp_promise_resolve, with the outcome `failure`; `value` can carry the details. Any thread. Also
    /// MSP_BAD_ARGUMENT if `failure` is MSP_OK or MSP_PENDING.
    pub fn msp_promise_fail(promise: msp_promise, failure: msp_status, value: *mut c_void, drop: msp_drop_fn) -> msp_status;
}

extern "C" {
    /// Waits until the promise is settled, and gives its outcome and its value (both optional). The value is
    /// borrowed until `promise` is released. Any number of contexts may await, any number of times.
    pub fn msp_promise_wait(cx: msp_cx, promise: msp_promise, outcome: *mut msp_status, value: *mut *mut c_void) -> msp_status;
}

extern "C" {
    /// Ends the promise and drops its value. A waiter that has not yet taken the value gets MSP_CLOSED, even if
    /// the promise was settled. Any thread.
    pub fn msp_promise_release(promise: msp_promise) -> msp_status;
}

// --- protected.h ---
// Protected objects, as in Ada: data that only a caller inside may read, and only a writer may change.
//
// A function shares the object with other functions. A procedure has it alone. An entry has it alone once
// its barrier, a flag that only a writer sets, is open. Procedures and entries are the writers. Each way
// in gives a guard, and to release the guard is to leave.
//
// Whenever a writer leaves, a waiting entry whose barrier is open goes before any new caller. Otherwise
// callers go in order of arrival, so readers do not starve writers.
//
// While a guard is out, the context that took it gets MSP_WAIT_REFUSED from any call that would wait.
// An object belongs to no runtime.

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_protected(pub u64);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_protected_guard(pub u64);

/// bytes of data
pub const MSP_MAX_PROTECTED_SIZE: i32 = 1073741824;
pub const MSP_MAX_PROTECTED_ENTRIES: i32 = 256;

/// There is one entry, and one context may call it: `caller`, or else the first that does.
pub const MSP_PROTECTED_RAVENSCAR: i32 = 1;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_protected_options {
    pub size: usize,
    /// numbered from zero; default 1
    pub entries: u32,
    /// MSP_PROTECTED_ flags
    pub flags: u32,
    /// only with MSP_PROTECTED_RAVENSCAR
    pub caller: msp_cx,
}
sized_default!(msp_protected_options);
layout!(msp_protected_options, 24, 8, size at 0, entries at 8, flags at 12, caller at 16);

extern "C" {
    /// Makes an object with `size` bytes of data, which may be none, copied from `initial` (optional) or else
    /// zero. Its barriers are closed. Any thread. The caller releases it. MSP_BAD_SIZE past
    /// MSP_MAX_PROTECTED_SIZE; MSP_BAD_OPTION past MSP_MAX_PROTECTED_ENTRIES, for several entries in Ravenscar
    /// mode, and for a `caller` outside it.
    pub fn msp_protected_create(initial: *const c_void, size: usize, options: *const msp_protected_options, object: *mut msp_protected) -> msp_status;
}

extern "C" {
    /// Gives the size of the object's data. Any thread.
    pub fn msp_protected_size(object: msp_protected, size: *mut usize) -> msp_status;
}

extern "C" {
    /// Ends the handle. Guards that are out stay valid, and the data lives until the last is released. Any
    /// thread.
    pub fn msp_protected_release(object: msp_protected) -> msp_status;
}

extern "C" {
    /// Waits to enter as a reader, beside other readers. The caller releases the guard.
    pub fn msp_protected_function(cx: msp_cx, object: msp_protected, guard: *mut msp_protected_guard) -> msp_status;
}

extern "C" {
    /// Waits to enter as a writer, alone. The caller releases the guard.
    pub fn msp_protected_procedure(cx: msp_cx, object: msp_protected, guard: *mut msp_protected_guard) -> msp_status;
}

extern "C" {
    /// Waits to enter as a writer, alone and with the entry's barrier open. The barrier stays open until a
    /// writer closes it. The caller releases the guard. MSP_BAD_ARGUMENT if there is no such entry;
    /// MSP_WRONG_CALLER in Ravenscar mode if the entry is another context's.
    pub fn msp_protected_entry(cx: msp_cx, object: msp_protected, entry: u32, guard: *mut msp_protected_guard) -> msp_status;
}

extern "C" {
    /// Copies `size` bytes of the data, from `offset` on. Any thread. MSP_BAD_SIZE if they are not all in it.
    pub fn msp_protected_read(guard: msp_protected_guard, offset: usize, buffer: *mut c_void, size: usize) -> msp_status;
}

extern "C" {
    /// Replaces `size` bytes of the data, from `offset` on. Any thread. MSP_READ_ONLY for a function's guard;
    /// MSP_BAD_SIZE if they are not all in it.
    pub fn msp_protected_write(guard: msp_protected_guard, offset: usize, bytes: *const c_void, size: usize) -> msp_status;
}

extern "C" {
    /// Opens an entry's barrier, or closes it if `open` is zero. Waiters see the value that it has when the
    /// writer leaves. Any thread. MSP_READ_ONLY for a function's guard; MSP_BAD_ARGUMENT if there is no such
    /// entry.
    pub fn msp_protected_set_barrier(guard: msp_protected_guard, entry: u32, open: u32) -> msp_status;
}

extern "C" {
    /// Gives an entry's barrier as 0 or 1, and the number of its waiting callers (both optional). Callers may
    /// come, time out or be cancelled meanwhile. Any thread. MSP_BAD_ARGUMENT if there is no such entry.
    pub fn msp_protected_barrier(guard: msp_protected_guard, entry: u32, open: *mut u32, waiting: *mut usize) -> msp_status;
}

extern "C" {
    /// Leaves the object, and ends the guard's handle. Any thread, with no context: a drop function can.
    pub fn msp_protected_guard_release(guard: msp_protected_guard) -> msp_status;
}

// --- queue.h ---
// A bounded queue gives each message to exactly one receiver, oldest first, and loses none. Senders and
// receivers that wait are served in the order that they came. A queue belongs to no runtime. A message or a
// buffer of no bytes may be null.

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_queue(pub u64);

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_queue_report {
    pub size: usize,
    pub capacity: u64,
    pub message_size: u64,
    /// messages in it now
    pub length: u64,
    /// one or zero
    pub closed: u64,
}
sized_default!(msp_queue_report);
layout!(msp_queue_report, 40, 8, size at 0, capacity at 8, message_size at 16, length at 24, closed at 32);

extern "C" {
    /// Makes a queue that holds `capacity` messages of up to `message_size` bytes. Any thread. The caller releases
    /// it. MSP_BAD_SIZE if `capacity` is zero, `message_size` is over 1 GiB or the ring over 64 GiB.
    pub fn msp_queue_create(capacity: usize, message_size: usize, queue: *mut msp_queue) -> msp_status;
}

extern "C" {
    /// Waits for room, and copies a message into the queue. MSP_TOO_LARGE, MSP_CLOSED.
    pub fn msp_queue_send(cx: msp_cx, queue: msp_queue, message: *const c_void, size: usize) -> msp_status;
}

extern "C" {
    /// Waits for a message, and moves it into `buffer`. MSP_BUFFER_TOO_SMALL leaves the message, and gives its
    /// size. MSP_CLOSED once the queue is closed and empty.
    pub fn msp_queue_receive(cx: msp_cx, queue: msp_queue, buffer: *mut c_void, capacity: usize, size: *mut usize) -> msp_status;
}

extern "C" {
    /// Describes the queue. Any thread.
    pub fn msp_queue_inspect(queue: msp_queue, report: *mut msp_queue_report) -> msp_status;
}

extern "C" {
    /// Refuses further messages, those of waiting senders too. What is in the queue can still be received. No
    /// effect a second time. Any thread.
    pub fn msp_queue_close(queue: msp_queue) -> msp_status;
}

extern "C" {
    /// Ends the queue, and discards what is in it. Any thread.
    pub fn msp_queue_release(queue: msp_queue) -> msp_status;
}

// --- simulation.h ---
// The "simulated" back end runs a program deterministically, from a seed.
//
// Its workers are the real scheduler's, but take turns on the thread that made the runtime, whenever that
// thread blocks on any context or calls msp_runtime_step. Until the runtime is released, that thread has a
// virtual clock, which jumps whenever nothing is ready, and the stream sockets that it makes belong to a
// network in memory. Blocking calls take turns with the workers. Files, signals and processes stay real.
//
// When nothing is left that could wake anything, the thread's call returns MSP_DEADLOCK.
//
// MSP_UNSUPPORTED: datagram sockets, a wait on a real descriptor, asking for a simulated one,
// msp_runtime_descriptor. MSP_WRONG_CONTEXT: another thread blocks on the runtime or steps it.

/// Other threads may wake tasks, at the cost of determinism: wait for them, and report no deadlock.
pub const MSP_SIMULATION_AWAIT_THREADS: i32 = 1;

/// in each of the times below
pub const MSP_MAX_SIMULATED_SECONDS: i32 = 86400;

/// Times are in nanoseconds.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_simulation_options {
    pub size: usize,
    /// default: MAINSPRING_SEED, else 1
    pub seed: u64,
    /// MSP_SIMULATION_ flags
    pub flags: u64,
    /// that each poll takes; default 1,000
    pub poll_time: u64,
    /// that whatever crosses the network takes, each way; default none
    pub delay: u64,
    /// up to this much more, at random; a connection keeps its order
    pub jitter: u64,
    /// each write takes from one to this many bytes, which arrive by themselves
    pub largest_piece: u32,
    /// of each million writes, how many reset their connection instead
    pub resets: u32,
}
sized_default!(msp_simulation_options);
layout!(msp_simulation_options, 56, 8, size at 0, seed at 8, flags at 16, poll_time at 24, delay at 32, jitter at 40, largest_piece at 48, resets at 52);

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_simulation_report {
    pub size: usize,
    pub seed: u64,
    /// virtual nanoseconds
    pub elapsed: u64,
    /// polls, by all workers
    pub ticks: u64,
    /// a hash of which worker polled when: equal for equal runs
    pub fingerprint: u64,
    /// that the option of that name has caused
    pub resets: u64,
    pub deadlocks: u64,
}
sized_default!(msp_simulation_report);
layout!(msp_simulation_report, 56, 8, size at 0, seed at 8, elapsed at 16, ticks at 24, fingerprint at 32, resets at 40, deadlocks at 48);

extern "C" {
    /// Describes a simulation so far. Any thread. MSP_UNSUPPORTED unless the runtime is simulated.
    pub fn msp_simulation_inspect(runtime: msp_runtime, report: *mut msp_simulation_report) -> msp_status;
}

extern "C" {
    /// Takes the dump that was made at the latest deadlock, before anything was cancelled. Any thread. The caller
    /// releases it. MSP_NOT_FOUND if there is none to take; MSP_UNSUPPORTED unless the runtime is simulated.
    pub fn msp_simulation_take_deadlock(runtime: msp_runtime, dump: *mut msp_dump) -> msp_status;
}

// --- runtime.h ---
// A runtime is a set of workers, each with a run queue, a reactor and timers.

pub const MSP_MAX_WORKERS: i32 = 1024;

/// Worker 0 is not a thread of the library's, but whichever thread blocks on one of the runtime's
/// contexts or calls msp_runtime_step.
pub const MSP_RUNTIME_HOSTED: i32 = 1;
/// When every task waits and no timer, descriptor or job can wake one, msp_run cancels its tasks and
/// returns MSP_DEADLOCK. Only for programs in which no outside thread wakes a task.
pub const MSP_RUNTIME_DETECT_DEADLOCK: i32 = 2;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_runtime_options {
    pub size: usize,
    /// default: one for each processor that the process may use; 1 if hosted
    pub workers: u32,
    /// MSP_RUNTIME_ flags
    pub flags: u32,
    /// default: MAINSPRING_BACKEND, else the platform's own
    pub backend: *const c_char,
    /// the most threads in the pool for blocking calls; default 64
    pub blocking_threads: u32,
    /// the most jobs that wait for one of them; default 1024
    pub blocking_queue: u32,
    /// nanoseconds after which an idle one ends; default 10 s
    pub blocking_idle: u64,
    /// Optional. It makes the default back end "simulated", which by default has one worker.
    pub simulation: *const msp_simulation_options,
}
sized_default!(msp_runtime_options);
layout!(msp_runtime_options, 48, 8, size at 0, workers at 8, flags at 12, backend at 16, blocking_threads at 24, blocking_queue at 28, blocking_idle at 32, simulation at 40);

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_runtime_report {
    pub size: usize,
    /// static text
    pub backend: *const c_char,
    pub workers: u64,
    /// that have not ended
    pub tasks: u64,
    /// blocking jobs that are queued or running
    pub jobs: u64,
}
sized_default!(msp_runtime_report);
layout!(msp_runtime_report, 40, 8, size at 0, backend at 8, workers at 16, tasks at 24, jobs at 32);

/// Counts are since the runtime was made.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_worker_report {
    pub size: usize,
    pub polls: u64,
    pub tasks_ended: u64,
    /// tasks taken from other workers
    pub steals: u64,
    /// tasks moved to the global queue because the local one was full
    pub overflows: u64,
    /// times that it locked the global queue
    pub global_operations: u64,
    pub sleeps: u64,
    /// times that it was stuck, and another thread served in its place
    pub rescues: u64,
    /// ready tasks, now
    pub queue_depth: u64,
    /// nanoseconds from ready to polled, by a clock that is read every few polls
    pub longest_wait: u64,
}
sized_default!(msp_worker_report);
layout!(msp_worker_report, 80, 8, size at 0, polls at 8, tasks_ended at 16, steals at 24, overflows at 32, global_operations at 40, sleeps at 48, rescues at 56, queue_depth at 64, longest_wait at 72);

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_long_poll_report {
    pub size: usize,
    /// the number that its handle is, as in a dump
    pub task: u64,
    pub worker: u64,
    /// nanoseconds that the poll has taken so far, at least
    pub held: u64,
    /// as in a dump: printable, and empty if it has none
    pub name: *const c_char,
}
sized_default!(msp_long_poll_report);
layout!(msp_long_poll_report, 40, 8, size at 0, task at 8, worker at 16, held at 24, name at 32);

/// The report is borrowed for the call. It runs on the thread that rescues stuck workers, so it must be quick,
/// and cannot block on a context.
pub type msp_long_poll_fn = Option<unsafe extern "C" fn(report: *const msp_long_poll_report, user: *mut c_void)>;

extern "C" {
    /// The names of the back ends that are built in, separated by spaces. Any thread. The text is static.
    pub fn msp_backends() -> *const c_char;
}

extern "C" {
    /// Makes a runtime and starts its workers. Any thread. The caller releases it. MSP_NO_SUCH_BACKEND, whose
    /// message lists those that there are; MSP_BAD_OPTION past MSP_MAX_WORKERS, or for `simulation`
    /// with another back end; MSP_NO_DESCRIPTORS; MSP_WRONG_STATE on a thread whose simulated runtime is still
    /// open; MSP_WRONG_CONTEXT for a simulated one inside a task; with MAINSPRING_TRACE, as msp_file_open.
    pub fn msp_runtime_create(options: *const msp_runtime_options, runtime: *mut msp_runtime) -> msp_status;
}

extern "C" {
    /// Gives the scope at the root of the runtime's tree, borrowed. Its tasks are independent, and joining it
    /// waits for a moment with no task. Any thread.
    pub fn msp_runtime_scope(runtime: msp_runtime, scope: *mut msp_scope) -> msp_status;
}

extern "C" {
    /// Shuts down: refuses new tasks, cancels all others, and waits for them, for blocking jobs and for the
    /// workers to end. After MSP_TIMED_OUT shutdown goes on, and msp_runtime_inspect says what is left. Waits. A
    /// thread that blocks here runs a hosted runtime's tasks, whichever runtime its context has. MSP_SELF_JOIN
    /// from one of the runtime's own tasks.
    pub fn msp_runtime_close(cx: msp_cx, runtime: msp_runtime) -> msp_status;
}

extern "C" {
    /// Starts shutdown if msp_runtime_close has not, and ends the handle. The runtime frees itself when its
    /// tasks have ended and its contexts and scopes are released. If it is hosted, its cancelled tasks may run
    /// on the calling thread first; those that still wait get a thread of the library's. Any thread.
    pub fn msp_runtime_release(runtime: msp_runtime) -> msp_status;
}

extern "C" {
    /// Lets a hosted runtime's worker 0 look at its reactor and timers and poll its ready tasks once, without
    /// blocking. Any thread. MSP_UNSUPPORTED unless hosted or simulated, MSP_BUSY while another thread is that
    /// worker, MSP_WRONG_CONTEXT inside a task, MSP_CLOSED once it has shut down. A simulation with nothing
    /// ready moves its clock on instead.
    pub fn msp_runtime_step(runtime: msp_runtime) -> msp_status;
}

extern "C" {
    /// Gives a descriptor that is readable whenever a hosted runtime should be stepped, timers included. The
    /// runtime owns it: poll it, and never read or close it. Threads and statuses as msp_runtime_step, and
    /// MSP_NO_DESCRIPTORS.
    pub fn msp_runtime_descriptor(runtime: msp_runtime, descriptor: *mut i32) -> msp_status;
}

extern "C" {
    /// Describes the runtime. Any thread.
    pub fn msp_runtime_inspect(runtime: msp_runtime, report: *mut msp_runtime_report) -> msp_status;
}

extern "C" {
    /// Describes one worker. Any thread. MSP_BAD_ARGUMENT if there is no such worker.
    pub fn msp_worker_inspect(runtime: msp_runtime, worker: u32, report: *mut msp_worker_report) -> msp_status;
}

extern "C" {
    /// Has `callback` told, once and while it lasts, of each poll that holds its worker for `threshold`
    /// nanoseconds. Polls are looked at every 4 ms. `drop` (optional) gets `user` after the last call, before
    /// msp_runtime_close returns. Any thread. MSP_BAD_ARGUMENT if `threshold` is zero; MSP_WRONG_STATE the second
    /// time; MSP_CLOSED; MSP_UNSUPPORTED if the runtime is simulated.
    pub fn msp_runtime_on_long_poll(runtime: msp_runtime, threshold: u64, callback: msp_long_poll_fn, drop: msp_drop_fn, user: *mut c_void) -> msp_status;
}

// --- scope.h ---
// Scopes. Every task is in one, and they form a tree. Cancelling a scope cancels all that is below it.

/// scopes directly inside one another; a task in between starts afresh
pub const MSP_MAX_SCOPE_DEPTH: i32 = 64;

/// A task that fails does not cancel the others, and its failure is not the scope's outcome.
pub const MSP_SCOPE_INDEPENDENT: i32 = 1;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_scope_options {
    pub size: usize,
    /// copied
    pub name: *const c_char,
    /// default: the context's task owns the scope; with no task, its runtime's scope
    pub parent: msp_scope,
    /// at which the scope is cancelled
    pub deadline: u64,
    /// MSP_SCOPE_ flags
    pub flags: u64,
}
sized_default!(msp_scope_options);
layout!(msp_scope_options, 40, 8, size at 0, name at 8, parent at 16, deadline at 24, flags at 32);

extern "C" {
    /// Makes a scope. A blocking call owns none: its default parent is the scope that it is in. Whichever thread
    /// may use the context. The caller releases it. MSP_SCOPE_ENDED if its parent has, or the task is cancelled;
    /// MSP_NO_RUNTIME; MSP_TOO_LARGE for the name; MSP_LIMIT past MSP_MAX_SCOPE_DEPTH.
    pub fn msp_scope_create(cx: msp_cx, options: *const msp_scope_options, scope: *mut msp_scope) -> msp_status;
}

extern "C" {
    /// Gives the scope that the context's task is in, or with no task its runtime's scope, borrowed.
    /// Whichever thread may use the context. MSP_NO_RUNTIME; MSP_SCOPE_ENDED if that scope was released.
    pub fn msp_cx_scope(cx: msp_cx, scope: *mut msp_scope) -> msp_status;
}

extern "C" {
    /// Waits until no task is left in or below the scope, which is then finished. `outcome` (optional) is
    /// what first cancelled it: a task's failure, MSP_TIMED_OUT for its deadline, or MSP_CANCELLED; else
    /// MSP_OK. MSP_SELF_JOIN from a task in or below it.
    pub fn msp_scope_join(cx: msp_cx, scope: msp_scope, outcome: *mut msp_status) -> msp_status;
}

extern "C" {
    /// Cancels the scope. No effect once it is finished. Any thread. MSP_BORROWED for a runtime's scope.
    pub fn msp_scope_cancel(scope: msp_scope) -> msp_status;
}

extern "C" {
    /// Replaces the time at which the scope is cancelled; zero is none. Any thread. MSP_SCOPE_ENDED;
    /// MSP_BORROWED for a runtime's scope.
    pub fn msp_scope_set_deadline(scope: msp_scope, deadline: u64) -> msp_status;
}

extern "C" {
    /// Cancels the scope unless it is finished, and ends the handle. Its parent still waits for its tasks.
    /// Any thread. MSP_BORROWED for a runtime's scope, and for that of msp_run.
    pub fn msp_scope_release(scope: msp_scope) -> msp_status;
}

// --- semaphore.h ---
// A semaphore counts permits, and serves those who wait for them strictly in the order that they came. It
// belongs to no runtime.

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_semaphore(pub u64);

extern "C" {
    /// Makes a semaphore with `permits`, which may be zero. Any thread. The caller releases it.
    pub fn msp_semaphore_create(permits: u32, semaphore: *mut msp_semaphore) -> msp_status;
}

extern "C" {
    /// Waits for `permits`, and takes them all at once. MSP_BAD_ARGUMENT for zero, MSP_CLOSED.
    pub fn msp_semaphore_acquire(cx: msp_cx, semaphore: msp_semaphore, permits: u32) -> msp_status;
}

extern "C" {
    /// Adds permits, whether or not the caller acquired any, and also after a close. Any thread. MSP_LIMIT if the
    /// semaphore would have more than UINT32_MAX.
    pub fn msp_semaphore_post(semaphore: msp_semaphore, permits: u32) -> msp_status;
}

extern "C" {
    /// Gives the permits that are neither taken nor granted to a waiter. Any thread.
    pub fn msp_semaphore_available(semaphore: msp_semaphore, permits: *mut u32) -> msp_status;
}

extern "C" {
    /// Makes every acquire, waiting or later, return MSP_CLOSED. No effect a second time. Any thread.
    pub fn msp_semaphore_close(semaphore: msp_semaphore) -> msp_status;
}

extern "C" {
    /// Ends the semaphore. Any thread.
    pub fn msp_semaphore_release(semaphore: msp_semaphore) -> msp_status;
}

// --- sort.h ---
// Sorting, in place and ascending. No function here allocates or needs a runtime.
//
// Any thread may call them; the array is the caller's, and nothing else may touch it meanwhile. `items` may
// be null if `count` is zero. Each returns MSP_OK, or MSP_BAD_SIZE if count times the size of an element
// overflows or passes PTRDIFF_MAX. The typed sorts return MSP_BAD_ARGUMENT for a misaligned array.

/// Negative if `a` goes before `b`, zero if they are equal, positive otherwise. Both point into the array. It
/// runs on the calling thread. If its answers are not an order, the sort still ends within its bound, leaves
/// a permutation and touches nothing outside the array.
pub type msp_compare_fn = Option<unsafe extern "C" fn(a: *const c_void, b: *const c_void, user: *mut c_void) -> c_int>;

extern "C" {
    /// Sorts `count` elements of `size` bytes in O(n log n) time and O(log n) stack. Not stable. Any thread.
    /// MSP_BAD_SIZE if `size` is zero.
    pub fn msp_sort(items: *mut c_void, count: usize, size: usize, compare: msp_compare_fn, user: *mut c_void) -> msp_status;
}

extern "C" {
    /// As msp_sort, but stable: equal elements keep their order. It takes O(n * n) time, so it is for arrays that
    /// are short or nearly sorted. Any thread.
    pub fn msp_insertion_sort(items: *mut c_void, count: usize, size: usize, compare: msp_compare_fn, user: *mut c_void) -> msp_status;
}

extern "C" {
    /// As msp_sort, for signed 64-bit numbers. Any thread.
    pub fn msp_sort_i64(items: *mut i64, count: usize) -> msp_status;
}

extern "C" {
    /// As msp_sort, for unsigned 64-bit numbers. Any thread.
    pub fn msp_sort_u64(items: *mut u64, count: usize) -> msp_status;
}

extern "C" {
    /// As msp_sort, for signed 32-bit numbers. Any thread.
    pub fn msp_sort_i32(items: *mut i32, count: usize) -> msp_status;
}

extern "C" {
    /// As msp_sort, for unsigned 32-bit numbers. Any thread.
    pub fn msp_sort_u32(items: *mut u32, count: usize) -> msp_status;
}

extern "C" {
    /// As msp_sort, for doubles. -0 goes before +0, and every NaN, of either sign, after +infinity, with its bits
    /// unchanged. Any thread.
    pub fn msp_sort_f64(items: *mut f64, count: usize) -> msp_status;
}

// --- task.h ---
// Tasks: futures and fibers.
//
// A future is a poll function, its state and a drop function. A fiber is a function with a stack of its
// own. Either moves between workers, and ends with an outcome: MSP_OK, MSP_CANCELLED or a failure.
//
// When a task ends, its waits are withdrawn, the scopes that it owns are cancelled and waited for, its
// drop function runs, and only then does a join finish.

/// bytes in the name of a task or a scope
pub const MSP_MAX_NAME: i32 = 255;
pub const MSP_MIN_STACK: i32 = 16384;

/// The fiber stays on the worker that spawned it, or on the one that it was given to when spawned
/// from outside. Nothing rescues it when that worker is stuck.
pub const MSP_TASK_PINNED: i32 = 1;

/// The body of a fiber. It always runs, even if cancelled first. What it returns is the task's outcome, but
/// MSP_PENDING becomes MSP_FAILED.
pub type msp_fiber_fn = Option<unsafe extern "C" fn(cx: msp_cx, state: *mut c_void) -> msp_status>;

/// A call that may block its thread. `cx` is a thread's context that lasts as long as the call; it is
/// cancelled and woken with the task, and takes the task's result. What it returns is the task's outcome, as
/// for a fiber.
pub type msp_blocking_fn = Option<unsafe extern "C" fn(cx: msp_cx, state: *mut c_void) -> msp_status>;

#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct msp_task_options {
    pub size: usize,
    /// copied
    pub name: *const c_char,
    /// fibers only: from MSP_MIN_STACK to 1 GiB; default 256 KiB
    pub stack_size: usize,
    /// fibers only: MSP_TASK_ flags
    pub flags: u64,
}
sized_default!(msp_task_options);
layout!(msp_task_options, 32, 8, size at 0, name at 8, stack_size at 16, flags at 24);

extern "C" {
    /// Starts a future in `scope`. From then on the task owns `state`, and passes it to `drop` (optional) once,
    /// at its end. The caller releases `task`; with a null `task` it is detached. Any thread.
    /// MSP_SCOPE_ENDED; MSP_TOO_LARGE for the name.
    pub fn msp_spawn(scope: msp_scope, poll: msp_poll_fn, drop: msp_drop_fn, state: *mut c_void, options: *const msp_task_options, task: *mut msp_task) -> msp_status;
}

extern "C" {
    /// Starts a fiber in `scope`, as msp_spawn starts a future. Any thread. Also MSP_STACK_TOO_SMALL,
    /// MSP_BAD_SIZE for a stack past 1 GiB, and MSP_LIMIT when the system can guard no more stacks.
    pub fn msp_spawn_fiber(scope: msp_scope, body: msp_fiber_fn, drop: msp_drop_fn, state: *mut c_void, options: *const msp_task_options, task: *mut msp_task) -> msp_status;
}

extern "C" {
    /// Starts a task in `scope` that makes `call` on the runtime's pool for blocking calls, as msp_spawn starts
    /// a future. If the task is cancelled before a thread takes it, `call` is not made; if after, the task ends
    /// when `call` returns. Waits, while the pool's queue is full; if `scope` ends meanwhile, it is told when
    /// its turn comes.
    pub fn msp_spawn_blocking(cx: msp_cx, scope: msp_scope, call: msp_blocking_fn, drop: msp_drop_fn, state: *mut c_void, options: *const msp_task_options, task: *mut msp_task) -> msp_status;
}

extern "C" {
    /// Runs a future in a new scope, and blocks until it and all that it spawned there have ended. Returns its
    /// outcome; if it fails, the others are cancelled. Unless the call is refused for its arguments or its
    /// thread, `drop` (optional) has run when it returns. Any thread outside a task: else MSP_WOULD_BLOCK_WORKER.
    /// MSP_DEADLOCK if the runtime detects one; MSP_SCOPE_ENDED or MSP_CANCELLED if it is shut down.
    pub fn msp_run(runtime: msp_runtime, poll: msp_poll_fn, drop: msp_drop_fn, state: *mut c_void) -> msp_status;
}

extern "C" {
    /// Runs a fiber with default options, as msp_run runs a future. Threads and statuses are the same.
    pub fn msp_run_fiber(runtime: msp_runtime, body: msp_fiber_fn, drop: msp_drop_fn, state: *mut c_void) -> msp_status;
}

extern "C" {
    /// Gives the calling task a result, and drops any earlier one. `drop` (optional) gets it once the task has
    /// ended and its handle is released. The task itself. MSP_WRONG_CONTEXT unless `cx` is a task's or a
    /// blocking call's.
    pub fn msp_cx_set_result(cx: msp_cx, result: *mut c_void, drop: msp_drop_fn) -> msp_status;
}

extern "C" {
    /// Waits for the task's end, and gives its outcome and its result (both optional). The result is borrowed
    /// until `task` is released. Any number of contexts may join, any number of times. MSP_SELF_JOIN for the
    /// task itself, and for a task in a scope that it owns.
    pub fn msp_task_join(cx: msp_cx, task: msp_task, outcome: *mut msp_status, result: *mut *mut c_void) -> msp_status;
}

extern "C" {
    /// A cancelled future is not polled again. A cancelled fiber gets MSP_CANCELLED from its current wait and
    /// from every later one that it does not shield. No effect on a task that has ended. Any thread.
    pub fn msp_task_cancel(task: msp_task) -> msp_status;
}

extern "C" {
    /// As msp_cx_wake on the task's context. No effect on a task that has ended. Any thread.
    pub fn msp_task_wake(task: msp_task) -> msp_status;
}

extern "C" {
    /// Ends the handle. A task that is still running is detached: it runs on. Any thread.
    pub fn msp_task_release(task: msp_task) -> msp_status;
}

// --- ticker.h ---
// A ticker is a periodic timer. Tick n is due at `first + n * period`, however late the others were
// taken, so it does not drift. It belongs to no runtime, and costs nothing while nobody waits.

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_ticker(pub u64);

extern "C" {
    /// Makes a ticker. `period` is in nanoseconds; `first` is a time on msp_now's clock, or zero for one period
    /// from now. Any thread. The caller releases it. MSP_BAD_ARGUMENT if `period` is zero.
    pub fn msp_ticker_create(period: u64, first: u64, ticker: *mut msp_ticker) -> msp_status;
}

extern "C" {
    /// Waits for a tick, and takes all that are due: `missed` (optional) is how many there were besides the
    /// latest. Each tick goes to one of the ticker's waiters.
    pub fn msp_ticker_wait(cx: msp_cx, ticker: msp_ticker, missed: *mut u64) -> msp_status;
}

extern "C" {
    /// Ends the ticker. Any thread.
    pub fn msp_ticker_release(ticker: msp_ticker) -> msp_status;
}

// --- ticket_lock.h ---
// A ticket lock is for short sections between threads: strictly first come, first served. It takes no
// context, and has no deadline or cancellation, since an abandoned ticket would block all later ones. It
// blocks the thread, a worker too, so a task must leave before it waits or returns. It is not recursive.

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_ticket_lock(pub u64);

extern "C" {
    /// Makes a ticket lock. Any thread. The caller releases it.
    pub fn msp_ticket_lock_create(lock: *mut msp_ticket_lock) -> msp_status;
}

extern "C" {
    /// Takes the next ticket, and blocks until it is served. Tickets count up by one, and wrap. Any thread.
    /// MSP_CLOSED if the lock is released meanwhile.
    pub fn msp_ticket_lock_enter(lock: msp_ticket_lock, ticket: *mut u32) -> msp_status;
}

extern "C" {
    /// Enters only if nobody is inside or waiting; else MSP_BUSY. Any thread.
    pub fn msp_ticket_lock_try_enter(lock: msp_ticket_lock, ticket: *mut u32) -> msp_status;
}

extern "C" {
    /// Serves the next ticket. Any thread. MSP_WRONG_STATE unless `ticket` is the one that is inside.
    pub fn msp_ticket_lock_leave(lock: msp_ticket_lock, ticket: u32) -> msp_status;
}

extern "C" {
    /// Gives the number of threads that have a ticket and have not entered. Any thread.
    pub fn msp_ticket_lock_waiting(lock: msp_ticket_lock, threads: *mut u32) -> msp_status;
}

extern "C" {
    /// Ends the lock, held or not. Any thread.
    pub fn msp_ticket_lock_release(lock: msp_ticket_lock) -> msp_status;
}

// --- time.h ---
// Time is nanoseconds on a monotonic clock.

/// a deadline that has always passed
pub const MSP_TRY: i32 = 1;

/// The units have 64 bits, so that their multiples do not overflow.
pub const MSP_MICROSECOND: u64 = 1000;
/// The units have 64 bits, so that their multiples do not overflow.
pub const MSP_MILLISECOND: u64 = 1000000;
/// The units have 64 bits, so that their multiples do not overflow.
pub const MSP_SECOND: u64 = 1000000000;

extern "C" {
    /// The time. Any thread.
    pub fn msp_now() -> u64;
}

extern "C" {
    /// The time `nanoseconds` from now, or UINT64_MAX, which is never, if that would overflow. Any thread.
    pub fn msp_after(nanoseconds: u64) -> u64;
}

extern "C" {
    /// Waits until the clock has reached `time`, and never less.
    pub fn msp_sleep_until(cx: msp_cx, time: u64) -> msp_status;
}

// --- transaction.h ---
// Software transactional memory over variables of a fixed size.
//
// A transaction's handle runs one attempt after another: begin, reads and writes, then commit, retry or
// abort. Attempts that commit are linearizable. Every attempt sees only consistent states, and one that
// does not commit leaves no trace.
//
// MSP_CONFLICT means that an overlapping attempt touched a variable of this one's, and one of the two
// wrote it; to release a variable counts as a write. The attempt is over and holds nothing. Its reads,
// writes, commit and retry all say MSP_CONFLICT until the next begin or abort. Begin again on the same
// handle: after MSP_CONFLICTS_BEFORE_FAIR conflicts in a row, the attempt takes a fair lock under which
// it meets no other, while other writers wait to commit. So an attempt should end without waiting for
// anything, least of all for another transaction.
//
// Variables and transactions belong to no runtime. Any thread may use a transaction, with any context, but
// only one context may wait on it at a time: another gets MSP_BUSY.

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_variable(pub u64);

#[repr(transparent)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct msp_transaction(pub u64);

/// bytes
pub const MSP_MAX_VARIABLE_SIZE: i32 = 1048576;
/// the variables that one attempt can touch
pub const MSP_MAX_TRANSACTION_SIZE: i32 = 16777216;
pub const MSP_CONFLICTS_BEFORE_FAIR: i32 = 5;

/// The reads and writes of one attempt. It may run many times, so it should have no other effect. Returns
/// MSP_OK to commit, MSP_PENDING to retry, and anything else to abort. After a conflict it is run again,
/// whatever it returns.
pub type msp_transaction_fn = Option<unsafe extern "C" fn(transaction: msp_transaction, user: *mut c_void) -> msp_status>;

extern "C" {
    /// Makes a variable of `size` bytes, copied from `initial` (optional) or else zero. Any thread. The caller
    /// releases it. MSP_BAD_SIZE for zero, and past MSP_MAX_VARIABLE_SIZE.
    pub fn msp_variable_create(initial: *const c_void, size: usize, variable: *mut msp_variable) -> msp_status;
}

extern "C" {
    /// Gives the variable's size. Any thread.
    pub fn msp_variable_size(variable: msp_variable, size: *mut usize) -> msp_status;
}

extern "C" {
    /// Ends the handle. Attempts that have touched the variable conflict, unless they hold the fair lock, and
    /// retries that have read it wake. Any thread.
    pub fn msp_variable_release(variable: msp_variable) -> msp_status;
}

extern "C" {
    /// Makes a transaction with no attempt under way. Any thread. The caller releases it.
    pub fn msp_transaction_create(transaction: *mut msp_transaction) -> msp_status;
}

extern "C" {
    /// Aborts as msp_transaction_abort does, and ends the handle. Any thread.
    pub fn msp_transaction_release(transaction: msp_transaction) -> msp_status;
}

extern "C" {
    /// Starts an attempt. Waits, but only when it takes the fair lock. MSP_WRONG_STATE if one is under way.
    pub fn msp_transaction_begin(cx: msp_cx, transaction: msp_transaction) -> msp_status;
}

extern "C" {
    /// Copies the variable's value, as this attempt sees it, to `value`, which is untouched on failure. Any
    /// thread. MSP_CONFLICT; MSP_BAD_SIZE unless `size` is the variable's; MSP_WRONG_STATE outside an attempt;
    /// MSP_LIMIT past MSP_MAX_TRANSACTION_SIZE.
    pub fn msp_transaction_read(transaction: msp_transaction, variable: msp_variable, value: *mut c_void, size: usize) -> msp_status;
}

extern "C" {
    /// Gives the variable a value, which others see once the attempt has committed. Threads and statuses as
    /// msp_transaction_read.
    pub fn msp_transaction_write(transaction: msp_transaction, variable: msp_variable, value: *const c_void, size: usize) -> msp_status;
}

extern "C" {
    /// Ends the attempt, and makes all its writes visible at once. Waits, but only if it has written and the
    /// fair lock is another's. After MSP_PENDING, MSP_TIMED_OUT or MSP_CANCELLED the attempt is still under
    /// way: repeat the call, or abort. MSP_CONFLICT; MSP_WRONG_STATE outside an attempt.
    pub fn msp_transaction_commit(cx: msp_cx, transaction: msp_transaction) -> msp_status;
}

extern "C" {
    /// Drops the attempt's writes, and waits until a variable that it read has been written or released; then
    /// begin again. It is one wait, however many variables there are. After MSP_PENDING, MSP_TIMED_OUT or
    /// MSP_CANCELLED, repeat the call, or abort. MSP_CONFLICT; MSP_WRONG_STATE outside an attempt, and for one
    /// that has read nothing that could change.
    pub fn msp_transaction_retry(cx: msp_cx, transaction: msp_transaction) -> msp_status;
}

extern "C" {
    /// Ends the attempt or the retry, if there is one, and frees all that it holds. A context that waits on
    /// the transaction is woken. Any thread, with no context: a drop function can.
    pub fn msp_transaction_abort(transaction: msp_transaction) -> msp_status;
}

extern "C" {
    /// Runs `body` in attempts until one commits or aborts, and returns MSP_OK or the status that it aborted
    /// with. Waits. `body` runs on the caller's stack, and afresh when the call is repeated after MSP_PENDING.
    /// MSP_WRONG_STATE if an attempt is already under way, which is left so; if `body` ends the attempt itself,
    /// or another thread aborts it; and if it retries having read nothing. With any other result no attempt is
    /// left under way.
    pub fn msp_atomically(cx: msp_cx, transaction: msp_transaction, body: msp_transaction_fn, user: *mut c_void) -> msp_status;
}

#[test]
fn every_function_is_in_the_library() {
    let functions = [
        msp_status_name as *const (),
        msp_status_message as *const (),
        msp_version as *const (),
        msp_address_parse as *const (),
        msp_address_format as *const (),
        msp_lookup_create as *const (),
        msp_lookup_addresses as *const (),
        msp_lookup_release as *const (),
        msp_channel_create as *const (),
        msp_channel_publish as *const (),
        msp_channel_publish_batch as *const (),
        msp_channel_skip as *const (),
        msp_channel_subscribe as *const (),
        msp_channel_inspect as *const (),
        msp_channel_close as *const (),
        msp_channel_release as *const (),
        msp_subscription_receive as *const (),
        msp_subscription_receive_batch as *const (),
        msp_subscription_release as *const (),
        msp_thread_cx_create as *const (),
        msp_waker_cx_create as *const (),
        msp_cx_reset as *const (),
        msp_cx_release as *const (),
        msp_cx_cancel as *const (),
        msp_cx_wake as *const (),
        msp_cx_set_deadline as *const (),
        msp_cx_deadline as *const (),
        msp_cx_runtime as *const (),
        msp_cx_shield as *const (),
        msp_cx_unshield as *const (),
        msp_park as *const (),
        msp_yield as *const (),
        msp_await as *const (),
        msp_watch_create as *const (),
        msp_watch_ready as *const (),
        msp_watch_release as *const (),
        msp_read as *const (),
        msp_read_exact as *const (),
        msp_read_until as *const (),
        msp_write as *const (),
        msp_write_all as *const (),
        msp_write_vector as *const (),
        msp_stream_flush as *const (),
        msp_stream_ready as *const (),
        msp_stream_close_write as *const (),
        msp_stream_close as *const (),
        msp_stream_descriptor as *const (),
        msp_stream_release as *const (),
        msp_listen as *const (),
        msp_accept as *const (),
        msp_listener_ready as *const (),
        msp_listener_address as *const (),
        msp_listener_descriptor as *const (),
        msp_listener_close as *const (),
        msp_listener_release as *const (),
        msp_connector_create as *const (),
        msp_connector_create_by_name as *const (),
        msp_connect as *const (),
        msp_connector_release as *const (),
        msp_stream_pair as *const (),
        msp_stream_address as *const (),
        msp_stream_peer_address as *const (),
        msp_stream_set_no_delay as *const (),
        msp_stream_set_keep_alive as *const (),
        msp_datagram_create as *const (),
        msp_datagram_set_peer as *const (),
        msp_datagram_send as *const (),
        msp_datagram_receive as *const (),
        msp_datagram_ready as *const (),
        msp_datagram_address as *const (),
        msp_datagram_descriptor as *const (),
        msp_datagram_close as *const (),
        msp_datagram_release as *const (),
        msp_dump_create as *const (),
        msp_dump_text as *const (),
        msp_dump_inspect as *const (),
        msp_dump_release as *const (),
        msp_file_open as *const (),
        msp_file_read_at as *const (),
        msp_file_write_at as *const (),
        msp_file_size as *const (),
        msp_file_sync as *const (),
        msp_file_advise_sequential as *const (),
        msp_file_position as *const (),
        msp_file_seek as *const (),
        msp_task_local_set as *const (),
        msp_task_local_get as *const (),
        msp_worker_local_set as *const (),
        msp_worker_local_get as *const (),
        msp_cx_worker as *const (),
        msp_hash_bytes as *const (),
        msp_map_memory_size as *const (),
        msp_map_create as *const (),
        msp_map_release as *const (),
        msp_map_insert as *const (),
        msp_map_get as *const (),
        msp_map_contains as *const (),
        msp_map_delete as *const (),
        msp_map_count as *const (),
        msp_map_inspect as *const (),
        msp_map_clear as *const (),
        msp_map_next as *const (),
        msp_mutex_create as *const (),
        msp_mutex_lock as *const (),
        msp_mutex_guard_release as *const (),
        msp_mutex_release as *const (),
        msp_stream_pipe as *const (),
        msp_stream_from_descriptor as *const (),
        msp_stream_standard as *const (),
        msp_port_create as *const (),
        msp_port_take as *const (),
        msp_port_descriptor as *const (),
        msp_port_release as *const (),
        msp_signals_create as *const (),
        msp_signals_wait as *const (),
        msp_signals_release as *const (),
        msp_process_spawn as *const (),
        msp_process_take_stream as *const (),
        msp_process_wait as *const (),
        msp_process_kill as *const (),
        msp_process_id as *const (),
        msp_process_release as *const (),
        msp_promise_create as *const (),
        msp_promise_resolve as *const (),
        msp_promise_fail as *const (),
        msp_promise_wait as *const (),
        msp_promise_release as *const (),
        msp_protected_create as *const (),
        msp_protected_size as *const (),
        msp_protected_release as *const (),
        msp_protected_function as *const (),
        msp_protected_procedure as *const (),
        msp_protected_entry as *const (),
        msp_protected_read as *const (),
        msp_protected_write as *const (),
        msp_protected_set_barrier as *const (),
        msp_protected_barrier as *const (),
        msp_protected_guard_release as *const (),
        msp_queue_create as *const (),
        msp_queue_send as *const (),
        msp_queue_receive as *const (),
        msp_queue_inspect as *const (),
        msp_queue_close as *const (),
        msp_queue_release as *const (),
        msp_simulation_inspect as *const (),
        msp_simulation_take_deadlock as *const (),
        msp_backends as *const (),
        msp_runtime_create as *const (),
        msp_runtime_scope as *const (),
        msp_runtime_close as *const (),
        msp_runtime_release as *const (),
        msp_runtime_step as *const (),
        msp_runtime_descriptor as *const (),
        msp_runtime_inspect as *const (),
        msp_worker_inspect as *const (),
        msp_runtime_on_long_poll as *const (),
        msp_scope_create as *const (),
        msp_cx_scope as *const (),
        msp_scope_join as *const (),
        msp_scope_cancel as *const (),
        msp_scope_set_deadline as *const (),
        msp_scope_release as *const (),
        msp_semaphore_create as *const (),
        msp_semaphore_acquire as *const (),
        msp_semaphore_post as *const (),
        msp_semaphore_available as *const (),
        msp_semaphore_close as *const (),
        msp_semaphore_release as *const (),
        msp_sort as *const (),
        msp_insertion_sort as *const (),
        msp_sort_i64 as *const (),
        msp_sort_u64 as *const (),
        msp_sort_i32 as *const (),
        msp_sort_u32 as *const (),
        msp_sort_f64 as *const (),
        msp_spawn as *const (),
        msp_spawn_fiber as *const (),
        msp_spawn_blocking as *const (),
        msp_run as *const (),
        msp_run_fiber as *const (),
        msp_cx_set_result as *const (),
        msp_task_join as *const (),
        msp_task_cancel as *const (),
        msp_task_wake as *const (),
        msp_task_release as *const (),
        msp_ticker_create as *const (),
        msp_ticker_wait as *const (),
        msp_ticker_release as *const (),
        msp_ticket_lock_create as *const (),
        msp_ticket_lock_enter as *const (),
        msp_ticket_lock_try_enter as *const (),
        msp_ticket_lock_leave as *const (),
        msp_ticket_lock_waiting as *const (),
        msp_ticket_lock_release as *const (),
        msp_now as *const (),
        msp_after as *const (),
        msp_sleep_until as *const (),
        msp_variable_create as *const (),
        msp_variable_size as *const (),
        msp_variable_release as *const (),
        msp_transaction_create as *const (),
        msp_transaction_release as *const (),
        msp_transaction_begin as *const (),
        msp_transaction_read as *const (),
        msp_transaction_write as *const (),
        msp_transaction_commit as *const (),
        msp_transaction_retry as *const (),
        msp_transaction_abort as *const (),
        msp_atomically as *const (),
    ];
    // Volatile, so that the linker has to find each.
    assert!(functions.iter().all(|at| !unsafe { std::ptr::read_volatile(at) }.is_null()));
}
