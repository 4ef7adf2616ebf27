--  A view inside a runtime. The counters are in Mainspring.Runtimes, and MAINSPRING_TRACE names a file for
--  a trace.

with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;
with Mainspring.Runtimes;   use Mainspring.Runtimes;

package Mainspring.Diagnostics is

   --  A picture of the live tasks: their tree of scopes, and what each waits for.
   type Dump is new Object with private;

   function Take_Dump (Source : Runtime'Class) return Dump;

   --  The dump that a simulation made at its latest deadlock, once. Null if there is none.
   function Take_Deadlock (Source : Runtime'Class) return Dump;

   --  A line for each entry.
   function Image (Self : Dump) return String;

   type Entry_Kind is (Scope_Entry, Future_Entry, Fiber_Entry, Job_Entry, Thread_Entry, Waker_Entry);
   type Entry_State is (No_State, Runnable, Running, Waiting);

   type Dump_Entry is record
      Kind            : Entry_Kind;
      State           : Entry_State;
      Depth           : Natural;  --  its parent is the nearest earlier entry with one less
      Id              : Handle;
      Cancelled       : Boolean;
      Waited          : Duration;
      Name, Waits_For : Unbounded_String;
   end record;

   --  Parents come first.
   procedure Iterate (Self : Dump; Process : not null access procedure (Item : Dump_Entry));

   --  Held is how long the poll has taken so far. The handler runs on the thread that rescues stuck workers,
   --  so it must be quick. An exception that leaves it is reported as a task's that nobody joined.
   type Long_Poll_Handler is
     not null access procedure (Name : String; Id : Handle; Worker : Natural; Held : Duration);

   --  Has Handler told, once and while it lasts, of each poll that holds its worker for Threshold. A runtime
   --  has one handler, for good.
   procedure On_Long_Poll (Source : Runtime'Class; Threshold : Duration; Handler : Long_Poll_Handler);

private

   type Dump is new Object with null record;
   overriding procedure End_Handle (Self : Dump);

end Mainspring.Diagnostics;
