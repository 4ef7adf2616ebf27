--  Child processes. There is no shell: arguments reach the program unchanged.

with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;
with Mainspring.Signals;    use Mainspring.Signals;
with Mainspring.Streams;    use Mainspring.Streams;

package Mainspring.Processes is

   --  When the last reference goes the child runs on, unless Kill_On_Release. Either way it is reaped.
   type Process is new Object with private;

   type Text_List is array (Positive range <>) of Unbounded_String;

   function "+" (Text : String) return Unbounded_String renames To_Unbounded_String;

   type Connection is (Inherit, Pipe, Nothing);

   --  Program is looked for on PATH unless it has a slash. Directory is by default this process's.
   function Start
     (Program              : String;
      Arguments            : Text_List := (1 .. 0 => <>);
      Input, Output, Error : Connection := Inherit;
      Directory            : String := "";
      Kill_On_Release      : Boolean := False) return Process;

   --  This end of a Pipe. Each can be taken once.
   function Take_Input (Self : Process) return Stream;
   function Take_Output (Self : Process) return Stream;
   function Take_Error (Self : Process) return Stream;

   type Ending is record
      Code      : Integer;  --  after a signal, 128 more than its number
      Killed_By : Signal;   --  or zero
   end record;

   function Join (Self : Process; Cx : Context'Class; How : out Ending) return Progress;

   --  No effect once it has ended.
   procedure Kill (Self : Process; Number : Signal := SIGTERM);

private

   type Process is new Object with null record;
   overriding procedure End_Handle (Self : Process);

end Mainspring.Processes;
