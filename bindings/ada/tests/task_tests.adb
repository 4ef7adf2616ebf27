with Ada.Command_Line;
with Ada.Environment_Variables;
with Ada.Strings.Fixed;
with Ada.Task_Identification;
with Fixtures;            use Fixtures;
with GNAT.Expect;
with GNAT.OS_Lib;
with Harness;             use Harness;
with Interfaces;          use Interfaces;
with Mainspring;          use Mainspring;
with Mainspring.Locks;
with Mainspring.Raw;
with Mainspring.Runtimes; use Mainspring.Runtimes;
with Mainspring.Tasks;    use Mainspring.Tasks;
with Mainspring.Tickers;

procedure Task_Tests is

   Engine : constant Runtime := Create (Workers => 3);
   Cx     : constant Thread_Context := New_Context (Engine);
   Root   : constant Scope := Scope_Of (Engine);
   Child  : Task_Handle;
   Group  : Scope;

   procedure Join_Child is
   begin
      Wait (Child.Join (Cx));
   end Join_Child;

   procedure Join_Group is
   begin
      Wait (Group.Join (Cx));
   end Join_Group;

   procedure Await_Finished is
   begin
      while Finished.Value = 0 loop
         Cx.Sleep (0.001);
      end loop;
   end Await_Finished;

   procedure Run_Lends is
      Outer : Natural := 0;
      type Local is new Future with record
         Polls : Natural := 0;
      end record;
      overriding function Poll (Self : in out Local; Cx : Context'Class) return Progress;
      overriding function Poll (Self : in out Local; Cx : Context'Class) return Progress is
      begin
         Self.Polls := Self.Polls + 1;
         Outer := Outer + 2;
         Spawn (Scope_Of (Cx), Acts (Finish));
         return (if Self.Polls < 5 then Pending else Ready);
      end Poll;
      Work : Local;

      procedure Spawn_Local is
      begin
         Spawn (Root, Work);
      end Spawn_Local;
   begin
      Run (Work);
      Assert (Work.Polls = 5 and then Outer = 10 and then Finished.Value = 5, "all ran");
      Expect (Usage_Error'Identity, "library package", Spawn_Local'Access);
   end Run_Lends;

   procedure Spawn_Owns is
   begin
      Child := Spawn (Root, Acts (Park_Once));
      Assert (Alive.Value = 1, "the task has the only copy");
      Child.Wake;
      Join_Child;
      Assert (Alive.Value = 0, "finalized before the join");
      Child := Spawn (Root, Acts (Spin));
      Child.Cancel;
      Expect (Cancelled_Error'Identity, "MSP_CANCELLED", Join_Child'Access);
      Assert (Alive.Value = 0, "finalized when cancelled");
   end Spawn_Owns;

   procedure Refused_Spawn is
      procedure Too_Late is
      begin
         Spawn (Group, Acts (Finish));
      end Too_Late;
      procedure Zero_Byte is
      begin
         Spawn (Root, Acts (Finish), "a" & ASCII.NUL);
      end Zero_Byte;
   begin
      Expect (Usage_Error'Identity, "MSP_BAD_HANDLE", Too_Late'Access);
      Group := New_Scope (Cx);
      Group.Cancel;
      Expect (Closed_Error'Identity, "MSP_SCOPE_ENDED", Too_Late'Access);
      Expect (Usage_Error'Identity, "zero byte", Zero_Byte'Access);
      Assert (Alive.Value = 0 and then Finished.Value = 0, "nothing is left");
   end Refused_Spawn;

   procedure All_Workers is
      Seen : constant Numbers.Queue := Numbers.Create (3);
      Item : Integer;
   begin
      for Each in 1 .. 3 loop
         Spawn (Root, Meeting'(3, Seen));
      end loop;
      Wait (Root.Join (Cx));
      for Each in 1 .. 3 loop
         Wait (Seen.Receive (Cx, Item));
         Assert (Item in 0 .. 2, "three polls were under way at once, each on a worker");
      end loop;
      Assert ((for some Worker in 0 .. 2 => Engine.Counters (Worker).Polls > 0), "counters");
      Assert (Engine.Workers = 3 and then Engine.Live_Tasks = 0 and then Engine.Backend /= "", "report");
   end All_Workers;

   procedure Secondary_Stacks is
   begin
      for Round in 1 .. 5 loop
         declare
            Brief : constant Runtime := Create (Workers => 4);
            Here  : constant Thread_Context := New_Context (Brief);
            Crowd : constant Scope := New_Scope (Here);
         begin
            for Each in 1 .. 8 loop
               Spawn (Crowd, Acts (Churn_Strings));
            end loop;
            Wait (Crowd.Join (Here));
         end;
      end loop;
      Assert (Alive.Value = 0, "all ended");
   end Secondary_Stacks;

   procedure Exceptions_Reach_Joiners is
      procedure Run_Thrower is
         Work : Actor := Acts (Throw);
      begin
         Engine.Run (Work);
      end Run_Thrower;
   begin
      Set_Failure_Reporter (Count_Report'Access);
      Expect (Planted'Identity, "on purpose", Run_Thrower'Access);
      Child := Spawn (Root, Acts (Throw));
      Expect (Planted'Identity, "on purpose", Join_Child'Access);
      Expect (Planted'Identity, "on purpose", Join_Child'Access);
      Child := Spawn (Root, Acts (Overflow));
      Expect (Storage_Error'Identity, "", Join_Child'Access);
      Child := Spawn (Root, Acts (Spite));
      Expect (Program_Error'Identity, "", Join_Child'Access);
      Child := Spawn (Root, Acts (Abort_Self));
      Expect (Cancelled_Error'Identity, "", Join_Child'Access);
      Assert (Reported.Value = 0, "what was joined is not reported");
   end Exceptions_Reach_Joiners;

   procedure Status_Crosses is
      Borrowed : Task_Handle;
   begin
      Child := Spawn (Root, Acts (Time_Out));
      Expect (Timeout_Error'Identity, "", Join_Child'Access);
      Borrowed.Borrow (Child.To_Handle);
      Wait (Borrowed.Join (Cx));
      Assert (False, "it failed");
   exception
      when Error : Timeout_Error =>
         Assert (Status_Of (Error) = Raw.MSP_TIMED_OUT, "its outcome is the status");
   end Status_Crosses;

   procedure Unjoined_Is_Reported is
   begin
      Set_Failure_Reporter (Count_Report'Access);
      Spawn (Root, Acts (Throw));
      Child := Spawn (Root, Acts (Throw));
      Wait (Root.Join (Cx));
      Assert (Reported.Value = 1, "the detached one, at once");
      Child.Release;
      Assert (Reported.Value = 2, "the other, when it can no longer be joined");
   end Unjoined_Is_Reported;

   procedure Reported_On_Standard_Error is
      Code : aliased Integer;
      Name : aliased String := Ada.Command_Line.Argument (1);
   begin
      if Ada.Environment_Variables.Exists ("INNER") then
         Spawn (Root, Acts (Throw));
         Wait (Root.Join (Cx));
         return;
      end if;
      Ada.Environment_Variables.Set ("INNER", "1");
      declare
         Output : constant String :=
           GNAT.Expect.Get_Command_Output
             (Ada.Command_Line.Command_Name, GNAT.OS_Lib.Argument_List'(1 => Name'Unchecked_Access), "",
              Code'Access, Err_To_Out => True);
      begin
         Assert (Ada.Strings.Fixed.Index (Output, "ACTOR: raised FIXTURES.PLANTED : on purpose") > 0, Output);
      end;
   end Reported_On_Standard_Error;

   procedure Scopes is
      Inner : Scope;
   begin
      Group := New_Scope (Cx);
      Inner := New_Scope (Group, Cx);
      Child := Spawn (Inner, Acts (Park_Once));
      Spawn (Group, Acts (Spawn_Thrower));
      Expect (Planted'Identity, "on purpose", Join_Group'Access);
      Expect (Cancelled_Error'Identity, "", Join_Child'Access);

      Group := New_Scope (Cx, Independent => True);
      Child := Spawn (Group, Acts (Throw));
      Join_Group;
      Expect (Planted'Identity, "", Join_Child'Access);

      Group := New_Scope (Cx, "slow");
      Spawn (Group, Acts (Park_Once));
      Group.Set_Deadline (After (0.005));
      Expect (Timeout_Error'Identity, "", Join_Group'Access);

      Group := New_Scope (Cx);
      Child := Spawn (Group, Acts (Park_Once));
      Group.Release;
      Expect (Cancelled_Error'Identity, "", Join_Child'Access);
   end Scopes;

   procedure Timers is
      Start  : constant Time := Clock;
      Beat   : constant Tickers.Ticker := Tickers.Create (0.002);
      Missed : Counter;
      procedure Park is
      begin
         Wait (Cx.Park);
      end Park;
   begin
      Cx.Sleep (0.005);
      Assert (Clock - Start >= 0.005, "never early");
      Wait (Beat.Tick (Cx, Missed));
      Assert (Missed >= 1, "ticks were missed");
      Assert (Cx.Deadline = Never, "no deadline at first");
      Cx.Set_Deadline (After (0.002));
      Expect (Timeout_Error'Identity, "", Park'Access);
      Cx.Cancel;
      Expect (Cancelled_Error'Identity, "", Park'Access);
      Cx.Shield;
      Expect (Timeout_Error'Identity, "", Park'Access);
      Cx.Unshield;
      Cx.Reset;
      Cx.Wake;
      Park;
      Assert (After (Duration'Last) + Duration'Last = Never and then Never + (-1.0) = Never, "no overflow");
      Assert (After (Duration'First) = Immediately and then Start - Never = -Duration'Last, "no underflow");
   end Timers;

   procedure Blocking_Jobs is
      Work : constant Increment := (Numbers.Create (1), Numbers.Create (1));
      Item : Integer;
   begin
      Wait (Spawn_Blocking (Root, Cx, Work, Child));
      Wait (Work.Input.Send (Cx, 41));
      Wait (Work.Output.Receive (Cx, Item));
      Assert (Item = 42, "the job ran");
      Wait (Spawn_Blocking (Root, Cx, Work, Child));
      Wait (Work.Input.Send (Cx, -1));
      Expect (Planted'Identity, "negative", Join_Child'Access);
      Wait (Spawn_Blocking (Root, Cx, Work, Child));
      Child.Cancel;
      Expect (Cancelled_Error'Identity, "", Join_Child'Access);
   end Blocking_Jobs;

   procedure Cancel_Unlocks is
      Work : Actor := Acts (Lock);
      Held : Locks.Guard;
   begin
      Work.Mutex := Locks.Create;
      Child := Spawn (Root, Work);
      Await_Finished;
      Child.Cancel;
      Wait (Work.Mutex.Lock (Cx, Held));
      Assert (not Held.Is_Null, "the lock passed on");
   end Cancel_Unlocks;

   procedure Misuse is
      type Blocker is new Future with null record;
      overriding function Poll (Self : in out Blocker; Own : Context'Class) return Progress;
      overriding function Poll (Self : in out Blocker; Own : Context'Class) return Progress is
         procedure Block is
         begin
            Cx.Sleep (60.0);
         end Block;
         procedure Wait_Here is
         begin
            Wait (Own.Park);
         end Wait_Here;
      begin
         Expect (Usage_Error'Identity, "MSP_WOULD_BLOCK_WORKER", Block'Access);
         Expect (Usage_Error'Identity, "cannot Wait", Wait_Here'Access);
         return Ready;
      end Poll;
      Work : Blocker;
   begin
      Engine.Run (Work);
      Expect (Usage_Error'Identity, "MSP_BAD_HANDLE", Join_Child'Access);
      Child.Borrow (Root.To_Handle);
      Expect (Usage_Error'Identity, "MSP_BAD_HANDLE", Join_Child'Access);
   end Misuse;

   procedure Hosted_And_Deadlock is
      use Ada.Task_Identification;
      Host : constant Runtime := Create (Hosted => True, Detect_Deadlock => True);
      type Where is new Future with record
         Runner : Task_Id;
      end record;
      overriding function Poll (Self : in out Where; Cx : Context'Class) return Progress;
      overriding function Poll (Self : in out Where; Cx : Context'Class) return Progress is
      begin
         Self.Runner := Current_Task;
         return Cx.Park;
      end Poll;
      Work : Where;
      procedure Run_It is
      begin
         Host.Run (Work);
      end Run_It;
   begin
      Expect (Deadlock_Error'Identity, "", Run_It'Access);
      Assert (Work.Runner = Current_Task, "the caller is the worker");
      Spawn (Scope_Of (Host), Acts (Finish));
      Host.Step;
      Assert (Finished.Value = 1, "a step polls");
   end Hosted_And_Deadlock;

   procedure Program_Ends is
      Stray  : constant Runtime := Create (1);
      Unused : constant Handle := Stray.Disown;
   begin
      Spawn (Scope_Of (Stray), Acts (Use_Witness));
      Await_Finished;
   end Program_Ends;

begin
   Test ("run_takes_a_local_future_and_spawn_refuses_it", Run_Lends'Access);
   Test ("spawn_owns_a_copy_and_finalizes_it_once", Spawn_Owns'Access);
   Test ("a_refused_spawn_names_the_cause_and_keeps_nothing", Refused_Spawn'Access);
   Test ("futures_run_on_all_workers_at_once", All_Workers'Access);
   Test ("each_worker_has_its_own_secondary_stack", Secondary_Stacks'Access);
   Test ("exceptions_and_stack_overflows_reach_the_joiner", Exceptions_Reach_Joiners'Access);
   Test ("a_failure_keeps_its_status_for_other_languages", Status_Crosses'Access);
   Test ("an_exception_that_nobody_joins_is_reported", Unjoined_Is_Reported'Access);
   Test ("the_default_report_goes_to_standard_error", Reported_On_Standard_Error'Access);
   Test ("a_scope_is_cancelled_by_a_failure_a_deadline_or_its_release", Scopes'Access);
   Test ("timers_deadlines_and_shields_hold", Timers'Access);
   Test ("a_job_blocks_on_the_pool_and_can_fail_or_be_cancelled", Blocking_Jobs'Access);
   Test ("a_cancelled_future_gives_up_its_lock", Cancel_Unlocks'Access);
   Test ("misuse_raises_usage_error", Misuse'Access);
   Test ("a_hosted_runtime_runs_on_the_caller_and_finds_deadlock", Hosted_And_Deadlock'Access);
   Test ("no_future_runs_while_library_units_are_finalized", Program_Ends'Access);
end Task_Tests;
