with Ada.Tags;
with Ada.Unchecked_Conversion;
with Ada.Unchecked_Deallocation;
with Mainspring.Callbacks;
with Mainspring.Failures; use Mainspring.Failures;
with Mainspring.Raw;      use Mainspring.Raw;

package body Mainspring.Tasks is

   use Ada.Exceptions;
   use Interfaces;
   use type System.Address;

   --  Only the task's end finalizes these, never the program's: a borrowed runtime may still be running.
   type Future_Access is access Future'Class;
   pragma No_Heap_Finalization (Future_Access);
   type Job_Access is access Job'Class;
   pragma No_Heap_Finalization (Job_Access);

   --  A task's state, which is the task's alone once it has started.
   type Cell is record
      Polled    : Future_Access;
      Executed  : Job_Access;
      Kind      : Ada.Tags.Tag;
      Own, Home : Slot := None;
   end record;
   type Cell_Access is access Cell;
   pragma No_Strict_Aliasing (Cell_Access);

   function To_Cell is new Ada.Unchecked_Conversion (System.Address, Cell_Access);

   function Failed (Self : Cell; Error : Exception_Occurrence) return Status is
   begin
      if Exception_Identity (Error) = Cancelled_Error'Identity then
         return MSP_CANCELLED;
      end if;
      Offer (Error, Ada.Tags.Expanded_Name (Self.Kind), Self.Own, Self.Home);
      return Status_Of (Error);
   exception
      when others =>
         return MSP_FAILED;
   end Failed;

   function Poll_Cell (Cx : Handle; State : System.Address) return Status with Convention => C;
   function Poll_Cell (Cx : Handle; State : System.Address) return Status is
      Self : Cell renames To_Cell (State).all;
   begin
      Callbacks.Enter;
      return (if Self.Polled.Poll (Context'(Cx, Self.Home)) = Ready then MSP_OK else MSP_PENDING);
   exception
      when Standard'Abort_Signal =>
         return MSP_CANCELLED;
      when Error : others =>
         return Failed (Self, Error);
   end Poll_Cell;

   function Execute_Cell (Cx : Handle; State : System.Address) return Status with Convention => C;
   function Execute_Cell (Cx : Handle; State : System.Address) return Status is
      Self : Cell renames To_Cell (State).all;
   begin
      Callbacks.Enter;
      declare
         Lent : Thread_Context;
      begin
         Lent.Id := Cx;
         Lent.Home := Self.Home;
         Self.Executed.Execute (Lent);
      end;
      return MSP_OK;
   exception
      when Standard'Abort_Signal =>
         return MSP_CANCELLED;
      when Error : others =>
         return Failed (Self, Error);
   end Execute_Cell;

   procedure Drop_Cell (State : System.Address) with Convention => C;
   procedure Drop_Cell (State : System.Address) is
      procedure Free is new Ada.Unchecked_Deallocation (Future'Class, Future_Access);
      procedure Free is new Ada.Unchecked_Deallocation (Job'Class, Job_Access);
      procedure Free is new Ada.Unchecked_Deallocation (Cell, Cell_Access);
      Self : Cell_Access := To_Cell (State);
   begin
      Callbacks.Enter;
      begin
         Free (Self.Polled);
         Free (Self.Executed);
      exception
         when Error : others =>
            Ignore (Failed (Self.all, Error));
      end;
      Release (Self.Own);
      Release (Self.Home);
      Free (Self);
   exception
      when Standard'Abort_Signal | Storage_Error =>
         null;
   end Drop_Cell;

   procedure Require_Library_Level (Kind : Ada.Tags.Tag) is
   begin
      if not Ada.Tags.Is_Descendant_At_Same_Level (Kind, Future'Tag)
        and then not Ada.Tags.Is_Descendant_At_Same_Level (Kind, Job'Tag)
      then
         Fail (MSP_BAD_ARGUMENT, "declare " & Ada.Tags.Expanded_Name (Kind) & " in a library package");
      end if;
   end Require_Library_Level;

   --  Starts whichever of Polled and Executed is not null. With a null Started the task is detached.
   function Start
     (Into     : Scope'Class;
      Cx       : Handle;
      Polled   : access constant Future'Class;
      Executed : access constant Job'Class;
      Name     : String;
      Started  : access Task_Handle'Class) return Progress
   is
      Kind    : constant Ada.Tags.Tag := (if Polled /= null then Polled'Tag else Executed'Tag);
      Text    : constant String := Terminated (Name);
      Options : aliased constant Msp_Task_Options :=
        (Name => (if Name = "" then System.Null_Address else Text'Address), others => <>);
      Id      : aliased Handle := 0;
      Wanted  : constant access Handle := (if Started = null then null else Id'Access);
      Made    : Cell_Access;
      Own     : Slot := None;
      Result  : Status;
   begin
      pragma Abort_Defer;
      Require_Library_Level (Kind);
      Made := new Cell'(Kind => Kind, Home => Failures.Share (Extra_Of (Into)), others => <>);
      if Started /= null then
         Own := New_Slot;
         Made.Own := Failures.Share (Own);
      end if;
      if Polled /= null then
         Made.Polled := new Future'Class'(Polled.all);
         Result :=
           Msp_Spawn (Into.Id, Poll_Cell'Access, Drop_Cell'Access, Made.all'Address, Options'Access, Wanted);
      else
         Made.Executed := new Job'Class'(Executed.all);
         Result :=
           Msp_Spawn_Blocking
             (Cx, Into.Id, Execute_Cell'Access, Drop_Cell'Access, Made.all'Address, Options'Access, Wanted);
      end if;
      if To_Progress (Result) = Pending then
         Drop_Cell (Made.all'Address);
         Release (Own);
         return Pending;
      end if;
      Made := null;
      if Started /= null then
         Started.Own (Id);
         Started.Shared.Extra := Own;
      end if;
      return Ready;
   exception
      when others =>
         if Made /= null then
            Drop_Cell (Made.all'Address);
         end if;
         Release (Own);
         raise;
   end Start;

   function Spawn (Into : Scope'Class; Work : Future'Class; Name : String := "") return Task_Handle is
   begin
      return Result : Task_Handle do
         Wait (Start (Into, 0, Work'Access, null, Name, Result'Unrestricted_Access));
      end return;
   end Spawn;

   procedure Spawn (Into : Scope'Class; Work : Future'Class; Name : String := "") is
   begin
      Wait (Start (Into, 0, Work'Access, null, Name, null));
   end Spawn;

   function Spawn_Blocking
     (Into    : Scope'Class;
      Cx      : Context'Class;
      Work    : Job'Class;
      Started : in out Task_Handle'Class;
      Name    : String := "") return Progress
   is (Start (Into, Cx.Id, null, Work'Access, Name, Started'Access));

   procedure Set_Failure_Reporter (Reporter : Failure_Reporter) is
   begin
      Chosen_Reporter := Failures.Reporter (Reporter);
   end Set_Failure_Reporter;

   function Joined (Self : Object'Class; Result, Outcome : Status) return Progress is
   begin
      if To_Progress (Result) = Pending then
         return Pending;
      end if;
      --  An exception can follow a cancellation or a deadline, and says more than they do.
      Deliver (Extra_Of (Self));
      Check (Outcome);
      return Ready;
   end Joined;

   function Join (Self : Task_Handle; Cx : Context'Class) return Progress is
      Outcome : aliased Status := MSP_OK;
      Result  : constant Status := Msp_Task_Join (Cx.Id, Self.Id, Outcome'Access, null);
   begin
      return Joined (Self, Result, Outcome);
   end Join;

   procedure Cancel (Self : Task_Handle) is
   begin
      Check (Msp_Task_Cancel (Self.Id));
   end Cancel;

   procedure Wake (Self : Task_Handle) is
   begin
      Check (Msp_Task_Wake (Self.Id));
   end Wake;

   overriding procedure End_Handle (Self : Task_Handle) is
   begin
      Ignore (Msp_Task_Release (Self.Id));
   end End_Handle;

   overriding procedure Free_Extra (Self : Task_Handle; Extra : System.Address) is
   begin
      Release (Extra);
   end Free_Extra;

   function Make
     (Parent : Handle; Cx : Context'Class; Name : String; Deadline : Time; Independent : Boolean) return Scope
   is
      Text    : constant String := Terminated (Name);
      Options : aliased constant Msp_Scope_Options :=
        (Name     => (if Name = "" then System.Null_Address else Text'Address),
         Parent   => Parent,
         Deadline => To_Deadline (Deadline),
         Flags    => (if Independent then MSP_SCOPE_INDEPENDENT else 0),
         others   => <>);
      Id      : aliased Handle;
   begin
      Check (Msp_Scope_Create (Cx.Id, Options'Access, Id'Access));
      return Result : Scope do
         Result.Own (Id);
         Result.Shared.Extra := (if Independent then None else New_Slot);
      end return;
   end Make;

   function New_Scope
     (Cx          : Context'Class;
      Name        : String := "";
      Deadline    : Time := Never;
      Independent : Boolean := False) return Scope
   is (Make (0, Cx, Name, Deadline, Independent));

   function New_Scope
     (Parent      : Scope;
      Cx          : Context'Class;
      Name        : String := "";
      Deadline    : Time := Never;
      Independent : Boolean := False) return Scope is
   begin
      if Parent.Is_Null then
         Fail (MSP_BAD_HANDLE);
      end if;
      return Make (Parent.Id, Cx, Name, Deadline, Independent);
   end New_Scope;

   function Scope_Of (Cx : Context'Class) return Scope is
      Id : aliased Handle;
   begin
      Check (Msp_Cx_Scope (Cx.Id, Id'Access));
      return Result : Scope do
         Result.Borrow (Id);
         if Cx.Home /= None then
            Result.Shared := new Mainspring.Share;
            Result.Shared.Owns := False;
            Result.Shared.Extra := Failures.Share (Cx.Home);
         end if;
      end return;
   end Scope_Of;

   function Scope_Of (Runtime : Runtimes.Runtime'Class) return Scope is
      Id : aliased Handle;
   begin
      Check (Msp_Runtime_Scope (Runtime.To_Handle, Id'Access));
      return Result : Scope do
         Result.Borrow (Id);
      end return;
   end Scope_Of;

   function Join (Self : Scope; Cx : Context'Class) return Progress is
      Outcome : aliased Status := MSP_OK;
      Result  : constant Status := Msp_Scope_Join (Cx.Id, Self.Id, Outcome'Access);
   begin
      return Joined (Self, Result, Outcome);
   end Join;

   procedure Cancel (Self : Scope) is
   begin
      Check (Msp_Scope_Cancel (Self.Id));
   end Cancel;

   procedure Set_Deadline (Self : Scope; Deadline : Time) is
   begin
      Check (Msp_Scope_Set_Deadline (Self.Id, To_Deadline (Deadline)));
   end Set_Deadline;

   overriding procedure End_Handle (Self : Scope) is
   begin
      Ignore (Msp_Scope_Release (Self.Id));
   end End_Handle;

   overriding procedure Free_Extra (Self : Scope; Extra : System.Address) is
   begin
      Release (Extra);
   end Free_Extra;

end Mainspring.Tasks;
