--  A runtime is a set of workers. When the last reference to one goes, or the program ends, its tasks are
--  cancelled and waited for.

package Mainspring.Runtimes is

   type Runtime is new Object with private;

   --  The back ends that are built in, separated by spaces.
   function Backends return String;

   function Create
     (Workers          : Natural := 0;        --  zero: one for each processor
      Backend          : String := "";
      Hosted           : Boolean := False;    --  worker 0 is whichever task blocks on the runtime
      Detect_Deadlock  : Boolean := False;    --  Run raises Deadlock_Error if every task waits for ever
      Blocking_Threads : Natural := 0) return Runtime;

   --  The simulated back end runs deterministically from a seed, on the task that made the runtime and with a
   --  virtual clock and network for that task. Zero is the default.
   type Simulation_Options is record
      Seed                  : Counter := 0;      --  default: MAINSPRING_SEED, else 1
      Poll_Time             : Duration := 0.0;
      Network_Delay, Jitter : Duration := 0.0;
      Largest_Piece         : Natural := 0;      --  each write takes from one to this many bytes
      Resets_In_A_Million   : Natural := 0;      --  writes that reset their connection instead
      Await_Threads         : Boolean := False;  --  other Ada tasks may wake a task: report no deadlock
   end record;

   function Simulate (Options : Simulation_Options := (others => <>); Workers : Positive := 1) return Runtime;

   type Simulation_Report is record
      Seed, Ticks, Resets, Deadlocks : Counter;
      Fingerprint                    : Counter;  --  equal for equal runs
      Elapsed                        : Duration;
   end record;

   function Simulation (Self : Runtime) return Simulation_Report;

   --  Polls Work on the workers, and blocks until it and all that it spawned have ended. Raises what Work
   --  raised. Work stays the caller's, so its type may be declared anywhere, and its components keep results.
   procedure Run (Self : Runtime; Work : in out Future'Class);

   --  The same, on a runtime that is made for the call.
   procedure Run (Work : in out Future'Class);

   --  A context for one Ada task at a time. Sockets and files need one that has a runtime.
   function New_Context (Self : Runtime'Class) return Thread_Context;
   function New_Context return Thread_Context;

   --  The context's runtime, borrowed.
   function Runtime_Of (Cx : Context'Class) return Runtime;

   --  Cancels every task, and waits for them.
   function Close (Self : Runtime; Cx : Context'Class) return Progress;

   --  Lets a hosted runtime poll its ready tasks once. Descriptor is readable when a step is due.
   procedure Step (Self : Runtime);
   function Descriptor (Self : Runtime) return Integer;

   function Backend (Self : Runtime) return String;
   function Workers (Self : Runtime) return Positive;
   function Live_Tasks (Self : Runtime) return Counter;

   type Worker_Counters is record
      Polls, Tasks_Ended, Steals, Overflows, Global_Operations, Sleeps, Rescues, Queue_Depth : Counter;
      Longest_Wait : Duration;
   end record;

   --  Workers are numbered from zero.
   function Counters (Self : Runtime; Worker : Natural) return Worker_Counters;

private

   type Runtime is new Object with null record;

   overriding procedure End_Handle (Self : Runtime);

end Mainspring.Runtimes;
