# Generated from the public headers by ./dev generate. Do not edit.
# ruff: noqa: E501, N801
# fmt: off
"""The whole C ABI, under its C names. Handles are integers. Every function releases the GIL.

Nothing here is checked or kept alive for you: a wrong pointer, or a callback that is collected while the
library holds it, crashes the process as it would in C.
"""

import ctypes as _c

from ._library import bind as _bind

# --- base.h ---
# Statuses, and the rules that every function follows.
#
# Handles. An object is reached through a 64-bit handle, typed as a pointer that is never dereferenced.
# Close ends an object's use and leaves its handle valid. Release never waits, and ends the handle. Either
# wakes the object's waiters with MSP_CLOSED. In the child of a fork, every earlier handle is stale.
#
# Statuses. Besides those that its comment lists, a function returns MSP_BAD_HANDLE for a null, stale or
# wrong-kind handle, MSP_NULL_POINTER for a null pointer that is not marked optional, and MSP_NO_MEMORY
# or MSP_LIMIT when it cannot have what it needs. A call that is refused changes nothing, and takes
# ownership of nothing. Functions that can wait add the statuses in mainspring/context.h.
#
# Options and reports. Each such struct begins with its own size, which the caller sets to its sizeof.
# A field that is zero means the default; so does a null or wholly zero options struct. A size that
# cannot be right gets MSP_BAD_SIZE; a field or a flag that this library does not know, MSP_BAD_OPTION.
# A later release may add fields at the end: so in any language, name the fields that you set, and leave
# the rest to their default.
#
# Callbacks. Wake, drop and destructor callbacks run neither on a fiber's stack nor under a lock of the
# library, and may call it. Nothing may unwind or jump through the library's frames.

# Zero is success. The numbers are the same on every platform and in every release.
msp_status = _c.c_int32

# Ends of a call
MSP_OK = 0
MSP_PENDING = 1
MSP_TIMED_OUT = 2
MSP_CANCELLED = 3
MSP_CLOSED = 4
MSP_END_OF_STREAM = 5
MSP_FAILED = 6
MSP_DEADLOCK = 7
# Calls that are refused
MSP_BAD_HANDLE = 20
MSP_NULL_POINTER = 21
MSP_BAD_SIZE = 22
MSP_BAD_OPTION = 23
MSP_BAD_ARGUMENT = 24
MSP_WRONG_CONTEXT = 25
MSP_WOULD_BLOCK_WORKER = 26
MSP_BUSY = 27
MSP_NO_RUNTIME = 28
MSP_NO_SUCH_BACKEND = 29
MSP_UNSUPPORTED = 30
MSP_SELF_JOIN = 31
MSP_STACK_TOO_SMALL = 32
MSP_SCOPE_ENDED = 33
MSP_BORROWED = 34
MSP_ALREADY_RESOLVED = 35
MSP_TOO_LARGE = 36
MSP_BUFFER_TOO_SMALL = 37
MSP_LINE_TOO_LONG = 38
MSP_WAIT_REFUSED = 39
MSP_WRONG_CALLER = 40
MSP_READ_ONLY = 41
MSP_CONFLICT = 42
MSP_WRONG_STATE = 43
MSP_FULL = 44
MSP_NOT_FOUND = 45
# Resources
MSP_NO_MEMORY = 60
MSP_LIMIT = 61
MSP_NO_DESCRIPTORS = 62
MSP_NO_SPACE = 63
# The system's answers
MSP_SYSTEM_ERROR = 80
MSP_PERMISSION_DENIED = 81
MSP_BAD_DESCRIPTOR = 82
MSP_BAD_ADDRESS = 83
MSP_ADDRESS_IN_USE = 84
MSP_ADDRESS_UNAVAILABLE = 85
MSP_CONNECTION_REFUSED = 86
MSP_CONNECTION_RESET = 87
MSP_CONNECTION_TIMED_OUT = 88
MSP_NOT_CONNECTED = 89
MSP_UNREACHABLE = 90
MSP_BROKEN_PIPE = 91
MSP_NAME_NOT_FOUND = 92
MSP_NAME_LOOKUP_FAILED = 93
MSP_TRUNCATED = 94
MSP_ALREADY_EXISTS = 95
MSP_IS_DIRECTORY = 96
MSP_NOT_DIRECTORY = 97
MSP_IO_ERROR = 98
# This number and all above it are the program's own, for tasks and promises to fail with.
MSP_USER_STATUS = 1000

msp_cx = _c.c_uint64

msp_port = _c.c_uint64

msp_runtime = _c.c_uint64

msp_scope = _c.c_uint64

msp_task = _c.c_uint64

# Ends the life of something that the caller gave to the library. It runs exactly once.
msp_drop_fn = _c.CFUNCTYPE(None, _c.c_void_p)

# The name of a status, such as "MSP_TIMED_OUT". Any thread. The text is static, and never null.
msp_status_name = _bind("msp_status_name", _c.c_char_p, {"status": msp_status})

# One sentence that explains a status. Any thread. The text is static, and never null.
msp_status_message = _bind("msp_status_message", _c.c_char_p, {"status": msp_status})

# The version of the library that is loaded, as "major.minor.patch". Any thread. The text is static.
msp_version = _bind("msp_version", _c.c_char_p, {})

# --- address.h ---
# Socket addresses, and the names that stand for them.

MSP_UNIX = 1
MSP_IPV4 = 4
MSP_IPV6 = 6

# bytes, the most that every system takes
MSP_MAX_UNIX_PATH = 103
# a buffer of this size holds the text of any address
MSP_MAX_ADDRESS_TEXT = 128
# bytes in a host's name
MSP_MAX_HOST = 255
# that a lookup keeps, and that a connector tries
MSP_MAX_ADDRESSES = 64

# A plain value of 128 bytes, the same on every platform and in every release. The library zeroes what
# is unused, so the addresses that it gives can be compared and hashed as bytes.
class msp_address(_c.Structure):
    _fields_ = (
        # MSP_IPV4, MSP_IPV6 or MSP_UNIX
        ("family", _c.c_uint16),
        # an ordinary number, not in network order
        ("port", _c.c_uint16),
        # IPv6 only: the index of an interface, or zero
        ("zone", _c.c_uint32),
        # IPv4: 4 bytes, IPv6: 16, in network order. Unix: a path that ends with a zero byte; a zero byte
        # and then such a name, for Linux's abstract sockets; or all zeroes for a socket with no name.
        ("bytes", _c.c_uint8 * 120),
    )

msp_lookup = _c.c_uint64

# Reads "127.0.0.1:80", "[::1]:80", "[fe80::1%2]:80", "unix:/a/path" or "unix:@abstract". It looks up no
# name. Any thread. MSP_BAD_ADDRESS; MSP_TOO_LARGE past MSP_MAX_UNIX_PATH.
msp_address_parse = _bind("msp_address_parse", msp_status, {"text": _c.c_char_p, "address": _c.POINTER(msp_address)})

# Writes the text that msp_address_parse reads, and a zero byte. Any thread. MSP_BAD_ADDRESS;
# MSP_BUFFER_TOO_SMALL.
msp_address_format = _bind("msp_address_format", msp_status, {"address": _c.POINTER(msp_address), "text": _c.c_char_p, "capacity": _c.c_size_t})

# Makes a lookup of `host`, a name or a numeric address without brackets, which is copied. Its addresses
# will have `port`. Any thread. The caller releases it. MSP_BAD_ADDRESS for an empty host or a port past
# 65,535; MSP_TOO_LARGE past MSP_MAX_HOST.
msp_lookup_create = _bind("msp_lookup_create", msp_status, {"host": _c.c_char_p, "port": _c.c_uint32, "lookup": _c.POINTER(msp_lookup)})

# Waits for the answer, and gives up to `capacity` addresses, in the system's order of preference. The
# first call asks, on the pool for blocking calls unless the host is numeric; later calls give the same
# answer. MSP_NAME_NOT_FOUND; MSP_NAME_LOOKUP_FAILED; MSP_BAD_SIZE if `capacity` is zero.
msp_lookup_addresses = _bind("msp_lookup_addresses", msp_status, {"cx": msp_cx, "lookup": msp_lookup, "addresses": _c.POINTER(msp_address), "capacity": _c.c_size_t, "count": _c.POINTER(_c.c_size_t)})

# Ends the handle. A question that the system is still answering is abandoned. Any thread.
msp_lookup_release = _bind("msp_lookup_release", msp_status, {"lookup": msp_lookup})

# --- channel.h ---
# Pub/sub. A channel keeps its latest messages in a ring, and every subscription gets them in one order.
# Publishing never waits: a subscription that falls behind resumes at the oldest message kept, and is told
# how many it missed. A channel belongs to no runtime. A message or a buffer of no bytes may be null.

msp_channel = _c.c_uint64

msp_subscription = _c.c_uint64

class msp_channel_report(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        ("capacity", _c.c_uint64),
        ("message_size", _c.c_uint64),
        # messages, since it was made
        ("published", _c.c_uint64),
        # the sum given to msp_channel_skip
        ("skipped", _c.c_uint64),
        # subscriptions that are not released
        ("subscribers", _c.c_uint64),
        # one or zero
        ("closed", _c.c_uint64),
    )

# Makes a channel that keeps `capacity` messages of up to `message_size` bytes. Any thread. The caller
# releases it. MSP_BAD_SIZE if `capacity` is zero, `message_size` is over 1 GiB or the ring over 64 GiB.
msp_channel_create = _bind("msp_channel_create", msp_status, {"capacity": _c.c_size_t, "message_size": _c.c_size_t, "channel": _c.POINTER(msp_channel)})

# Copies a message into the channel. Any thread. MSP_TOO_LARGE, MSP_CLOSED.
msp_channel_publish = _bind("msp_channel_publish", msp_status, {"channel": msp_channel, "message": _c.c_void_p, "size": _c.c_size_t})

# Publishes `count` messages, which lie end to end in `messages`, with no other publisher's between them;
# or none, if one is refused. Threads and statuses as msp_channel_publish.
msp_channel_publish_batch = _bind("msp_channel_publish_batch", msp_status, {"channel": msp_channel, "messages": _c.c_void_p, "sizes": _c.POINTER(_c.c_size_t), "count": _c.c_size_t})

# Declares that `count` messages were lost before they reached the channel. Each present subscription counts
# them as missed, at this place in the order. Any thread. MSP_CLOSED; MSP_LIMIT past 2^63 in all.
msp_channel_skip = _bind("msp_channel_skip", msp_status, {"channel": msp_channel, "count": _c.c_uint64})

# Makes a subscription to the messages that are published from now on; on a closed channel there are none.
# Any thread. The caller releases it.
msp_channel_subscribe = _bind("msp_channel_subscribe", msp_status, {"channel": msp_channel, "subscription": _c.POINTER(msp_subscription)})

# Describes the channel. Any thread.
msp_channel_inspect = _bind("msp_channel_inspect", msp_status, {"channel": msp_channel, "report": _c.POINTER(msp_channel_report)})

# Refuses further messages. Subscriptions get what is kept, and then MSP_CLOSED. No effect a second time.
# Any thread.
msp_channel_close = _bind("msp_channel_close", msp_status, {"channel": msp_channel})

# Closes the channel and ends its handle. Its subscriptions can still be drained. Any thread.
msp_channel_release = _bind("msp_channel_release", msp_status, {"channel": msp_channel})

# Waits for the next message, and copies it into `buffer`, any of which may be used as scratch. `missed`
# (optional) is how many were overwritten or skipped just before it; with MSP_CLOSED, after the last one; and
# zero if nothing is consumed. MSP_BUFFER_TOO_SMALL leaves the message, and gives its size. Contexts that
# share one subscription share its messages: each goes to one of them.
msp_subscription_receive = _bind("msp_subscription_receive", msp_status, {"cx": msp_cx, "subscription": msp_subscription, "buffer": _c.c_void_p, "capacity": _c.c_size_t, "size": _c.POINTER(_c.c_size_t), "missed": _c.POINTER(_c.c_uint64)})

# Waits for a message, then takes as many as are there and fit, up to `limit`: end to end into `buffer`, with
# their sizes in `sizes`. A batch has no gap in it, so `missed` (optional) comes before its first message.
# Otherwise as msp_subscription_receive, with the size needed in `sizes[0]`. MSP_BAD_SIZE if `limit` is
# zero.
msp_subscription_receive_batch = _bind("msp_subscription_receive_batch", msp_status, {"cx": msp_cx, "subscription": msp_subscription, "buffer": _c.c_void_p, "capacity": _c.c_size_t, "sizes": _c.POINTER(_c.c_size_t), "limit": _c.c_size_t, "count": _c.POINTER(_c.c_size_t), "missed": _c.POINTER(_c.c_uint64)})

