--  A promise is settled once, with a value or an exception, and awaited by any number of contexts. The
--  value stays on the Ada side: through a handle from elsewhere, only the outcome can be had.

generic
   type Element (<>) is private;
package Mainspring.Promises is

   type Promise is new Object with private;

   function Create return Promise;

   --  Usage_Error if it was settled before.
   procedure Resolve (Self : Promise; Item : Element);
   procedure Reject (Self : Promise; Error : Ada.Exceptions.Exception_Occurrence);

   --  Waits until it is settled, and raises what it was rejected with.
   function Await (Self : Promise; Cx : Context'Class) return Progress;

   --  Usage_Error until it is resolved.
   function Value (Self : Promise) return Element;

private

   type Promise is new Object with null record;

   overriding procedure End_Handle (Self : Promise);
   overriding procedure Free_Extra (Self : Promise; Extra : System.Address);

end Mainspring.Promises;
