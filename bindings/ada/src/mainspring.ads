--  What every part of the binding shares: errors, time, contexts, handles and futures.

with Ada.Exceptions;
with Interfaces;
private with Ada.Finalization;
private with Ada.Streams;
private with System.Atomic_Counters;

package Mainspring is

   function Version return String;

   --  Errors
   --
   --  A status of the library is raised as one of these, or as a standard exception where one fits:
   --  End_Error, Name_Error, Use_Error and Device_Error of Ada.IO_Exceptions, and Capacity_Error of
   --  Ada.Containers. The message begins with the name of the status.

   Timeout_Error   : exception;  --  the context's deadline passed
   Cancelled_Error : exception;
   Closed_Error    : exception;
   Deadlock_Error  : exception;
   Task_Error      : exception;  --  something failed with a status, and has no Ada exception to show
   Usage_Error     : exception;  --  the call is wrong, and has changed nothing
   Resource_Error  : exception;
   Network_Error   : exception;

   subtype Status is Interfaces.Integer_32;  --  Mainspring.Raw names the values

   --  The status that was raised, or MSP_FAILED for any other exception.
   function Status_Of (Error : Ada.Exceptions.Exception_Occurrence) return Status;

   --  Every operation that can wait is a function that takes a context. With a future's context it may be
   --  Pending: then it has consumed nothing, its out parameters mean nothing, and the next poll repeats it.
   --  With a thread's context it blocks, and is never Pending.

   type Progress is (Pending, Ready);
   type Delivery is (Pending, Ready, Closed);

   --  For callers that block: Wait (Jobs.Send (Cx, Job)). Usage_Error if Pending, Closed_Error if Closed.
   procedure Wait (Call : Progress);
   procedure Wait (Call : Delivery);

   type Counter is mod 2**64;

   --  Time, on a monotonic clock. Sums stop at the ends of the range, and do not overflow.

   type Time is private;  --  Never, at first

   Never       : constant Time;
   Immediately : constant Time;  --  as a deadline: try, and never wait

   function Clock return Time;
   function After (Span : Duration) return Time;
   function "+" (Left : Time; Right : Duration) return Time;
   function "-" (Left, Right : Time) return Duration;
   function "<" (Left, Right : Time) return Boolean;
   function ">=" (Left, Right : Time) return Boolean is (not (Left < Right));

   --  Handles, as they pass to and from other languages. Zero is none.

   subtype Handle is Interfaces.Unsigned_64;

   --  A reference to one of the library's objects. Copies share it, in any tasks, and the last to go
   --  releases it. One that refers to nothing, as at first, raises Usage_Error when it is used. So
   --  do its stream attributes: to send one through a queue, Disown it, send the integer, and Adopt that.
   type Object is abstract tagged private;

   function Is_Null (Self : Object'Class) return Boolean;
   function To_Handle (Self : Object'Class) return Handle;

   --  Gives up this reference, ahead of its finalization.
   procedure Release (Self : in out Object'Class);

   --  Refers to an object that somebody else will release.
   procedure Borrow (Self : in out Object'Class; Id : Handle);

   --  Takes over the duty to release an object.
   procedure Adopt (Self : in out Object'Class; Id : Handle);

   --  Hands that duty to the caller. Self and its copies go on as if borrowed.
   function Disown (Self : Object'Class) return Handle;

   --  Contexts

   type Context (<>) is tagged limited private;

   function To_Handle (Cx : Context) return Handle;

   --  Past it, the context's waits raise Timeout_Error. It holds until it is changed.
   procedure Set_Deadline (Cx : Context; Deadline : Time);
   function Deadline (Cx : Context) return Time;

   --  Any task may call these two.
   procedure Cancel (Cx : Context);
   procedure Wake (Cx : Context);

   --  Waits for Wake. One that came earlier counts.
   function Park (Cx : Context) return Progress;

   function Yield (Cx : Context) return Progress;
   function Sleep_Until (Cx : Context; Moment : Time) return Progress;

   --  The number, from zero, of the worker that is polling the future.
   function Worker (Cx : Context) return Natural;

   --  A context that blocks, for an ordinary Ada task. Mainspring.Runtimes.New_Context makes one.
   type Thread_Context (<>) is new Context with private;

   procedure Sleep (Cx : Thread_Context; Span : Duration);

   --  Clears the deadline and a cancellation.
   procedure Reset (Cx : Thread_Context);

   --  Between these, which nest, waits ignore cancellation.
   procedure Shield (Cx : Thread_Context);
   procedure Unshield (Cx : Thread_Context);

   --  Futures

   type Future is abstract tagged null record;

   --  Does what it can without blocking. Ready ends the task, and so does an exception, which goes to
   --  whoever joins it. After Pending it is called again when a wait of this call may finish, perhaps on
   --  another worker, and never on two at once. A cancelled future is finalized without another call.
   function Poll (Self : in out Future; Cx : Context'Class) return Progress is abstract;

   --  Polls Work as part of the caller: so a thread can wait for the first of several things.
   function Await (Cx : Context'Class; Work : in out Future'Class) return Progress;

private

   type Time is record
      Nanoseconds : Interfaces.Unsigned_64 := Interfaces.Unsigned_64'Last;
   end record;

   Never       : constant Time := (others => <>);
   Immediately : constant Time := (Nanoseconds => 1);

   function To_Deadline (Moment : Time) return Interfaces.Unsigned_64 is
     (if Moment = Never then 0 else Moment.Nanoseconds);

   --  Both stop at the ends of the result's range.
   function To_Duration (Nanoseconds : Interfaces.Unsigned_64) return Duration;
   function To_Nanoseconds (Span : Duration) return Interfaces.Unsigned_64;

   --  Raises the status unless it is MSP_OK. Subject, such as a path, goes into the message.
   procedure Check (Result : Status) with Inline;
   procedure Check (Result : Status; Subject : String);
   procedure Fail (Result : Status; Subject : String := "") with No_Return;

   function To_Progress (Result : Status) return Progress with Inline;

   --  For a release, which fails only if the handle has ended already.
   procedure Ignore (Result : Status) is null;

   --  Text with a zero byte after it. Usage_Error if it holds one, since C would cut it short there.
   function Terminated (Text : String) return String;
   function Text_At (Start : System.Address) return String;

   --  What the copies of an Object share. Extra is for the derived type, which frees it in Free_Extra.
   type Share is limited record
      References : System.Atomic_Counters.Atomic_Counter;
      Owns       : Boolean := True with Atomic;
      Extra      : aliased System.Address := System.Null_Address with Volatile;
   end record;
   type Share_Access is access Share;

   type Reference is abstract new Ada.Finalization.Controlled with record
      Id     : Handle := 0;
      Shared : Share_Access;  --  null if borrowed
   end record;

   --  Both refuse, since the bytes of a reference would be a copy that is not counted.
   procedure Read_Reference (From : not null access Ada.Streams.Root_Stream_Type'Class; Self : out Reference);
   procedure Write_Reference (To : not null access Ada.Streams.Root_Stream_Type'Class; Self : Reference);
   for Reference'Read use Read_Reference;
   for Reference'Write use Write_Reference;

   overriding procedure Adjust (Self : in out Reference);
   overriding procedure Finalize (Self : in out Reference);

   procedure End_Handle (Self : Reference) is null;
   procedure Free_Extra (Self : Reference; Extra : System.Address) is null;

   --  Learns what the derived type must know of a handle that it did not make, or raises an exception.
   procedure Vet (Self : in out Reference; Id : Handle) is null;

   type Object is abstract new Reference with null record;

   --  As Adopt, for a handle that the binding has just made.
   procedure Own (Self : in out Object'Class; Id : Handle);

   --  The end of a wait that gives a new handle: once it has succeeded, Into owns that.
   function Take (Result : Status; Id : Handle; Into : in out Object'Class) return Progress;

   function Extra_Of (Self : Object'Class) return System.Address is
     (if Self.Shared = null then System.Null_Address else Self.Shared.Extra);

   --  Atomically stores Value if Place is null, and says whether it did.
   function Claim (Place, Value : System.Address) return Boolean;

   type Context is tagged limited record
      Id   : aliased Handle := 0;
      Home : System.Address := System.Null_Address;  --  the Failures.Slot of the task's scope, borrowed
   end record;

   type Context_Owner is new Ada.Finalization.Limited_Controlled with record
      Id : Handle := 0;
   end record;

   overriding procedure Finalize (Self : in out Context_Owner);

   type Thread_Context is new Context with record
      Owner : Context_Owner;
   end record;

end Mainspring;
