--  Generated from the public headers by ./dev generate. Do not edit.
--
--  The whole C ABI, under its C names. A name that is reserved in Ada, or that differs from another only in
--  case, ends in _C. Nothing here is checked: a wrong address, or an exception that leaves a callback, is
--  as fatal as it would be in C.

with Interfaces;   use Interfaces;
with Interfaces.C; use Interfaces.C;
with Interfaces.C.Strings;
with System;

package Mainspring.Raw is

   type Unsigned_8_Array is array (Positive range <>) of Unsigned_8 with Convention => C;

   --  === base.h ===
   --  Statuses, and the rules that every function follows.
   --  Handles. An object is reached through a 64-bit handle, typed as a pointer that is never dereferenced.
   --  Close ends an object's use and leaves its handle valid. Release never waits, and ends the handle.
   --  Either wakes the object's waiters with MSP_CLOSED. In the child of a fork, every earlier handle is
   --  stale.
   --  Statuses. Besides those that its comment lists, a function returns MSP_BAD_HANDLE for a null, stale or
   --  wrong-kind handle, MSP_NULL_POINTER for a null pointer that is not marked optional, and MSP_NO_MEMORY
   --  or MSP_LIMIT when it cannot have what it needs. A call that is refused changes nothing, and takes
   --  ownership of nothing. Functions that can wait add the statuses in mainspring/context.h.
   --  Options and reports. Each such struct begins with its own size, which the caller sets to its sizeof. A
   --  field that is zero means the default; so does a null or wholly zero options struct. A size that cannot
   --  be right gets MSP_BAD_SIZE; a field or a flag that this library does not know, MSP_BAD_OPTION. A later
   --  release may add fields at the end: so in any language, name the fields that you set, and leave the rest
   --  to their default.
   --  Callbacks. Wake, drop and destructor callbacks run neither on a fiber's stack nor under a lock of the
   --  library, and may call it. Nothing may unwind or jump through the library's frames.

   --  Zero is success. The numbers are the same on every platform and in every release.
   subtype Msp_Status is Integer_32;

   --  Ends of a call
   MSP_OK : constant := 0;
   MSP_PENDING : constant := 1;
   MSP_TIMED_OUT : constant := 2;
   MSP_CANCELLED : constant := 3;
   MSP_CLOSED : constant := 4;
   MSP_END_OF_STREAM : constant := 5;
   MSP_FAILED : constant := 6;
   MSP_DEADLOCK : constant := 7;
   --  Calls that are refused
   MSP_BAD_HANDLE : constant := 20;
   MSP_NULL_POINTER : constant := 21;
   MSP_BAD_SIZE : constant := 22;
   MSP_BAD_OPTION : constant := 23;
   MSP_BAD_ARGUMENT : constant := 24;
   MSP_WRONG_CONTEXT : constant := 25;
   MSP_WOULD_BLOCK_WORKER : constant := 26;
   MSP_BUSY : constant := 27;
   MSP_NO_RUNTIME : constant := 28;
   MSP_NO_SUCH_BACKEND : constant := 29;
   MSP_UNSUPPORTED : constant := 30;
   MSP_SELF_JOIN : constant := 31;
   MSP_STACK_TOO_SMALL : constant := 32;
   MSP_SCOPE_ENDED : constant := 33;
   MSP_BORROWED : constant := 34;
   MSP_ALREADY_RESOLVED : constant := 35;
   MSP_TOO_LARGE : constant := 36;
   MSP_BUFFER_TOO_SMALL : constant := 37;
   MSP_LINE_TOO_LONG : constant := 38;
   MSP_WAIT_REFUSED : constant := 39;
   MSP_WRONG_CALLER : constant := 40;
   MSP_READ_ONLY : constant := 41;
   MSP_CONFLICT : constant := 42;
   MSP_WRONG_STATE : constant := 43;
   MSP_FULL : constant := 44;
   MSP_NOT_FOUND : constant := 45;
   --  Resources
   MSP_NO_MEMORY : constant := 60;
   MSP_LIMIT : constant := 61;
   MSP_NO_DESCRIPTORS : constant := 62;
   MSP_NO_SPACE : constant := 63;
   --  The system's answers
   MSP_SYSTEM_ERROR : constant := 80;
   MSP_PERMISSION_DENIED : constant := 81;
   MSP_BAD_DESCRIPTOR : constant := 82;
   MSP_BAD_ADDRESS : constant := 83;
   MSP_ADDRESS_IN_USE : constant := 84;
   MSP_ADDRESS_UNAVAILABLE : constant := 85;
   MSP_CONNECTION_REFUSED : constant := 86;
   MSP_CONNECTION_RESET : constant := 87;
   MSP_CONNECTION_TIMED_OUT : constant := 88;
   MSP_NOT_CONNECTED : constant := 89;
   MSP_UNREACHABLE : constant := 90;
   MSP_BROKEN_PIPE : constant := 91;
   MSP_NAME_NOT_FOUND : constant := 92;
   MSP_NAME_LOOKUP_FAILED : constant := 93;
   MSP_TRUNCATED : constant := 94;
   MSP_ALREADY_EXISTS : constant := 95;
   MSP_IS_DIRECTORY : constant := 96;
   MSP_NOT_DIRECTORY : constant := 97;
   MSP_IO_ERROR : constant := 98;
   --  This number and all above it are the program's own, for tasks and promises to fail with.
   MSP_USER_STATUS : constant := 1000;

   subtype Msp_Cx is Unsigned_64;

   subtype Msp_Port is Unsigned_64;

   subtype Msp_Runtime is Unsigned_64;

   subtype Msp_Scope is Unsigned_64;

   subtype Msp_Task is Unsigned_64;

   --  Ends the life of something that the caller gave to the library. It runs exactly once.
   type Msp_Drop_Fn is access procedure
     (User : System.Address)
   with Convention => C;

   --  The name of a status, such as "MSP_TIMED_OUT". Any thread. The text is static, and never null.
   function Msp_Status_Name
     (Status : Msp_Status)
      return Strings.chars_ptr;
   pragma Import (C, Msp_Status_Name, "msp_status_name");

   --  One sentence that explains a status. Any thread. The text is static, and never null.
   function Msp_Status_Message
     (Status : Msp_Status)
      return Strings.chars_ptr;
   pragma Import (C, Msp_Status_Message, "msp_status_message");

   --  The version of the library that is loaded, as "major.minor.patch". Any thread. The text is static.
   function Msp_Version
      return Strings.chars_ptr;
   pragma Import (C, Msp_Version, "msp_version");

   --  === address.h ===
   --  Socket addresses, and the names that stand for them.

   MSP_UNIX : constant := 1;
   MSP_IPV4 : constant := 4;
   MSP_IPV6 : constant := 6;

   --  bytes, the most that every system takes
   MSP_MAX_UNIX_PATH : constant := 103;
   --  a buffer of this size holds the text of any address
   MSP_MAX_ADDRESS_TEXT : constant := 128;
   --  bytes in a host's name
   MSP_MAX_HOST : constant := 255;
   --  that a lookup keeps, and that a connector tries
   MSP_MAX_ADDRESSES : constant := 64;

   --  A plain value of 128 bytes, the same on every platform and in every release. The library zeroes what
   --  is unused, so the addresses that it gives can be compared and hashed as bytes.
   type Msp_Address is record
      --  MSP_IPV4, MSP_IPV6 or MSP_UNIX
      Family : Unsigned_16 := 0;
      --  an ordinary number, not in network order
      Port : Unsigned_16 := 0;
      --  IPv6 only: the index of an interface, or zero
      Zone : Unsigned_32 := 0;
      --  IPv4: 4 bytes, IPv6: 16, in network order. Unix: a path that ends with a zero byte; a zero byte
      --  and then such a name, for Linux's abstract sockets; or all zeroes for a socket with no name.
      Bytes : Unsigned_8_Array (1 .. 120) := (others => 0);
   end record
   with Convention => C, Size => 1024, Alignment => 4;
   for Msp_Address use record
      Family at 0 range 0 .. 15;
      Port at 2 range 0 .. 15;
      Zone at 4 range 0 .. 31;
      Bytes at 8 range 0 .. 959;
   end record;

   subtype Msp_Lookup is Unsigned_64;

   --  Reads "127.0.0.1:80", "[::1]:80", "[fe80::1%2]:80", "unix:/a/path" or "unix:@abstract". It looks up no
   --  name. Any thread. MSP_BAD_ADDRESS; MSP_TOO_LARGE past MSP_MAX_UNIX_PATH.
   function Msp_Address_Parse
     (Text : System.Address;
      Address : access Msp_Address)
      return Msp_Status;
   pragma Import (C, Msp_Address_Parse, "msp_address_parse");

   --  Writes the text that msp_address_parse reads, and a zero byte. Any thread. MSP_BAD_ADDRESS;
   --  MSP_BUFFER_TOO_SMALL.
   function Msp_Address_Format
     (Address : access constant Msp_Address;
      Text : System.Address;
      Capacity : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Address_Format, "msp_address_format");

   --  Makes a lookup of `host`, a name or a numeric address without brackets, which is copied. Its addresses
   --  will have `port`. Any thread. The caller releases it. MSP_BAD_ADDRESS for an empty host or a port past
   --  65,535; MSP_TOO_LARGE past MSP_MAX_HOST.
   function Msp_Lookup_Create
     (Host : System.Address;
      Port : Unsigned_32;
      Lookup : access Msp_Lookup)
      return Msp_Status;
   pragma Import (C, Msp_Lookup_Create, "msp_lookup_create");

   --  Waits for the answer, and gives up to `capacity` addresses, in the system's order of preference. The
   --  first call asks, on the pool for blocking calls unless the host is numeric; later calls give the same
   --  answer. MSP_NAME_NOT_FOUND; MSP_NAME_LOOKUP_FAILED; MSP_BAD_SIZE if `capacity` is zero.
   function Msp_Lookup_Addresses
     (Cx : Msp_Cx;
      Lookup : Msp_Lookup;
      Addresses : access Msp_Address;
      Capacity : size_t;
      Count : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Lookup_Addresses, "msp_lookup_addresses");

   --  Ends the handle. A question that the system is still answering is abandoned. Any thread.
   function Msp_Lookup_Release
     (Lookup : Msp_Lookup)
      return Msp_Status;
   pragma Import (C, Msp_Lookup_Release, "msp_lookup_release");

   --  === channel.h ===
   --  Pub/sub. A channel keeps its latest messages in a ring, and every subscription gets them in one order.
   --  Publishing never waits: a subscription that falls behind resumes at the oldest message kept, and is
   --  told how many it missed. A channel belongs to no runtime. A message or a buffer of no bytes may be
   --  null.

   subtype Msp_Channel is Unsigned_64;

   subtype Msp_Subscription is Unsigned_64;

   type Msp_Channel_Report is record
      Size : size_t := 56;
      Capacity : Unsigned_64 := 0;
      Message_Size : Unsigned_64 := 0;
      --  messages, since it was made
      Published : Unsigned_64 := 0;
      --  the sum given to msp_channel_skip
      Skipped : Unsigned_64 := 0;
      --  subscriptions that are not released
      Subscribers : Unsigned_64 := 0;
      --  one or zero
      Closed : Unsigned_64 := 0;
   end record
   with Convention => C, Size => 448, Alignment => 8;
   for Msp_Channel_Report use record
      Size at 0 range 0 .. 63;
      Capacity at 8 range 0 .. 63;
      Message_Size at 16 range 0 .. 63;
      Published at 24 range 0 .. 63;
      Skipped at 32 range 0 .. 63;
      Subscribers at 40 range 0 .. 63;
      Closed at 48 range 0 .. 63;
   end record;

   --  Makes a channel that keeps `capacity` messages of up to `message_size` bytes. Any thread. The caller
   --  releases it. MSP_BAD_SIZE if `capacity` is zero, `message_size` is over 1 GiB or the ring over 64 GiB.
   function Msp_Channel_Create
     (Capacity : size_t;
      Message_Size : size_t;
      Channel : access Msp_Channel)
      return Msp_Status;
   pragma Import (C, Msp_Channel_Create, "msp_channel_create");

   --  Copies a message into the channel. Any thread. MSP_TOO_LARGE, MSP_CLOSED.
   function Msp_Channel_Publish
     (Channel : Msp_Channel;
      Message : System.Address;
      Size : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Channel_Publish, "msp_channel_publish");

   --  Publishes `count` messages, which lie end to end in `messages`, with no other publisher's between them;
   --  or none, if one is refused. Threads and statuses as msp_channel_publish.
   function Msp_Channel_Publish_Batch
     (Channel : Msp_Channel;
      Messages : System.Address;
      Sizes : access constant size_t;
      Count : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Channel_Publish_Batch, "msp_channel_publish_batch");

   --  Declares that `count` messages were lost before they reached the channel. Each present subscription
   --  counts them as missed, at this place in the order. Any thread. MSP_CLOSED; MSP_LIMIT past 2^63 in all.
   function Msp_Channel_Skip
     (Channel : Msp_Channel;
      Count : Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_Channel_Skip, "msp_channel_skip");

   --  Makes a subscription to the messages that are published from now on; on a closed channel there are
   --  none. Any thread. The caller releases it.
   function Msp_Channel_Subscribe
     (Channel : Msp_Channel;
      Subscription : access Msp_Subscription)
      return Msp_Status;
   pragma Import (C, Msp_Channel_Subscribe, "msp_channel_subscribe");

   --  Describes the channel. Any thread.
   function Msp_Channel_Inspect
     (Channel : Msp_Channel;
      Report : access Msp_Channel_Report)
      return Msp_Status;
   pragma Import (C, Msp_Channel_Inspect, "msp_channel_inspect");

   --  Refuses further messages. Subscriptions get what is kept, and then MSP_CLOSED. No effect a second time.
   --  Any thread.
   function Msp_Channel_Close
     (Channel : Msp_Channel)
      return Msp_Status;
   pragma Import (C, Msp_Channel_Close, "msp_channel_close");

   --  Closes the channel and ends its handle. Its subscriptions can still be drained. Any thread.
   function Msp_Channel_Release
     (Channel : Msp_Channel)
      return Msp_Status;
   pragma Import (C, Msp_Channel_Release, "msp_channel_release");

   --  Waits for the next message, and copies it into `buffer`, any of which may be used as scratch. `missed`
   --  (optional) is how many were overwritten or skipped just before it; with MSP_CLOSED, after the last one;
   --  and zero if nothing is consumed. MSP_BUFFER_TOO_SMALL leaves the message, and gives its size. Contexts
   --  that share one subscription share its messages: each goes to one of them.
   function Msp_Subscription_Receive
     (Cx : Msp_Cx;
      Subscription : Msp_Subscription;
      Buffer : System.Address;
      Capacity : size_t;
      Size : access size_t;
      Missed : access Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_Subscription_Receive, "msp_subscription_receive");

   --  Waits for a message, then takes as many as are there and fit, up to `limit`: end to end into `buffer`,
   --  with their sizes in `sizes`. A batch has no gap in it, so `missed` (optional) comes before its first
   --  message. Otherwise as msp_subscription_receive, with the size needed in `sizes[0]`. MSP_BAD_SIZE if
   --  `limit` is zero.
   function Msp_Subscription_Receive_Batch
     (Cx : Msp_Cx;
      Subscription : Msp_Subscription;
      Buffer : System.Address;
      Capacity : size_t;
      Sizes : access size_t;
      Limit : size_t;
      Count : access size_t;
      Missed : access Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_Subscription_Receive_Batch, "msp_subscription_receive_batch");

   --  Ends the subscription. Any thread.
   function Msp_Subscription_Release
     (Subscription : Msp_Subscription)
      return Msp_Status;
   pragma Import (C, Msp_Subscription_Release, "msp_subscription_release");

   --  === context.h ===
   --  Contexts: what waiting means.
   --
   --  Every operation that can wait takes a context first. When it cannot finish yet,
   --    a future's context returns MSP_PENDING, and the future is polled again when it may finish;
   --    a fiber's context suspends the fiber;
   --    a thread's context blocks the thread;
   --    a waker's context returns MSP_PENDING, and later calls a function or posts a token to a port.
   --  After MSP_PENDING, repeat the call: that is what finishes it.
   --
   --  A function whose comment says "Waits" may be called by whichever thread may use the context, and
   --  besides its own statuses returns
   --    MSP_PENDING, MSP_TIMED_OUT, MSP_CANCELLED  it has consumed nothing, and keeps no pointer of yours;
   --    MSP_CLOSED              the object, the context or the context's runtime ended during the wait;
   --    MSP_WRONG_CONTEXT       a task's context was used outside that task;
   --    MSP_BUSY                another thread is blocked on this context;
   --    MSP_WOULD_BLOCK_WORKER  a thread's context would have to block inside a task;
   --    MSP_NO_RUNTIME          the wait needs a reactor or a timer, and the context has no runtime;
   --    MSP_WAIT_REFUSED        the context is inside a protected object;
   --    MSP_LIMIT               the context already has MSP_MAX_WAITS waits.
   --
   --  A task's context belongs to the task, and is for that task alone unless a comment says "any thread".
   --  Any thread may use a thread's or a waker's context, one call at a time.

   --  the waits that one context can have at once
   MSP_MAX_WAITS : constant := 4096;
   --  the operations that finish at once before a task is made to yield
   MSP_BUDGET : constant := 128;

   --  Does what it can without waiting. Returns MSP_PENDING to be polled again, anything else to end. After
   --  MSP_BUDGET calls have finished in one poll, the rest are pending: so remember which have finished, or a
   --  poll that needs more will never end.
   type Msp_Poll_Fn is access function
     (Cx : Msp_Cx;
      State : System.Address)
      return Msp_Status
   with Convention => C;

   --  Hints that a pending call may now finish. It runs on any thread, perhaps before that call has
   --  returned, but never twice at once for one context. It must not block.
   type Msp_Wake_Fn is access procedure
     (User : System.Address)
   with Convention => C;

   type Msp_Waker_Options is record
      Size : size_t := 48;
      --  either this,
      Wake : Msp_Wake_Fn := null;
      --  or this: `token` is posted to it
      Port : Msp_Port := 0;
      Token : Unsigned_64 := 0;
      --  for `wake` and `drop`
      User : System.Address := System.Null_Address;
      --  runs after the context is released and its last `wake` has returned
      Drop : Msp_Drop_Fn := null;
   end record
   with Convention => C, Size => 384, Alignment => 8;
   for Msp_Waker_Options use record
      Size at 0 range 0 .. 63;
      Wake at 8 range 0 .. 63;
      Port at 16 range 0 .. 63;
      Token at 24 range 0 .. 63;
      User at 32 range 0 .. 63;
      Drop at 40 range 0 .. 63;
   end record;

   --  Makes a context that blocks its caller. `runtime` is optional: it serves waits on sockets and files,
   --  and if it is hosted, blocking runs its tasks. Any thread. The caller releases the context.
   function Msp_Thread_Cx_Create
     (Runtime : Msp_Runtime;
      Cx : access Msp_Cx)
      return Msp_Status;
   pragma Import (C, Msp_Thread_Cx_Create, "msp_thread_cx_create");

   --  Makes a context for another event loop. Its waits last until they finish, or it is reset or released.
   --  `runtime` is optional: it serves waits on sockets, files and time. Any thread. The caller releases the
   --  context. MSP_BAD_OPTION unless exactly one of `wake` and `port` is set.
   function Msp_Waker_Cx_Create
     (Runtime : Msp_Runtime;
      Options : access constant Msp_Waker_Options;
      Cx : access Msp_Cx)
      return Msp_Status;
   pragma Import (C, Msp_Waker_Cx_Create, "msp_waker_cx_create");

   --  Withdraws the waits of a thread's or a waker's context, and clears its deadline, its cancellation and
   --  any wake that no park has taken. Its shields stay. Any thread. MSP_WRONG_CONTEXT for a task's, MSP_BUSY
   --  while blocked.
   function Msp_Cx_Reset
     (Cx : Msp_Cx)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Reset, "msp_cx_reset");

   --  Withdraws the context's waits and ends its handle. Any thread. MSP_BORROWED for a task's context.
   function Msp_Cx_Release
     (Cx : Msp_Cx)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Release, "msp_cx_release");

   --  Cancels the context's task; or makes a thread's or a waker's context return MSP_CANCELLED, from its
   --  current wait on, until it is reset. Any thread.
   function Msp_Cx_Cancel
     (Cx : Msp_Cx)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Cancel, "msp_cx_cancel");

   --  Ends the context's current msp_park, or else its next; a waker also gets its hint. Wakes do not add
   --  up. Any thread. A task's context is valid for this until the task ends, even if it is detached.
   function Msp_Cx_Wake
     (Cx : Msp_Cx)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Wake, "msp_cx_wake");

   --  Sets the time, on msp_now's clock, past which the context's waits return MSP_TIMED_OUT. Zero is none,
   --  and MSP_TRY never waits. It holds until it is changed. Whichever thread may use the context.
   function Msp_Cx_Set_Deadline
     (Cx : Msp_Cx;
      Deadline : Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Set_Deadline, "msp_cx_set_deadline");

   --  Gives the context's deadline. Whichever thread may use the context.
   function Msp_Cx_Deadline
     (Cx : Msp_Cx;
      Deadline : access Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Deadline, "msp_cx_deadline");

   --  Gives the context's runtime, borrowed. Whichever thread may use the context. MSP_NO_RUNTIME if it has
   --  none, MSP_CLOSED if that was released.
   function Msp_Cx_Runtime
     (Cx : Msp_Cx;
      Runtime : access Msp_Runtime)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Runtime, "msp_cx_runtime");

   --  Between these two calls, which nest, the context's waits ignore cancellation, so that it can clean up.
   --  Deadlines still hold. Whichever thread may use the context. MSP_WRONG_CONTEXT for a future, which has
   --  its drop function; MSP_LIMIT past 65,535 levels.
   function Msp_Cx_Shield
     (Cx : Msp_Cx)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Shield, "msp_cx_shield");

   --  Undoes one msp_cx_shield. Whichever thread may use the context. MSP_WRONG_STATE if there is none.
   function Msp_Cx_Unshield
     (Cx : Msp_Cx)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Unshield, "msp_cx_unshield");

   --  Waits for msp_cx_wake or msp_task_wake. One that came earlier counts.
   function Msp_Park
     (Cx : Msp_Cx)
      return Msp_Status;
   pragma Import (C, Msp_Park, "msp_park");

   --  Waits for the other ready tasks to have a turn. Like any wait, on a future's or a waker's context it
   --  is pending first, and succeeds when it is repeated after the wake.
   function Msp_Yield
     (Cx : Msp_Cx)
      return Msp_Status;
   pragma Import (C, Msp_Yield, "msp_yield");

   --  Waits until `poll` returns something other than MSP_PENDING, and returns that. `poll` is lent a
   --  future's context, so it can wait for the first of several things; it runs on the caller's stack. On a
   --  fiber's or a thread's context, its waits are withdrawn on return; on the others, it is polled once for
   --  each call. A waker keeps the waits that did not finish, and any lock that they are granted, until it is
   --  reset. The deadline is the caller's at each poll, and is the caller's again afterwards.
   function Msp_Await
     (Cx : Msp_Cx;
      Poll : Msp_Poll_Fn;
      State : System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Await, "msp_await");

   --  === watch.h ===
   --  The low level: waiting for readiness, for callers that do the reading and writing themselves.
   --
   --  Readiness is a level: a call succeeds whenever the condition holds, whether or not anything has changed
   --  since the last. Streams, listeners and datagram sockets have a `_ready` function of their own.

   --  a read or an accept would not block: there is data, an end or an error
   MSP_READABLE : constant := 1;
   --  a write would not block
   MSP_WRITABLE : constant := 2;
   --  In reports only:
   --  the stream ends after `available` bytes
   MSP_PEER_CLOSED : constant := 4;
   --  a read or a write will say which
   MSP_HAS_ERROR : constant := 8;

   type Msp_Ready_Report is record
      Size : size_t := 32;
      --  all that hold, asked for or not
      Flags : Unsigned_64 := 0;
      --  bytes that can be read; zero where the system does not say
      Available : Unsigned_64 := 0;
      --  bytes that a write would take, by a low estimate; at least one if writable
      Room : Unsigned_64 := 0;
   end record
   with Convention => C, Size => 256, Alignment => 8;
   for Msp_Ready_Report use record
      Size at 0 range 0 .. 63;
      Flags at 8 range 0 .. 63;
      Available at 16 range 0 .. 63;
      Room at 24 range 0 .. 63;
   end record;

   subtype Msp_Watch is Unsigned_64;

   --  Makes a watch on any descriptor, whose blocking mode is left alone. The descriptor stays the caller's
   --  to close, before or after. The watch holds a duplicate, so there may be several on one descriptor, and
   --  a peer sees no close until they are released. Any thread. The caller releases the watch.
   --  MSP_BAD_DESCRIPTOR; MSP_NO_DESCRIPTORS.
   function Msp_Watch_Create
     (Descriptor : Integer_32;
      Watch : access Msp_Watch)
      return Msp_Status;
   pragma Import (C, Msp_Watch_Create, "msp_watch_create");

   --  Waits until the descriptor is ready in one of the ways in `interest`: MSP_READABLE, MSP_WRITABLE or
   --  both, else MSP_BAD_ARGUMENT. A regular file is always ready. `report` is optional.
   function Msp_Watch_Ready
     (Cx : Msp_Cx;
      Watch : Msp_Watch;
      Interest : Unsigned_32;
      Report : access Msp_Ready_Report)
      return Msp_Status;
   pragma Import (C, Msp_Watch_Ready, "msp_watch_ready");

   --  Ends the handle, and closes the duplicate. Any thread.
   function Msp_Watch_Release
     (Watch : Msp_Watch)
      return Msp_Status;
   pragma Import (C, Msp_Watch_Release, "msp_watch_release");

   --  === stream.h ===
   --  Streams of bytes: TCP and Unix connections, pipes and standard streams.
   --
   --  Any number of contexts may read and write one stream at once. A function that reads or writes also
   --  returns MSP_CLOSED after msp_stream_close, and the system's answer, such as MSP_CONNECTION_RESET or
   --  MSP_BROKEN_PIPE. No signal is raised. A reset is never reported as MSP_END_OF_STREAM.

   --  in one vectored write
   MSP_MAX_SLICES : constant := 1024;
   --  bytes
   MSP_MAX_DELIMITER : constant := 64;
   --  bytes that msp_read_exact and msp_read_until can be asked for
   MSP_MAX_BUFFERED : constant := 1073741824;

   subtype Msp_Stream is Unsigned_64;

   type Msp_Slice is record
      --  optional if `size` is zero
      Data : System.Address := System.Null_Address;
      Size : size_t := 0;
   end record
   with Convention => C, Size => 128, Alignment => 8;
   for Msp_Slice use record
      Data at 0 range 0 .. 63;
      Size at 8 range 0 .. 63;
   end record;

   --  Waits for at least one byte, and reads up to `capacity`. `count` is zero unless it succeeds.
   --  MSP_END_OF_STREAM; MSP_BAD_SIZE if `capacity` is zero.
   function Msp_Read
     (Cx : Msp_Cx;
      Stream : Msp_Stream;
      Buffer : System.Address;
      Capacity : size_t;
      Count : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Read, "msp_read");

   --  Waits for `size` bytes, and reads all or none: until then they gather in the stream, where any read
   --  finds them. MSP_END_OF_STREAM if it ends sooner; MSP_BAD_SIZE past MSP_MAX_BUFFERED.
   function Msp_Read_Exact
     (Cx : Msp_Cx;
      Stream : Msp_Stream;
      Buffer : System.Address;
      Size : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Read_Exact, "msp_read_exact");

   --  Waits for `delimiter`, and reads up to and including it, or reads nothing. MSP_LINE_TOO_LONG if it is
   --  not within `capacity` bytes, and MSP_END_OF_STREAM if the stream ends first: either way the bytes stay
   --  for any other read. MSP_BAD_SIZE if the delimiter is empty or longer than MSP_MAX_DELIMITER or than
   --  `capacity`, or `capacity` is past MSP_MAX_BUFFERED.
   function Msp_Read_Until
     (Cx : Msp_Cx;
      Stream : Msp_Stream;
      Delimiter : System.Address;
      Delimiter_Size : size_t;
      Buffer : System.Address;
      Capacity : size_t;
      Count : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Read_Until, "msp_read_until");

   --  Waits for room, and writes at least one of `size` bytes, if there are any. `count` is zero unless it
   --  succeeds.
   function Msp_Write
     (Cx : Msp_Cx;
      Stream : Msp_Stream;
      Data : System.Address;
      Size : size_t;
      Count : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Write, "msp_write");

   --  Waits until all `size` bytes are written. `done` counts them, whatever the status: set it to zero, and
   --  pass it again to go on. MSP_BAD_SIZE if it is past `size`.
   function Msp_Write_All
     (Cx : Msp_Cx;
      Stream : Msp_Stream;
      Data : System.Address;
      Size : size_t;
      Done : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Write_All, "msp_write_all");

   --  Waits as msp_write does, and takes the bytes of the slices in order. MSP_BAD_SIZE past MSP_MAX_SLICES.
   function Msp_Write_Vector
     (Cx : Msp_Cx;
      Stream : Msp_Stream;
      Slices : access constant Msp_Slice;
      Slice_Count : size_t;
      Count : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Write_Vector, "msp_write_vector");

   --  Waits until the system has all that was written, and reports a write that failed. Only a stream that
   --  cannot be polled holds anything back; on the others this succeeds at once.
   function Msp_Stream_Flush
     (Cx : Msp_Cx;
      Stream : Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Flush, "msp_stream_flush");

   --  Waits for readiness as msp_watch_ready does, counting the bytes that the stream has gathered.
   --  MSP_CLOSED.
   function Msp_Stream_Ready
     (Cx : Msp_Cx;
      Stream : Msp_Stream;
      Interest : Unsigned_32;
      Report : access Msp_Ready_Report)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Ready, "msp_stream_ready");

   --  Waits as msp_stream_flush does, then ends writing: the peer reads the end of the stream, and later
   --  writes get MSP_BROKEN_PIPE. Reading goes on. MSP_UNSUPPORTED if this stream has no such half.
   function Msp_Stream_Close_Write
     (Cx : Msp_Cx;
      Stream : Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Close_Write, "msp_stream_close_write");

   --  Waits as msp_stream_flush does, then closes the stream, even if that reports a failed write. Unread
   --  bytes are dropped. Closing again succeeds.
   function Msp_Stream_Close
     (Cx : Msp_Cx;
      Stream : Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Close, "msp_stream_close");

   --  Gives the stream's descriptor, for options that this library lacks. The stream owns it: never close it
   --  or change its blocking mode. Any thread. MSP_CLOSED.
   function Msp_Stream_Descriptor
     (Stream : Msp_Stream;
      Descriptor : access Integer_32)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Descriptor, "msp_stream_descriptor");

   --  Closes the stream if it is open, and ends the handle. What was written is still sent. Any thread.
   function Msp_Stream_Release
     (Stream : Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Release, "msp_stream_release");

   --  === socket.h ===
   --  TCP and Unix connections. The address decides which; either is then a stream. A socket belongs to no
   --  runtime until a context first waits on it.

   --  TCP: send small writes at once
   MSP_SOCKET_NO_DELAY : constant := 1;
   --  several sockets, all with this flag, may have one address
   MSP_SOCKET_REUSE_PORT : constant := 2;
   --  without it a socket on [::] serves IPv4 too, on every platform
   MSP_SOCKET_IPV6_ONLY : constant := 4;
   --  UDP: may send to a broadcast address
   MSP_SOCKET_BROADCAST : constant := 8;

   MSP_MAX_KEEP_ALIVE_SECONDS : constant := 32767;

   --  What does not apply to a kind of socket has no effect on it.
   type Msp_Socket_Options is record
      Size : size_t := 32;
      --  MSP_SOCKET_ flags
      Flags : Unsigned_32 := 0;
      --  connections that may wait to be accepted; default: the system's most
      Backlog : Unsigned_32 := 0;
      --  as for msp_stream_set_keep_alive; default: off
      Keep_Alive : Unsigned_64 := 0;
      --  the kernel's, in bytes, below 2^31; default: the system tunes it
      Receive_Buffer : Unsigned_32 := 0;
      --  likewise
      Send_Buffer : Unsigned_32 := 0;
   end record
   with Convention => C, Size => 256, Alignment => 8;
   for Msp_Socket_Options use record
      Size at 0 range 0 .. 63;
      Flags at 8 range 0 .. 31;
      Backlog at 12 range 0 .. 31;
      Keep_Alive at 16 range 0 .. 63;
      Receive_Buffer at 24 range 0 .. 31;
      Send_Buffer at 28 range 0 .. 31;
   end record;

   subtype Msp_Listener is Unsigned_64;

   subtype Msp_Connector is Unsigned_64;

   --  Listens on `address`; port zero picks a free one. Accepted streams inherit the options. A Unix socket's
   --  file must not exist yet, and is the caller's to remove. Any thread. The caller releases the listener.
   --  MSP_BAD_ADDRESS; MSP_ADDRESS_IN_USE; MSP_ADDRESS_UNAVAILABLE; MSP_PERMISSION_DENIED;
   --  MSP_NO_DESCRIPTORS.
   function Msp_Listen
     (Address : access constant Msp_Address;
      Options : access constant Msp_Socket_Options;
      Listener : access Msp_Listener)
      return Msp_Status;
   pragma Import (C, Msp_Listen, "msp_listen");

   --  Waits for a connection, skipping any that failed first. The caller releases `stream`; `peer` is
   --  optional. While the process is out of descriptors or memory it keeps waiting, and tries every 20 ms; if
   --  the deadline passes then, the status is MSP_NO_DESCRIPTORS or MSP_NO_MEMORY. MSP_CLOSED.
   function Msp_Accept
     (Cx : Msp_Cx;
      Listener : Msp_Listener;
      Stream : access Msp_Stream;
      Peer : access Msp_Address)
      return Msp_Status;
   pragma Import (C, Msp_Accept, "msp_accept");

   --  Waits until a connection is waiting, and leaves it there. MSP_CLOSED.
   function Msp_Listener_Ready
     (Cx : Msp_Cx;
      Listener : Msp_Listener)
      return Msp_Status;
   pragma Import (C, Msp_Listener_Ready, "msp_listener_ready");

   --  Gives the address that the listener has. Any thread. MSP_CLOSED.
   function Msp_Listener_Address
     (Listener : Msp_Listener;
      Address : access Msp_Address)
      return Msp_Status;
   pragma Import (C, Msp_Listener_Address, "msp_listener_address");

   --  Gives the listener's descriptor, as msp_stream_descriptor does. Any thread. MSP_CLOSED.
   function Msp_Listener_Descriptor
     (Listener : Msp_Listener;
      Descriptor : access Integer_32)
      return Msp_Status;
   pragma Import (C, Msp_Listener_Descriptor, "msp_listener_descriptor");

   --  Stops listening. Streams that were accepted go on. Closing again succeeds. Any thread.
   function Msp_Listener_Close
     (Listener : Msp_Listener)
      return Msp_Status;
   pragma Import (C, Msp_Listener_Close, "msp_listener_close");

   --  Closes the listener if it is open, and ends the handle. Any thread.
   function Msp_Listener_Release
     (Listener : Msp_Listener)
      return Msp_Status;
   pragma Import (C, Msp_Listener_Release, "msp_listener_release");

   --  Makes a connector, which knows where to connect and keeps the progress of msp_connect. The addresses,
   --  which are copied, are ways to reach one peer. Any thread. The caller releases it. MSP_BAD_ADDRESS;
   --  MSP_BAD_SIZE unless `count` is from one to MSP_MAX_ADDRESSES.
   function Msp_Connector_Create
     (Addresses : access constant Msp_Address;
      Count : size_t;
      Options : access constant Msp_Socket_Options;
      Connector : access Msp_Connector)
      return Msp_Status;
   pragma Import (C, Msp_Connector_Create, "msp_connector_create");

   --  Makes a connector that looks `host` up for each connection. Any thread. The caller releases it.
   --  Statuses as msp_lookup_create.
   function Msp_Connector_Create_By_Name
     (Host : System.Address;
      Port : Unsigned_32;
      Options : access constant Msp_Socket_Options;
      Connector : access Msp_Connector)
      return Msp_Status;
   pragma Import (C, Msp_Connector_Create_By_Name, "msp_connector_create_by_name");

   --  Waits for a connection, which the caller releases. It tries the addresses, alternating IPv6 and IPv4,
   --  and starts the next when one fails or has had 250 ms; the first to answer wins. If all fail it returns
   --  the most telling cause, such as MSP_CONNECTION_REFUSED, MSP_UNREACHABLE or MSP_NO_DESCRIPTORS, or a
   --  status of msp_lookup_addresses. After a connection or a failure, the next call starts afresh.
   function Msp_Connect
     (Cx : Msp_Cx;
      Connector : Msp_Connector;
      Stream : access Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_Connect, "msp_connect");

   --  Abandons attempts that are under way, and ends the handle. Streams that it gave go on. Any thread.
   function Msp_Connector_Release
     (Connector : Msp_Connector)
      return Msp_Status;
   pragma Import (C, Msp_Connector_Release, "msp_connector_release");

   --  Makes two Unix streams that are connected to each other. Any thread. The caller releases both.
   --  MSP_NO_DESCRIPTORS.
   function Msp_Stream_Pair
     (First : access Msp_Stream;
      Second : access Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Pair, "msp_stream_pair");

   --  Gives the address of this end. Any thread. MSP_CLOSED; MSP_UNSUPPORTED unless it is a socket.
   function Msp_Stream_Address
     (Stream : Msp_Stream;
      Address : access Msp_Address)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Address, "msp_stream_address");

   --  Gives the address of the other end. Any thread. As msp_stream_address, and MSP_NOT_CONNECTED.
   function Msp_Stream_Peer_Address
     (Stream : Msp_Stream;
      Address : access Msp_Address)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Peer_Address, "msp_stream_peer_address");

   --  Sends small writes at once if `enabled` is one, and lets them gather if it is zero; else
   --  MSP_BAD_ARGUMENT. Any thread. MSP_CLOSED; MSP_UNSUPPORTED unless it is TCP.
   function Msp_Stream_Set_No_Delay
     (Stream : Msp_Stream;
      Enabled : Unsigned_32)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Set_No_Delay, "msp_stream_set_no_delay");

   --  Probes the peer after each `idle` nanoseconds of silence, rounded up to seconds; zero is off. A peer
   --  that stays silent gives MSP_CONNECTION_TIMED_OUT. Any thread. MSP_BAD_ARGUMENT past
   --  MSP_MAX_KEEP_ALIVE_SECONDS; MSP_CLOSED; MSP_UNSUPPORTED unless it is TCP.
   function Msp_Stream_Set_Keep_Alive
     (Stream : Msp_Stream;
      Idle : Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Set_Keep_Alive, "msp_stream_set_keep_alive");

   --  === datagram.h ===
   --  Datagram sockets: UDP, or Unix, as the address decides. After msp_datagram_close every function but
   --  close and release returns MSP_CLOSED.

   subtype Msp_Datagram is Unsigned_64;

   --  Makes a socket with `address`; port zero picks a free one, and a Unix address may have no name. Any
   --  thread. The caller releases it. Statuses as msp_listen.
   function Msp_Datagram_Create
     (Address : access constant Msp_Address;
      Options : access constant Msp_Socket_Options;
      Datagram : access Msp_Datagram)
      return Msp_Status;
   pragma Import (C, Msp_Datagram_Create, "msp_datagram_create");

   --  From now on the socket receives from `peer` alone, and sends there by default. A later send or receive
   --  may report MSP_CONNECTION_REFUSED. Any thread. MSP_BAD_ADDRESS, also for another family;
   --  MSP_UNREACHABLE; MSP_NOT_FOUND for a Unix path.
   function Msp_Datagram_Set_Peer
     (Datagram : Msp_Datagram;
      Peer : access constant Msp_Address)
      return Msp_Status;
   pragma Import (C, Msp_Datagram_Set_Peer, "msp_datagram_set_peer");

   --  Waits for room, and sends one datagram, which may be empty, to `to` or if that is null to the peer.
   --  MSP_TOO_LARGE; MSP_NOT_CONNECTED with neither; the statuses of msp_datagram_set_peer.
   function Msp_Datagram_Send
     (Cx : Msp_Cx;
      Datagram : Msp_Datagram;
      Data : System.Address;
      Size : size_t;
      To : access constant Msp_Address)
      return Msp_Status;
   pragma Import (C, Msp_Datagram_Send, "msp_datagram_send");

   --  Waits for one datagram, and takes it. An empty one is MSP_OK with a `count` of zero. One that is longer
   --  than `capacity` is MSP_TRUNCATED, with its first bytes, `count` and `from` (optional) given as usual.
   function Msp_Datagram_Receive
     (Cx : Msp_Cx;
      Datagram : Msp_Datagram;
      Buffer : System.Address;
      Capacity : size_t;
      Count : access size_t;
      From : access Msp_Address)
      return Msp_Status;
   pragma Import (C, Msp_Datagram_Receive, "msp_datagram_receive");

   --  Waits for readiness as msp_watch_ready does. `available` is enough for the next datagram.
   function Msp_Datagram_Ready
     (Cx : Msp_Cx;
      Datagram : Msp_Datagram;
      Interest : Unsigned_32;
      Report : access Msp_Ready_Report)
      return Msp_Status;
   pragma Import (C, Msp_Datagram_Ready, "msp_datagram_ready");

   --  Gives the address that the socket has. Any thread.
   function Msp_Datagram_Address
     (Datagram : Msp_Datagram;
      Address : access Msp_Address)
      return Msp_Status;
   pragma Import (C, Msp_Datagram_Address, "msp_datagram_address");

   --  Gives the socket's descriptor, as msp_stream_descriptor does: for multicast, say. Any thread.
   function Msp_Datagram_Descriptor
     (Datagram : Msp_Datagram;
      Descriptor : access Integer_32)
      return Msp_Status;
   pragma Import (C, Msp_Datagram_Descriptor, "msp_datagram_descriptor");

   --  Closes the socket. Closing again succeeds. Any thread.
   function Msp_Datagram_Close
     (Datagram : Msp_Datagram)
      return Msp_Status;
   pragma Import (C, Msp_Datagram_Close, "msp_datagram_close");

   --  Closes the socket if it is open, and ends the handle. Any thread.
   function Msp_Datagram_Release
     (Datagram : Msp_Datagram)
      return Msp_Status;
   pragma Import (C, Msp_Datagram_Release, "msp_datagram_release");

   --  === dump.h ===
   --  A dump is a picture of a runtime's live tasks: their tree of scopes, and what each waits for.

   --  What an entry is.
   MSP_ENTRY_SCOPE : constant := 1;
   MSP_ENTRY_FUTURE : constant := 2;
   MSP_ENTRY_FIBER : constant := 3;
   MSP_ENTRY_BLOCKING_CALL : constant := 4;
   --  a thread's context that is waiting
   MSP_ENTRY_THREAD : constant := 5;
   --  a waker's context that is waiting
   MSP_ENTRY_WAKER : constant := 6;

   --  What it is doing. A scope has no state.
   MSP_STATE_READY : constant := 1;
   MSP_STATE_RUNNING : constant := 2;
   MSP_STATE_WAITING : constant := 3;

   --  Its text is borrowed until the dump is released, and is never null.
   type Msp_Dump_Report is record
      Size : size_t := 64;
      --  MSP_ENTRY_
      Kind : Unsigned_32 := 0;
      --  MSP_STATE_, or zero
      State : Unsigned_32 := 0;
      --  its parent is the nearest earlier entry with one less; zero has none
      Depth : Unsigned_64 := 0;
      --  the number that its handle is, or was if that is released
      Handle : Unsigned_64 := 0;
      --  one if it is a task or a context that has been cancelled
      Cancelled : Unsigned_64 := 0;
      --  nanoseconds since a waiting task was last polled
      Waited : Unsigned_64 := 0;
      --  Printable UTF-8. Any other byte of the name that was given is \xNN, and \ and " are \\ and \".
      Name : System.Address := System.Null_Address;
      --  such as "a mutex 0x1b4000004000000 or a time in 2.000 s"
      Waits_For : System.Address := System.Null_Address;
   end record
   with Convention => C, Size => 512, Alignment => 8;
   for Msp_Dump_Report use record
      Size at 0 range 0 .. 63;
      Kind at 8 range 0 .. 31;
      State at 12 range 0 .. 31;
      Depth at 16 range 0 .. 63;
      Handle at 24 range 0 .. 63;
      Cancelled at 32 range 0 .. 63;
      Waited at 40 range 0 .. 63;
      Name at 48 range 0 .. 63;
      Waits_For at 56 range 0 .. 63;
   end record;

   subtype Msp_Dump is Unsigned_64;

   --  Makes a dump while the runtime runs on: each task is as it was at some moment of this call, and one
   --  that starts or ends meanwhile may be missing. Any thread, also inside a task. The caller releases it.
   function Msp_Dump_Create
     (Runtime : Msp_Runtime;
      Dump : access Msp_Dump)
      return Msp_Status;
   pragma Import (C, Msp_Dump_Create, "msp_dump_create");

   --  Gives the dump as printable UTF-8 with a line for each entry, borrowed until its release. Any thread.
   function Msp_Dump_Text
     (Dump : Msp_Dump;
      Text : access System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Dump_Text, "msp_dump_text");

   --  Describes an entry. They count from zero, parents first. Any thread. MSP_NOT_FOUND past the last.
   function Msp_Dump_Inspect
     (Dump : Msp_Dump;
      Index : size_t;
      Report : access Msp_Dump_Report)
      return Msp_Status;
   pragma Import (C, Msp_Dump_Inspect, "msp_dump_inspect");

   --  Ends the handle. Any thread.
   function Msp_Dump_Release
     (Dump : Msp_Dump)
      return Msp_Status;
   pragma Import (C, Msp_Dump_Release, "msp_dump_release");

   --  === file.h ===
   --  Files. An open file is a stream: msp_read, msp_write and the rest of mainspring/stream.h work on it, at
   --  one position that moves only when a call succeeds. The system calls are made by the blocking pool of
   --  the context's runtime, so a call that needs one returns MSP_NO_RUNTIME if there is none.
   --  A write has succeeded once it is in the stream's buffer, and the stream's own reads see it. If the
   --  system then refuses it, nothing after it is written, and every later write, flush, sync and close
   --  returns the cause. Only msp_stream_close tells you that all is well; msp_stream_release still writes
   --  what is left. A close that is abandoned after the buffer has emptied goes on, and can be repeated for
   --  its result.
   --  Functions here return MSP_UNSUPPORTED for a stream that is not a regular file or a block device,
   --  MSP_WRONG_STATE until it is open, and MSP_CLOSED after msp_stream_close. A read or a write that the
   --  file was not opened for gets MSP_BAD_DESCRIPTOR.

   MSP_FILE_READ : constant := 1;
   MSP_FILE_WRITE : constant := 2;
   --  write, always at the end; the position is then for reading alone
   MSP_FILE_APPEND : constant := 4;
   --  These need MSP_FILE_WRITE or MSP_FILE_APPEND:
   --  make the file if there is none
   MSP_FILE_CREATE : constant := 8;
   --  empty it
   MSP_FILE_TRUNCATE : constant := 16;
   --  make the file, or fail with MSP_ALREADY_EXISTS
   MSP_FILE_NEW : constant := 32;

   --  bytes
   MSP_MAX_PATH : constant := 4095;
   --  the most that one call reads or writes; a write up to this is not split
   MSP_FILE_CHUNK : constant := 262144;
   --  writers wait while a file holds this much
   MSP_FILE_BUFFER : constant := 1048576;
   --  abandoned reads at an offset, sizes and syncs that a file keeps
   MSP_FILE_KEPT_RESULTS : constant := 8;

   type Msp_File_Options is record
      Size : size_t := 16;
      --  MSP_FILE_ flags; default MSP_FILE_READ
      Flags : Unsigned_32 := 0;
      --  permissions of a file that is made, before the umask; default 0666
      Mode : Unsigned_32 := 0;
   end record
   with Convention => C, Size => 128, Alignment => 8;
   for Msp_File_Options use record
      Size at 0 range 0 .. 63;
      Flags at 8 range 0 .. 31;
      Mode at 12 range 0 .. 31;
   end record;

   --  Waits until the file at `path` is open. `stream` keeps the progress: set it to null, and pass it again
   --  to go on, when `path` and `options` are only checked. The caller releases it whenever it is not null; a
   --  failure to open leaves it null. A FIFO opens for writing once it has a reader, and for reading at once.
   --  MSP_NOT_FOUND; MSP_PERMISSION_DENIED; MSP_ALREADY_EXISTS; MSP_IS_DIRECTORY; MSP_NOT_DIRECTORY;
   --  MSP_NO_DESCRIPTORS; MSP_TOO_LARGE for the path.
   function Msp_File_Open
     (Cx : Msp_Cx;
      Path : System.Address;
      Options : access constant Msp_File_Options;
      Stream : access Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_File_Open, "msp_file_open");

   --  Waits as msp_read does, but reads at `offset` and leaves the position alone. MSP_END_OF_STREAM at or
   --  past the end; MSP_BAD_SIZE if `capacity` is zero; MSP_BAD_ARGUMENT past INT64_MAX.
   function Msp_File_Read_At
     (Cx : Msp_Cx;
      Stream : Msp_Stream;
      Offset : Unsigned_64;
      Buffer : System.Address;
      Capacity : size_t;
      Count : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_File_Read_At, "msp_file_read_at");

   --  Waits as msp_write does, but writes at `offset` and leaves the position alone. MSP_UNSUPPORTED if the
   --  file appends; MSP_BAD_ARGUMENT if the bytes would end past INT64_MAX.
   function Msp_File_Write_At
     (Cx : Msp_Cx;
      Stream : Msp_Stream;
      Offset : Unsigned_64;
      Data : System.Address;
      Size : size_t;
      Count : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_File_Write_At, "msp_file_write_at");

   --  Waits for the file's size, with all that was written before the call.
   function Msp_File_Size
     (Cx : Msp_Cx;
      Stream : Msp_Stream;
      Size : access Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_File_Size, "msp_file_size");

   --  Waits until all that was written before the call is on the device. A failure counts as a failed write.
   function Msp_File_Sync
     (Cx : Msp_Cx;
      Stream : Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_File_Sync, "msp_file_sync");

   --  Says that the file will be read in order, so that the library and the system read further ahead. Any
   --  thread.
   function Msp_File_Advise_Sequential
     (Stream : Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_File_Advise_Sequential, "msp_file_advise_sequential");

   --  Gives the position. Any thread. MSP_UNSUPPORTED for a stream made from a descriptor, whose position is
   --  the system's.
   function Msp_File_Position
     (Stream : Msp_Stream;
      Position : access Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_File_Position, "msp_file_position");

   --  Moves the position, and forgets what was read ahead. Any thread. As msp_file_position, and
   --  MSP_BAD_ARGUMENT past INT64_MAX.
   function Msp_File_Seek
     (Stream : Msp_Stream;
      Position : Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_File_Seek, "msp_file_seek");

   --  === local.h ===
   --  Values that belong to a task or to a worker. A key is any address that the program owns.

   --  keys for one task, and for one worker
   MSP_MAX_LOCALS : constant := 256;

   --  Sets a value for the calling task, and for the tasks that it spawns from now on. They share it, and
   --  `drop` (optional) gets it when none of them has it any more. The task itself. MSP_WRONG_CONTEXT unless
   --  `cx` is a future's or a fiber's; MSP_LIMIT past MSP_MAX_LOCALS.
   function Msp_Task_Local_Set
     (Cx : Msp_Cx;
      Key : System.Address;
      Value : System.Address;
      Drop : Msp_Drop_Fn)
      return Msp_Status;
   pragma Import (C, Msp_Task_Local_Set, "msp_task_local_set");

   --  Gives the calling task's value, borrowed. The task itself. MSP_NOT_FOUND, MSP_WRONG_CONTEXT.
   function Msp_Task_Local_Get
     (Cx : Msp_Cx;
      Key : System.Address;
      Value : access System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Task_Local_Get, "msp_task_local_get");

   --  Sets a value for the worker that is running the calling task. `drop` (optional) gets it when it is
   --  replaced, or the runtime has shut down. Threads and statuses as msp_task_local_set.
   function Msp_Worker_Local_Set
     (Cx : Msp_Cx;
      Key : System.Address;
      Value : System.Address;
      Drop : Msp_Drop_Fn)
      return Msp_Status;
   pragma Import (C, Msp_Worker_Local_Set, "msp_worker_local_set");

   --  Gives that worker's value, which is the task's alone until it next waits or yields. The task itself.
   --  MSP_NOT_FOUND, MSP_WRONG_CONTEXT.
   function Msp_Worker_Local_Get
     (Cx : Msp_Cx;
      Key : System.Address;
      Value : access System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Worker_Local_Get, "msp_worker_local_get");

   --  Gives the number of the worker that is running the calling task. The task itself. MSP_WRONG_CONTEXT.
   function Msp_Cx_Worker
     (Cx : Msp_Cx;
      Worker : access Unsigned_32)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Worker, "msp_cx_worker");

   --  === map.h ===
   --  A bounded hash map. It copies keys and values, never allocates after creation, and needs no runtime.
   --  Threads. A map made with MSP_MAP_SHARED may be used and released by any threads at once: each call is
   --  atomic, and one that loses a race with msp_map_release gets MSP_BAD_HANDLE. Any other map takes no
   --  lock: any number of threads may read it at once (contains, get, count, next), but a call that changes
   --  it (insert, delete, clear, release) must not overlap another call on it. A null, wrong-kind or already
   --  released handle gets MSP_BAD_HANDLE from either sort of map.
   --  Keys. A call gives its key as a pointer and a size; the pointer may be null if the size is zero, and
   --  need not be aligned. A key longer than the map's key_size gets MSP_TOO_LARGE. A shorter one gets
   --  MSP_BAD_SIZE, unless the map has MSP_MAP_VARIABLE_KEYS. Values are value_size bytes, and need not be
   --  aligned either. The map keeps no pointer to a caller's key or value.

   subtype Msp_Map is Unsigned_64;

   --  keys are byte strings of zero to key_size bytes
   MSP_MAP_VARIABLE_KEYS : constant := 1;
   --  safe to share between threads
   MSP_MAP_SHARED : constant := 2;

   --  entries
   MSP_MAX_MAP_CAPACITY : constant := 1073741824;
   --  bytes in a key, and in a value
   MSP_MAX_MAP_ITEM_SIZE : constant := 1073741824;

   --  The caller's own hash and equality. Keys that are equal must hash alike, and both must be pure; if not,
   --  look-ups may miss, but no memory is harmed. The map mixes the result with its seed again, so any spread
   --  of bits will do; use `seed` too if strangers choose the keys. They run on the calling thread, under the
   --  lock of a shared map, and must neither wait nor call that map. A stored key is aligned for any type of
   --  its size, up to 16 bytes. Equality returns nonzero for equal keys; `a` is the stored one.
   type Msp_Hash_Fn is access function
     (Key : System.Address;
      Key_Size : size_t;
      Seed : Unsigned_64;
      User : System.Address)
      return Unsigned_64
   with Convention => C;

   type Msp_Equal_Fn is access function
     (A : System.Address;
      A_Size : size_t;
      B : System.Address;
      B_Size : size_t;
      User : System.Address)
      return Integer_32
   with Convention => C;

   type Msp_Map_Options is record
      Size : size_t := 88;
      --  the most entries that it holds; default 1024
      Capacity : size_t := 0;
      --  of every key, or of the longest; default 8
      Key_Size : size_t := 0;
      --  zero makes a set
      Value_Size : size_t := 0;
      --  MSP_MAP_VARIABLE_KEYS, MSP_MAP_SHARED
      Flags : Unsigned_64 := 0;
      --  for a repeatable layout; default unpredictable, and different for each map
      Seed : Unsigned_64 := 0;
      --  default: of the key's bytes, padding included
      Hash : Msp_Hash_Fn := null;
      --  default: the same bytes. It needs `hash`
      Equal : Msp_Equal_Fn := null;
      --  for `hash` and `equal`; borrowed until release
      User : System.Address := System.Null_Address;
      --  of any alignment and contents; borrowed until release. Default: allocated
      Memory : System.Address := System.Null_Address;
      --  of `memory`: at least what msp_map_memory_size gives
      Memory_Size : size_t := 0;
   end record
   with Convention => C, Size => 704, Alignment => 8;
   for Msp_Map_Options use record
      Size at 0 range 0 .. 63;
      Capacity at 8 range 0 .. 63;
      Key_Size at 16 range 0 .. 63;
      Value_Size at 24 range 0 .. 63;
      Flags at 32 range 0 .. 63;
      Seed at 40 range 0 .. 63;
      Hash at 48 range 0 .. 63;
      Equal at 56 range 0 .. 63;
      User at 64 range 0 .. 63;
      Memory at 72 range 0 .. 63;
      Memory_Size at 80 range 0 .. 63;
   end record;

   --  A hash of `size` bytes, for a msp_hash_fn whose keys point to their contents. It is not cryptographic,
   --  and may differ between platforms and releases: never store it. Null counts as no bytes. Any thread.
   function Msp_Hash_Bytes
     (Bytes : System.Address;
      Size : size_t;
      Seed : Unsigned_64)
      return Unsigned_64;
   pragma Import (C, Msp_Hash_Bytes, "msp_hash_bytes");

   type Msp_Map_Report is record
      Size : size_t := 40;
      --  the most entries that it holds
      Capacity : Unsigned_64 := 0;
      --  of every key, or of the longest
      Key_Size : Unsigned_64 := 0;
      --  the bytes that a call copies in or out
      Value_Size : Unsigned_64 := 0;
      --  MSP_MAP_VARIABLE_KEYS, MSP_MAP_SHARED
      Flags : Unsigned_64 := 0;
   end record
   with Convention => C, Size => 320, Alignment => 8;
   for Msp_Map_Report use record
      Size at 0 range 0 .. 63;
      Capacity at 8 range 0 .. 63;
      Key_Size at 16 range 0 .. 63;
      Value_Size at 24 range 0 .. 63;
      Flags at 32 range 0 .. 63;
   end record;

   --  The bytes of memory that a map with these options needs; `memory` and `memory_size` are ignored. To
   --  size static memory: it is at most (2 * capacity + 16) * (key_size + value_size + 36) + 256, with a
   --  field's default in place of zero. Any thread. MSP_BAD_SIZE past a limit above; MSP_BAD_OPTION for
   --  `equal` without `hash`.
   function Msp_Map_Memory_Size
     (Options : access constant Msp_Map_Options;
      Bytes : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Map_Memory_Size, "msp_map_memory_size");

   --  Makes an empty map, which the caller releases. Any thread. Statuses as for msp_map_memory_size, and
   --  MSP_BUFFER_TOO_SMALL if `memory_size` is not enough; MSP_NULL_POINTER if it is set without `memory`.
   function Msp_Map_Create
     (Options : access constant Msp_Map_Options;
      Map : access Msp_Map)
      return Msp_Status;
   pragma Import (C, Msp_Map_Create, "msp_map_create");

   --  Ends the handle and frees the map's memory, or returns it to the caller. Threads: as a change, above.
   function Msp_Map_Release
     (Map : Msp_Map)
      return Msp_Status;
   pragma Import (C, Msp_Map_Release, "msp_map_release");

   --  Gives `key` this value, adding the key if it is new; a key that is there stays as it was first stored.
   --  `value` is optional in a set. MSP_FULL if the key is new and the map holds its capacity. Threads: as a
   --  change, above.
   function Msp_Map_Insert
     (Map : Msp_Map;
      Key : System.Address;
      Key_Size : size_t;
      Value : System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Map_Insert, "msp_map_insert");

   --  Copies the key's value to `value`, which is optional in a set. MSP_NOT_FOUND if the key is not there,
   --  and `value` is untouched. Threads: as a read, above.
   function Msp_Map_Get
     (Map : Msp_Map;
      Key : System.Address;
      Key_Size : size_t;
      Value : System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Map_Get, "msp_map_get");

   --  MSP_OK if the key is there, MSP_NOT_FOUND if not. Threads: as a read, above.
   function Msp_Map_Contains
     (Map : Msp_Map;
      Key : System.Address;
      Key_Size : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Map_Contains, "msp_map_contains");

   --  Removes the key, and copies the value that it had to the optional `value`. MSP_NOT_FOUND if the key is
   --  not there. Threads: as a change, above.
   function Msp_Map_Delete
     (Map : Msp_Map;
      Key : System.Address;
      Key_Size : size_t;
      Value : System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Map_Delete, "msp_map_delete");

   --  The number of entries. Threads: as a read, above.
   function Msp_Map_Count
     (Map : Msp_Map;
      Count : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Map_Count, "msp_map_count");

   --  Describes the map, so that whoever is lent it can size buffers, and knows whether threads may share it.
   --  Threads: as a read, above.
   function Msp_Map_Inspect
     (Map : Msp_Map;
      Report : access Msp_Map_Report)
      return Msp_Status;
   pragma Import (C, Msp_Map_Inspect, "msp_map_inspect");

   --  Removes every entry, in time proportional to the capacity. Threads: as a change, above.
   function Msp_Map_Clear
     (Map : Msp_Map)
      return Msp_Status;
   pragma Import (C, Msp_Map_Clear, "msp_map_clear");

   --  Iterates, in no particular order. Set `*cursor` to zero; each call then copies out one entry and
   --  advances it, until MSP_NOT_FOUND. `key` (with room for the map's key_size), `key_size` and `value` are
   --  each optional. Entries never move, so the map may change between calls: an entry that is there
   --  throughout is seen exactly once, and any other at most once each time that it is added. Threads: as a
   --  read, above.
   function Msp_Map_Next
     (Map : Msp_Map;
      Cursor : access size_t;
      Key : System.Address;
      Key_Size : access size_t;
      Value : System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Map_Next, "msp_map_next");

   --  === mutex.h ===
   --  A mutex may be held across waits, and serves those who wait for it strictly in the order that they
   --  came. It is held by a guard, not by a task or a thread. It belongs to no runtime.

   subtype Msp_Mutex is Unsigned_64;

   subtype Msp_Mutex_Guard is Unsigned_64;

   --  Makes a mutex. Any thread. The caller releases it.
   function Msp_Mutex_Create
     (Mutex : access Msp_Mutex)
      return Msp_Status;
   pragma Import (C, Msp_Mutex_Create, "msp_mutex_create");

   --  Waits for the mutex. The caller releases the guard: the end of its task does not. The mutex is not
   --  recursive, so a caller that has its guard waits like any other.
   function Msp_Mutex_Lock
     (Cx : Msp_Cx;
      Mutex : Msp_Mutex;
      Guard : access Msp_Mutex_Guard)
      return Msp_Status;
   pragma Import (C, Msp_Mutex_Lock, "msp_mutex_lock");

   --  Unlocks the guard's mutex, and ends the guard: a second release gets MSP_BAD_HANDLE, whoever holds the
   --  mutex by then. Any thread.
   function Msp_Mutex_Guard_Release
     (Guard : Msp_Mutex_Guard)
      return Msp_Status;
   pragma Import (C, Msp_Mutex_Guard_Release, "msp_mutex_guard_release");

   --  Ends the mutex, and its guard if it is held. Any thread.
   function Msp_Mutex_Release
     (Mutex : Msp_Mutex)
      return Msp_Status;
   pragma Import (C, Msp_Mutex_Release, "msp_mutex_release");

   --  === pipe.h ===
   --  Streams on pipes, on the standard streams, and on any other descriptor.

   MSP_STDIN : constant := 0;
   MSP_STDOUT : constant := 1;
   MSP_STDERR : constant := 2;

   --  Makes a pipe. Any thread. The caller releases both ends. MSP_NO_DESCRIPTORS.
   function Msp_Stream_Pipe
     (Reader : access Msp_Stream;
      Writer : access Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Pipe, "msp_stream_pipe");

   --  Makes a stream on a pipe, a socket, a terminal, a file or a device, whose blocking mode is left alone.
   --  The descriptor stays the caller's to close, before or after: the stream holds one of its own, so a peer
   --  sees no end until both are closed. Where the descriptor cannot be polled, writes are buffered as in
   --  mainspring/file.h. A read that never returns does not hold up a runtime's shutdown. Any thread. The
   --  caller releases the stream. MSP_BAD_DESCRIPTOR; MSP_IS_DIRECTORY; MSP_NO_DESCRIPTORS.
   function Msp_Stream_From_Descriptor
     (Descriptor : Integer_32;
      Stream : access Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_Stream_From_Descriptor, "msp_stream_from_descriptor");

   --  As msp_stream_from_descriptor, for MSP_STDIN, MSP_STDOUT or MSP_STDERR: else MSP_BAD_ARGUMENT. Any
   --  thread. The caller releases the stream. MSP_BAD_DESCRIPTOR if that standard stream is closed, even if
   --  its number has since gone to a close-on-exec descriptor, as all of the library's are.
   function Msp_Stream_Standard
     (Which : Unsigned_32;
      Stream : access Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_Stream_Standard, "msp_stream_standard");

   --  === port.h ===
   --  A port is a queue of the tokens of woken contexts, for event loops that want no callbacks. A context's
   --  token is in it at most once, so it needs no capacity.

   --  Makes a port. Any thread. The caller releases it.
   function Msp_Port_Create
     (Port : access Msp_Port)
      return Msp_Status;
   pragma Import (C, Msp_Port_Create, "msp_port_create");

   --  Waits for a token, then takes up to `capacity`, oldest first. MSP_BAD_SIZE if `capacity` is zero.
   function Msp_Port_Take
     (Cx : Msp_Cx;
      Port : Msp_Port;
      Tokens : access Unsigned_64;
      Capacity : size_t;
      Count : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Port_Take, "msp_port_take");

   --  Gives a descriptor that is readable while the port is not empty. The port owns it: poll it, and never
   --  read or close it. Any thread. MSP_NO_DESCRIPTORS.
   function Msp_Port_Descriptor
     (Port : Msp_Port;
      Descriptor : access Integer_32)
      return Msp_Status;
   pragma Import (C, Msp_Port_Descriptor, "msp_port_descriptor");

   --  Ends the port. Later tokens for it are dropped. Any thread.
   function Msp_Port_Release
     (Port : Msp_Port)
      return Msp_Status;
   pragma Import (C, Msp_Port_Release, "msp_port_release");

   --  === signal.h ===
   --  Signals, as something to wait for. They belong to no runtime, and any context can wait for them.

   --  A signal is the system's own number for it. These are the same on every platform.
   MSP_SIGHUP : constant := 1;
   MSP_SIGINT : constant := 2;
   MSP_SIGQUIT : constant := 3;
   MSP_SIGKILL : constant := 9;
   MSP_SIGTERM : constant := 15;
   MSP_MAX_SIGNAL : constant := 128;

   subtype Msp_Signals is Unsigned_64;

   --  Catches `count` signals from now on, in place of whatever the process did with them. Each handle that
   --  catches a signal is told of it. Any thread. The caller releases the handle. MSP_BAD_SIZE unless `count`
   --  is from 1 to MSP_MAX_SIGNAL; MSP_BAD_ARGUMENT for a number that is no signal, for SIGKILL and SIGSTOP,
   --  and for the signals of faults: SIGSEGV, SIGBUS, SIGFPE and SIGILL.
   function Msp_Signals_Create
     (Numbers : access constant Integer_32;
      Count : size_t;
      Signals : access Msp_Signals)
      return Msp_Status;
   pragma Import (C, Msp_Signals_Create, "msp_signals_create");

   --  Waits for one of the signals, takes it, and gives its `number` (optional). One that came earlier
   --  counts. Arrivals of one signal do not add up, and each goes to one of the handle's waiters.
   function Msp_Signals_Wait
     (Cx : Msp_Cx;
      Signals : Msp_Signals;
      Number : access Integer_32)
      return Msp_Status;
   pragma Import (C, Msp_Signals_Wait, "msp_signals_wait");

   --  Ends the handle. A signal that no other handle catches gets its earlier disposition back, unless the
   --  program has replaced the library's handler meanwhile. Any thread, but not a signal handler.
   function Msp_Signals_Release
     (Signals : Msp_Signals)
      return Msp_Status;
   pragma Import (C, Msp_Signals_Release, "msp_signals_release");

   --  === process.h ===
   --  Child processes. They belong to no runtime, and any context can wait for one. The library reaps each of
   --  its children, released or not, and no others. It installs no handler for SIGCHLD.

   --  What one of a child's standard streams is connected to.
   MSP_STDIO_INHERIT : constant := 0;
   --  a pipe, whose other end msp_process_take_stream gives
   MSP_STDIO_PIPE : constant := 1;
   --  /dev/null
   MSP_STDIO_NULL : constant := 2;
   --  a descriptor, which stays the caller's to close
   MSP_STDIO_DESCRIPTOR : constant := 3;
   --  for `error` only: wherever the child's output goes
   MSP_STDIO_OUTPUT : constant := 4;

   --  msp_process_release sends SIGKILL
   MSP_PROCESS_KILL_ON_RELEASE : constant := 1;
   --  the child leads a new process group, and signals go to all of it
   MSP_PROCESS_NEW_GROUP : constant := 2;

   type Msp_Process_Options is record
      Size : size_t := 56;
      --  "NAME=value" strings, then null; default: this process's
      Environment : System.Address := System.Null_Address;
      --  default: this process's
      Directory : System.Address := System.Null_Address;
      --  MSP_PROCESS_ flags
      Flags : Unsigned_32 := 0;
      --  an MSP_STDIO_ choice, as are the next two
      Input : Unsigned_32 := 0;
      Output : Unsigned_32 := 0;
      Error : Unsigned_32 := 0;
      --  for MSP_STDIO_DESCRIPTOR, as are the next two
      Input_Descriptor : Integer_32 := 0;
      Output_Descriptor : Integer_32 := 0;
      Error_Descriptor : Integer_32 := 0;
      --  zero
      Reserved : Unsigned_32 := 0;
   end record
   with Convention => C, Size => 448, Alignment => 8;
   for Msp_Process_Options use record
      Size at 0 range 0 .. 63;
      Environment at 8 range 0 .. 63;
      Directory at 16 range 0 .. 63;
      Flags at 24 range 0 .. 31;
      Input at 28 range 0 .. 31;
      Output at 32 range 0 .. 31;
      Error at 36 range 0 .. 31;
      Input_Descriptor at 40 range 0 .. 31;
      Output_Descriptor at 44 range 0 .. 31;
      Error_Descriptor at 48 range 0 .. 31;
      Reserved at 52 range 0 .. 31;
   end record;

   subtype Msp_Process is Unsigned_64;

   --  Starts a program, and returns once the system has loaded it. `arguments` ends with null, and reaches it
   --  unchanged: there is no shell. The first is the program, which is looked for on this process's PATH
   --  unless it has a slash. The child starts with no signal blocked, and SIGPIPE and SIGXFSZ at their
   --  defaults. Any thread. The caller releases `process`. MSP_BAD_ARGUMENT if there is no first argument;
   --  MSP_NOT_FOUND; MSP_PERMISSION_DENIED; MSP_UNSUPPORTED if the file is no program; MSP_NOT_DIRECTORY if
   --  `directory` is missing or not one; MSP_TOO_LARGE past the system's limit on arguments;
   --  MSP_BAD_DESCRIPTOR; MSP_NO_DESCRIPTORS.
   function Msp_Process_Spawn
     (Arguments : access constant System.Address;
      Options : access constant Msp_Process_Options;
      Process : access Msp_Process)
      return Msp_Status;
   pragma Import (C, Msp_Process_Spawn, "msp_process_spawn");

   --  Gives this end of the pipe on the child's MSP_STDIN, MSP_STDOUT or MSP_STDERR: else MSP_BAD_ARGUMENT.
   --  Any thread. The caller releases the stream, which outlives `process`. MSP_WRONG_STATE if there is no
   --  such pipe, or it was taken before.
   function Msp_Process_Take_Stream
     (Process : Msp_Process;
      Which : Unsigned_32;
      Stream : access Msp_Stream)
      return Msp_Status;
   pragma Import (C, Msp_Process_Take_Stream, "msp_process_take_stream");

   --  Waits for the child's end. If it exited, `code` is its exit code and `signal` is zero; if a signal
   --  killed it, `signal` is that and `code` is 128 more, as in a shell. Both are optional. Any number of
   --  contexts may wait, any number of times. MSP_NOT_FOUND if it has ended but its status is gone, because
   --  this process ignores SIGCHLD or reaps children that it did not start.
   function Msp_Process_Wait
     (Cx : Msp_Cx;
      Process : Msp_Process;
      Code : access Integer_32;
      Signal : access Integer_32)
      return Msp_Status;
   pragma Import (C, Msp_Process_Wait, "msp_process_wait");

   --  Sends the child a signal, such as MSP_SIGTERM. No effect once it has ended, so a process that later
   --  gets its number is safe. Any thread. MSP_BAD_ARGUMENT for a number that is no signal;
   --  MSP_PERMISSION_DENIED.
   function Msp_Process_Kill
     (Process : Msp_Process;
      Signal : Integer_32)
      return Msp_Status;
   pragma Import (C, Msp_Process_Kill, "msp_process_kill");

   --  Gives the system's number for the child, which may be another's once the child has ended. Any thread.
   function Msp_Process_Id
     (Process : Msp_Process;
      Id : access Integer_64)
      return Msp_Status;
   pragma Import (C, Msp_Process_Id, "msp_process_id");

   --  Ends the handle, and closes the pipes that were not taken. The child runs on, unless it has
   --  MSP_PROCESS_KILL_ON_RELEASE. Any thread.
   function Msp_Process_Release
     (Process : Msp_Process)
      return Msp_Status;
   pragma Import (C, Msp_Process_Release, "msp_process_release");

   --  === promise.h ===
   --  A promise is settled once, with an outcome and a value, and awaited by any number of contexts. It
   --  belongs to no runtime.

   subtype Msp_Promise is Unsigned_64;

   --  Makes a promise. Any thread. The caller releases it.
   function Msp_Promise_Create
     (Promise : access Msp_Promise)
      return Msp_Status;
   pragma Import (C, Msp_Promise_Create, "msp_promise_create");

   --  Settles the promise with the outcome MSP_OK. From then on it owns `value`, which may be null, and
   --  passes it to `drop` (optional) when it is released. Any thread. MSP_ALREADY_RESOLVED if it was settled
   --  before.
   function Msp_Promise_Resolve
     (Promise : Msp_Promise;
      Value : System.Address;
      Drop : Msp_Drop_Fn)
      return Msp_Status;
   pragma Import (C, Msp_Promise_Resolve, "msp_promise_resolve");

   --  As msp_promise_resolve, with the outcome `failure`; `value` can carry the details. Any thread. Also
   --  MSP_BAD_ARGUMENT if `failure` is MSP_OK or MSP_PENDING.
   function Msp_Promise_Fail
     (Promise : Msp_Promise;
      Failure : Msp_Status;
      Value : System.Address;
      Drop : Msp_Drop_Fn)
      return Msp_Status;
   pragma Import (C, Msp_Promise_Fail, "msp_promise_fail");

   --  Waits until the promise is settled, and gives its outcome and its value (both optional). The value is
   --  borrowed until `promise` is released. Any number of contexts may await, any number of times.
   function Msp_Promise_Wait
     (Cx : Msp_Cx;
      Promise : Msp_Promise;
      Outcome : access Msp_Status;
      Value : access System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Promise_Wait, "msp_promise_wait");

   --  Ends the promise and drops its value. A waiter that has not yet taken the value gets MSP_CLOSED, even
   --  if the promise was settled. Any thread.
   function Msp_Promise_Release
     (Promise : Msp_Promise)
      return Msp_Status;
   pragma Import (C, Msp_Promise_Release, "msp_promise_release");

   --  === protected.h ===
   --  Protected objects, as in Ada: data that only a caller inside may read, and only a writer may change.
   --
   --  A function shares the object with other functions. A procedure has it alone. An entry has it alone once
   --  its barrier, a flag that only a writer sets, is open. Procedures and entries are the writers. Each way
   --  in gives a guard, and to release the guard is to leave.
   --
   --  Whenever a writer leaves, a waiting entry whose barrier is open goes before any new caller. Otherwise
   --  callers go in order of arrival, so readers do not starve writers.
   --
   --  While a guard is out, the context that took it gets MSP_WAIT_REFUSED from any call that would wait.
   --  An object belongs to no runtime.

   subtype Msp_Protected is Unsigned_64;

   subtype Msp_Protected_Guard is Unsigned_64;

   --  bytes of data
   MSP_MAX_PROTECTED_SIZE : constant := 1073741824;
   MSP_MAX_PROTECTED_ENTRIES : constant := 256;

   --  There is one entry, and one context may call it: `caller`, or else the first that does.
   MSP_PROTECTED_RAVENSCAR : constant := 1;

   type Msp_Protected_Options is record
      Size : size_t := 24;
      --  numbered from zero; default 1
      Entries : Unsigned_32 := 0;
      --  MSP_PROTECTED_ flags
      Flags : Unsigned_32 := 0;
      --  only with MSP_PROTECTED_RAVENSCAR
      Caller : Msp_Cx := 0;
   end record
   with Convention => C, Size => 192, Alignment => 8;
   for Msp_Protected_Options use record
      Size at 0 range 0 .. 63;
      Entries at 8 range 0 .. 31;
      Flags at 12 range 0 .. 31;
      Caller at 16 range 0 .. 63;
   end record;

   --  Makes an object with `size` bytes of data, which may be none, copied from `initial` (optional) or else
   --  zero. Its barriers are closed. Any thread. The caller releases it. MSP_BAD_SIZE past
   --  MSP_MAX_PROTECTED_SIZE; MSP_BAD_OPTION past MSP_MAX_PROTECTED_ENTRIES, for several entries in Ravenscar
   --  mode, and for a `caller` outside it.
   function Msp_Protected_Create
     (Initial : System.Address;
      Size : size_t;
      Options : access constant Msp_Protected_Options;
      Object : access Msp_Protected)
      return Msp_Status;
   pragma Import (C, Msp_Protected_Create, "msp_protected_create");

   --  Gives the size of the object's data. Any thread.
   function Msp_Protected_Size
     (Object : Msp_Protected;
      Size : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Protected_Size, "msp_protected_size");

   --  Ends the handle. Guards that are out stay valid, and the data lives until the last is released. Any
   --  thread.
   function Msp_Protected_Release
     (Object : Msp_Protected)
      return Msp_Status;
   pragma Import (C, Msp_Protected_Release, "msp_protected_release");

   --  Waits to enter as a reader, beside other readers. The caller releases the guard.
   function Msp_Protected_Function
     (Cx : Msp_Cx;
      Object : Msp_Protected;
      Guard : access Msp_Protected_Guard)
      return Msp_Status;
   pragma Import (C, Msp_Protected_Function, "msp_protected_function");

   --  Waits to enter as a writer, alone. The caller releases the guard.
   function Msp_Protected_Procedure
     (Cx : Msp_Cx;
      Object : Msp_Protected;
      Guard : access Msp_Protected_Guard)
      return Msp_Status;
   pragma Import (C, Msp_Protected_Procedure, "msp_protected_procedure");

   --  Waits to enter as a writer, alone and with the entry's barrier open. The barrier stays open until a
   --  writer closes it. The caller releases the guard. MSP_BAD_ARGUMENT if there is no such entry;
   --  MSP_WRONG_CALLER in Ravenscar mode if the entry is another context's.
   function Msp_Protected_Entry
     (Cx : Msp_Cx;
      Object : Msp_Protected;
      Entry_C : Unsigned_32;
      Guard : access Msp_Protected_Guard)
      return Msp_Status;
   pragma Import (C, Msp_Protected_Entry, "msp_protected_entry");

   --  Copies `size` bytes of the data, from `offset` on. Any thread. MSP_BAD_SIZE if they are not all in it.
   function Msp_Protected_Read
     (Guard : Msp_Protected_Guard;
      Offset : size_t;
      Buffer : System.Address;
      Size : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Protected_Read, "msp_protected_read");

   --  Replaces `size` bytes of the data, from `offset` on. Any thread. MSP_READ_ONLY for a function's guard;
   --  MSP_BAD_SIZE if they are not all in it.
   function Msp_Protected_Write
     (Guard : Msp_Protected_Guard;
      Offset : size_t;
      Bytes : System.Address;
      Size : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Protected_Write, "msp_protected_write");

   --  Opens an entry's barrier, or closes it if `open` is zero. Waiters see the value that it has when the
   --  writer leaves. Any thread. MSP_READ_ONLY for a function's guard; MSP_BAD_ARGUMENT if there is no such
   --  entry.
   function Msp_Protected_Set_Barrier
     (Guard : Msp_Protected_Guard;
      Entry_C : Unsigned_32;
      Open : Unsigned_32)
      return Msp_Status;
   pragma Import (C, Msp_Protected_Set_Barrier, "msp_protected_set_barrier");

   --  Gives an entry's barrier as 0 or 1, and the number of its waiting callers (both optional). Callers may
   --  come, time out or be cancelled meanwhile. Any thread. MSP_BAD_ARGUMENT if there is no such entry.
   function Msp_Protected_Barrier
     (Guard : Msp_Protected_Guard;
      Entry_C : Unsigned_32;
      Open : access Unsigned_32;
      Waiting : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Protected_Barrier, "msp_protected_barrier");

   --  Leaves the object, and ends the guard's handle. Any thread, with no context: a drop function can.
   function Msp_Protected_Guard_Release
     (Guard : Msp_Protected_Guard)
      return Msp_Status;
   pragma Import (C, Msp_Protected_Guard_Release, "msp_protected_guard_release");

   --  === queue.h ===
   --  A bounded queue gives each message to exactly one receiver, oldest first, and loses none. Senders and
   --  receivers that wait are served in the order that they came. A queue belongs to no runtime. A message or
   --  a buffer of no bytes may be null.

   subtype Msp_Queue is Unsigned_64;

   type Msp_Queue_Report is record
      Size : size_t := 40;
      Capacity : Unsigned_64 := 0;
      Message_Size : Unsigned_64 := 0;
      --  messages in it now
      Length : Unsigned_64 := 0;
      --  one or zero
      Closed : Unsigned_64 := 0;
   end record
   with Convention => C, Size => 320, Alignment => 8;
   for Msp_Queue_Report use record
      Size at 0 range 0 .. 63;
      Capacity at 8 range 0 .. 63;
      Message_Size at 16 range 0 .. 63;
      Length at 24 range 0 .. 63;
      Closed at 32 range 0 .. 63;
   end record;

   --  Makes a queue that holds `capacity` messages of up to `message_size` bytes. Any thread. The caller
   --  releases it. MSP_BAD_SIZE if `capacity` is zero, `message_size` is over 1 GiB or the ring over 64 GiB.
   function Msp_Queue_Create
     (Capacity : size_t;
      Message_Size : size_t;
      Queue : access Msp_Queue)
      return Msp_Status;
   pragma Import (C, Msp_Queue_Create, "msp_queue_create");

   --  Waits for room, and copies a message into the queue. MSP_TOO_LARGE, MSP_CLOSED.
   function Msp_Queue_Send
     (Cx : Msp_Cx;
      Queue : Msp_Queue;
      Message : System.Address;
      Size : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Queue_Send, "msp_queue_send");

   --  Waits for a message, and moves it into `buffer`. MSP_BUFFER_TOO_SMALL leaves the message, and gives its
   --  size. MSP_CLOSED once the queue is closed and empty.
   function Msp_Queue_Receive
     (Cx : Msp_Cx;
      Queue : Msp_Queue;
      Buffer : System.Address;
      Capacity : size_t;
      Size : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Queue_Receive, "msp_queue_receive");

   --  Describes the queue. Any thread.
   function Msp_Queue_Inspect
     (Queue : Msp_Queue;
      Report : access Msp_Queue_Report)
      return Msp_Status;
   pragma Import (C, Msp_Queue_Inspect, "msp_queue_inspect");

   --  Refuses further messages, those of waiting senders too. What is in the queue can still be received. No
   --  effect a second time. Any thread.
   function Msp_Queue_Close
     (Queue : Msp_Queue)
      return Msp_Status;
   pragma Import (C, Msp_Queue_Close, "msp_queue_close");

   --  Ends the queue, and discards what is in it. Any thread.
   function Msp_Queue_Release
     (Queue : Msp_Queue)
      return Msp_Status;
   pragma Import (C, Msp_Queue_Release, "msp_queue_release");

   --  === simulation.h ===
   --  The "simulated" back end runs a program deterministically, from a seed.
   --  Its workers are the real scheduler's, but take turns on the thread that made the runtime, whenever that
   --  thread blocks on any context or calls msp_runtime_step. Until the runtime is released, that thread has
   --  a virtual clock, which jumps whenever nothing is ready, and the stream sockets that it makes belong to
   --  a network in memory. Blocking calls take turns with the workers. Files, signals and processes stay
   --  real.
   --  When nothing is left that could wake anything, the thread's call returns MSP_DEADLOCK.
   --  MSP_UNSUPPORTED: datagram sockets, a wait on a real descriptor, asking for a simulated one,
   --  msp_runtime_descriptor. MSP_WRONG_CONTEXT: another thread blocks on the runtime or steps it.

   --  Other threads may wake tasks, at the cost of determinism: wait for them, and report no deadlock.
   MSP_SIMULATION_AWAIT_THREADS : constant := 1;

   --  in each of the times below
   MSP_MAX_SIMULATED_SECONDS : constant := 86400;

   --  Times are in nanoseconds.
   type Msp_Simulation_Options is record
      Size : size_t := 56;
      --  default: MAINSPRING_SEED, else 1
      Seed : Unsigned_64 := 0;
      --  MSP_SIMULATION_ flags
      Flags : Unsigned_64 := 0;
      --  that each poll takes; default 1,000
      Poll_Time : Unsigned_64 := 0;
      --  that whatever crosses the network takes, each way; default none
      Delay_C : Unsigned_64 := 0;
      --  up to this much more, at random; a connection keeps its order
      Jitter : Unsigned_64 := 0;
      --  each write takes from one to this many bytes, which arrive by themselves
      Largest_Piece : Unsigned_32 := 0;
      --  of each million writes, how many reset their connection instead
      Resets : Unsigned_32 := 0;
   end record
   with Convention => C, Size => 448, Alignment => 8;
   for Msp_Simulation_Options use record
      Size at 0 range 0 .. 63;
      Seed at 8 range 0 .. 63;
      Flags at 16 range 0 .. 63;
      Poll_Time at 24 range 0 .. 63;
      Delay_C at 32 range 0 .. 63;
      Jitter at 40 range 0 .. 63;
      Largest_Piece at 48 range 0 .. 31;
      Resets at 52 range 0 .. 31;
   end record;

   type Msp_Simulation_Report is record
      Size : size_t := 56;
      Seed : Unsigned_64 := 0;
      --  virtual nanoseconds
      Elapsed : Unsigned_64 := 0;
      --  polls, by all workers
      Ticks : Unsigned_64 := 0;
      --  a hash of which worker polled when: equal for equal runs
      Fingerprint : Unsigned_64 := 0;
      --  that the option of that name has caused
      Resets : Unsigned_64 := 0;
      Deadlocks : Unsigned_64 := 0;
   end record
   with Convention => C, Size => 448, Alignment => 8;
   for Msp_Simulation_Report use record
      Size at 0 range 0 .. 63;
      Seed at 8 range 0 .. 63;
      Elapsed at 16 range 0 .. 63;
      Ticks at 24 range 0 .. 63;
      Fingerprint at 32 range 0 .. 63;
      Resets at 40 range 0 .. 63;
      Deadlocks at 48 range 0 .. 63;
   end record;

   --  Describes a simulation so far. Any thread. MSP_UNSUPPORTED unless the runtime is simulated.
   function Msp_Simulation_Inspect
     (Runtime : Msp_Runtime;
      Report : access Msp_Simulation_Report)
      return Msp_Status;
   pragma Import (C, Msp_Simulation_Inspect, "msp_simulation_inspect");

   --  Takes the dump that was made at the latest deadlock, before anything was cancelled. Any thread. The
   --  caller releases it. MSP_NOT_FOUND if there is none to take; MSP_UNSUPPORTED unless the runtime is
   --  simulated.
   function Msp_Simulation_Take_Deadlock
     (Runtime : Msp_Runtime;
      Dump : access Msp_Dump)
      return Msp_Status;
   pragma Import (C, Msp_Simulation_Take_Deadlock, "msp_simulation_take_deadlock");

   --  === runtime.h ===
   --  A runtime is a set of workers, each with a run queue, a reactor and timers.

   MSP_MAX_WORKERS : constant := 1024;

   --  Worker 0 is not a thread of the library's, but whichever thread blocks on one of the runtime's
   --  contexts or calls msp_runtime_step.
   MSP_RUNTIME_HOSTED : constant := 1;
   --  When every task waits and no timer, descriptor or job can wake one, msp_run cancels its tasks and
   --  returns MSP_DEADLOCK. Only for programs in which no outside thread wakes a task.
   MSP_RUNTIME_DETECT_DEADLOCK : constant := 2;

   type Msp_Runtime_Options is record
      Size : size_t := 48;
      --  default: one for each processor that the process may use; 1 if hosted
      Workers : Unsigned_32 := 0;
      --  MSP_RUNTIME_ flags
      Flags : Unsigned_32 := 0;
      --  default: MAINSPRING_BACKEND, else the platform's own
      Backend : System.Address := System.Null_Address;
      --  the most threads in the pool for blocking calls; default 64
      Blocking_Threads : Unsigned_32 := 0;
      --  the most jobs that wait for one of them; default 1024
      Blocking_Queue : Unsigned_32 := 0;
      --  nanoseconds after which an idle one ends; default 10 s
      Blocking_Idle : Unsigned_64 := 0;
      --  Optional. It makes the default back end "simulated", which by default has one worker.
      Simulation : System.Address := System.Null_Address;
   end record
   with Convention => C, Size => 384, Alignment => 8;
   for Msp_Runtime_Options use record
      Size at 0 range 0 .. 63;
      Workers at 8 range 0 .. 31;
      Flags at 12 range 0 .. 31;
      Backend at 16 range 0 .. 63;
      Blocking_Threads at 24 range 0 .. 31;
      Blocking_Queue at 28 range 0 .. 31;
      Blocking_Idle at 32 range 0 .. 63;
      Simulation at 40 range 0 .. 63;
   end record;

   type Msp_Runtime_Report is record
      Size : size_t := 40;
      --  static text
      Backend : System.Address := System.Null_Address;
      Workers : Unsigned_64 := 0;
      --  that have not ended
      Tasks : Unsigned_64 := 0;
      --  blocking jobs that are queued or running
      Jobs : Unsigned_64 := 0;
   end record
   with Convention => C, Size => 320, Alignment => 8;
   for Msp_Runtime_Report use record
      Size at 0 range 0 .. 63;
      Backend at 8 range 0 .. 63;
      Workers at 16 range 0 .. 63;
      Tasks at 24 range 0 .. 63;
      Jobs at 32 range 0 .. 63;
   end record;

   --  Counts are since the runtime was made.
   type Msp_Worker_Report is record
      Size : size_t := 80;
      Polls : Unsigned_64 := 0;
      Tasks_Ended : Unsigned_64 := 0;
      --  tasks taken from other workers
      Steals : Unsigned_64 := 0;
      --  tasks moved to the global queue because the local one was full
      Overflows : Unsigned_64 := 0;
      --  times that it locked the global queue
      Global_Operations : Unsigned_64 := 0;
      Sleeps : Unsigned_64 := 0;
      --  times that it was stuck, and another thread served in its place
      Rescues : Unsigned_64 := 0;
      --  ready tasks, now
      Queue_Depth : Unsigned_64 := 0;
      --  nanoseconds from ready to polled, by a clock that is read every few polls
      Longest_Wait : Unsigned_64 := 0;
   end record
   with Convention => C, Size => 640, Alignment => 8;
   for Msp_Worker_Report use record
      Size at 0 range 0 .. 63;
      Polls at 8 range 0 .. 63;
      Tasks_Ended at 16 range 0 .. 63;
      Steals at 24 range 0 .. 63;
      Overflows at 32 range 0 .. 63;
      Global_Operations at 40 range 0 .. 63;
      Sleeps at 48 range 0 .. 63;
      Rescues at 56 range 0 .. 63;
      Queue_Depth at 64 range 0 .. 63;
      Longest_Wait at 72 range 0 .. 63;
   end record;

   type Msp_Long_Poll_Report is record
      Size : size_t := 40;
      --  the number that its handle is, as in a dump
      Task_C : Unsigned_64 := 0;
      Worker : Unsigned_64 := 0;
      --  nanoseconds that the poll has taken so far, at least
      Held : Unsigned_64 := 0;
      --  as in a dump: printable, and empty if it has none
      Name : System.Address := System.Null_Address;
   end record
   with Convention => C, Size => 320, Alignment => 8;
   for Msp_Long_Poll_Report use record
      Size at 0 range 0 .. 63;
      Task_C at 8 range 0 .. 63;
      Worker at 16 range 0 .. 63;
      Held at 24 range 0 .. 63;
      Name at 32 range 0 .. 63;
   end record;

   --  The report is borrowed for the call. It runs on the thread that rescues stuck workers, so it must be
   --  quick, and cannot block on a context.
   type Msp_Long_Poll_Fn is access procedure
     (Report : access constant Msp_Long_Poll_Report;
      User : System.Address)
   with Convention => C;

   --  The names of the back ends that are built in, separated by spaces. Any thread. The text is static.
   function Msp_Backends
      return Strings.chars_ptr;
   pragma Import (C, Msp_Backends, "msp_backends");

   --  Makes a runtime and starts its workers. Any thread. The caller releases it. MSP_NO_SUCH_BACKEND, whose
   --  message lists those that there are; MSP_BAD_OPTION past MSP_MAX_WORKERS, or for `simulation`
   --  with another back end; MSP_NO_DESCRIPTORS; MSP_WRONG_STATE on a thread whose simulated runtime is still
   --  open; MSP_WRONG_CONTEXT for a simulated one inside a task; with MAINSPRING_TRACE, as msp_file_open.
   function Msp_Runtime_Create
     (Options : access constant Msp_Runtime_Options;
      Runtime : access Msp_Runtime)
      return Msp_Status;
   pragma Import (C, Msp_Runtime_Create, "msp_runtime_create");

   --  Gives the scope at the root of the runtime's tree, borrowed. Its tasks are independent, and joining it
   --  waits for a moment with no task. Any thread.
   function Msp_Runtime_Scope
     (Runtime : Msp_Runtime;
      Scope : access Msp_Scope)
      return Msp_Status;
   pragma Import (C, Msp_Runtime_Scope, "msp_runtime_scope");

   --  Shuts down: refuses new tasks, cancels all others, and waits for them, for blocking jobs and for the
   --  workers to end. After MSP_TIMED_OUT shutdown goes on, and msp_runtime_inspect says what is left. Waits.
   --  A thread that blocks here runs a hosted runtime's tasks, whichever runtime its context has.
   --  MSP_SELF_JOIN from one of the runtime's own tasks.
   function Msp_Runtime_Close
     (Cx : Msp_Cx;
      Runtime : Msp_Runtime)
      return Msp_Status;
   pragma Import (C, Msp_Runtime_Close, "msp_runtime_close");

   --  Starts shutdown if msp_runtime_close has not, and ends the handle. The runtime frees itself when its
   --  tasks have ended and its contexts and scopes are released. If it is hosted, its cancelled tasks may run
   --  on the calling thread first; those that still wait get a thread of the library's. Any thread.
   function Msp_Runtime_Release
     (Runtime : Msp_Runtime)
      return Msp_Status;
   pragma Import (C, Msp_Runtime_Release, "msp_runtime_release");

   --  Lets a hosted runtime's worker 0 look at its reactor and timers and poll its ready tasks once, without
   --  blocking. Any thread. MSP_UNSUPPORTED unless hosted or simulated, MSP_BUSY while another thread is that
   --  worker, MSP_WRONG_CONTEXT inside a task, MSP_CLOSED once it has shut down. A simulation with nothing
   --  ready moves its clock on instead.
   function Msp_Runtime_Step
     (Runtime : Msp_Runtime)
      return Msp_Status;
   pragma Import (C, Msp_Runtime_Step, "msp_runtime_step");

   --  Gives a descriptor that is readable whenever a hosted runtime should be stepped, timers included. The
   --  runtime owns it: poll it, and never read or close it. Threads and statuses as msp_runtime_step, and
   --  MSP_NO_DESCRIPTORS.
   function Msp_Runtime_Descriptor
     (Runtime : Msp_Runtime;
      Descriptor : access Integer_32)
      return Msp_Status;
   pragma Import (C, Msp_Runtime_Descriptor, "msp_runtime_descriptor");

   --  Describes the runtime. Any thread.
   function Msp_Runtime_Inspect
     (Runtime : Msp_Runtime;
      Report : access Msp_Runtime_Report)
      return Msp_Status;
   pragma Import (C, Msp_Runtime_Inspect, "msp_runtime_inspect");

   --  Describes one worker. Any thread. MSP_BAD_ARGUMENT if there is no such worker.
   function Msp_Worker_Inspect
     (Runtime : Msp_Runtime;
      Worker : Unsigned_32;
      Report : access Msp_Worker_Report)
      return Msp_Status;
   pragma Import (C, Msp_Worker_Inspect, "msp_worker_inspect");

   --  Has `callback` told, once and while it lasts, of each poll that holds its worker for `threshold`
   --  nanoseconds. Polls are looked at every 4 ms. `drop` (optional) gets `user` after the last call, before
   --  msp_runtime_close returns. Any thread. MSP_BAD_ARGUMENT if `threshold` is zero; MSP_WRONG_STATE the
   --  second time; MSP_CLOSED; MSP_UNSUPPORTED if the runtime is simulated.
   function Msp_Runtime_On_Long_Poll
     (Runtime : Msp_Runtime;
      Threshold : Unsigned_64;
      Callback : Msp_Long_Poll_Fn;
      Drop : Msp_Drop_Fn;
      User : System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Runtime_On_Long_Poll, "msp_runtime_on_long_poll");

   --  === scope.h ===
   --  Scopes. Every task is in one, and they form a tree. Cancelling a scope cancels all that is below it.

   --  scopes directly inside one another; a task in between starts afresh
   MSP_MAX_SCOPE_DEPTH : constant := 64;

   --  A task that fails does not cancel the others, and its failure is not the scope's outcome.
   MSP_SCOPE_INDEPENDENT : constant := 1;

   type Msp_Scope_Options is record
      Size : size_t := 40;
      --  copied
      Name : System.Address := System.Null_Address;
      --  default: the context's task owns the scope; with no task, its runtime's scope
      Parent : Msp_Scope := 0;
      --  at which the scope is cancelled
      Deadline : Unsigned_64 := 0;
      --  MSP_SCOPE_ flags
      Flags : Unsigned_64 := 0;
   end record
   with Convention => C, Size => 320, Alignment => 8;
   for Msp_Scope_Options use record
      Size at 0 range 0 .. 63;
      Name at 8 range 0 .. 63;
      Parent at 16 range 0 .. 63;
      Deadline at 24 range 0 .. 63;
      Flags at 32 range 0 .. 63;
   end record;

   --  Makes a scope. A blocking call owns none: its default parent is the scope that it is in. Whichever
   --  thread may use the context. The caller releases it. MSP_SCOPE_ENDED if its parent has, or the task is
   --  cancelled; MSP_NO_RUNTIME; MSP_TOO_LARGE for the name; MSP_LIMIT past MSP_MAX_SCOPE_DEPTH.
   function Msp_Scope_Create
     (Cx : Msp_Cx;
      Options : access constant Msp_Scope_Options;
      Scope : access Msp_Scope)
      return Msp_Status;
   pragma Import (C, Msp_Scope_Create, "msp_scope_create");

   --  Gives the scope that the context's task is in, or with no task its runtime's scope, borrowed.
   --  Whichever thread may use the context. MSP_NO_RUNTIME; MSP_SCOPE_ENDED if that scope was released.
   function Msp_Cx_Scope
     (Cx : Msp_Cx;
      Scope : access Msp_Scope)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Scope, "msp_cx_scope");

   --  Waits until no task is left in or below the scope, which is then finished. `outcome` (optional) is
   --  what first cancelled it: a task's failure, MSP_TIMED_OUT for its deadline, or MSP_CANCELLED; else
   --  MSP_OK. MSP_SELF_JOIN from a task in or below it.
   function Msp_Scope_Join
     (Cx : Msp_Cx;
      Scope : Msp_Scope;
      Outcome : access Msp_Status)
      return Msp_Status;
   pragma Import (C, Msp_Scope_Join, "msp_scope_join");

   --  Cancels the scope. No effect once it is finished. Any thread. MSP_BORROWED for a runtime's scope.
   function Msp_Scope_Cancel
     (Scope : Msp_Scope)
      return Msp_Status;
   pragma Import (C, Msp_Scope_Cancel, "msp_scope_cancel");

   --  Replaces the time at which the scope is cancelled; zero is none. Any thread. MSP_SCOPE_ENDED;
   --  MSP_BORROWED for a runtime's scope.
   function Msp_Scope_Set_Deadline
     (Scope : Msp_Scope;
      Deadline : Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_Scope_Set_Deadline, "msp_scope_set_deadline");

   --  Cancels the scope unless it is finished, and ends the handle. Its parent still waits for its tasks.
   --  Any thread. MSP_BORROWED for a runtime's scope, and for that of msp_run.
   function Msp_Scope_Release
     (Scope : Msp_Scope)
      return Msp_Status;
   pragma Import (C, Msp_Scope_Release, "msp_scope_release");

   --  === semaphore.h ===
   --  A semaphore counts permits, and serves those who wait for them strictly in the order that they came. It
   --  belongs to no runtime.

   subtype Msp_Semaphore is Unsigned_64;

   --  Makes a semaphore with `permits`, which may be zero. Any thread. The caller releases it.
   function Msp_Semaphore_Create
     (Permits : Unsigned_32;
      Semaphore : access Msp_Semaphore)
      return Msp_Status;
   pragma Import (C, Msp_Semaphore_Create, "msp_semaphore_create");

   --  Waits for `permits`, and takes them all at once. MSP_BAD_ARGUMENT for zero, MSP_CLOSED.
   function Msp_Semaphore_Acquire
     (Cx : Msp_Cx;
      Semaphore : Msp_Semaphore;
      Permits : Unsigned_32)
      return Msp_Status;
   pragma Import (C, Msp_Semaphore_Acquire, "msp_semaphore_acquire");

   --  Adds permits, whether or not the caller acquired any, and also after a close. Any thread. MSP_LIMIT if
   --  the semaphore would have more than UINT32_MAX.
   function Msp_Semaphore_Post
     (Semaphore : Msp_Semaphore;
      Permits : Unsigned_32)
      return Msp_Status;
   pragma Import (C, Msp_Semaphore_Post, "msp_semaphore_post");

   --  Gives the permits that are neither taken nor granted to a waiter. Any thread.
   function Msp_Semaphore_Available
     (Semaphore : Msp_Semaphore;
      Permits : access Unsigned_32)
      return Msp_Status;
   pragma Import (C, Msp_Semaphore_Available, "msp_semaphore_available");

   --  Makes every acquire, waiting or later, return MSP_CLOSED. No effect a second time. Any thread.
   function Msp_Semaphore_Close
     (Semaphore : Msp_Semaphore)
      return Msp_Status;
   pragma Import (C, Msp_Semaphore_Close, "msp_semaphore_close");

   --  Ends the semaphore. Any thread.
   function Msp_Semaphore_Release
     (Semaphore : Msp_Semaphore)
      return Msp_Status;
   pragma Import (C, Msp_Semaphore_Release, "msp_semaphore_release");

   --  === sort.h ===
   --  Sorting, in place and ascending. No function here allocates or needs a runtime.
   --  Any thread may call them; the array is the caller's, and nothing else may touch it meanwhile. `items`
   --  may be null if `count` is zero. Each returns MSP_OK, or MSP_BAD_SIZE if count times the size of an
   --  element overflows or passes PTRDIFF_MAX. The typed sorts return MSP_BAD_ARGUMENT for a misaligned
   --  array.

   --  Negative if `a` goes before `b`, zero if they are equal, positive otherwise. Both point into the array.
   --  It runs on the calling thread. If its answers are not an order, the sort still ends within its bound,
   --  leaves a permutation and touches nothing outside the array.
   type Msp_Compare_Fn is access function
     (A : System.Address;
      B : System.Address;
      User : System.Address)
      return int
   with Convention => C;

   --  Sorts `count` elements of `size` bytes in O(n log n) time and O(log n) stack. Not stable. Any thread.
   --  MSP_BAD_SIZE if `size` is zero.
   function Msp_Sort
     (Items : System.Address;
      Count : size_t;
      Size : size_t;
      Compare : Msp_Compare_Fn;
      User : System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Sort, "msp_sort");

   --  As msp_sort, but stable: equal elements keep their order. It takes O(n * n) time, so it is for arrays
   --  that are short or nearly sorted. Any thread.
   function Msp_Insertion_Sort
     (Items : System.Address;
      Count : size_t;
      Size : size_t;
      Compare : Msp_Compare_Fn;
      User : System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Insertion_Sort, "msp_insertion_sort");

   --  As msp_sort, for signed 64-bit numbers. Any thread.
   function Msp_Sort_I64
     (Items : access Integer_64;
      Count : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Sort_I64, "msp_sort_i64");

   --  As msp_sort, for unsigned 64-bit numbers. Any thread.
   function Msp_Sort_U64
     (Items : access Unsigned_64;
      Count : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Sort_U64, "msp_sort_u64");

   --  As msp_sort, for signed 32-bit numbers. Any thread.
   function Msp_Sort_I32
     (Items : access Integer_32;
      Count : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Sort_I32, "msp_sort_i32");

   --  As msp_sort, for unsigned 32-bit numbers. Any thread.
   function Msp_Sort_U32
     (Items : access Unsigned_32;
      Count : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Sort_U32, "msp_sort_u32");

   --  As msp_sort, for doubles. -0 goes before +0, and every NaN, of either sign, after +infinity, with its
   --  bits unchanged. Any thread.
   function Msp_Sort_F64
     (Items : access double;
      Count : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Sort_F64, "msp_sort_f64");

   --  === task.h ===
   --  Tasks: futures and fibers.
   --
   --  A future is a poll function, its state and a drop function. A fiber is a function with a stack of its
   --  own. Either moves between workers, and ends with an outcome: MSP_OK, MSP_CANCELLED or a failure.
   --
   --  When a task ends, its waits are withdrawn, the scopes that it owns are cancelled and waited for, its
   --  drop function runs, and only then does a join finish.

   --  bytes in the name of a task or a scope
   MSP_MAX_NAME : constant := 255;
   MSP_MIN_STACK : constant := 16384;

   --  The fiber stays on the worker that spawned it, or on the one that it was given to when spawned
   --  from outside. Nothing rescues it when that worker is stuck.
   MSP_TASK_PINNED : constant := 1;

   --  The body of a fiber. It always runs, even if cancelled first. What it returns is the task's outcome,
   --  but MSP_PENDING becomes MSP_FAILED.
   type Msp_Fiber_Fn is access function
     (Cx : Msp_Cx;
      State : System.Address)
      return Msp_Status
   with Convention => C;

   --  A call that may block its thread. `cx` is a thread's context that lasts as long as the call; it is
   --  cancelled and woken with the task, and takes the task's result. What it returns is the task's outcome,
   --  as for a fiber.
   type Msp_Blocking_Fn is access function
     (Cx : Msp_Cx;
      State : System.Address)
      return Msp_Status
   with Convention => C;

   type Msp_Task_Options is record
      Size : size_t := 32;
      --  copied
      Name : System.Address := System.Null_Address;
      --  fibers only: from MSP_MIN_STACK to 1 GiB; default 256 KiB
      Stack_Size : size_t := 0;
      --  fibers only: MSP_TASK_ flags
      Flags : Unsigned_64 := 0;
   end record
   with Convention => C, Size => 256, Alignment => 8;
   for Msp_Task_Options use record
      Size at 0 range 0 .. 63;
      Name at 8 range 0 .. 63;
      Stack_Size at 16 range 0 .. 63;
      Flags at 24 range 0 .. 63;
   end record;

   --  Starts a future in `scope`. From then on the task owns `state`, and passes it to `drop` (optional)
   --  once, at its end. The caller releases `task`; with a null `task` it is detached. Any thread.
   --  MSP_SCOPE_ENDED; MSP_TOO_LARGE for the name.
   function Msp_Spawn
     (Scope : Msp_Scope;
      Poll : Msp_Poll_Fn;
      Drop : Msp_Drop_Fn;
      State : System.Address;
      Options : access constant Msp_Task_Options;
      Task_C : access Msp_Task)
      return Msp_Status;
   pragma Import (C, Msp_Spawn, "msp_spawn");

   --  Starts a fiber in `scope`, as msp_spawn starts a future. Any thread. Also MSP_STACK_TOO_SMALL,
   --  MSP_BAD_SIZE for a stack past 1 GiB, and MSP_LIMIT when the system can guard no more stacks.
   function Msp_Spawn_Fiber
     (Scope : Msp_Scope;
      Body_C : Msp_Fiber_Fn;
      Drop : Msp_Drop_Fn;
      State : System.Address;
      Options : access constant Msp_Task_Options;
      Task_C : access Msp_Task)
      return Msp_Status;
   pragma Import (C, Msp_Spawn_Fiber, "msp_spawn_fiber");

   --  Starts a task in `scope` that makes `call` on the runtime's pool for blocking calls, as msp_spawn
   --  starts a future. If the task is cancelled before a thread takes it, `call` is not made; if after, the
   --  task ends when `call` returns. Waits, while the pool's queue is full; if `scope` ends meanwhile, it is
   --  told when its turn comes.
   function Msp_Spawn_Blocking
     (Cx : Msp_Cx;
      Scope : Msp_Scope;
      Call : Msp_Blocking_Fn;
      Drop : Msp_Drop_Fn;
      State : System.Address;
      Options : access constant Msp_Task_Options;
      Task_C : access Msp_Task)
      return Msp_Status;
   pragma Import (C, Msp_Spawn_Blocking, "msp_spawn_blocking");

   --  Runs a future in a new scope, and blocks until it and all that it spawned there have ended. Returns its
   --  outcome; if it fails, the others are cancelled. Unless the call is refused for its arguments or its
   --  thread, `drop` (optional) has run when it returns. Any thread outside a task: else
   --  MSP_WOULD_BLOCK_WORKER. MSP_DEADLOCK if the runtime detects one; MSP_SCOPE_ENDED or MSP_CANCELLED if it
   --  is shut down.
   function Msp_Run
     (Runtime : Msp_Runtime;
      Poll : Msp_Poll_Fn;
      Drop : Msp_Drop_Fn;
      State : System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Run, "msp_run");

   --  Runs a fiber with default options, as msp_run runs a future. Threads and statuses are the same.
   function Msp_Run_Fiber
     (Runtime : Msp_Runtime;
      Body_C : Msp_Fiber_Fn;
      Drop : Msp_Drop_Fn;
      State : System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Run_Fiber, "msp_run_fiber");

   --  Gives the calling task a result, and drops any earlier one. `drop` (optional) gets it once the task has
   --  ended and its handle is released. The task itself. MSP_WRONG_CONTEXT unless `cx` is a task's or a
   --  blocking call's.
   function Msp_Cx_Set_Result
     (Cx : Msp_Cx;
      Result : System.Address;
      Drop : Msp_Drop_Fn)
      return Msp_Status;
   pragma Import (C, Msp_Cx_Set_Result, "msp_cx_set_result");

   --  Waits for the task's end, and gives its outcome and its result (both optional). The result is borrowed
   --  until `task` is released. Any number of contexts may join, any number of times. MSP_SELF_JOIN for the
   --  task itself, and for a task in a scope that it owns.
   function Msp_Task_Join
     (Cx : Msp_Cx;
      Task_C : Msp_Task;
      Outcome : access Msp_Status;
      Result : access System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Task_Join, "msp_task_join");

   --  A cancelled future is not polled again. A cancelled fiber gets MSP_CANCELLED from its current wait and
   --  from every later one that it does not shield. No effect on a task that has ended. Any thread.
   function Msp_Task_Cancel
     (Task_C : Msp_Task)
      return Msp_Status;
   pragma Import (C, Msp_Task_Cancel, "msp_task_cancel");

   --  As msp_cx_wake on the task's context. No effect on a task that has ended. Any thread.
   function Msp_Task_Wake
     (Task_C : Msp_Task)
      return Msp_Status;
   pragma Import (C, Msp_Task_Wake, "msp_task_wake");

   --  Ends the handle. A task that is still running is detached: it runs on. Any thread.
   function Msp_Task_Release
     (Task_C : Msp_Task)
      return Msp_Status;
   pragma Import (C, Msp_Task_Release, "msp_task_release");

   --  === ticker.h ===
   --  A ticker is a periodic timer. Tick n is due at `first + n * period`, however late the others were
   --  taken, so it does not drift. It belongs to no runtime, and costs nothing while nobody waits.

   subtype Msp_Ticker is Unsigned_64;

   --  Makes a ticker. `period` is in nanoseconds; `first` is a time on msp_now's clock, or zero for one
   --  period from now. Any thread. The caller releases it. MSP_BAD_ARGUMENT if `period` is zero.
   function Msp_Ticker_Create
     (Period : Unsigned_64;
      First : Unsigned_64;
      Ticker : access Msp_Ticker)
      return Msp_Status;
   pragma Import (C, Msp_Ticker_Create, "msp_ticker_create");

   --  Waits for a tick, and takes all that are due: `missed` (optional) is how many there were besides the
   --  latest. Each tick goes to one of the ticker's waiters.
   function Msp_Ticker_Wait
     (Cx : Msp_Cx;
      Ticker : Msp_Ticker;
      Missed : access Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_Ticker_Wait, "msp_ticker_wait");

   --  Ends the ticker. Any thread.
   function Msp_Ticker_Release
     (Ticker : Msp_Ticker)
      return Msp_Status;
   pragma Import (C, Msp_Ticker_Release, "msp_ticker_release");

   --  === ticket_lock.h ===
   --  A ticket lock is for short sections between threads: strictly first come, first served. It takes no
   --  context, and has no deadline or cancellation, since an abandoned ticket would block all later ones. It
   --  blocks the thread, a worker too, so a task must leave before it waits or returns. It is not recursive.

   subtype Msp_Ticket_Lock is Unsigned_64;

   --  Makes a ticket lock. Any thread. The caller releases it.
   function Msp_Ticket_Lock_Create
     (Lock : access Msp_Ticket_Lock)
      return Msp_Status;
   pragma Import (C, Msp_Ticket_Lock_Create, "msp_ticket_lock_create");

   --  Takes the next ticket, and blocks until it is served. Tickets count up by one, and wrap. Any thread.
   --  MSP_CLOSED if the lock is released meanwhile.
   function Msp_Ticket_Lock_Enter
     (Lock : Msp_Ticket_Lock;
      Ticket : access Unsigned_32)
      return Msp_Status;
   pragma Import (C, Msp_Ticket_Lock_Enter, "msp_ticket_lock_enter");

   --  Enters only if nobody is inside or waiting; else MSP_BUSY. Any thread.
   function Msp_Ticket_Lock_Try_Enter
     (Lock : Msp_Ticket_Lock;
      Ticket : access Unsigned_32)
      return Msp_Status;
   pragma Import (C, Msp_Ticket_Lock_Try_Enter, "msp_ticket_lock_try_enter");

   --  Serves the next ticket. Any thread. MSP_WRONG_STATE unless `ticket` is the one that is inside.
   function Msp_Ticket_Lock_Leave
     (Lock : Msp_Ticket_Lock;
      Ticket : Unsigned_32)
      return Msp_Status;
   pragma Import (C, Msp_Ticket_Lock_Leave, "msp_ticket_lock_leave");

   --  Gives the number of threads that have a ticket and have not entered. Any thread.
   function Msp_Ticket_Lock_Waiting
     (Lock : Msp_Ticket_Lock;
      Threads : access Unsigned_32)
      return Msp_Status;
   pragma Import (C, Msp_Ticket_Lock_Waiting, "msp_ticket_lock_waiting");

   --  Ends the lock, held or not. Any thread.
   function Msp_Ticket_Lock_Release
     (Lock : Msp_Ticket_Lock)
      return Msp_Status;
   pragma Import (C, Msp_Ticket_Lock_Release, "msp_ticket_lock_release");

   --  === time.h ===
   --  Time is nanoseconds on a monotonic clock.

   --  a deadline that has always passed
   MSP_TRY : constant := 1;

   --  The units have 64 bits, so that their multiples do not overflow.
   MSP_MICROSECOND : constant := 1000;
   MSP_MILLISECOND : constant := 1000000;
   MSP_SECOND : constant := 1000000000;

   --  The time. Any thread.
   function Msp_Now
      return Unsigned_64;
   pragma Import (C, Msp_Now, "msp_now");

   --  The time `nanoseconds` from now, or UINT64_MAX, which is never, if that would overflow. Any thread.
   function Msp_After
     (Nanoseconds : Unsigned_64)
      return Unsigned_64;
   pragma Import (C, Msp_After, "msp_after");

   --  Waits until the clock has reached `time`, and never less.
   function Msp_Sleep_Until
     (Cx : Msp_Cx;
      Time : Unsigned_64)
      return Msp_Status;
   pragma Import (C, Msp_Sleep_Until, "msp_sleep_until");

   --  === transaction.h ===
   --  Software transactional memory over variables of a fixed size.
   --  A transaction's handle runs one attempt after another: begin, reads and writes, then commit, retry or
   --  abort. Attempts that commit are linearizable. Every attempt sees only consistent states, and one that
   --  does not commit leaves no trace.
   --  MSP_CONFLICT means that an overlapping attempt touched a variable of this one's, and one of the two
   --  wrote it; to release a variable counts as a write. The attempt is over and holds nothing. Its reads,
   --  writes, commit and retry all say MSP_CONFLICT until the next begin or abort. Begin again on the same
   --  handle: after MSP_CONFLICTS_BEFORE_FAIR conflicts in a row, the attempt takes a fair lock under which
   --  it meets no other, while other writers wait to commit. So an attempt should end without waiting for
   --  anything, least of all for another transaction.
   --  Variables and transactions belong to no runtime. Any thread may use a transaction, with any context,
   --  but only one context may wait on it at a time: another gets MSP_BUSY.

   subtype Msp_Variable is Unsigned_64;

   subtype Msp_Transaction is Unsigned_64;

   --  bytes
   MSP_MAX_VARIABLE_SIZE : constant := 1048576;
   --  the variables that one attempt can touch
   MSP_MAX_TRANSACTION_SIZE : constant := 16777216;
   MSP_CONFLICTS_BEFORE_FAIR : constant := 5;

   --  The reads and writes of one attempt. It may run many times, so it should have no other effect. Returns
   --  MSP_OK to commit, MSP_PENDING to retry, and anything else to abort. After a conflict it is run again,
   --  whatever it returns.
   type Msp_Transaction_Fn is access function
     (Transaction : Msp_Transaction;
      User : System.Address)
      return Msp_Status
   with Convention => C;

   --  Makes a variable of `size` bytes, copied from `initial` (optional) or else zero. Any thread. The caller
   --  releases it. MSP_BAD_SIZE for zero, and past MSP_MAX_VARIABLE_SIZE.
   function Msp_Variable_Create
     (Initial : System.Address;
      Size : size_t;
      Variable : access Msp_Variable)
      return Msp_Status;
   pragma Import (C, Msp_Variable_Create, "msp_variable_create");

   --  Gives the variable's size. Any thread.
   function Msp_Variable_Size
     (Variable : Msp_Variable;
      Size : access size_t)
      return Msp_Status;
   pragma Import (C, Msp_Variable_Size, "msp_variable_size");

   --  Ends the handle. Attempts that have touched the variable conflict, unless they hold the fair lock, and
   --  retries that have read it wake. Any thread.
   function Msp_Variable_Release
     (Variable : Msp_Variable)
      return Msp_Status;
   pragma Import (C, Msp_Variable_Release, "msp_variable_release");

   --  Makes a transaction with no attempt under way. Any thread. The caller releases it.
   function Msp_Transaction_Create
     (Transaction : access Msp_Transaction)
      return Msp_Status;
   pragma Import (C, Msp_Transaction_Create, "msp_transaction_create");

   --  Aborts as msp_transaction_abort does, and ends the handle. Any thread.
   function Msp_Transaction_Release
     (Transaction : Msp_Transaction)
      return Msp_Status;
   pragma Import (C, Msp_Transaction_Release, "msp_transaction_release");

   --  Starts an attempt. Waits, but only when it takes the fair lock. MSP_WRONG_STATE if one is under way.
   function Msp_Transaction_Begin
     (Cx : Msp_Cx;
      Transaction : Msp_Transaction)
      return Msp_Status;
   pragma Import (C, Msp_Transaction_Begin, "msp_transaction_begin");

   --  Copies the variable's value, as this attempt sees it, to `value`, which is untouched on failure. Any
   --  thread. MSP_CONFLICT; MSP_BAD_SIZE unless `size` is the variable's; MSP_WRONG_STATE outside an attempt;
   --  MSP_LIMIT past MSP_MAX_TRANSACTION_SIZE.
   function Msp_Transaction_Read
     (Transaction : Msp_Transaction;
      Variable : Msp_Variable;
      Value : System.Address;
      Size : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Transaction_Read, "msp_transaction_read");

   --  Gives the variable a value, which others see once the attempt has committed. Threads and statuses as
   --  msp_transaction_read.
   function Msp_Transaction_Write
     (Transaction : Msp_Transaction;
      Variable : Msp_Variable;
      Value : System.Address;
      Size : size_t)
      return Msp_Status;
   pragma Import (C, Msp_Transaction_Write, "msp_transaction_write");

   --  Ends the attempt, and makes all its writes visible at once. Waits, but only if it has written and the
   --  fair lock is another's. After MSP_PENDING, MSP_TIMED_OUT or MSP_CANCELLED the attempt is still under
   --  way: repeat the call, or abort. MSP_CONFLICT; MSP_WRONG_STATE outside an attempt.
   function Msp_Transaction_Commit
     (Cx : Msp_Cx;
      Transaction : Msp_Transaction)
      return Msp_Status;
   pragma Import (C, Msp_Transaction_Commit, "msp_transaction_commit");

   --  Drops the attempt's writes, and waits until a variable that it read has been written or released; then
   --  begin again. It is one wait, however many variables there are. After MSP_PENDING, MSP_TIMED_OUT or
   --  MSP_CANCELLED, repeat the call, or abort. MSP_CONFLICT; MSP_WRONG_STATE outside an attempt, and for one
   --  that has read nothing that could change.
   function Msp_Transaction_Retry
     (Cx : Msp_Cx;
      Transaction : Msp_Transaction)
      return Msp_Status;
   pragma Import (C, Msp_Transaction_Retry, "msp_transaction_retry");

   --  Ends the attempt or the retry, if there is one, and frees all that it holds. A context that waits on
   --  the transaction is woken. Any thread, with no context: a drop function can.
   function Msp_Transaction_Abort
     (Transaction : Msp_Transaction)
      return Msp_Status;
   pragma Import (C, Msp_Transaction_Abort, "msp_transaction_abort");

   --  Runs `body` in attempts until one commits or aborts, and returns MSP_OK or the status that it aborted
   --  with. Waits. `body` runs on the caller's stack, and afresh when the call is repeated after MSP_PENDING.
   --  MSP_WRONG_STATE if an attempt is already under way, which is left so; if `body` ends the attempt
   --  itself, or another thread aborts it; and if it retries having read nothing. With any other result no
   --  attempt is left under way.
   function Msp_Atomically
     (Cx : Msp_Cx;
      Transaction : Msp_Transaction;
      Body_C : Msp_Transaction_Fn;
      User : System.Address)
      return Msp_Status;
   pragma Import (C, Msp_Atomically, "msp_atomically");

end Mainspring.Raw;
