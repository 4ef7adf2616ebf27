--  What the tests spawn, which has to be declared at library level.

with Ada.Exceptions;
with Ada.Finalization;
with Mainspring; use Mainspring;
with Mainspring.Locks;
with Mainspring.Queues;
with Mainspring.Tasks;

package Fixtures is

   Planted : exception;

   package Numbers is new Mainspring.Queues (Integer);

   protected type Tally is
      procedure Add (Amount : Integer := 1);
      function Value return Integer;
   private
      Sum : Integer := 0;
   end Tally;

   Alive, Finished, Reported : Tally;

   procedure Count_Report (Source : String; Error : Ada.Exceptions.Exception_Occurrence);

   --  Adds to Finished if the task is named "hog", and then raises an exception.
   procedure Note_Long_Poll (Name : String; Id : Handle; Worker : Natural; Held : Duration);

   --  Counts itself in Alive.
   type Witness is new Ada.Finalization.Controlled with record
      Counted, Spiteful : Boolean := False;
   end record;
   overriding procedure Initialize (Self : in out Witness);
   overriding procedure Adjust (Self : in out Witness);
   overriding procedure Finalize (Self : in out Witness);

   type Act is
     (Finish, Park_Once, Spin, Throw, Overflow, Time_Out, Churn_Strings, Spawn_Thrower, Spite, Abort_Self,
      Lock, Use_Witness, Hog);

   type Actor is new Future with record
      Does  : Act;
      Turns : Natural := 0;
      Mutex : Locks.Mutex;
      Held  : Locks.Guard;
      Seen  : Witness;
   end record;
   overriding function Poll (Self : in out Actor; Cx : Context'Class) return Progress;

   function Acts (Does : Act) return Actor is (Does => Does, others => <>);

   --  Ends only when Count of them are inside Poll at once, and tells its worker's number.
   type Meeting is new Future with record
      Count   : Positive;
      Workers : Numbers.Queue;
   end record;
   overriding function Poll (Self : in out Meeting; Cx : Context'Class) return Progress;

   --  Sends one more than it receives, and fails for a negative number.
   type Increment is new Tasks.Job with record
      Input, Output : Numbers.Queue;
   end record;
   overriding procedure Execute (Self : in out Increment; Cx : Thread_Context);

end Fixtures;