# Ends the subscription. Any thread.
msp_subscription_release = _bind("msp_subscription_release", msp_status, {"subscription": msp_subscription})

# --- context.h ---
# Contexts: what waiting means.
#
# Every operation that can wait takes a context first. When it cannot finish yet,
#   a future's context returns MSP_PENDING, and the future is polled again when it may finish;
#   a fiber's context suspends the fiber;
#   a thread's context blocks the thread;
#   a waker's context returns MSP_PENDING, and later calls a function or posts a token to a port.
# After MSP_PENDING, repeat the call: that is what finishes it.
#
# A function whose comment says "Waits" may be called by whichever thread may use the context, and
# besides its own statuses returns
#   MSP_PENDING, MSP_TIMED_OUT, MSP_CANCELLED  it has consumed nothing, and keeps no pointer of yours;
#   MSP_CLOSED              the object, the context or the context's runtime ended during the wait;
#   MSP_WRONG_CONTEXT       a task's context was used outside that task;
#   MSP_BUSY                another thread is blocked on this context;
#   MSP_WOULD_BLOCK_WORKER  a thread's context would have to block inside a task;
#   MSP_NO_RUNTIME          the wait needs a reactor or a timer, and the context has no runtime;
#   MSP_WAIT_REFUSED        the context is inside a protected object;
#   MSP_LIMIT               the context already has MSP_MAX_WAITS waits.
#
# A task's context belongs to the task, and is for that task alone unless a comment says "any thread".
# Any thread may use a thread's or a waker's context, one call at a time.

# the waits that one context can have at once
MSP_MAX_WAITS = 4096
# the operations that finish at once before a task is made to yield
MSP_BUDGET = 128

# Does what it can without waiting. Returns MSP_PENDING to be polled again, anything else to end. After
# MSP_BUDGET calls have finished in one poll, the rest are pending: so remember which have finished, or a
# poll that needs more will never end.
msp_poll_fn = _c.CFUNCTYPE(msp_status, msp_cx, _c.c_void_p)

# Hints that a pending call may now finish. It runs on any thread, perhaps before that call has
# returned, but never twice at once for one context. It must not block.
msp_wake_fn = _c.CFUNCTYPE(None, _c.c_void_p)

class msp_waker_options(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # either this,
        ("wake", msp_wake_fn),
        # or this: `token` is posted to it
        ("port", msp_port),
        ("token", _c.c_uint64),
        # for `wake` and `drop`
        ("user", _c.c_void_p),
        # runs after the context is released and its last `wake` has returned
        ("drop", msp_drop_fn),
    )

# Makes a context that blocks its caller. `runtime` is optional: it serves waits on sockets and files,
# and if it is hosted, blocking runs its tasks. Any thread. The caller releases the context.
msp_thread_cx_create = _bind("msp_thread_cx_create", msp_status, {"runtime": msp_runtime, "cx": _c.POINTER(msp_cx)})

# Makes a context for another event loop. Its waits last until they finish, or it is reset or released.
# `runtime` is optional: it serves waits on sockets, files and time. Any thread. The caller releases the
# context. MSP_BAD_OPTION unless exactly one of `wake` and `port` is set.
msp_waker_cx_create = _bind("msp_waker_cx_create", msp_status, {"runtime": msp_runtime, "options": _c.POINTER(msp_waker_options), "cx": _c.POINTER(msp_cx)})

# Withdraws the waits of a thread's or a waker's context, and clears its deadline, its cancellation and any
# wake that no park has taken. Its shields stay. Any thread. MSP_WRONG_CONTEXT for a task's, MSP_BUSY while
# blocked.
msp_cx_reset = _bind("msp_cx_reset", msp_status, {"cx": msp_cx})

# Withdraws the context's waits and ends its handle. Any thread. MSP_BORROWED for a task's context.
msp_cx_release = _bind("msp_cx_release", msp_status, {"cx": msp_cx})

# Cancels the context's task; or makes a thread's or a waker's context return MSP_CANCELLED, from its
# current wait on, until it is reset. Any thread.
msp_cx_cancel = _bind("msp_cx_cancel", msp_status, {"cx": msp_cx})

# Ends the context's current msp_park, or else its next; a waker also gets its hint. Wakes do not add
# up. Any thread. A task's context is valid for this until the task ends, even if it is detached.
msp_cx_wake = _bind("msp_cx_wake", msp_status, {"cx": msp_cx})

# Sets the time, on msp_now's clock, past which the context's waits return MSP_TIMED_OUT. Zero is none,
# and MSP_TRY never waits. It holds until it is changed. Whichever thread may use the context.
msp_cx_set_deadline = _bind("msp_cx_set_deadline", msp_status, {"cx": msp_cx, "deadline": _c.c_uint64})

# Gives the context's deadline. Whichever thread may use the context.
msp_cx_deadline = _bind("msp_cx_deadline", msp_status, {"cx": msp_cx, "deadline": _c.POINTER(_c.c_uint64)})

# Gives the context's runtime, borrowed. Whichever thread may use the context. MSP_NO_RUNTIME if it has
# none, MSP_CLOSED if that was released.
msp_cx_runtime = _bind("msp_cx_runtime", msp_status, {"cx": msp_cx, "runtime": _c.POINTER(msp_runtime)})

# Between these two calls, which nest, the context's waits ignore cancellation, so that it can clean up.
# Deadlines still hold. Whichever thread may use the context. MSP_WRONG_CONTEXT for a future, which has
# its drop function; MSP_LIMIT past 65,535 levels.
msp_cx_shield = _bind("msp_cx_shield", msp_status, {"cx": msp_cx})

# Undoes one msp_cx_shield. Whichever thread may use the context. MSP_WRONG_STATE if there is none.
msp_cx_unshield = _bind("msp_cx_unshield", msp_status, {"cx": msp_cx})

# Waits for msp_cx_wake or msp_task_wake. One that came earlier counts.
msp_park = _bind("msp_park", msp_status, {"cx": msp_cx})

# Waits for the other ready tasks to have a turn. Like any wait, on a future's or a waker's context it
# is pending first, and succeeds when it is repeated after the wake.
msp_yield = _bind("msp_yield", msp_status, {"cx": msp_cx})

# Waits until `poll` returns something other than MSP_PENDING, and returns that. `poll` is lent a future's
# context, so it can wait for the first of several things; it runs on the caller's stack. On a fiber's or a
# thread's context, its waits are withdrawn on return; on the others, it is polled once for each call. A
# waker keeps the waits that did not finish, and any lock that they are granted, until it is reset. The
# deadline is the caller's at each poll, and is the caller's again afterwards.
msp_await = _bind("msp_await", msp_status, {"cx": msp_cx, "poll": msp_poll_fn, "state": _c.c_void_p})

# --- watch.h ---
# The low level: waiting for readiness, for callers that do the reading and writing themselves.
#
# Readiness is a level: a call succeeds whenever the condition holds, whether or not anything has changed
# since the last. Streams, listeners and datagram sockets have a `_ready` function of their own.

# a read or an accept would not block: there is data, an end or an error
MSP_READABLE = 1
# a write would not block
MSP_WRITABLE = 2
# In reports only:
# the stream ends after `available` bytes
MSP_PEER_CLOSED = 4
# a read or a write will say which
MSP_HAS_ERROR = 8

class msp_ready_report(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # all that hold, asked for or not
        ("flags", _c.c_uint64),
        # bytes that can be read; zero where the system does not say
        ("available", _c.c_uint64),
        # bytes that a write would take, by a low estimate; at least one if writable
        ("room", _c.c_uint64),
    )

msp_watch = _c.c_uint64

# Makes a watch on any descriptor, whose blocking mode is left alone. The descriptor stays the caller's
# to close, before or after. The watch holds a duplicate, so there may be several on one descriptor, and
# a peer sees no close until they are released. Any thread. The caller releases the watch.
# MSP_BAD_DESCRIPTOR; MSP_NO_DESCRIPTORS.
msp_watch_create = _bind("msp_watch_create", msp_status, {"descriptor": _c.c_int32, "watch": _c.POINTER(msp_watch)})

# Waits until the descriptor is ready in one of the ways in `interest`: MSP_READABLE, MSP_WRITABLE or
# both, else MSP_BAD_ARGUMENT. A regular file is always ready. `report` is optional.
msp_watch_ready = _bind("msp_watch_ready", msp_status, {"cx": msp_cx, "watch": msp_watch, "interest": _c.c_uint32, "report": _c.POINTER(msp_ready_report)})

# Ends the handle, and closes the duplicate. Any thread.
msp_watch_release = _bind("msp_watch_release", msp_status, {"watch": msp_watch})

# --- stream.h ---
# Streams of bytes: TCP and Unix connections, pipes and standard streams.
#
# Any number of contexts may read and write one stream at once. A function that reads or writes also
# returns MSP_CLOSED after msp_stream_close, and the system's answer, such as MSP_CONNECTION_RESET or
# MSP_BROKEN_PIPE. No signal is raised. A reset is never reported as MSP_END_OF_STREAM.

# in one vectored write
MSP_MAX_SLICES = 1024
# bytes
MSP_MAX_DELIMITER = 64
# bytes that msp_read_exact and msp_read_until can be asked for
MSP_MAX_BUFFERED = 1073741824

msp_stream = _c.c_uint64

class msp_slice(_c.Structure):
    _fields_ = (
        # optional if `size` is zero
        ("data", _c.c_void_p),
        ("size", _c.c_size_t),
    )

# Waits for at least one byte, and reads up to `capacity`. `count` is zero unless it succeeds.
# MSP_END_OF_STREAM; MSP_BAD_SIZE if `capacity` is zero.
msp_read = _bind("msp_read", msp_status, {"cx": msp_cx, "stream": msp_stream, "buffer": _c.c_void_p, "capacity": _c.c_size_t, "count": _c.POINTER(_c.c_size_t)})

# Waits for `size` bytes, and reads all or none: until then they gather in the stream, where any read
# finds them. MSP_END_OF_STREAM if it ends sooner; MSP_BAD_SIZE past MSP_MAX_BUFFERED.
msp_read_exact = _bind("msp_read_exact", msp_status, {"cx": msp_cx, "stream": msp_stream, "buffer": _c.c_void_p, "size": _c.c_size_t})

# Waits for `delimiter`, and reads up to and including it, or reads nothing. MSP_LINE_TOO_LONG if it is
# not within `capacity` bytes, and MSP_END_OF_STREAM if the stream ends first: either way the bytes stay
# for any other read. MSP_BAD_SIZE if the delimiter is empty or longer than MSP_MAX_DELIMITER or than
# `capacity`, or `capacity` is past MSP_MAX_BUFFERED.
msp_read_until = _bind("msp_read_until", msp_status, {"cx": msp_cx, "stream": msp_stream, "delimiter": _c.c_void_p, "delimiter_size": _c.c_size_t, "buffer": _c.c_void_p, "capacity": _c.c_size_t, "count": _c.POINTER(_c.c_size_t)})

# Waits for room, and writes at least one of `size` bytes, if there are any. `count` is zero unless it
# succeeds.
msp_write = _bind("msp_write", msp_status, {"cx": msp_cx, "stream": msp_stream, "data": _c.c_void_p, "size": _c.c_size_t, "count": _c.POINTER(_c.c_size_t)})

# Waits until all `size` bytes are written. `done` counts them, whatever the status: set it to zero, and
# pass it again to go on. MSP_BAD_SIZE if it is past `size`.
msp_write_all = _bind("msp_write_all", msp_status, {"cx": msp_cx, "stream": msp_stream, "data": _c.c_void_p, "size": _c.c_size_t, "done": _c.POINTER(_c.c_size_t)})

# Waits as msp_write does, and takes the bytes of the slices in order. MSP_BAD_SIZE past MSP_MAX_SLICES.
msp_write_vector = _bind("msp_write_vector", msp_status, {"cx": msp_cx, "stream": msp_stream, "slices": _c.POINTER(msp_slice), "slice_count": _c.c_size_t, "count": _c.POINTER(_c.c_size_t)})

# Waits until the system has all that was written, and reports a write that failed. Only a stream that
# cannot be polled holds anything back; on the others this succeeds at once.
msp_stream_flush = _bind("msp_stream_flush", msp_status, {"cx": msp_cx, "stream": msp_stream})

# Waits for readiness as msp_watch_ready does, counting the bytes that the stream has gathered.
# MSP_CLOSED.
msp_stream_ready = _bind("msp_stream_ready", msp_status, {"cx": msp_cx, "stream": msp_stream, "interest": _c.c_uint32, "report": _c.POINTER(msp_ready_report)})

# Waits as msp_stream_flush does, then ends writing: the peer reads the end of the stream, and later
# writes get MSP_BROKEN_PIPE. Reading goes on. MSP_UNSUPPORTED if this stream has no such half.
msp_stream_close_write = _bind("msp_stream_close_write", msp_status, {"cx": msp_cx, "stream": msp_stream})

