with Ada.Environment_Variables;
with Ada.Streams;
with Ada.Strings.Fixed;      use Ada.Strings.Fixed;
with Ada.Strings.Unbounded;  use Ada.Strings.Unbounded;
with Ada.Text_IO;
with Fixtures;               use Fixtures;
with Harness;                use Harness;
with Interfaces;             use Interfaces;
with Mainspring;             use Mainspring;
with Mainspring.Diagnostics; use Mainspring.Diagnostics;
with Mainspring.Runtimes;    use Mainspring.Runtimes;
with Mainspring.Sockets;     use Mainspring.Sockets;
with Mainspring.Streams;
with Mainspring.Tasks;       use Mainspring.Tasks;

procedure Inspection_Tests is

   procedure Simulation_Repeats is
      function Story (Seed : Counter) return Simulation_Report is
         World     : constant Runtime :=
           Simulate ((Seed => Seed, Network_Delay => 60.0, Largest_Piece => 2, others => <>), Workers => 4);
         Cx        : constant Thread_Context := New_Context (World);
         Server    : constant Listener := Listen (Value ("127.0.0.1:0"));
         Near, Far : Streams.Stream;
         Bytes     : Ada.Streams.Stream_Element_Array (1 .. 5);
      begin
         for Each in 1 .. 10 loop
            Spawn (Scope_Of (World), Acts (Churn_Strings));
         end loop;
         Wait (To (Server.Local_Address).Connect (Cx, Near));
         Wait (Server.Accept_Stream (Cx, Far));
         Near.Put (Cx, "hello");
         Wait (Far.Read_Exact (Cx, Bytes));
         Cx.Sleep (3600.0);
         return World.Simulation;
      end Story;
      First : constant Simulation_Report := Story (7);
   begin
      Assert (First.Seed = 7 and then First.Elapsed >= 3660.0, "over an hour has passed");
      Assert (Story (7) = First, "one seed, one run");
      Assert (Story (8).Fingerprint /= First.Fingerprint, "another seed, another run");
   end Simulation_Repeats;

   procedure Deadlock_Is_Explained is
      World : constant Runtime := Simulate;
      Work  : Actor := Acts (Park_Once);
      procedure Run_It is
      begin
         Spawn (Scope_Of (World), Work, "sleeper");
         World.Run (Work);
      end Run_It;
   begin
      Assert (Take_Deadlock (World).Is_Null, "none yet");
      Expect (Deadlock_Error'Identity, "", Run_It'Access);
      Assert (Index (Take_Deadlock (World).Image, "sleeper") > 0, "it names the task");
   end Deadlock_Is_Explained;

   procedure Dump_Shows_Tasks is
      Engine      : constant Runtime := Create (2);
      Cx          : constant Thread_Context := New_Context (Engine);
      Group       : constant Scope := New_Scope (Cx, "group");
      Child       : constant Task_Handle := Spawn (Group, Acts (Park_Once), "parked");
      Above, Seen : Dump_Entry;
      procedure Note (Item : Dump_Entry) is
      begin
         if Item.Name = "group" then
            Above := Item;
         elsif Item.Name = "parked" then
            Seen := Item;
         end if;
      end Note;
   begin
      loop
         Seen.State := No_State;
         Take_Dump (Engine).Iterate (Note'Access);
         Assert (Seen.State /= No_State, "it is listed");
         exit when Seen.State = Waiting;
         Cx.Sleep (0.001);
      end loop;
      Assert (Seen.Kind = Future_Entry and then Seen.Id = Child.To_Handle, "the task");
      Assert (Above.Kind = Scope_Entry and then Seen.Depth = Above.Depth + 1, "in its scope");
      Assert (Seen.Waits_For /= "" and then Index (Take_Dump (Engine).Image, "parked") > 0, "as text");
   end Dump_Shows_Tasks;

   procedure Long_Poll_Is_Named is
      Engine : constant Runtime := Create (2);
      Cx     : constant Thread_Context := New_Context (Engine);
   begin
      Set_Failure_Reporter (Count_Report'Access);
      On_Long_Poll (Engine, 0.01, Note_Long_Poll'Access);
      Wait (Spawn (Scope_Of (Engine), Acts (Hog), "hog").Join (Cx));
      Wait (Engine.Close (Cx));
      Assert (Finished.Value = 1 and then Reported.Value = 1, "told once, and the exception is reported");
   end Long_Poll_Is_Named;

   procedure Trace_Names_Tasks is
      use Ada.Text_IO;
      Path  : constant String := Ada.Environment_Variables.Value ("SCRATCH") & "/trace.json";
      Trace : File_Type;
      Text  : Unbounded_String;
   begin
      Ada.Environment_Variables.Set ("MAINSPRING_TRACE", Path);
      declare
         Engine : constant Runtime := Create (1);
      begin
         Wait (Spawn (Scope_Of (Engine), Acts (Finish), "traced in Ada").Join (New_Context (Engine)));
      end;
      Open (Trace, In_File, Path);
      while not End_Of_File (Trace) loop
         Append (Text, Get_Line (Trace));
      end loop;
      Close (Trace);
      Assert (Index (Text, """traced in Ada""") > 0, To_String (Text));
   end Trace_Names_Tasks;

begin
   Test ("a_simulation_repeats_from_its_seed_in_virtual_time", Simulation_Repeats'Access);
   Test ("a_simulated_deadlock_names_its_tasks", Deadlock_Is_Explained'Access);
   Test ("a_dump_shows_the_tree_and_what_tasks_wait_for", Dump_Shows_Tasks'Access);
   Test ("a_long_poll_is_named_while_it_lasts", Long_Poll_Is_Named'Access);
   Test ("a_trace_is_whole_when_its_runtime_is_finalized", Trace_Names_Tasks'Access);
end Inspection_Tests;
