with Mainspring.Buffers; use Mainspring.Buffers;
with Mainspring.Raw;     use Mainspring.Raw;

package body Mainspring.Protected_Objects is

   use Interfaces;

   function Room is new Room_For (Element);

   function Create
     (Initial : Element; Entries : Positive := 1; Ravenscar : Boolean := False; Size : Natural := 0)
      return Protected_Object
   is
      Options : aliased constant Msp_Protected_Options :=
        (Entries => Unsigned_32 (Entries),
         Flags   => (if Ravenscar then MSP_PROTECTED_RAVENSCAR else 0),
         others  => <>);
      Bytes   : aliased Buffer;
      Id      : aliased Handle;
   begin
      Element'Write (Bytes'Access, Initial);
      Bytes.Pad (Room (Size));
      Check (Msp_Protected_Create (Bytes.Data, Bytes.Length, Options'Access, Id'Access));
      return Result : Protected_Object do
         Result.Own (Id);
      end return;
   end Create;

   type Way_In is (As_Function, As_Procedure, As_Entry);

   function Enter
     (Target, Cx : Handle; Way : Way_In; Which : Entry_Number; Inside : in out Guard'Class) return Progress
   is
      Size   : aliased Byte_Count := 0;
      Known  : constant Status := Msp_Protected_Size (Target, Size'Access);
      Id     : aliased Handle := 0;
      Result : constant Status :=
        (case Way is
            when As_Function  => Msp_Protected_Function (Cx, Target, Id'Access),
            when As_Procedure => Msp_Protected_Procedure (Cx, Target, Id'Access),
            when As_Entry     => Msp_Protected_Entry (Cx, Target, Unsigned_32 (Which), Id'Access));
   begin
      if Result = MSP_OK and then Known = MSP_OK then
         Inside.Size := Natural (Size);
      end if;
      return Take (Result, Id, Inside);
   end Enter;

   function Call_Function
     (Self : Protected_Object; Cx : Context'Class; Inside : in out Guard'Class) return Progress
   is (Enter (Self.Id, Cx.Id, As_Function, 0, Inside));

   function Call_Procedure
     (Self : Protected_Object; Cx : Context'Class; Inside : in out Guard'Class) return Progress
   is (Enter (Self.Id, Cx.Id, As_Procedure, 0, Inside));

   function Call_Entry
     (Self : Protected_Object; Cx : Context'Class; Inside : in out Guard'Class; Which : Entry_Number := 0)
      return Progress
   is (Enter (Self.Id, Cx.Id, As_Entry, Which, Inside));

   function Value (Self : Guard) return Element is
      Bytes : aliased Buffer;
   begin
      Bytes.Set_Length (Byte_Count (Self.Size));
      Check (Msp_Protected_Read (Self.Id, 0, Bytes.Data, Bytes.Length));
      return Result : Element do
         Element'Read (Bytes'Access, Result);
      end return;
   end Value;

   function Is_Open (Self : Guard; Which : Entry_Number := 0) return Boolean is
      Open : aliased Unsigned_32;
   begin
      Check (Msp_Protected_Barrier (Self.Id, Unsigned_32 (Which), Open'Access, null));
      return Open /= 0;
   end Is_Open;

   function Waiting (Self : Guard; Which : Entry_Number := 0) return Natural is
      Count : aliased Byte_Count;
   begin
      Check (Msp_Protected_Barrier (Self.Id, Unsigned_32 (Which), null, Count'Access));
      return Natural (Count);
   end Waiting;

   procedure Replace (Self : Guard; Item : Element) is
      Bytes : aliased Buffer;
   begin
      Element'Write (Bytes'Access, Item);
      Check (Msp_Protected_Write (Self.Id, 0, Bytes.Data, Bytes.Length));
   end Replace;

   procedure Set_Barrier (Self : Guard; Open : Boolean; Which : Entry_Number := 0) is
   begin
      Check (Msp_Protected_Set_Barrier (Self.Id, Unsigned_32 (Which), Boolean'Pos (Open)));
   end Set_Barrier;

   overriding procedure End_Handle (Self : Protected_Object) is
   begin
      Ignore (Msp_Protected_Release (Self.Id));
   end End_Handle;

   overriding procedure End_Handle (Self : Guard) is
   begin
      Ignore (Msp_Protected_Guard_Release (Self.Id));
   end End_Handle;

   overriding procedure Vet (Self : in out Guard; Id : Handle) is
   begin
      Fail (MSP_UNSUPPORTED, "pass the protected object, not its guard");
   end Vet;

end Mainspring.Protected_Objects;