# Waits as msp_stream_flush does, then closes the stream, even if that reports a failed write. Unread
# bytes are dropped. Closing again succeeds.
msp_stream_close = _bind("msp_stream_close", msp_status, {"cx": msp_cx, "stream": msp_stream})

# Gives the stream's descriptor, for options that this library lacks. The stream owns it: never close it
# or change its blocking mode. Any thread. MSP_CLOSED.
msp_stream_descriptor = _bind("msp_stream_descriptor", msp_status, {"stream": msp_stream, "descriptor": _c.POINTER(_c.c_int32)})

# Closes the stream if it is open, and ends the handle. What was written is still sent. Any thread.
msp_stream_release = _bind("msp_stream_release", msp_status, {"stream": msp_stream})

# --- socket.h ---
# TCP and Unix connections. The address decides which; either is then a stream. A socket belongs to no
# runtime until a context first waits on it.

# TCP: send small writes at once
MSP_SOCKET_NO_DELAY = 1
# several sockets, all with this flag, may have one address
MSP_SOCKET_REUSE_PORT = 2
# without it a socket on [::] serves IPv4 too, on every platform
MSP_SOCKET_IPV6_ONLY = 4
# UDP: may send to a broadcast address
MSP_SOCKET_BROADCAST = 8

MSP_MAX_KEEP_ALIVE_SECONDS = 32767

# What does not apply to a kind of socket has no effect on it.
class msp_socket_options(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # MSP_SOCKET_ flags
        ("flags", _c.c_uint32),
        # connections that may wait to be accepted; default: the system's most
        ("backlog", _c.c_uint32),
        # as for msp_stream_set_keep_alive; default: off
        ("keep_alive", _c.c_uint64),
        # the kernel's, in bytes, below 2^31; default: the system tunes it
        ("receive_buffer", _c.c_uint32),
        # likewise
        ("send_buffer", _c.c_uint32),
    )

msp_listener = _c.c_uint64

msp_connector = _c.c_uint64

# Listens on `address`; port zero picks a free one. Accepted streams inherit the options. A Unix socket's
# file must not exist yet, and is the caller's to remove. Any thread. The caller releases the listener.
# MSP_BAD_ADDRESS; MSP_ADDRESS_IN_USE; MSP_ADDRESS_UNAVAILABLE; MSP_PERMISSION_DENIED;
# MSP_NO_DESCRIPTORS.
msp_listen = _bind("msp_listen", msp_status, {"address": _c.POINTER(msp_address), "options": _c.POINTER(msp_socket_options), "listener": _c.POINTER(msp_listener)})

# Waits for a connection, skipping any that failed first. The caller releases `stream`; `peer` is
# optional. While the process is out of descriptors or memory it keeps waiting, and tries every 20 ms; if
# the deadline passes then, the status is MSP_NO_DESCRIPTORS or MSP_NO_MEMORY. MSP_CLOSED.
msp_accept = _bind("msp_accept", msp_status, {"cx": msp_cx, "listener": msp_listener, "stream": _c.POINTER(msp_stream), "peer": _c.POINTER(msp_address)})

# Waits until a connection is waiting, and leaves it there. MSP_CLOSED.
msp_listener_ready = _bind("msp_listener_ready", msp_status, {"cx": msp_cx, "listener": msp_listener})

# Gives the address that the listener has. Any thread. MSP_CLOSED.
msp_listener_address = _bind("msp_listener_address", msp_status, {"listener": msp_listener, "address": _c.POINTER(msp_address)})

# Gives the listener's descriptor, as msp_stream_descriptor does. Any thread. MSP_CLOSED.
msp_listener_descriptor = _bind("msp_listener_descriptor", msp_status, {"listener": msp_listener, "descriptor": _c.POINTER(_c.c_int32)})

# Stops listening. Streams that were accepted go on. Closing again succeeds. Any thread.
msp_listener_close = _bind("msp_listener_close", msp_status, {"listener": msp_listener})

# Closes the listener if it is open, and ends the handle. Any thread.
msp_listener_release = _bind("msp_listener_release", msp_status, {"listener": msp_listener})

# Makes a connector, which knows where to connect and keeps the progress of msp_connect. The addresses,
# which are copied, are ways to reach one peer. Any thread. The caller releases it. MSP_BAD_ADDRESS;
# MSP_BAD_SIZE unless `count` is from one to MSP_MAX_ADDRESSES.
msp_connector_create = _bind("msp_connector_create", msp_status, {"addresses": _c.POINTER(msp_address), "count": _c.c_size_t, "options": _c.POINTER(msp_socket_options), "connector": _c.POINTER(msp_connector)})

# Makes a connector that looks `host` up for each connection. Any thread. The caller releases it.
# Statuses as msp_lookup_create.
msp_connector_create_by_name = _bind("msp_connector_create_by_name", msp_status, {"host": _c.c_char_p, "port": _c.c_uint32, "options": _c.POINTER(msp_socket_options), "connector": _c.POINTER(msp_connector)})

# Waits for a connection, which the caller releases. It tries the addresses, alternating IPv6 and IPv4,
# and starts the next when one fails or has had 250 ms; the first to answer wins. If all fail it returns
# the most telling cause, such as MSP_CONNECTION_REFUSED, MSP_UNREACHABLE or MSP_NO_DESCRIPTORS, or a
# status of msp_lookup_addresses. After a connection or a failure, the next call starts afresh.
msp_connect = _bind("msp_connect", msp_status, {"cx": msp_cx, "connector": msp_connector, "stream": _c.POINTER(msp_stream)})

# Abandons attempts that are under way, and ends the handle. Streams that it gave go on. Any thread.
msp_connector_release = _bind("msp_connector_release", msp_status, {"connector": msp_connector})

# Makes two Unix streams that are connected to each other. Any thread. The caller releases both.
# MSP_NO_DESCRIPTORS.
msp_stream_pair = _bind("msp_stream_pair", msp_status, {"first": _c.POINTER(msp_stream), "second": _c.POINTER(msp_stream)})

# Gives the address of this end. Any thread. MSP_CLOSED; MSP_UNSUPPORTED unless it is a socket.
msp_stream_address = _bind("msp_stream_address", msp_status, {"stream": msp_stream, "address": _c.POINTER(msp_address)})

# Gives the address of the other end. Any thread. As msp_stream_address, and MSP_NOT_CONNECTED.
msp_stream_peer_address = _bind("msp_stream_peer_address", msp_status, {"stream": msp_stream, "address": _c.POINTER(msp_address)})

# Sends small writes at once if `enabled` is one, and lets them gather if it is zero; else
# MSP_BAD_ARGUMENT. Any thread. MSP_CLOSED; MSP_UNSUPPORTED unless it is TCP.
msp_stream_set_no_delay = _bind("msp_stream_set_no_delay", msp_status, {"stream": msp_stream, "enabled": _c.c_uint32})

# Probes the peer after each `idle` nanoseconds of silence, rounded up to seconds; zero is off. A peer
# that stays silent gives MSP_CONNECTION_TIMED_OUT. Any thread. MSP_BAD_ARGUMENT past
# MSP_MAX_KEEP_ALIVE_SECONDS; MSP_CLOSED; MSP_UNSUPPORTED unless it is TCP.
msp_stream_set_keep_alive = _bind("msp_stream_set_keep_alive", msp_status, {"stream": msp_stream, "idle": _c.c_uint64})

# --- datagram.h ---
# Datagram sockets: UDP, or Unix, as the address decides. After msp_datagram_close every function but
# close and release returns MSP_CLOSED.

msp_datagram = _c.c_uint64

# Makes a socket with `address`; port zero picks a free one, and a Unix address may have no name. Any
# thread. The caller releases it. Statuses as msp_listen.
msp_datagram_create = _bind("msp_datagram_create", msp_status, {"address": _c.POINTER(msp_address), "options": _c.POINTER(msp_socket_options), "datagram": _c.POINTER(msp_datagram)})

# From now on the socket receives from `peer` alone, and sends there by default. A later send or receive
# may report MSP_CONNECTION_REFUSED. Any thread. MSP_BAD_ADDRESS, also for another family;
# MSP_UNREACHABLE; MSP_NOT_FOUND for a Unix path.
msp_datagram_set_peer = _bind("msp_datagram_set_peer", msp_status, {"datagram": msp_datagram, "peer": _c.POINTER(msp_address)})

# Waits for room, and sends one datagram, which may be empty, to `to` or if that is null to the peer.
# MSP_TOO_LARGE; MSP_NOT_CONNECTED with neither; the statuses of msp_datagram_set_peer.
msp_datagram_send = _bind("msp_datagram_send", msp_status, {"cx": msp_cx, "datagram": msp_datagram, "data": _c.c_void_p, "size": _c.c_size_t, "to": _c.POINTER(msp_address)})

# Waits for one datagram, and takes it. An empty one is MSP_OK with a `count` of zero. One that is longer
# than `capacity` is MSP_TRUNCATED, with its first bytes, `count` and `from` (optional) given as usual.
msp_datagram_receive = _bind("msp_datagram_receive", msp_status, {"cx": msp_cx, "datagram": msp_datagram, "buffer": _c.c_void_p, "capacity": _c.c_size_t, "count": _c.POINTER(_c.c_size_t), "from": _c.POINTER(msp_address)})

# Waits for readiness as msp_watch_ready does. `available` is enough for the next datagram.
msp_datagram_ready = _bind("msp_datagram_ready", msp_status, {"cx": msp_cx, "datagram": msp_datagram, "interest": _c.c_uint32, "report": _c.POINTER(msp_ready_report)})

# Gives the address that the socket has. Any thread.
msp_datagram_address = _bind("msp_datagram_address", msp_status, {"datagram": msp_datagram, "address": _c.POINTER(msp_address)})

# Gives the socket's descriptor, as msp_stream_descriptor does: for multicast, say. Any thread.
msp_datagram_descriptor = _bind("msp_datagram_descriptor", msp_status, {"datagram": msp_datagram, "descriptor": _c.POINTER(_c.c_int32)})

# Closes the socket. Closing again succeeds. Any thread.
msp_datagram_close = _bind("msp_datagram_close", msp_status, {"datagram": msp_datagram})

# Closes the socket if it is open, and ends the handle. Any thread.
msp_datagram_release = _bind("msp_datagram_release", msp_status, {"datagram": msp_datagram})

# --- dump.h ---
# A dump is a picture of a runtime's live tasks: their tree of scopes, and what each waits for.

# What an entry is.
MSP_ENTRY_SCOPE = 1
MSP_ENTRY_FUTURE = 2
MSP_ENTRY_FIBER = 3
MSP_ENTRY_BLOCKING_CALL = 4
# a thread's context that is waiting
MSP_ENTRY_THREAD = 5
# a waker's context that is waiting
MSP_ENTRY_WAKER = 6

# What it is doing. A scope has no state.
MSP_STATE_READY = 1
MSP_STATE_RUNNING = 2
MSP_STATE_WAITING = 3

# Its text is borrowed until the dump is released, and is never null.
class msp_dump_report(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # MSP_ENTRY_
        ("kind", _c.c_uint32),
        # MSP_STATE_, or zero
        ("state", _c.c_uint32),
        # its parent is the nearest earlier entry with one less; zero has none
        ("depth", _c.c_uint64),
        # the number that its handle is, or was if that is released
        ("handle", _c.c_uint64),
        # one if it is a task or a context that has been cancelled
        ("cancelled", _c.c_uint64),
        # nanoseconds since a waiting task was last polled
        ("waited", _c.c_uint64),
        # Printable UTF-8. Any other byte of the name that was given is \xNN, and \ and " are \\ and \".
        ("name", _c.c_char_p),
        # such as "a mutex 0x1b4000004000000 or a time in 2.000 s"
        ("waits_for", _c.c_char_p),
    )

msp_dump = _c.c_uint64

# Makes a dump while the runtime runs on: each task is as it was at some moment of this call, and one that
# starts or ends meanwhile may be missing. Any thread, also inside a task. The caller releases it.
msp_dump_create = _bind("msp_dump_create", msp_status, {"runtime": msp_runtime, "dump": _c.POINTER(msp_dump)})

# Gives the dump as printable UTF-8 with a line for each entry, borrowed until its release. Any thread.
msp_dump_text = _bind("msp_dump_text", msp_status, {"dump": msp_dump, "text": _c.POINTER(_c.c_char_p)})

# Describes an entry. They count from zero, parents first. Any thread. MSP_NOT_FOUND past the last.
msp_dump_inspect = _bind("msp_dump_inspect", msp_status, {"dump": msp_dump, "index": _c.c_size_t, "report": _c.POINTER(msp_dump_report)})

