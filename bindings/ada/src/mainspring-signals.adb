with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring.Signals is

   function Catch (Numbers : Signal_List) return Catcher is
      First : aliased Interfaces.Integer_32 with Import, Address => Numbers'Address;
      Id    : aliased Handle;
   begin
      Check (Msp_Signals_Create (First'Access, Numbers'Length, Id'Access));
      return Result : Catcher do
         Result.Own (Id);
      end return;
   end Catch;

   function Take (Self : Catcher; Cx : Context'Class; Number : out Signal) return Progress is
      Found  : aliased Interfaces.Integer_32 := 0;
      Result : constant Status := Msp_Signals_Wait (Cx.Id, Self.Id, Found'Access);
   begin
      Number := Signal (Found);
      return To_Progress (Result);
   end Take;

   overriding procedure End_Handle (Self : Catcher) is
   begin
      Ignore (Msp_Signals_Release (Self.Id));
   end End_Handle;

end Mainspring.Signals;
