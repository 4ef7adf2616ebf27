--  A transactional variable holds what Element'Write writes.

generic
   type Element is private;
package Mainspring.Transactions.Variables is

   type Variable is new Object with private;

   --  Size is as a channel's Message_Size.
   function Create (Initial : Element; Size : Natural := 0) return Variable;

   --  Usage_Error outside an attempt.
   function Read (Self : Variable; Within : Transaction'Class) return Element;
   procedure Write (Self : Variable; Within : Transaction'Class; Item : Element);

private

   type Variable is new Object with null record;
   overriding procedure End_Handle (Self : Variable);

end Mainspring.Transactions.Variables;
