--  Signals, as something to wait for.

package Mainspring.Signals is

   type Signal is new Interfaces.Integer_32;  --  the system's number
   type Signal_List is array (Positive range <>) of aliased Signal;

   SIGHUP  : constant Signal := 1;
   SIGINT  : constant Signal := 2;
   SIGQUIT : constant Signal := 3;
   SIGKILL : constant Signal := 9;
   SIGTERM : constant Signal := 15;

   --  The signals are caught until the last reference goes.
   type Catcher is new Object with private;

   function Catch (Numbers : Signal_List) return Catcher;

   --  Waits for one of them. One that came earlier counts.
   function Take (Self : Catcher; Cx : Context'Class; Number : out Signal) return Progress;

private

   type Catcher is new Object with null record;

   overriding procedure End_Handle (Self : Catcher);

end Mainspring.Signals;