# Ends the handle. Any thread.
msp_dump_release = _bind("msp_dump_release", msp_status, {"dump": msp_dump})

# --- file.h ---
# Files. An open file is a stream: msp_read, msp_write and the rest of mainspring/stream.h work on it, at
# one position that moves only when a call succeeds. The system calls are made by the blocking pool of the
# context's runtime, so a call that needs one returns MSP_NO_RUNTIME if there is none.
#
# A write has succeeded once it is in the stream's buffer, and the stream's own reads see it. If the system
# then refuses it, nothing after it is written, and every later write, flush, sync and close returns the
# cause. Only msp_stream_close tells you that all is well; msp_stream_release still writes what is left.
# A close that is abandoned after the buffer has emptied goes on, and can be repeated for its result.
#
# Functions here return MSP_UNSUPPORTED for a stream that is not a regular file or a block device,
# MSP_WRONG_STATE until it is open, and MSP_CLOSED after msp_stream_close. A read or a write that the
# file was not opened for gets MSP_BAD_DESCRIPTOR.

MSP_FILE_READ = 1
MSP_FILE_WRITE = 2
# write, always at the end; the position is then for reading alone
MSP_FILE_APPEND = 4
# These need MSP_FILE_WRITE or MSP_FILE_APPEND:
# make the file if there is none
MSP_FILE_CREATE = 8
# empty it
MSP_FILE_TRUNCATE = 16
# make the file, or fail with MSP_ALREADY_EXISTS
MSP_FILE_NEW = 32

# bytes
MSP_MAX_PATH = 4095
# the most that one call reads or writes; a write up to this is not split
MSP_FILE_CHUNK = 262144
# writers wait while a file holds this much
MSP_FILE_BUFFER = 1048576
# abandoned reads at an offset, sizes and syncs that a file keeps
MSP_FILE_KEPT_RESULTS = 8

class msp_file_options(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # MSP_FILE_ flags; default MSP_FILE_READ
        ("flags", _c.c_uint32),
        # permissions of a file that is made, before the umask; default 0666
        ("mode", _c.c_uint32),
    )

# Waits until the file at `path` is open. `stream` keeps the progress: set it to null, and pass it again
# to go on, when `path` and `options` are only checked. The caller releases it whenever it is not null; a
# failure to open leaves it null. A FIFO opens for writing once it has a reader, and for reading at once.
# MSP_NOT_FOUND; MSP_PERMISSION_DENIED; MSP_ALREADY_EXISTS; MSP_IS_DIRECTORY; MSP_NOT_DIRECTORY;
# MSP_NO_DESCRIPTORS; MSP_TOO_LARGE for the path.
msp_file_open = _bind("msp_file_open", msp_status, {"cx": msp_cx, "path": _c.c_char_p, "options": _c.POINTER(msp_file_options), "stream": _c.POINTER(msp_stream)})

# Waits as msp_read does, but reads at `offset` and leaves the position alone. MSP_END_OF_STREAM at or
# past the end; MSP_BAD_SIZE if `capacity` is zero; MSP_BAD_ARGUMENT past INT64_MAX.
msp_file_read_at = _bind("msp_file_read_at", msp_status, {"cx": msp_cx, "stream": msp_stream, "offset": _c.c_uint64, "buffer": _c.c_void_p, "capacity": _c.c_size_t, "count": _c.POINTER(_c.c_size_t)})

# Waits as msp_write does, but writes at `offset` and leaves the position alone. MSP_UNSUPPORTED if the
# file appends; MSP_BAD_ARGUMENT if the bytes would end past INT64_MAX.
msp_file_write_at = _bind("msp_file_write_at", msp_status, {"cx": msp_cx, "stream": msp_stream, "offset": _c.c_uint64, "data": _c.c_void_p, "size": _c.c_size_t, "count": _c.POINTER(_c.c_size_t)})

# Waits for the file's size, with all that was written before the call.
msp_file_size = _bind("msp_file_size", msp_status, {"cx": msp_cx, "stream": msp_stream, "size": _c.POINTER(_c.c_uint64)})

# Waits until all that was written before the call is on the device. A failure counts as a failed write.
msp_file_sync = _bind("msp_file_sync", msp_status, {"cx": msp_cx, "stream": msp_stream})

# Says that the file will be read in order, so that the library and the system read further ahead. Any
# thread.
msp_file_advise_sequential = _bind("msp_file_advise_sequential", msp_status, {"stream": msp_stream})

# Gives the position. Any thread. MSP_UNSUPPORTED for a stream made from a descriptor, whose position is
# the system's.
msp_file_position = _bind("msp_file_position", msp_status, {"stream": msp_stream, "position": _c.POINTER(_c.c_uint64)})

# Moves the position, and forgets what was read ahead. Any thread. As msp_file_position, and
# MSP_BAD_ARGUMENT past INT64_MAX.
msp_file_seek = _bind("msp_file_seek", msp_status, {"stream": msp_stream, "position": _c.c_uint64})

# --- local.h ---
# Values that belong to a task or to a worker. A key is any address that the program owns.

# keys for one task, and for one worker
MSP_MAX_LOCALS = 256

# Sets a value for the calling task, and for the tasks that it spawns from now on. They share it, and
# `drop` (optional) gets it when none of them has it any more. The task itself. MSP_WRONG_CONTEXT unless
# `cx` is a future's or a fiber's; MSP_LIMIT past MSP_MAX_LOCALS.
msp_task_local_set = _bind("msp_task_local_set", msp_status, {"cx": msp_cx, "key": _c.c_void_p, "value": _c.c_void_p, "drop": msp_drop_fn})

# Gives the calling task's value, borrowed. The task itself. MSP_NOT_FOUND, MSP_WRONG_CONTEXT.
msp_task_local_get = _bind("msp_task_local_get", msp_status, {"cx": msp_cx, "key": _c.c_void_p, "value": _c.POINTER(_c.c_void_p)})

# Sets a value for the worker that is running the calling task. `drop` (optional) gets it when it is
# replaced, or the runtime has shut down. Threads and statuses as msp_task_local_set.
msp_worker_local_set = _bind("msp_worker_local_set", msp_status, {"cx": msp_cx, "key": _c.c_void_p, "value": _c.c_void_p, "drop": msp_drop_fn})

# Gives that worker's value, which is the task's alone until it next waits or yields. The task itself.
# MSP_NOT_FOUND, MSP_WRONG_CONTEXT.
msp_worker_local_get = _bind("msp_worker_local_get", msp_status, {"cx": msp_cx, "key": _c.c_void_p, "value": _c.POINTER(_c.c_void_p)})

# Gives the number of the worker that is running the calling task. The task itself. MSP_WRONG_CONTEXT.
msp_cx_worker = _bind("msp_cx_worker", msp_status, {"cx": msp_cx, "worker": _c.POINTER(_c.c_uint32)})

# --- map.h ---
# A bounded hash map. It copies keys and values, never allocates after creation, and needs no runtime.
#
# Threads. A map made with MSP_MAP_SHARED may be used and released by any threads at once: each call is
# atomic, and one that loses a race with msp_map_release gets MSP_BAD_HANDLE. Any other map takes no lock:
# any number of threads may read it at once (contains, get, count, next), but a call that changes it
# (insert, delete, clear, release) must not overlap another call on it. A null, wrong-kind or already
# released handle gets MSP_BAD_HANDLE from either sort of map.
#
# Keys. A call gives its key as a pointer and a size; the pointer may be null if the size is zero, and need
# not be aligned. A key longer than the map's key_size gets MSP_TOO_LARGE. A shorter one gets MSP_BAD_SIZE,
# unless the map has MSP_MAP_VARIABLE_KEYS. Values are value_size bytes, and need not be aligned either.
# The map keeps no pointer to a caller's key or value.

msp_map = _c.c_uint64

# keys are byte strings of zero to key_size bytes
MSP_MAP_VARIABLE_KEYS = 1
# safe to share between threads
MSP_MAP_SHARED = 2

# entries
MSP_MAX_MAP_CAPACITY = 1073741824
# bytes in a key, and in a value
MSP_MAX_MAP_ITEM_SIZE = 1073741824

# The caller's own hash and equality. Keys that are equal must hash alike, and both must be pure; if not,
# look-ups may miss, but no memory is harmed. The map mixes the result with its seed again, so any spread of
# bits will do; use `seed` too if strangers choose the keys. They run on the calling thread, under the lock
# of a shared map, and must neither wait nor call that map. A stored key is aligned for any type of its
# size, up to 16 bytes. Equality returns nonzero for equal keys; `a` is the stored one.
msp_hash_fn = _c.CFUNCTYPE(_c.c_uint64, _c.c_void_p, _c.c_size_t, _c.c_uint64, _c.c_void_p)

msp_equal_fn = _c.CFUNCTYPE(_c.c_int32, _c.c_void_p, _c.c_size_t, _c.c_void_p, _c.c_size_t, _c.c_void_p)

class msp_map_options(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # the most entries that it holds; default 1024
        ("capacity", _c.c_size_t),
        # of every key, or of the longest; default 8
        ("key_size", _c.c_size_t),
        # zero makes a set
        ("value_size", _c.c_size_t),
        # MSP_MAP_VARIABLE_KEYS, MSP_MAP_SHARED
        ("flags", _c.c_uint64),
        # for a repeatable layout; default unpredictable, and different for each map
        ("seed", _c.c_uint64),
        # default: of the key's bytes, padding included
        ("hash", msp_hash_fn),
        # default: the same bytes. It needs `hash`
        ("equal", msp_equal_fn),
        # for `hash` and `equal`; borrowed until release
        ("user", _c.c_void_p),
        # of any alignment and contents; borrowed until release. Default: allocated
        ("memory", _c.c_void_p),
        # of `memory`: at least what msp_map_memory_size gives
        ("memory_size", _c.c_size_t),
    )

# A hash of `size` bytes, for a msp_hash_fn whose keys point to their contents. It is not cryptographic, and
# may differ between platforms and releases: never store it. Null counts as no bytes. Any thread.
msp_hash_bytes = _bind("msp_hash_bytes", _c.c_uint64, {"bytes": _c.c_void_p, "size": _c.c_size_t, "seed": _c.c_uint64})

class msp_map_report(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # the most entries that it holds
        ("capacity", _c.c_uint64),
        # of every key, or of the longest
        ("key_size", _c.c_uint64),
        # the bytes that a call copies in or out
        ("value_size", _c.c_uint64),
        # MSP_MAP_VARIABLE_KEYS, MSP_MAP_SHARED
        ("flags", _c.c_uint64),
    )

# The bytes of memory that a map with these options needs; `memory` and `memory_size` are ignored. To size
# static memory: it is at most (2 * capacity + 16) * (key_size + value_size + 36) + 256, with a field's
# default in place of zero. Any thread.
# MSP_BAD_SIZE past a limit above; MSP_BAD_OPTION for `equal` without `hash`.
msp_map_memory_size = _bind("msp_map_memory_size", msp_status, {"options": _c.POINTER(msp_map_options), "bytes": _c.POINTER(_c.c_size_t)})

# Makes an empty map, which the caller releases. Any thread. Statuses as for msp_map_memory_size, and
# MSP_BUFFER_TOO_SMALL if `memory_size` is not enough; MSP_NULL_POINTER if it is set without `memory`.
msp_map_create = _bind("msp_map_create", msp_status, {"options": _c.POINTER(msp_map_options), "map": _c.POINTER(msp_map)})

# Ends the handle and frees the map's memory, or returns it to the caller. Threads: as a change, above.
msp_map_release = _bind("msp_map_release", msp_status, {"map": msp_map})

# Gives `key` this value, adding the key if it is new; a key that is there stays as it was first stored.
# `value` is optional in a set. MSP_FULL if the key is new and the map holds its capacity. Threads: as a
# change, above.
msp_map_insert = _bind("msp_map_insert", msp_status, {"map": msp_map, "key": _c.c_void_p, "key_size": _c.c_size_t, "value": _c.c_void_p})

# Copies the key's value to `value`, which is optional in a set. MSP_NOT_FOUND if the key is not there, and
# `value` is untouched. Threads: as a read, above.
msp_map_get = _bind("msp_map_get", msp_status, {"map": msp_map, "key": _c.c_void_p, "key_size": _c.c_size_t, "value": _c.c_void_p})

# MSP_OK if the key is there, MSP_NOT_FOUND if not. Threads: as a read, above.
msp_map_contains = _bind("msp_map_contains", msp_status, {"map": msp_map, "key": _c.c_void_p, "key_size": _c.c_size_t})

# Removes the key, and copies the value that it had to the optional `value`. MSP_NOT_FOUND if the key is not
# there. Threads: as a change, above.
msp_map_delete = _bind("msp_map_delete", msp_status, {"map": msp_map, "key": _c.c_void_p, "key_size": _c.c_size_t, "value": _c.c_void_p})

