--  With no argument the program lists its tests, and with a name it runs that one. So each test has a
--  process of its own, and a crash or a hang is that test's failure.

with Ada.Exceptions; use Ada.Exceptions;

package Harness is

   procedure Test (Name : String; Run : not null access procedure);

   procedure Assert (Condition : Boolean; What : String);

   --  Action raises that exception, with Cause in its message.
   procedure Expect (Kind : Exception_Id; Cause : String; Action : not null access procedure);

   --  Fails unless the test that was asked for has run.
   procedure Finish;

end Harness;
