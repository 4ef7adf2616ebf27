with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring.Processes is

   use Interfaces;

   To_C : constant array (Connection) of Unsigned_32 := (MSP_STDIO_INHERIT, MSP_STDIO_PIPE, MSP_STDIO_NULL);

   function Start
     (Program              : String;
      Arguments            : Text_List := (1 .. 0 => <>);
      Input, Output, Error : Connection := Inherit;
      Directory            : String := "";
      Kill_On_Release      : Boolean := False) return Process
   is
      function End_To_End return String is
         Result : Unbounded_String := +Terminated (Program);
      begin
         for Each of Arguments loop
            Append (Result, Terminated (To_String (Each)));
         end loop;
         return To_String (Result);
      end End_To_End;

      Words   : constant String := End_To_End;
      Starts  : array (0 .. Arguments'Length + 1) of aliased System.Address :=
        (others => System.Null_Address);
      Count   : Natural := 0;
      Folder  : constant String := Terminated (Directory);
      Options : aliased constant Msp_Process_Options :=
        (Directory => (if Directory = "" then System.Null_Address else Folder'Address),
         Flags     => (if Kill_On_Release then MSP_PROCESS_KILL_ON_RELEASE else 0),
         Input     => To_C (Input),
         Output    => To_C (Output),
         Error     => To_C (Error),
         others    => <>);
      Id      : aliased Handle;
   begin
      for Place in Words'Range loop
         if Place = Words'First or else Words (Place - 1) = ASCII.NUL then
            Starts (Count) := Words (Place)'Address;
            Count := Count + 1;
         end if;
      end loop;
      Check (Msp_Process_Spawn (Starts (0)'Access, Options'Access, Id'Access), Program);
      return Result : Process do
         Result.Own (Id);
      end return;
   end Start;

   function Take_Stream (Child : Handle; Which : Unsigned_32) return Stream is
      Id : aliased Handle;
   begin
      Check (Msp_Process_Take_Stream (Child, Which, Id'Access));
      return Result : Stream do
         Own (Result, Id);
      end return;
   end Take_Stream;

   function Take_Input (Self : Process) return Stream is (Take_Stream (Self.Id, MSP_STDIN));
   function Take_Output (Self : Process) return Stream is (Take_Stream (Self.Id, MSP_STDOUT));
   function Take_Error (Self : Process) return Stream is (Take_Stream (Self.Id, MSP_STDERR));

   function Join (Self : Process; Cx : Context'Class; How : out Ending) return Progress is
      Code, Number : aliased Integer_32 := 0;
      Result       : constant Status := Msp_Process_Wait (Cx.Id, Self.Id, Code'Access, Number'Access);
   begin
      How := (Integer (Code), Signal (Number));
      return To_Progress (Result);
   end Join;

   procedure Kill (Self : Process; Number : Signal := SIGTERM) is
   begin
      Check (Msp_Process_Kill (Self.Id, Integer_32 (Number)));
   end Kill;

   overriding procedure End_Handle (Self : Process) is
   begin
      Ignore (Msp_Process_Release (Self.Id));
   end End_Handle;

end Mainspring.Processes;