# The number of entries. Threads: as a read, above.
msp_map_count = _bind("msp_map_count", msp_status, {"map": msp_map, "count": _c.POINTER(_c.c_size_t)})

# Describes the map, so that whoever is lent it can size buffers, and knows whether threads may share it.
# Threads: as a read, above.
msp_map_inspect = _bind("msp_map_inspect", msp_status, {"map": msp_map, "report": _c.POINTER(msp_map_report)})

# Removes every entry, in time proportional to the capacity. Threads: as a change, above.
msp_map_clear = _bind("msp_map_clear", msp_status, {"map": msp_map})

# Iterates, in no particular order. Set `*cursor` to zero; each call then copies out one entry and advances
# it, until MSP_NOT_FOUND. `key` (with room for the map's key_size), `key_size` and `value` are each
# optional. Entries never move, so the map may change between calls: an entry that is there throughout is
# seen exactly once, and any other at most once each time that it is added. Threads: as a read, above.
msp_map_next = _bind("msp_map_next", msp_status, {"map": msp_map, "cursor": _c.POINTER(_c.c_size_t), "key": _c.c_void_p, "key_size": _c.POINTER(_c.c_size_t), "value": _c.c_void_p})

# --- mutex.h ---
# A mutex may be held across waits, and serves those who wait for it strictly in the order that they came. It
# is held by a guard, not by a task or a thread. It belongs to no runtime.

msp_mutex = _c.c_uint64

msp_mutex_guard = _c.c_uint64

# Makes a mutex. Any thread. The caller releases it.
msp_mutex_create = _bind("msp_mutex_create", msp_status, {"mutex": _c.POINTER(msp_mutex)})

# Waits for the mutex. The caller releases the guard: the end of its task does not. The mutex is not
# recursive, so a caller that has its guard waits like any other.
msp_mutex_lock = _bind("msp_mutex_lock", msp_status, {"cx": msp_cx, "mutex": msp_mutex, "guard": _c.POINTER(msp_mutex_guard)})

# Unlocks the guard's mutex, and ends the guard: a second release gets MSP_BAD_HANDLE, whoever holds the
# mutex by then. Any thread.
msp_mutex_guard_release = _bind("msp_mutex_guard_release", msp_status, {"guard": msp_mutex_guard})

# Ends the mutex, and its guard if it is held. Any thread.
msp_mutex_release = _bind("msp_mutex_release", msp_status, {"mutex": msp_mutex})

# --- pipe.h ---
# Streams on pipes, on the standard streams, and on any other descriptor.

MSP_STDIN = 0
MSP_STDOUT = 1
MSP_STDERR = 2

# Makes a pipe. Any thread. The caller releases both ends. MSP_NO_DESCRIPTORS.
msp_stream_pipe = _bind("msp_stream_pipe", msp_status, {"reader": _c.POINTER(msp_stream), "writer": _c.POINTER(msp_stream)})

# Makes a stream on a pipe, a socket, a terminal, a file or a device, whose blocking mode is left alone.
# The descriptor stays the caller's to close, before or after: the stream holds one of its own, so a peer
# sees no end until both are closed. Where the descriptor cannot be polled, writes are buffered as in
# mainspring/file.h. A read that never returns does not hold up a runtime's shutdown. Any thread. The
# caller releases the stream. MSP_BAD_DESCRIPTOR; MSP_IS_DIRECTORY; MSP_NO_DESCRIPTORS.
msp_stream_from_descriptor = _bind("msp_stream_from_descriptor", msp_status, {"descriptor": _c.c_int32, "stream": _c.POINTER(msp_stream)})

# As msp_stream_from_descriptor, for MSP_STDIN, MSP_STDOUT or MSP_STDERR: else MSP_BAD_ARGUMENT. Any
# thread. The caller releases the stream. MSP_BAD_DESCRIPTOR if that standard stream is closed, even if
# its number has since gone to a close-on-exec descriptor, as all of the library's are.
msp_stream_standard = _bind("msp_stream_standard", msp_status, {"which": _c.c_uint32, "stream": _c.POINTER(msp_stream)})

# --- port.h ---
# A port is a queue of the tokens of woken contexts, for event loops that want no callbacks. A context's
# token is in it at most once, so it needs no capacity.

# Makes a port. Any thread. The caller releases it.
msp_port_create = _bind("msp_port_create", msp_status, {"port": _c.POINTER(msp_port)})

# Waits for a token, then takes up to `capacity`, oldest first. MSP_BAD_SIZE if `capacity` is zero.
msp_port_take = _bind("msp_port_take", msp_status, {"cx": msp_cx, "port": msp_port, "tokens": _c.POINTER(_c.c_uint64), "capacity": _c.c_size_t, "count": _c.POINTER(_c.c_size_t)})

# Gives a descriptor that is readable while the port is not empty. The port owns it: poll it, and never
# read or close it. Any thread. MSP_NO_DESCRIPTORS.
msp_port_descriptor = _bind("msp_port_descriptor", msp_status, {"port": msp_port, "descriptor": _c.POINTER(_c.c_int32)})

# Ends the port. Later tokens for it are dropped. Any thread.
msp_port_release = _bind("msp_port_release", msp_status, {"port": msp_port})

# --- signal.h ---
# Signals, as something to wait for. They belong to no runtime, and any context can wait for them.

# A signal is the system's own number for it. These are the same on every platform.
MSP_SIGHUP = 1
MSP_SIGINT = 2
MSP_SIGQUIT = 3
MSP_SIGKILL = 9
MSP_SIGTERM = 15
MSP_MAX_SIGNAL = 128

msp_signals = _c.c_uint64

# Catches `count` signals from now on, in place of whatever the process did with them. Each handle that
# catches a signal is told of it. Any thread. The caller releases the handle. MSP_BAD_SIZE unless `count`
# is from 1 to MSP_MAX_SIGNAL; MSP_BAD_ARGUMENT for a number that is no signal, for SIGKILL and SIGSTOP,
# and for the signals of faults: SIGSEGV, SIGBUS, SIGFPE and SIGILL.
msp_signals_create = _bind("msp_signals_create", msp_status, {"numbers": _c.POINTER(_c.c_int32), "count": _c.c_size_t, "signals": _c.POINTER(msp_signals)})

# Waits for one of the signals, takes it, and gives its `number` (optional). One that came earlier counts.
# Arrivals of one signal do not add up, and each goes to one of the handle's waiters.
msp_signals_wait = _bind("msp_signals_wait", msp_status, {"cx": msp_cx, "signals": msp_signals, "number": _c.POINTER(_c.c_int32)})

# Ends the handle. A signal that no other handle catches gets its earlier disposition back, unless the
# program has replaced the library's handler meanwhile. Any thread, but not a signal handler.
msp_signals_release = _bind("msp_signals_release", msp_status, {"signals": msp_signals})

# --- process.h ---
# Child processes. They belong to no runtime, and any context can wait for one. The library reaps each of
# its children, released or not, and no others. It installs no handler for SIGCHLD.

# What one of a child's standard streams is connected to.
MSP_STDIO_INHERIT = 0
# a pipe, whose other end msp_process_take_stream gives
MSP_STDIO_PIPE = 1
# /dev/null
MSP_STDIO_NULL = 2
# a descriptor, which stays the caller's to close
MSP_STDIO_DESCRIPTOR = 3
# for `error` only: wherever the child's output goes
MSP_STDIO_OUTPUT = 4

# msp_process_release sends SIGKILL
MSP_PROCESS_KILL_ON_RELEASE = 1
# the child leads a new process group, and signals go to all of it
MSP_PROCESS_NEW_GROUP = 2

class msp_process_options(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # "NAME=value" strings, then null; default: this process's
        ("environment", _c.POINTER(_c.c_char_p)),
        # default: this process's
        ("directory", _c.c_char_p),
        # MSP_PROCESS_ flags
        ("flags", _c.c_uint32),
        # an MSP_STDIO_ choice, as are the next two
        ("input", _c.c_uint32),
        ("output", _c.c_uint32),
        ("error", _c.c_uint32),
        # for MSP_STDIO_DESCRIPTOR, as are the next two
        ("input_descriptor", _c.c_int32),
        ("output_descriptor", _c.c_int32),
        ("error_descriptor", _c.c_int32),
        # zero
        ("reserved", _c.c_uint32),
    )

msp_process = _c.c_uint64

# Starts a program, and returns once the system has loaded it. `arguments` ends with null, and reaches it
# unchanged: there is no shell. The first is the program, which is looked for on this process's PATH unless
# it has a slash. The child starts with no signal blocked, and SIGPIPE and SIGXFSZ at their defaults. Any
# thread. The caller releases `process`. MSP_BAD_ARGUMENT if there is no first argument; MSP_NOT_FOUND;
# MSP_PERMISSION_DENIED; MSP_UNSUPPORTED if the file is no program; MSP_NOT_DIRECTORY if `directory` is
# missing or not one; MSP_TOO_LARGE past the system's limit on arguments; MSP_BAD_DESCRIPTOR;
# MSP_NO_DESCRIPTORS.
msp_process_spawn = _bind("msp_process_spawn", msp_status, {"arguments": _c.POINTER(_c.c_char_p), "options": _c.POINTER(msp_process_options), "process": _c.POINTER(msp_process)})

# Gives this end of the pipe on the child's MSP_STDIN, MSP_STDOUT or MSP_STDERR: else MSP_BAD_ARGUMENT.
# Any thread. The caller releases the stream, which outlives `process`. MSP_WRONG_STATE if there is no such
# pipe, or it was taken before.
msp_process_take_stream = _bind("msp_process_take_stream", msp_status, {"process": msp_process, "which": _c.c_uint32, "stream": _c.POINTER(msp_stream)})

# Waits for the child's end. If it exited, `code` is its exit code and `signal` is zero; if a signal killed
# it, `signal` is that and `code` is 128 more, as in a shell. Both are optional. Any number of contexts may
# wait, any number of times. MSP_NOT_FOUND if it has ended but its status is gone, because this process
# ignores SIGCHLD or reaps children that it did not start.
msp_process_wait = _bind("msp_process_wait", msp_status, {"cx": msp_cx, "process": msp_process, "code": _c.POINTER(_c.c_int32), "signal": _c.POINTER(_c.c_int32)})

# Sends the child a signal, such as MSP_SIGTERM. No effect once it has ended, so a process that later gets
# its number is safe. Any thread. MSP_BAD_ARGUMENT for a number that is no signal; MSP_PERMISSION_DENIED.
msp_process_kill = _bind("msp_process_kill", msp_status, {"process": msp_process, "signal": _c.c_int32})

# Gives the system's number for the child, which may be another's once the child has ended. Any thread.
msp_process_id = _bind("msp_process_id", msp_status, {"process": msp_process, "id": _c.POINTER(_c.c_int64)})

# Ends the handle, and closes the pipes that were not taken. The child runs on, unless it has
# MSP_PROCESS_KILL_ON_RELEASE. Any thread.
msp_process_release = _bind("msp_process_release", msp_status, {"process": msp_process})

# --- promise.h ---
# A promise is settled once, with an outcome and a value, and awaited by any number of contexts. It belongs
# to no runtime.

msp_promise = _c.c_uint64

# Makes a promise. Any thread. The caller releases it.
msp_promise_create = _bind("msp_promise_create", msp_status, {"promise": _c.POINTER(msp_promise)})

# Settles the promise with the outcome MSP_OK. From then on it owns `value`, which may be null, and passes it
# to `drop` (optional) when it is released. Any thread. MSP_ALREADY_RESOLVED if it was settled before.
msp_promise_resolve = _bind("msp_promise_resolve", msp_status, {"promise": msp_promise, "value": _c.c_void_p, "drop": msp_drop_fn})

# As msp_promise_resolve, with the outcome `failure`; `value` can carry the details. Any thread. Also
# MSP_BAD_ARGUMENT if `failure` is MSP_OK or MSP_PENDING.
msp_promise_fail = _bind("msp_promise_fail", msp_status, {"promise": msp_promise, "failure": msp_status, "value": _c.c_void_p, "drop": msp_drop_fn})

# Waits until the promise is settled, and gives its outcome and its value (both optional). The value is
# borrowed until `promise` is released. Any number of contexts may await, any number of times.
msp_promise_wait = _bind("msp_promise_wait", msp_status, {"cx": msp_cx, "promise": msp_promise, "outcome": _c.POINTER(msp_status), "value": _c.POINTER(_c.c_void_p)})

# Ends the promise and drops its value. A waiter that has not yet taken the value gets MSP_CLOSED, even if
# the promise was settled. Any thread.
msp_promise_release = _bind("msp_promise_release", msp_status, {"promise": msp_promise})

