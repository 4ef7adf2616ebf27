--  An echo server on 127.0.0.1. On SIGINT or SIGTERM it cancels every task, and exits.

with Ada.Command_Line;    use Ada.Command_Line;
with Ada.Exceptions;      use Ada.Exceptions;
with Ada.Strings.Fixed;
with Ada.Text_IO;         use Ada.Text_IO;
with Echo_Futures;
with Interfaces;
with Mainspring;          use Mainspring;
with Mainspring.Runtimes; use Mainspring.Runtimes;
with Mainspring.Signals;  use Mainspring.Signals;
with Mainspring.Sockets;
with Mainspring.Tasks;

procedure Echo_Ada is

   Bad_Flag : exception;

   Port, Workers : Natural := 0;
   Backend_At    : Natural := 0;  --  among the arguments
   Report        : Boolean := False;

   function Trim (Text : String) return String is (Ada.Strings.Fixed.Trim (Text, Ada.Strings.Left));

   procedure Usage (To : File_Type) is
   begin
      Put_Line (To, "usage: echo_ada [--port P] [--workers N] [--backend NAME] [--report]");
      Put_Line (To, "  --port     from 0 to 65535; 0, the default, picks a free one");
      Put_Line (To, "  --workers  from 1 to 1024; 0, the default, is one for each processor");
      Put_Line (To, "  --backend  one of: " & Backends);
      Put_Line (To, "  --report   on stopping, print what each worker did");
   end Usage;

   procedure Parse_Flags is
      Next : Positive := 1;
   begin
      while Next <= Argument_Count loop
         declare
            Flag    : constant String := Argument (Next);
            Value   : constant String := (if Next < Argument_Count then Argument (Next + 1) else "");
            Refusal : constant String := "'" & Value & "' is not a value for " & Flag;

            function Number (Most : Natural) return Natural is
              (if Value'Length in 1 .. 9 and then (for all Each of Value => Each in '0' .. '9')
                 and then Natural'Value (Value) <= Most
               then Natural'Value (Value) else raise Bad_Flag with Refusal);
         begin
            if Flag = "--report" then
               Report := True;
            elsif Flag = "--port" then
               Port := Number (Sockets.Port_Number'Last);
            elsif Flag = "--workers" then
               Workers := Number (1024);
            elsif Flag = "--backend" then
               Backend_At := (if Value /= "" then Next + 1 else raise Bad_Flag with Refusal);
            else
               raise Bad_Flag with "unknown flag '" & Flag & "'";
            end if;
            Next := Next + (if Flag = "--report" then 1 else 2);
         end;
      end loop;
   end Parse_Flags;

   procedure Raise_Descriptor_Limit is
      use Interfaces;
      type Limits is record
         Soft, Hard : Unsigned_64 := 0;
      end record with Convention => C;
      function Get (Resource : Integer; Value : in out Limits) return Integer
      with Import, Convention => C, External_Name => "getrlimit";
      function Set (Resource : Integer; Value : Limits) return Integer
      with Import, Convention => C, External_Name => "setrlimit";

      Descriptors : constant Integer :=
        (if Ada.Strings.Fixed.Index (Standard'Target_Name, "linux") > 0 then 7 else 8);
      Present     : Limits;
      Wanted      : Unsigned_64;
   begin
      if Get (Descriptors, Present) = 0 then
         --  Some systems refuse their own hard limit.
         Wanted := Unsigned_64'Min (Present.Hard, 2**20);
         while Wanted > Present.Soft and then Set (Descriptors, (Wanted, Present.Hard)) /= 0 loop
            Wanted := Wanted - (Wanted / 8 + 1);
         end loop;
      end if;
   end Raise_Descriptor_Limit;

   procedure Serve is
      Stops    : constant Catcher := Catch ((SIGINT, SIGTERM));
      Engine   : constant Runtime := Create (Workers, (if Backend_At = 0 then "" else Argument (Backend_At)));
      Cx       : constant Thread_Context := New_Context (Engine);
      Listener : constant Sockets.Listener :=
        Sockets.Listen (Sockets.Value ("127.0.0.1:" & Trim (Port'Image)), (No_Delay => True, others => <>));
      Serving  : constant Tasks.Task_Handle :=
        Tasks.Spawn
          (Tasks.Scope_Of (Engine), Echo_Futures.Acceptor'(Listener, Tasks.Scope_Of (Engine)), "listener");

      --  A server that has stopped serving must not go on waiting for a signal.
      type Stop is new Future with null record;
      overriding function Poll (Self : in out Stop; Cx : Context'Class) return Progress;
      overriding function Poll (Self : in out Stop; Cx : Context'Class) return Progress is
         Which : Signal;
      begin
         return (if Stops.Take (Cx, Which) = Ready then Ready else Serving.Join (Cx));
      end Poll;

      Either : Stop;
      --  The signals stay caught to the end, so that a second one cannot change how the process exits.
      Unused : constant Handle := Stops.Disown;
   begin
      Put_Line ("listening on " & Sockets.Image (Listener.Local_Address));
      Flush;
      Wait (Await (Cx, Either));
      Cx.Set_Deadline (After (10.0));
      Wait (Engine.Close (Cx));
      for Worker in 0 .. (if Report then Engine.Workers - 1 else -1) loop
         declare
            Did : constant Worker_Counters := Engine.Counters (Worker);
         begin
            Put_Line
              ("worker" & Worker'Image & ": ran" & Did.Tasks_Ended'Image & " tasks in" & Did.Polls'Image
               & " polls, stole" & Did.Steals'Image);
         end;
      end loop;
   end Serve;

begin
   if Argument_Count = 1 and then Argument (1) = "--help" then
      Usage (Standard_Output);
      return;
   end if;
   Parse_Flags;
   Raise_Descriptor_Limit;
   Serve;
exception
   when Error : Bad_Flag =>
      Put_Line (Standard_Error, "echo_ada: " & Exception_Message (Error));
      Usage (Standard_Error);
      Set_Exit_Status (2);
   when Error : others =>
      Put_Line (Standard_Error, "echo_ada: " & Exception_Message (Error));
      Set_Exit_Status (Failure);
end Echo_Ada;
