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

private

   type Dump is new Object with null record;
   overriding procedure End_Handle (Self : Dump);

end Mainspring.Diagnostics;