# --- protected.h ---
# Protected objects, as in Ada: data that only a caller inside may read, and only a writer may change.
#
# A function shares the object with other functions. A procedure has it alone. An entry has it alone once
# its barrier, a flag that only a writer sets, is open. Procedures and entries are the writers. Each way
# in gives a guard, and to release the guard is to leave.
#
# Whenever a writer leaves, a waiting entry whose barrier is open goes before any new caller. Otherwise
# callers go in order of arrival, so readers do not starve writers.
#
# While a guard is out, the context that took it gets MSP_WAIT_REFUSED from any call that would wait.
# An object belongs to no runtime.

msp_protected = _c.c_uint64

msp_protected_guard = _c.c_uint64

# bytes of data
MSP_MAX_PROTECTED_SIZE = 1073741824
MSP_MAX_PROTECTED_ENTRIES = 256

# There is one entry, and one context may call it: `caller`, or else the first that does.
MSP_PROTECTED_RAVENSCAR = 1

class msp_protected_options(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # numbered from zero; default 1
        ("entries", _c.c_uint32),
        # MSP_PROTECTED_ flags
        ("flags", _c.c_uint32),
        # only with MSP_PROTECTED_RAVENSCAR
        ("caller", msp_cx),
    )

# Makes an object with `size` bytes of data, which may be none, copied from `initial` (optional) or else
# zero. Its barriers are closed. Any thread. The caller releases it. MSP_BAD_SIZE past
# MSP_MAX_PROTECTED_SIZE; MSP_BAD_OPTION past MSP_MAX_PROTECTED_ENTRIES, for several entries in Ravenscar
# mode, and for a `caller` outside it.
msp_protected_create = _bind("msp_protected_create", msp_status, {"initial": _c.c_void_p, "size": _c.c_size_t, "options": _c.POINTER(msp_protected_options), "object": _c.POINTER(msp_protected)})

# Gives the size of the object's data. Any thread.
msp_protected_size = _bind("msp_protected_size", msp_status, {"object": msp_protected, "size": _c.POINTER(_c.c_size_t)})

# Ends the handle. Guards that are out stay valid, and the data lives until the last is released. Any
# thread.
msp_protected_release = _bind("msp_protected_release", msp_status, {"object": msp_protected})

# Waits to enter as a reader, beside other readers. The caller releases the guard.
msp_protected_function = _bind("msp_protected_function", msp_status, {"cx": msp_cx, "object": msp_protected, "guard": _c.POINTER(msp_protected_guard)})

# Waits to enter as a writer, alone. The caller releases the guard.
msp_protected_procedure = _bind("msp_protected_procedure", msp_status, {"cx": msp_cx, "object": msp_protected, "guard": _c.POINTER(msp_protected_guard)})

# Waits to enter as a writer, alone and with the entry's barrier open. The barrier stays open until a
# writer closes it. The caller releases the guard. MSP_BAD_ARGUMENT if there is no such entry;
# MSP_WRONG_CALLER in Ravenscar mode if the entry is another context's.
msp_protected_entry = _bind("msp_protected_entry", msp_status, {"cx": msp_cx, "object": msp_protected, "entry": _c.c_uint32, "guard": _c.POINTER(msp_protected_guard)})

# Copies `size` bytes of the data, from `offset` on. Any thread. MSP_BAD_SIZE if they are not all in it.
msp_protected_read = _bind("msp_protected_read", msp_status, {"guard": msp_protected_guard, "offset": _c.c_size_t, "buffer": _c.c_void_p, "size": _c.c_size_t})

# Replaces `size` bytes of the data, from `offset` on. Any thread. MSP_READ_ONLY for a function's guard;
# MSP_BAD_SIZE if they are not all in it.
msp_protected_write = _bind("msp_protected_write", msp_status, {"guard": msp_protected_guard, "offset": _c.c_size_t, "bytes": _c.c_void_p, "size": _c.c_size_t})

# Opens an entry's barrier, or closes it if `open` is zero. Waiters see the value that it has when the
# writer leaves. Any thread. MSP_READ_ONLY for a function's guard; MSP_BAD_ARGUMENT if there is no such
# entry.
msp_protected_set_barrier = _bind("msp_protected_set_barrier", msp_status, {"guard": msp_protected_guard, "entry": _c.c_uint32, "open": _c.c_uint32})

# Gives an entry's barrier as 0 or 1, and the number of its waiting callers (both optional). Callers may
# come, time out or be cancelled meanwhile. Any thread. MSP_BAD_ARGUMENT if there is no such entry.
msp_protected_barrier = _bind("msp_protected_barrier", msp_status, {"guard": msp_protected_guard, "entry": _c.c_uint32, "open": _c.POINTER(_c.c_uint32), "waiting": _c.POINTER(_c.c_size_t)})

# Leaves the object, and ends the guard's handle. Any thread, with no context: a drop function can.
msp_protected_guard_release = _bind("msp_protected_guard_release", msp_status, {"guard": msp_protected_guard})

# --- queue.h ---
# A bounded queue gives each message to exactly one receiver, oldest first, and loses none. Senders and
# receivers that wait are served in the order that they came. A queue belongs to no runtime. A message or a
# buffer of no bytes may be null.

msp_queue = _c.c_uint64

class msp_queue_report(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        ("capacity", _c.c_uint64),
        ("message_size", _c.c_uint64),
        # messages in it now
        ("length", _c.c_uint64),
        # one or zero
        ("closed", _c.c_uint64),
    )

# Makes a queue that holds `capacity` messages of up to `message_size` bytes. Any thread. The caller releases
# it. MSP_BAD_SIZE if `capacity` is zero, `message_size` is over 1 GiB or the ring over 64 GiB.
msp_queue_create = _bind("msp_queue_create", msp_status, {"capacity": _c.c_size_t, "message_size": _c.c_size_t, "queue": _c.POINTER(msp_queue)})

# Waits for room, and copies a message into the queue. MSP_TOO_LARGE, MSP_CLOSED.
msp_queue_send = _bind("msp_queue_send", msp_status, {"cx": msp_cx, "queue": msp_queue, "message": _c.c_void_p, "size": _c.c_size_t})

# Waits for a message, and moves it into `buffer`. MSP_BUFFER_TOO_SMALL leaves the message, and gives its
# size. MSP_CLOSED once the queue is closed and empty.
msp_queue_receive = _bind("msp_queue_receive", msp_status, {"cx": msp_cx, "queue": msp_queue, "buffer": _c.c_void_p, "capacity": _c.c_size_t, "size": _c.POINTER(_c.c_size_t)})

# Describes the queue. Any thread.
msp_queue_inspect = _bind("msp_queue_inspect", msp_status, {"queue": msp_queue, "report": _c.POINTER(msp_queue_report)})

# Refuses further messages, those of waiting senders too. What is in the queue can still be received. No
# effect a second time. Any thread.
msp_queue_close = _bind("msp_queue_close", msp_status, {"queue": msp_queue})

# Ends the queue, and discards what is in it. Any thread.
msp_queue_release = _bind("msp_queue_release", msp_status, {"queue": msp_queue})

# --- simulation.h ---
# The "simulated" back end runs a program deterministically, from a seed.
#
# Its workers are the real scheduler's, but take turns on the thread that made the runtime, whenever that
# thread blocks on any context or calls msp_runtime_step. Until the runtime is released, that thread has a
# virtual clock, which jumps whenever nothing is ready, and the stream sockets that it makes belong to a
# network in memory. Blocking calls take turns with the workers. Files, signals and processes stay real.
#
# When nothing is left that could wake anything, the thread's call returns MSP_DEADLOCK.
#
# MSP_UNSUPPORTED: datagram sockets, a wait on a real descriptor, asking for a simulated one,
# msp_runtime_descriptor. MSP_WRONG_CONTEXT: another thread blocks on the runtime or steps it.

# Other threads may wake tasks, at the cost of determinism: wait for them, and report no deadlock.
MSP_SIMULATION_AWAIT_THREADS = 1

# in each of the times below
MSP_MAX_SIMULATED_SECONDS = 86400

# Times are in nanoseconds.
class msp_simulation_options(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # default: MAINSPRING_SEED, else 1
        ("seed", _c.c_uint64),
        # MSP_SIMULATION_ flags
        ("flags", _c.c_uint64),
        # that each poll takes; default 1,000
        ("poll_time", _c.c_uint64),
        # that whatever crosses the network takes, each way; default none
        ("delay", _c.c_uint64),
        # up to this much more, at random; a connection keeps its order
        ("jitter", _c.c_uint64),
        # each write takes from one to this many bytes, which arrive by themselves
        ("largest_piece", _c.c_uint32),
        # of each million writes, how many reset their connection instead
        ("resets", _c.c_uint32),
    )

class msp_simulation_report(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        ("seed", _c.c_uint64),
        # virtual nanoseconds
        ("elapsed", _c.c_uint64),
        # polls, by all workers
        ("ticks", _c.c_uint64),
        # a hash of which worker polled when: equal for equal runs
        ("fingerprint", _c.c_uint64),
        # that the option of that name has caused
        ("resets", _c.c_uint64),
        ("deadlocks", _c.c_uint64),
    )

# Describes a simulation so far. Any thread. MSP_UNSUPPORTED unless the runtime is simulated.
msp_simulation_inspect = _bind("msp_simulation_inspect", msp_status, {"runtime": msp_runtime, "report": _c.POINTER(msp_simulation_report)})

# Takes the dump that was made at the latest deadlock, before anything was cancelled. Any thread. The caller
# releases it. MSP_NOT_FOUND if there is none to take; MSP_UNSUPPORTED unless the runtime is simulated.
msp_simulation_take_deadlock = _bind("msp_simulation_take_deadlock", msp_status, {"runtime": msp_runtime, "dump": _c.POINTER(msp_dump)})

# --- runtime.h ---
# A runtime is a set of workers, each with a run queue, a reactor and timers.

MSP_MAX_WORKERS = 1024

# Worker 0 is not a thread of the library's, but whichever thread blocks on one of the runtime's
# contexts or calls msp_runtime_step.
MSP_RUNTIME_HOSTED = 1
# When every task waits and no timer, descriptor or job can wake one, msp_run cancels its tasks and
# returns MSP_DEADLOCK. Only for programs in which no outside thread wakes a task.
MSP_RUNTIME_DETECT_DEADLOCK = 2

class msp_runtime_options(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # default: one for each processor that the process may use; 1 if hosted
        ("workers", _c.c_uint32),
        # MSP_RUNTIME_ flags
        ("flags", _c.c_uint32),
        # default: MAINSPRING_BACKEND, else the platform's own
        ("backend", _c.c_char_p),
        # the most threads in the pool for blocking calls; default 64
        ("blocking_threads", _c.c_uint32),
        # the most jobs that wait for one of them; default 1024
        ("blocking_queue", _c.c_uint32),
        # nanoseconds after which an idle one ends; default 10 s
        ("blocking_idle", _c.c_uint64),
        # Optional. It makes the default back end "simulated", which by default has one worker.
        ("simulation", _c.POINTER(msp_simulation_options)),
    )

class msp_runtime_report(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # static text
        ("backend", _c.c_char_p),
        ("workers", _c.c_uint64),
        # that have not ended
        ("tasks", _c.c_uint64),
        # blocking jobs that are queued or running
        ("jobs", _c.c_uint64),
    )

# Counts are since the runtime was made.
class msp_worker_report(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        ("polls", _c.c_uint64),
        ("tasks_ended", _c.c_uint64),
        # tasks taken from other workers
        ("steals", _c.c_uint64),
        # tasks moved to the global queue because the local one was full
        ("overflows", _c.c_uint64),
        # times that it locked the global queue
        ("global_operations", _c.c_uint64),
        ("sleeps", _c.c_uint64),
        # times that it was stuck, and another thread served in its place
        ("rescues", _c.c_uint64),
        # ready tasks, now
        ("queue_depth", _c.c_uint64),
        # nanoseconds from ready to polled, by a clock that is read every few polls
        ("longest_wait", _c.c_uint64),
    )

class msp_long_poll_report(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # the number that its handle is, as in a dump
        ("task", _c.c_uint64),
        ("worker", _c.c_uint64),
        # nanoseconds that the poll has taken so far, at least
        ("held", _c.c_uint64),
        # as in a dump: printable, and empty if it has none
        ("name", _c.c_char_p),
    )

# The report is borrowed for the call. It runs on the thread that rescues stuck workers, so it must be quick,
# and cannot block on a context.
msp_long_poll_fn = _c.CFUNCTYPE(None, _c.POINTER(msp_long_poll_report), _c.c_void_p)

# The names of the back ends that are built in, separated by spaces. Any thread. The text is static.
msp_backends = _bind("msp_backends", _c.c_char_p, {})

