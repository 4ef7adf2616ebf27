with Ada.Command_Line; use Ada.Command_Line;
with Ada.Strings.Fixed;
with Ada.Text_IO;

package body Harness is

   Assertion_Failed : exception;
   Has_Run          : Boolean := False;

   procedure Test (Name : String; Run : not null access procedure) is
   begin
      if Argument_Count = 0 then
         Ada.Text_IO.Put_Line (Name);
      elsif Argument (1) = Name then
         Run.all;
         Has_Run := True;
      end if;
   end Test;

   procedure Assert (Condition : Boolean; What : String) is
   begin
      if not Condition then
         raise Assertion_Failed with What;
      end if;
   end Assert;

   procedure Expect (Kind : Exception_Id; Cause : String; Action : not null access procedure) is
   begin
      begin
         Action.all;
      exception
         when Error : others =>
            Assert
              (Exception_Identity (Error) = Kind
               and then (Cause = "" or else Ada.Strings.Fixed.Index (Exception_Message (Error), Cause) > 0),
               "expected " & Cause & ", but " & Exception_Information (Error));
            return;
      end;
      Assert (False, "expected " & Exception_Name (Kind) & ": " & Cause);
   end Expect;

   procedure Finish is
   begin
      Assert (Argument_Count = 0 or else Has_Run, "there is no such test");
   end Finish;

end Harness;
