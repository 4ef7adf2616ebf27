--  Carries a task's exception to those who join it or its scope. The last holder of an exception that
--  nobody has seen reports it.

private package Mainspring.Failures is

   --  Keeps the first failure that it is offered. Counted, and safe for any tasks at once. Every
   --  operation takes None too.
   subtype Slot is System.Address;

   None : constant Slot := System.Null_Address;

   function New_Slot return Slot;
   function Share (Self : Slot) return Slot;
   procedure Release (Self : Slot);

   procedure Offer (Error : Ada.Exceptions.Exception_Occurrence; Source : String; First, Second : Slot);

   --  Raises the slot's failure, if it has one.
   procedure Deliver (Self : Slot);

   type Reporter is access procedure (Source : String; Error : Ada.Exceptions.Exception_Occurrence);

   Chosen_Reporter : Reporter with Atomic;

   --  Never raises.
   procedure Report (Source : String; Error : Ada.Exceptions.Exception_Occurrence);

end Mainspring.Failures;
