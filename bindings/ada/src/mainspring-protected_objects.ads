--  Protected objects whose entries a future can wait on, which those of the language would block a worker
--  for. The data is what Element'Write writes. An entry's barrier is a flag that only a writer sets.

generic
   type Element is private;
package Mainspring.Protected_Objects is

   type Protected_Object is new Object with private;

   --  Stays inside the object until its last reference goes. Meanwhile its context may not wait.
   type Guard is new Object with private;

   subtype Entry_Number is Natural;  --  from zero

   --  The barriers are closed. With Ravenscar there is one entry, for the first context that calls it. Size
   --  is as a channel's Message_Size.
   function Create
     (Initial : Element; Entries : Positive := 1; Ravenscar : Boolean := False; Size : Natural := 0)
      return Protected_Object;

   --  Enters as a reader, beside other readers.
   function Call_Function
     (Self : Protected_Object; Cx : Context'Class; Inside : in out Guard'Class) return Progress;

   --  Enters as a writer, alone.
   function Call_Procedure
     (Self : Protected_Object; Cx : Context'Class; Inside : in out Guard'Class) return Progress;

   --  Enters as a writer, once the barrier is open.
   function Call_Entry
     (Self : Protected_Object; Cx : Context'Class; Inside : in out Guard'Class; Which : Entry_Number := 0)
      return Progress;

   function Value (Self : Guard) return Element;
   function Is_Open (Self : Guard; Which : Entry_Number := 0) return Boolean;
   function Waiting (Self : Guard; Which : Entry_Number := 0) return Natural;

   --  Usage_Error for a reader.
   procedure Replace (Self : Guard; Item : Element);
   procedure Set_Barrier (Self : Guard; Open : Boolean; Which : Entry_Number := 0);

private

   type Protected_Object is new Object with null record;
   overriding procedure End_Handle (Self : Protected_Object);

   type Guard is new Object with record
      Size : Natural := 0;  --  of the data
   end record;

   overriding procedure End_Handle (Self : Guard);
   overriding procedure Vet (Self : in out Guard; Id : Handle);

end Mainspring.Protected_Objects;
