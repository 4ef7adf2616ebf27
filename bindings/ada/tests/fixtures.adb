with Ada.Strings.Fixed; use Ada.Strings.Fixed;
with Ada.Task_Identification;
with GNAT.OS_Lib;

package body Fixtures is

   protected body Tally is
      procedure Add (Amount : Integer := 1) is
      begin
         Sum := Sum + Amount;
      end Add;

      function Value return Integer is (Sum);
   end Tally;

   procedure Count_Report (Source : String; Error : Ada.Exceptions.Exception_Occurrence) is
   begin
      if Source in "FIXTURES.ACTOR" | "On_Long_Poll"
        and then Ada.Exceptions.Exception_Message (Error) = "on purpose"
      then
         Reported.Add;
      end if;
   end Count_Report;

   procedure Note_Long_Poll (Name : String; Id : Handle; Worker : Natural; Held : Duration) is
      use type Handle;
   begin
      if Name = "hog" and then Id /= 0 and then Worker < 2 and then Held >= 0.01 then
         Finished.Add;
      end if;
      raise Planted with "on purpose";
   end Note_Long_Poll;

   overriding procedure Initialize (Self : in out Witness) is
   begin
      Self.Counted := True;
      Alive.Add;
   end Initialize;

   overriding procedure Adjust (Self : in out Witness) is
   begin
      Self.Initialize;
   end Adjust;

   overriding procedure Finalize (Self : in out Witness) is
   begin
      if Self.Counted then
         Self.Counted := False;
         Alive.Add (-1);
      end if;
      if Self.Spiteful then
         raise Planted;
      end if;
   end Finalize;

   --  Takes long to finalize, and ends the process if a future runs meanwhile.
   type Sentinel is new Ada.Finalization.Limited_Controlled with record
      Watched, Gone : Boolean := False with Atomic;
   end record;
   overriding procedure Finalize (Self : in out Sentinel);

   overriding procedure Finalize (Self : in out Sentinel) is
   begin
      Self.Gone := True;
      if Self.Watched then
         delay 0.1;
      end if;
   end Finalize;

   Library_Object : Sentinel;

   function Descend (Depth : Natural) return Natural is
      Frame : array (1 .. 64) of Natural := (others => Depth) with Volatile;
   begin
      Frame (1) := (if Depth = Natural'Last then 0 else Descend (Depth + 1));
      return Frame (1);
   end Descend;

   overriding function Poll (Self : in out Actor; Cx : Context'Class) return Progress is
   begin
      Self.Turns := Self.Turns + 1;
      case Self.Does is
         when Finish        =>
            Finished.Add;
         when Park_Once     =>
            return Cx.Park;
         when Spin          =>
            return Pending;
         when Throw         =>
            raise Planted with "on purpose";
         when Overflow      =>
            Self.Turns := Descend (0);
         when Time_Out      =>
            Cx.Set_Deadline (Immediately);
            return Cx.Park;
         when Churn_Strings =>
            for Round in 1 .. 200 loop
               declare
                  Letter : constant Character := Character'Val ((Round + Cx.Worker) mod 256);
                  Text   : constant String := Trim (500 * Letter, Ada.Strings.Left) & (Round * Letter);
               begin
                  if Text'Length < Round or else (for some Each of Text => Each /= Letter) then
                     raise Program_Error with "the secondary stack is shared";
                  end if;
               end;
            end loop;
            return (if Self.Turns < 10 then Pending else Ready);
         when Spawn_Thrower =>
            Tasks.Spawn (Tasks.Scope_Of (Cx), Acts (Throw));
         when Spite         =>
            Self.Seen.Spiteful := True;
         when Abort_Self    =>
            Ada.Task_Identification.Abort_Task (Ada.Task_Identification.Current_Task);
         when Lock          =>
            if Self.Held.Is_Null and then Self.Mutex.Lock (Cx, Self.Held) = Ready then
               Finished.Add;
            end if;
            return Cx.Park;
         when Hog           =>
            while Finished.Value = 0 loop
               delay 0.001;
            end loop;
         when Use_Witness   =>
            Library_Object.Watched := True;
            Finished.Add (Boolean'Pos (Self.Turns = 1));
            if Library_Object.Gone then
               GNAT.OS_Lib.OS_Exit (3);
            end if;
            return Pending;
      end case;
      return Ready;
   end Poll;

   overriding function Poll (Self : in out Meeting; Cx : Context'Class) return Progress is
   begin
      Wait (Self.Workers.Send (Cx, Cx.Worker));
      while Self.Workers.Length < Self.Count loop
         delay 0.001;
      end loop;
      return Ready;
   end Poll;

   overriding procedure Execute (Self : in out Increment; Cx : Thread_Context) is
      Item : Integer;
   begin
      Wait (Self.Input.Receive (Cx, Item));
      if Item < 0 then
         raise Planted with "negative";
      end if;
      Wait (Self.Output.Send (Cx, Item + 1));
   end Execute;

end Fixtures;
