with Ada.Task_Identification;
with Ada.Task_Termination; use Ada.Task_Termination;
with Ada.Unchecked_Deallocation;
with Interfaces.C.Strings;
with Mainspring.Callbacks;
with Mainspring.Raw;       use Mainspring.Raw;

package body Mainspring.Runtimes is

   use Interfaces;

   procedure Shut_Down (Id : Handle) is
      Cx : aliased Handle := 0;
   begin
      --  Inside a task this is refused, and shutdown goes on without a witness.
      if Msp_Thread_Cx_Create (Id, Cx'Access) = MSP_OK then
         Ignore (Msp_Runtime_Close (Cx, Id));
         Ignore (Msp_Cx_Release (Cx));
      end if;
   end Shut_Down;

   --  The runtimes made here. Those that outlive the main subprogram are shut down before any library
   --  unit is finalized, since their futures may use any.

   type Node;
   type Node_Access is access Node;
   type Node is record
      Id   : Handle;
      Next : Node_Access;
   end record;

   procedure Free is new Ada.Unchecked_Deallocation (Node, Node_Access);

   protected Living is
      procedure Add (Id : Handle);
      procedure Remove (Id : Handle);
      function Any return Handle;
   private
      First : Node_Access;
   end Living;

   protected body Living is
      procedure Add (Id : Handle) is
      begin
         First := new Node'(Id, First);
      end Add;

      procedure Remove (Id : Handle) is
         Link  : access Node_Access := First'Unrestricted_Access;
         Found : Node_Access;
      begin
         while Link.all /= null and then Link.all.Id /= Id loop
            Link := Link.all.Next'Unrestricted_Access;
         end loop;
         Found := Link.all;
         if Found /= null then
            Link.all := Found.Next;
            Free (Found);
         end if;
      end Remove;

      function Any return Handle is (if First = null then 0 else First.Id);
   end Living;

   Earlier_Handler : constant Termination_Handler :=
     Specific_Handler (Ada.Task_Identification.Environment_Task);

   protected Program is
      procedure Ends
        (Cause : Cause_Of_Termination;
         Who   : Ada.Task_Identification.Task_Id;
         Error : Ada.Exceptions.Exception_Occurrence);
   end Program;

   protected body Program is
      procedure Ends
        (Cause : Cause_Of_Termination;
         Who   : Ada.Task_Identification.Task_Id;
         Error : Ada.Exceptions.Exception_Occurrence)
      is
         Id : Handle;
      begin
         loop
            Id := Living.Any;
            exit when Id = 0;
            Shut_Down (Id);
            Living.Remove (Id);
         end loop;
         if Earlier_Handler /= null then
            Earlier_Handler (Cause, Who, Error);
         end if;
      end Ends;
   end Program;

   overriding procedure End_Handle (Self : Runtime) is
   begin
      Shut_Down (Self.Id);
      Living.Remove (Self.Id);
      Ignore (Msp_Runtime_Release (Self.Id));
   end End_Handle;

   function Backends return String is (C.Strings.Value (Msp_Backends));

   function Make (Options : Msp_Runtime_Options) return Runtime is
      Copy : aliased constant Msp_Runtime_Options := Options;
      Id   : aliased Handle;
   begin
      Check (Msp_Runtime_Create (Copy'Access, Id'Access));
      return Result : Runtime do
         Result.Own (Id);
         Living.Add (Id);
      end return;
   end Make;

   function Create
     (Workers          : Natural := 0;
      Backend          : String := "";
      Hosted           : Boolean := False;
      Detect_Deadlock  : Boolean := False;
      Blocking_Threads : Natural := 0) return Runtime
   is
      Name    : constant String := Terminated (Backend);
      Options : constant Msp_Runtime_Options :=
        (Workers          => Unsigned_32 (Workers),
         Backend          => (if Backend = "" then System.Null_Address else Name'Address),
         Flags            =>
           (if Hosted then MSP_RUNTIME_HOSTED else 0)
           or (if Detect_Deadlock then MSP_RUNTIME_DETECT_DEADLOCK else 0),
         Blocking_Threads => Unsigned_32 (Blocking_Threads),
         others           => <>);
   begin
      return Make (Options);
   end Create;

   function Simulate (Options : Simulation_Options := (others => <>); Workers : Positive := 1) return Runtime
   is
      World : aliased constant Msp_Simulation_Options :=
        (Seed          => Unsigned_64 (Options.Seed),
         Flags         => (if Options.Await_Threads then MSP_SIMULATION_AWAIT_THREADS else 0),
         Poll_Time     => To_Nanoseconds (Options.Poll_Time),
         Delay_C       => To_Nanoseconds (Options.Network_Delay),
         Jitter        => To_Nanoseconds (Options.Jitter),
         Largest_Piece => Unsigned_32 (Options.Largest_Piece),
         Resets        => Unsigned_32 (Options.Resets_In_A_Million),
         others        => <>);
   begin
      return Make ((Workers => Unsigned_32 (Workers), Simulation => World'Address, others => <>));
   end Simulate;

   function Simulation (Self : Runtime) return Simulation_Report is
      Found : aliased Msp_Simulation_Report;
   begin
      Check (Msp_Simulation_Inspect (Self.Id, Found'Access));
      return
        (Seed        => Counter (Found.Seed),
         Ticks       => Counter (Found.Ticks),
         Resets      => Counter (Found.Resets),
         Deadlocks   => Counter (Found.Deadlocks),
         Fingerprint => Counter (Found.Fingerprint),
         Elapsed     => To_Duration (Found.Elapsed));
   end Simulation;

   procedure Run (Self : Runtime; Work : in out Future'Class) is
      function Call (Poll : Msp_Poll_Fn; State : System.Address) return Status is
        (Msp_Run (Self.Id, Poll, null, State));
   begin
      Check (Callbacks.Lend (Work, System.Null_Address, Call'Access));
   end Run;

   procedure Run (Work : in out Future'Class) is
   begin
      Run (Create, Work);
   end Run;

   function Context_On (Id : Handle) return Thread_Context is
   begin
      return Result : Thread_Context do
         Check (Msp_Thread_Cx_Create (Id, Result.Id'Access));
         Result.Owner.Id := Result.Id;
      end return;
   end Context_On;

   function New_Context (Self : Runtime'Class) return Thread_Context is
   begin
      if Self.Is_Null then
         Fail (MSP_BAD_HANDLE);
      end if;
      return Context_On (Self.Id);
   end New_Context;

   function New_Context return Thread_Context is (Context_On (0));

   function Runtime_Of (Cx : Context'Class) return Runtime is
      Id : aliased Handle;
   begin
      Check (Msp_Cx_Runtime (Cx.Id, Id'Access));
      return Result : Runtime do
         Result.Borrow (Id);
      end return;
   end Runtime_Of;

   function Close (Self : Runtime; Cx : Context'Class) return Progress is
     (To_Progress (Msp_Runtime_Close (Cx.Id, Self.Id)));

   procedure Step (Self : Runtime) is
   begin
      pragma Abort_Defer;
      Check (Msp_Runtime_Step (Self.Id));
   end Step;

   function Descriptor (Self : Runtime) return Integer is
      Number : aliased Integer_32;
   begin
      Check (Msp_Runtime_Descriptor (Self.Id, Number'Access));
      return Integer (Number);
   end Descriptor;

   function Report (Self : Runtime'Class) return Msp_Runtime_Report is
      Result : aliased Msp_Runtime_Report;
   begin
      Check (Msp_Runtime_Inspect (Self.Id, Result'Access));
      return Result;
   end Report;

   function Backend (Self : Runtime) return String is (Text_At (Report (Self).Backend));
   function Workers (Self : Runtime) return Positive is (Positive (Report (Self).Workers));
   function Live_Tasks (Self : Runtime) return Counter is (Counter (Report (Self).Tasks));

   function Counters (Self : Runtime; Worker : Natural) return Worker_Counters is
      Found : aliased Msp_Worker_Report;
   begin
      Check (Msp_Worker_Inspect (Self.Id, Unsigned_32 (Worker), Found'Access));
      return
        (Polls             => Counter (Found.Polls),
         Tasks_Ended       => Counter (Found.Tasks_Ended),
         Steals            => Counter (Found.Steals),
         Overflows         => Counter (Found.Overflows),
         Global_Operations => Counter (Found.Global_Operations),
         Sleeps            => Counter (Found.Sleeps),
         Rescues           => Counter (Found.Rescues),
         Queue_Depth       => Counter (Found.Queue_Depth),
         Longest_Wait      => To_Duration (Found.Longest_Wait));
   end Counters;

begin
   Set_Specific_Handler (Ada.Task_Identification.Environment_Task, Program.Ends'Access);
end Mainspring.Runtimes;
