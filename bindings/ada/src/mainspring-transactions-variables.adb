with Mainspring.Buffers; use Mainspring.Buffers;
with Mainspring.Raw;     use Mainspring.Raw;

package body Mainspring.Transactions.Variables is

   use type Status;

   function Room is new Room_For (Element);

   function Create (Initial : Element; Size : Natural := 0) return Variable is
      Bytes : aliased Buffer;
      Id    : aliased Handle;
   begin
      Element'Write (Bytes'Access, Initial);
      Bytes.Pad (Room (Size));
      Check (Msp_Variable_Create (Bytes.Data, Bytes.Length, Id'Access));
      return Result : Variable do
         Result.Own (Id);
      end return;
   end Create;

   function Size_Of (Id : Handle) return Byte_Count is
      Size : aliased Byte_Count;
   begin
      Check (Msp_Variable_Size (Id, Size'Access));
      return Size;
   end Size_Of;

   procedure Check_Attempt (Result : Status) is
   begin
      if Result = MSP_CONFLICT then
         raise Conflict;
      end if;
      Check (Result);
   end Check_Attempt;

   function Read (Self : Variable; Within : Transaction'Class) return Element is
      Bytes : aliased Buffer;
   begin
      Bytes.Set_Length (Size_Of (Self.Id));
      Check_Attempt (Msp_Transaction_Read (Within.Id, Self.Id, Bytes.Data, Bytes.Length));
      return Result : Element do
         Element'Read (Bytes'Access, Result);
      end return;
   end Read;

   procedure Write (Self : Variable; Within : Transaction'Class; Item : Element) is
      Bytes : aliased Buffer;
   begin
      Element'Write (Bytes'Access, Item);
      Bytes.Pad (Size_Of (Self.Id));
      Check_Attempt (Msp_Transaction_Write (Within.Id, Self.Id, Bytes.Data, Bytes.Length));
   end Write;

   overriding procedure End_Handle (Self : Variable) is
   begin
      Ignore (Msp_Variable_Release (Self.Id));
   end End_Handle;

end Mainspring.Transactions.Variables;