# Makes a runtime and starts its workers. Any thread. The caller releases it. MSP_NO_SUCH_BACKEND, whose
# message lists those that there are; MSP_BAD_OPTION past MSP_MAX_WORKERS, or for `simulation`
# with another back end; MSP_NO_DESCRIPTORS; MSP_WRONG_STATE on a thread whose simulated runtime is still
# open; MSP_WRONG_CONTEXT for a simulated one inside a task; with MAINSPRING_TRACE, as msp_file_open.
msp_runtime_create = _bind("msp_runtime_create", msp_status, {"options": _c.POINTER(msp_runtime_options), "runtime": _c.POINTER(msp_runtime)})

# Gives the scope at the root of the runtime's tree, borrowed. Its tasks are independent, and joining it
# waits for a moment with no task. Any thread.
msp_runtime_scope = _bind("msp_runtime_scope", msp_status, {"runtime": msp_runtime, "scope": _c.POINTER(msp_scope)})

# Shuts down: refuses new tasks, cancels all others, and waits for them, for blocking jobs and for the
# workers to end. After MSP_TIMED_OUT shutdown goes on, and msp_runtime_inspect says what is left. Waits. A
# thread that blocks here runs a hosted runtime's tasks, whichever runtime its context has. MSP_SELF_JOIN
# from one of the runtime's own tasks.
msp_runtime_close = _bind("msp_runtime_close", msp_status, {"cx": msp_cx, "runtime": msp_runtime})

# Starts shutdown if msp_runtime_close has not, and ends the handle. The runtime frees itself when its
# tasks have ended and its contexts and scopes are released. If it is hosted, its cancelled tasks may run
# on the calling thread first; those that still wait get a thread of the library's. Any thread.
msp_runtime_release = _bind("msp_runtime_release", msp_status, {"runtime": msp_runtime})

# Lets a hosted runtime's worker 0 look at its reactor and timers and poll its ready tasks once, without
# blocking. Any thread. MSP_UNSUPPORTED unless hosted or simulated, MSP_BUSY while another thread is that
# worker, MSP_WRONG_CONTEXT inside a task, MSP_CLOSED once it has shut down. A simulation with nothing
# ready moves its clock on instead.
msp_runtime_step = _bind("msp_runtime_step", msp_status, {"runtime": msp_runtime})

# Gives a descriptor that is readable whenever a hosted runtime should be stepped, timers included. The
# runtime owns it: poll it, and never read or close it. Threads and statuses as msp_runtime_step, and
# MSP_NO_DESCRIPTORS.
msp_runtime_descriptor = _bind("msp_runtime_descriptor", msp_status, {"runtime": msp_runtime, "descriptor": _c.POINTER(_c.c_int32)})

# Describes the runtime. Any thread.
msp_runtime_inspect = _bind("msp_runtime_inspect", msp_status, {"runtime": msp_runtime, "report": _c.POINTER(msp_runtime_report)})

# Describes one worker. Any thread. MSP_BAD_ARGUMENT if there is no such worker.
msp_worker_inspect = _bind("msp_worker_inspect", msp_status, {"runtime": msp_runtime, "worker": _c.c_uint32, "report": _c.POINTER(msp_worker_report)})

# Has `callback` told, once and while it lasts, of each poll that holds its worker for `threshold`
# nanoseconds. Polls are looked at every 4 ms. `drop` (optional) gets `user` after the last call, before
# msp_runtime_close returns. Any thread. MSP_BAD_ARGUMENT if `threshold` is zero; MSP_WRONG_STATE the second
# time; MSP_CLOSED; MSP_UNSUPPORTED if the runtime is simulated.
msp_runtime_on_long_poll = _bind("msp_runtime_on_long_poll", msp_status, {"runtime": msp_runtime, "threshold": _c.c_uint64, "callback": msp_long_poll_fn, "drop": msp_drop_fn, "user": _c.c_void_p})

# --- scope.h ---
# Scopes. Every task is in one, and they form a tree. Cancelling a scope cancels all that is below it.

# scopes directly inside one another; a task in between starts afresh
MSP_MAX_SCOPE_DEPTH = 64

# A task that fails does not cancel the others, and its failure is not the scope's outcome.
MSP_SCOPE_INDEPENDENT = 1

class msp_scope_options(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # copied
        ("name", _c.c_char_p),
        # default: the context's task owns the scope; with no task, its runtime's scope
        ("parent", msp_scope),
        # at which the scope is cancelled
        ("deadline", _c.c_uint64),
        # MSP_SCOPE_ flags
        ("flags", _c.c_uint64),
    )

# Makes a scope. A blocking call owns none: its default parent is the scope that it is in. Whichever thread
# may use the context. The caller releases it. MSP_SCOPE_ENDED if its parent has, or the task is cancelled;
# MSP_NO_RUNTIME; MSP_TOO_LARGE for the name; MSP_LIMIT past MSP_MAX_SCOPE_DEPTH.
msp_scope_create = _bind("msp_scope_create", msp_status, {"cx": msp_cx, "options": _c.POINTER(msp_scope_options), "scope": _c.POINTER(msp_scope)})

# Gives the scope that the context's task is in, or with no task its runtime's scope, borrowed.
# Whichever thread may use the context. MSP_NO_RUNTIME; MSP_SCOPE_ENDED if that scope was released.
msp_cx_scope = _bind("msp_cx_scope", msp_status, {"cx": msp_cx, "scope": _c.POINTER(msp_scope)})

# Waits until no task is left in or below the scope, which is then finished. `outcome` (optional) is
# what first cancelled it: a task's failure, MSP_TIMED_OUT for its deadline, or MSP_CANCELLED; else
# MSP_OK. MSP_SELF_JOIN from a task in or below it.
msp_scope_join = _bind("msp_scope_join", msp_status, {"cx": msp_cx, "scope": msp_scope, "outcome": _c.POINTER(msp_status)})

# Cancels the scope. No effect once it is finished. Any thread. MSP_BORROWED for a runtime's scope.
msp_scope_cancel = _bind("msp_scope_cancel", msp_status, {"scope": msp_scope})

# Replaces the time at which the scope is cancelled; zero is none. Any thread. MSP_SCOPE_ENDED;
# MSP_BORROWED for a runtime's scope.
msp_scope_set_deadline = _bind("msp_scope_set_deadline", msp_status, {"scope": msp_scope, "deadline": _c.c_uint64})

# Cancels the scope unless it is finished, and ends the handle. Its parent still waits for its tasks.
# Any thread. MSP_BORROWED for a runtime's scope, and for that of msp_run.
msp_scope_release = _bind("msp_scope_release", msp_status, {"scope": msp_scope})

# --- semaphore.h ---
# A semaphore counts permits, and serves those who wait for them strictly in the order that they came. It
# belongs to no runtime.

msp_semaphore = _c.c_uint64

# Makes a semaphore with `permits`, which may be zero. Any thread. The caller releases it.
msp_semaphore_create = _bind("msp_semaphore_create", msp_status, {"permits": _c.c_uint32, "semaphore": _c.POINTER(msp_semaphore)})

# Waits for `permits`, and takes them all at once. MSP_BAD_ARGUMENT for zero, MSP_CLOSED.
msp_semaphore_acquire = _bind("msp_semaphore_acquire", msp_status, {"cx": msp_cx, "semaphore": msp_semaphore, "permits": _c.c_uint32})

# Adds permits, whether or not the caller acquired any, and also after a close. Any thread. MSP_LIMIT if the
# semaphore would have more than UINT32_MAX.
msp_semaphore_post = _bind("msp_semaphore_post", msp_status, {"semaphore": msp_semaphore, "permits": _c.c_uint32})

# Gives the permits that are neither taken nor granted to a waiter. Any thread.
msp_semaphore_available = _bind("msp_semaphore_available", msp_status, {"semaphore": msp_semaphore, "permits": _c.POINTER(_c.c_uint32)})

# Makes every acquire, waiting or later, return MSP_CLOSED. No effect a second time. Any thread.
msp_semaphore_close = _bind("msp_semaphore_close", msp_status, {"semaphore": msp_semaphore})

# Ends the semaphore. Any thread.
msp_semaphore_release = _bind("msp_semaphore_release", msp_status, {"semaphore": msp_semaphore})

# --- sort.h ---
# Sorting, in place and ascending. No function here allocates or needs a runtime.
#
# Any thread may call them; the array is the caller's, and nothing else may touch it meanwhile. `items` may
# be null if `count` is zero. Each returns MSP_OK, or MSP_BAD_SIZE if count times the size of an element
# overflows or passes PTRDIFF_MAX. The typed sorts return MSP_BAD_ARGUMENT for a misaligned array.

# Negative if `a` goes before `b`, zero if they are equal, positive otherwise. Both point into the array. It
# runs on the calling thread. If its answers are not an order, the sort still ends within its bound, leaves
# a permutation and touches nothing outside the array.
msp_compare_fn = _c.CFUNCTYPE(_c.c_int, _c.c_void_p, _c.c_void_p, _c.c_void_p)

# Sorts `count` elements of `size` bytes in O(n log n) time and O(log n) stack. Not stable. Any thread.
# MSP_BAD_SIZE if `size` is zero.
msp_sort = _bind("msp_sort", msp_status, {"items": _c.c_void_p, "count": _c.c_size_t, "size": _c.c_size_t, "compare": msp_compare_fn, "user": _c.c_void_p})

# As msp_sort, but stable: equal elements keep their order. It takes O(n * n) time, so it is for arrays that
# are short or nearly sorted. Any thread.
msp_insertion_sort = _bind("msp_insertion_sort", msp_status, {"items": _c.c_void_p, "count": _c.c_size_t, "size": _c.c_size_t, "compare": msp_compare_fn, "user": _c.c_void_p})

# As msp_sort, for signed 64-bit numbers. Any thread.
msp_sort_i64 = _bind("msp_sort_i64", msp_status, {"items": _c.POINTER(_c.c_int64), "count": _c.c_size_t})

# As msp_sort, for unsigned 64-bit numbers. Any thread.
msp_sort_u64 = _bind("msp_sort_u64", msp_status, {"items": _c.POINTER(_c.c_uint64), "count": _c.c_size_t})

# As msp_sort, for signed 32-bit numbers. Any thread.
msp_sort_i32 = _bind("msp_sort_i32", msp_status, {"items": _c.POINTER(_c.c_int32), "count": _c.c_size_t})

# As msp_sort, for unsigned 32-bit numbers. Any thread.
msp_sort_u32 = _bind("msp_sort_u32", msp_status, {"items": _c.POINTER(_c.c_uint32), "count": _c.c_size_t})

# As msp_sort, for doubles. -0 goes before +0, and every NaN, of either sign, after +infinity, with its bits
# unchanged. Any thread.
msp_sort_f64 = _bind("msp_sort_f64", msp_status, {"items": _c.POINTER(_c.c_double), "count": _c.c_size_t})

# --- task.h ---
# Tasks: futures and fibers.
#
# A future is a poll function, its state and a drop function. A fiber is a function with a stack of its
# own. Either moves between workers, and ends with an outcome: MSP_OK, MSP_CANCELLED or a failure.
#
# When a task ends, its waits are withdrawn, the scopes that it owns are cancelled and waited for, its
# drop function runs, and only then does a join finish.

# bytes in the name of a task or a scope
MSP_MAX_NAME = 255
MSP_MIN_STACK = 16384

# The fiber stays on the worker that spawned it, or on the one that it was given to when spawned
# from outside. Nothing rescues it when that worker is stuck.
MSP_TASK_PINNED = 1

# The body of a fiber. It always runs, even if cancelled first. What it returns is the task's outcome, but
# MSP_PENDING becomes MSP_FAILED.
msp_fiber_fn = _c.CFUNCTYPE(msp_status, msp_cx, _c.c_void_p)

# A call that may block its thread. `cx` is a thread's context that lasts as long as the call; it is
# cancelled and woken with the task, and takes the task's result. What it returns is the task's outcome, as
# for a fiber.
msp_blocking_fn = _c.CFUNCTYPE(msp_status, msp_cx, _c.c_void_p)

class msp_task_options(_c.Structure):
    _fields_ = (
        ("size", _c.c_size_t),
        # copied
        ("name", _c.c_char_p),
        # fibers only: from MSP_MIN_STACK to 1 GiB; default 256 KiB
        ("stack_size", _c.c_size_t),
        # fibers only: MSP_TASK_ flags
        ("flags", _c.c_uint64),
    )

# Starts a future in `scope`. From then on the task owns `state`, and passes it to `drop` (optional) once,
# at its end. The caller releases `task`; with a null `task` it is detached. Any thread.
# MSP_SCOPE_ENDED; MSP_TOO_LARGE for the name.
msp_spawn = _bind("msp_spawn", msp_status, {"scope": msp_scope, "poll": msp_poll_fn, "drop": msp_drop_fn, "state": _c.c_void_p, "options": _c.POINTER(msp_task_options), "task": _c.POINTER(msp_task)})

