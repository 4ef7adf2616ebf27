--  Spawning, joining and cancelling. Every task is in a scope, and scopes form a tree.

with Mainspring.Runtimes;

package Mainspring.Tasks is

   --  When the last reference goes, a task that still runs is detached, and runs on.
   type Task_Handle is new Object with private;

   --  Waits for the task's end. Raises what it raised, or Cancelled_Error.
   function Join (Self : Task_Handle; Cx : Context'Class) return Progress;

   procedure Cancel (Self : Task_Handle);

   --  Ends the task's current Park, or else its next.
   procedure Wake (Self : Task_Handle);

   --  When the last reference goes, an unfinished scope is cancelled.
   type Scope is new Object with private;

   --  A scope below the context's task, or with no task below its runtime. A task that fails cancels the
   --  others unless the scope is Independent.
   function New_Scope
     (Cx          : Context'Class;
      Name        : String := "";
      Deadline    : Time := Never;
      Independent : Boolean := False) return Scope;

   function New_Scope
     (Parent      : Scope;
      Cx          : Context'Class;
      Name        : String := "";
      Deadline    : Time := Never;
      Independent : Boolean := False) return Scope;

   --  The scope that the context's task is in, and that at the root of a runtime. Both are borrowed.
   function Scope_Of (Cx : Context'Class) return Scope;
   function Scope_Of (Runtime : Runtimes.Runtime'Class) return Scope;

   --  Waits until no task is left. Raises what first cancelled the scope: a task's exception, Timeout_Error
   --  for its deadline, or Cancelled_Error.
   function Join (Self : Scope; Cx : Context'Class) return Progress;

   procedure Cancel (Self : Scope);
   procedure Set_Deadline (Self : Scope; Deadline : Time);

   --  Starts a task that owns a copy of Work, and finalizes it at the task's end. The task may outlive the
   --  caller, so the type of Work must be declared at library level: else Usage_Error.
   function Spawn (Into : Scope'Class; Work : Future'Class; Name : String := "") return Task_Handle;
   procedure Spawn (Into : Scope'Class; Work : Future'Class; Name : String := "");

   --  Work that may block, and so runs on the runtime's pool. Cx is cancelled with the task.
   type Job is abstract tagged null record;

   procedure Execute (Self : in out Job; Cx : Thread_Context) is abstract;

   --  As Spawn. Waits while the pool's queue is full.
   function Spawn_Blocking
     (Into    : Scope'Class;
      Cx      : Context'Class;
      Work    : Job'Class;
      Started : in out Task_Handle'Class;
      Name    : String := "") return Progress;

   --  An exception that nobody can join any more goes to standard error, or to this procedure, on any
   --  thread. Source is the name of the task's type. Null restores the default.
   type Failure_Reporter is access procedure (Source : String; Error : Ada.Exceptions.Exception_Occurrence);

   procedure Set_Failure_Reporter (Reporter : Failure_Reporter);

private

   --  The Extra of either is a Failures.Slot, or none.

   type Task_Handle is new Object with null record;

   overriding procedure End_Handle (Self : Task_Handle);
   overriding procedure Free_Extra (Self : Task_Handle; Extra : System.Address);

   type Scope is new Object with null record;

   overriding procedure End_Handle (Self : Scope);
   overriding procedure Free_Extra (Self : Scope; Extra : System.Address);

end Mainspring.Tasks;