# Starts a fiber in `scope`, as msp_spawn starts a future. Any thread. Also MSP_STACK_TOO_SMALL,
# MSP_BAD_SIZE for a stack past 1 GiB, and MSP_LIMIT when the system can guard no more stacks.
msp_spawn_fiber = _bind("msp_spawn_fiber", msp_status, {"scope": msp_scope, "body": msp_fiber_fn, "drop": msp_drop_fn, "state": _c.c_void_p, "options": _c.POINTER(msp_task_options), "task": _c.POINTER(msp_task)})

# Starts a task in `scope` that makes `call` on the runtime's pool for blocking calls, as msp_spawn starts
# a future. If the task is cancelled before a thread takes it, `call` is not made; if after, the task ends
# when `call` returns. Waits, while the pool's queue is full; if `scope` ends meanwhile, it is told when
# its turn comes.
msp_spawn_blocking = _bind("msp_spawn_blocking", msp_status, {"cx": msp_cx, "scope": msp_scope, "call": msp_blocking_fn, "drop": msp_drop_fn, "state": _c.c_void_p, "options": _c.POINTER(msp_task_options), "task": _c.POINTER(msp_task)})

# Runs a future in a new scope, and blocks until it and all that it spawned there have ended. Returns its
# outcome; if it fails, the others are cancelled. Unless the call is refused for its arguments or its
# thread, `drop` (optional) has run when it returns. Any thread outside a task: else MSP_WOULD_BLOCK_WORKER.
# MSP_DEADLOCK if the runtime detects one; MSP_SCOPE_ENDED or MSP_CANCELLED if it is shut down.
msp_run = _bind("msp_run", msp_status, {"runtime": msp_runtime, "poll": msp_poll_fn, "drop": msp_drop_fn, "state": _c.c_void_p})

# Runs a fiber with default options, as msp_run runs a future. Threads and statuses are the same.
msp_run_fiber = _bind("msp_run_fiber", msp_status, {"runtime": msp_runtime, "body": msp_fiber_fn, "drop": msp_drop_fn, "state": _c.c_void_p})

# Gives the calling task a result, and drops any earlier one. `drop` (optional) gets it once the task has
# ended and its handle is released. The task itself. MSP_WRONG_CONTEXT unless `cx` is a task's or a
# blocking call's.
msp_cx_set_result = _bind("msp_cx_set_result", msp_status, {"cx": msp_cx, "result": _c.c_void_p, "drop": msp_drop_fn})

# Waits for the task's end, and gives its outcome and its result (both optional). The result is borrowed
# until `task` is released. Any number of contexts may join, any number of times. MSP_SELF_JOIN for the
# task itself, and for a task in a scope that it owns.
msp_task_join = _bind("msp_task_join", msp_status, {"cx": msp_cx, "task": msp_task, "outcome": _c.POINTER(msp_status), "result": _c.POINTER(_c.c_void_p)})

# A cancelled future is not polled again. A cancelled fiber gets MSP_CANCELLED from its current wait and
# from every later one that it does not shield. No effect on a task that has ended. Any thread.
msp_task_cancel = _bind("msp_task_cancel", msp_status, {"task": msp_task})

# As msp_cx_wake on the task's context. No effect on a task that has ended. Any thread.
msp_task_wake = _bind("msp_task_wake", msp_status, {"task": msp_task})

# Ends the handle. A task that is still running is detached: it runs on. Any thread.
msp_task_release = _bind("msp_task_release", msp_status, {"task": msp_task})

# --- ticker.h ---
# A ticker is a periodic timer. Tick n is due at `first + n * period`, however late the others were
# taken, so it does not drift. It belongs to no runtime, and costs nothing while nobody waits.

msp_ticker = _c.c_uint64

# Makes a ticker. `period` is in nanoseconds; `first` is a time on msp_now's clock, or zero for one period
# from now. Any thread. The caller releases it. MSP_BAD_ARGUMENT if `period` is zero.
msp_ticker_create = _bind("msp_ticker_create", msp_status, {"period": _c.c_uint64, "first": _c.c_uint64, "ticker": _c.POINTER(msp_ticker)})

# Waits for a tick, and takes all that are due: `missed` (optional) is how many there were besides the
# latest. Each tick goes to one of the ticker's waiters.
msp_ticker_wait = _bind("msp_ticker_wait", msp_status, {"cx": msp_cx, "ticker": msp_ticker, "missed": _c.POINTER(_c.c_uint64)})

# Ends the ticker. Any thread.
msp_ticker_release = _bind("msp_ticker_release", msp_status, {"ticker": msp_ticker})

# --- ticket_lock.h ---
# A ticket lock is for short sections between threads: strictly first come, first served. It takes no
# context, and has no deadline or cancellation, since an abandoned ticket would block all later ones. It
# blocks the thread, a worker too, so a task must leave before it waits or returns. It is not recursive.

msp_ticket_lock = _c.c_uint64

# Makes a ticket lock. Any thread. The caller releases it.
msp_ticket_lock_create = _bind("msp_ticket_lock_create", msp_status, {"lock": _c.POINTER(msp_ticket_lock)})

# Takes the next ticket, and blocks until it is served. Tickets count up by one, and wrap. Any thread.
# MSP_CLOSED if the lock is released meanwhile.
msp_ticket_lock_enter = _bind("msp_ticket_lock_enter", msp_status, {"lock": msp_ticket_lock, "ticket": _c.POINTER(_c.c_uint32)})

# Enters only if nobody is inside or waiting; else MSP_BUSY. Any thread.
msp_ticket_lock_try_enter = _bind("msp_ticket_lock_try_enter", msp_status, {"lock": msp_ticket_lock, "ticket": _c.POINTER(_c.c_uint32)})

# Serves the next ticket. Any thread. MSP_WRONG_STATE unless `ticket` is the one that is inside.
msp_ticket_lock_leave = _bind("msp_ticket_lock_leave", msp_status, {"lock": msp_ticket_lock, "ticket": _c.c_uint32})

# Gives the number of threads that have a ticket and have not entered. Any thread.
msp_ticket_lock_waiting = _bind("msp_ticket_lock_waiting", msp_status, {"lock": msp_ticket_lock, "threads": _c.POINTER(_c.c_uint32)})

# Ends the lock, held or not. Any thread.
msp_ticket_lock_release = _bind("msp_ticket_lock_release", msp_status, {"lock": msp_ticket_lock})

# --- time.h ---
# Time is nanoseconds on a monotonic clock.

# a deadline that has always passed
MSP_TRY = 1

# The units have 64 bits, so that their multiples do not overflow.
MSP_MICROSECOND = 1000
MSP_MILLISECOND = 1000000
MSP_SECOND = 1000000000

# The time. Any thread.
msp_now = _bind("msp_now", _c.c_uint64, {})

# The time `nanoseconds` from now, or UINT64_MAX, which is never, if that would overflow. Any thread.
msp_after = _bind("msp_after", _c.c_uint64, {"nanoseconds": _c.c_uint64})

# Waits until the clock has reached `time`, and never less.
msp_sleep_until = _bind("msp_sleep_until", msp_status, {"cx": msp_cx, "time": _c.c_uint64})

# --- transaction.h ---
# Software transactional memory over variables of a fixed size.
#
# A transaction's handle runs one attempt after another: begin, reads and writes, then commit, retry or
# abort. Attempts that commit are linearizable. Every attempt sees only consistent states, and one that
# does not commit leaves no trace.
#
# MSP_CONFLICT means that an overlapping attempt touched a variable of this one's, and one of the two
# wrote it; to release a variable counts as a write. The attempt is over and holds nothing. Its reads,
# writes, commit and retry all say MSP_CONFLICT until the next begin or abort. Begin again on the same
# handle: after MSP_CONFLICTS_BEFORE_FAIR conflicts in a row, the attempt takes a fair lock under which
# it meets no other, while other writers wait to commit. So an attempt should end without waiting for
# anything, least of all for another transaction.
#
# Variables and transactions belong to no runtime. Any thread may use a transaction, with any context, but
# only one context may wait on it at a time: another gets MSP_BUSY.

msp_variable = _c.c_uint64

msp_transaction = _c.c_uint64

# bytes
MSP_MAX_VARIABLE_SIZE = 1048576
# the variables that one attempt can touch
MSP_MAX_TRANSACTION_SIZE = 16777216
MSP_CONFLICTS_BEFORE_FAIR = 5

# The reads and writes of one attempt. It may run many times, so it should have no other effect. Returns
# MSP_OK to commit, MSP_PENDING to retry, and anything else to abort. After a conflict it is run again,
# whatever it returns.
msp_transaction_fn = _c.CFUNCTYPE(msp_status, msp_transaction, _c.c_void_p)

# Makes a variable of `size` bytes, copied from `initial` (optional) or else zero. Any thread. The caller
# releases it. MSP_BAD_SIZE for zero, and past MSP_MAX_VARIABLE_SIZE.
msp_variable_create = _bind("msp_variable_create", msp_status, {"initial": _c.c_void_p, "size": _c.c_size_t, "variable": _c.POINTER(msp_variable)})

# Gives the variable's size. Any thread.
msp_variable_size = _bind("msp_variable_size", msp_status, {"variable": msp_variable, "size": _c.POINTER(_c.c_size_t)})

# Ends the handle. Attempts that have touched the variable conflict, unless they hold the fair lock, and
# retries that have read it wake. Any thread.
msp_variable_release = _bind("msp_variable_release", msp_status, {"variable": msp_variable})

# Makes a transaction with no attempt under way. Any thread. The caller releases it.
msp_transaction_create = _bind("msp_transaction_create", msp_status, {"transaction": _c.POINTER(msp_transaction)})

# Aborts as msp_transaction_abort does, and ends the handle. Any thread.
msp_transaction_release = _bind("msp_transaction_release", msp_status, {"transaction": msp_transaction})

# Starts an attempt. Waits, but only when it takes the fair lock. MSP_WRONG_STATE if one is under way.
msp_transaction_begin = _bind("msp_transaction_begin", msp_status, {"cx": msp_cx, "transaction": msp_transaction})

# Copies the variable's value, as this attempt sees it, to `value`, which is untouched on failure. Any
# thread. MSP_CONFLICT; MSP_BAD_SIZE unless `size` is the variable's; MSP_WRONG_STATE outside an attempt;
# MSP_LIMIT past MSP_MAX_TRANSACTION_SIZE.
msp_transaction_read = _bind("msp_transaction_read", msp_status, {"transaction": msp_transaction, "variable": msp_variable, "value": _c.c_void_p, "size": _c.c_size_t})

# Gives the variable a value, which others see once the attempt has committed. Threads and statuses as
# msp_transaction_read.
msp_transaction_write = _bind("msp_transaction_write", msp_status, {"transaction": msp_transaction, "variable": msp_variable, "value": _c.c_void_p, "size": _c.c_size_t})

# Ends the attempt, and makes all its writes visible at once. Waits, but only if it has written and the
# fair lock is another's. After MSP_PENDING, MSP_TIMED_OUT or MSP_CANCELLED the attempt is still under
# way: repeat the call, or abort. MSP_CONFLICT; MSP_WRONG_STATE outside an attempt.
msp_transaction_commit = _bind("msp_transaction_commit", msp_status, {"cx": msp_cx, "transaction": msp_transaction})

# Drops the attempt's writes, and waits until a variable that it read has been written or released; then
# begin again. It is one wait, however many variables there are. After MSP_PENDING, MSP_TIMED_OUT or
# MSP_CANCELLED, repeat the call, or abort. MSP_CONFLICT; MSP_WRONG_STATE outside an attempt, and for one
# that has read nothing that could change.
msp_transaction_retry = _bind("msp_transaction_retry", msp_status, {"cx": msp_cx, "transaction": msp_transaction})

# Ends the attempt or the retry, if there is one, and frees all that it holds. A context that waits on
# the transaction is woken. Any thread, with no context: a drop function can.
msp_transaction_abort = _bind("msp_transaction_abort", msp_status, {"transaction": msp_transaction})

# Runs `body` in attempts until one commits or aborts, and returns MSP_OK or the status that it aborted
# with. Waits. `body` runs on the caller's stack, and afresh when the call is repeated after MSP_PENDING.
# MSP_WRONG_STATE if an attempt is already under way, which is left so; if `body` ends the attempt itself,
# or another thread aborts it; and if it retries having read nothing. With any other result no attempt is
# left under way.
msp_atomically = _bind("msp_atomically", msp_status, {"cx": msp_cx, "transaction": msp_transaction, "body": msp_transaction_fn, "user": _c.c_void_p})
