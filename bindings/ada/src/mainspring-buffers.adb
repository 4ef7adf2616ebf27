with Ada.IO_Exceptions;
with Ada.Unchecked_Deallocation;
with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring.Buffers is

   use type Byte_Count;

   function Room_For (Asked : Natural) return Byte_Count is
      pragma Warnings (Off);  --  most of this is known when it is instantiated
      Least : constant Byte_Count := (if Element'Has_Access_Values then 256 else 1);
      Bits  : constant Byte_Count := Element'Object_Size;
   begin
      if Asked > 0 then
         return Byte_Count (Asked);
      end if;
      return Byte_Count'Max (Least, (Bits + 7) / 8);
   end Room_For;

   procedure Free is new Ada.Unchecked_Deallocation (Stream_Element_Array, Bytes_Access);

   overriding procedure Finalize (Self : in out Heap) is
   begin
      Free (Self.Bytes);
   end Finalize;

   function Data (Self : Buffer) return System.Address is
     (if Self.Large.Bytes = null then Self.Small'Address else Self.Large.Bytes.all'Address);

   function Length (Self : Buffer) return Byte_Count is (Byte_Count (Self.Filled));

   function Capacity (Self : Buffer) return Byte_Count is
     (if Self.Large.Bytes = null then Self.Small'Length else Self.Large.Bytes'Length);

   procedure Reserve (Self : in out Buffer; Size : Byte_Count) is
      Old    : Stream_Element_Array (1 .. Self.Filled) with Import, Address => Self.Data;
      Larger : Bytes_Access;
   begin
      if Size > Self.Capacity then
         Larger :=
           new Stream_Element_Array (1 .. Stream_Element_Count (Byte_Count'Max (Size, 2 * Self.Capacity)));
         Larger (Old'Range) := Old;
         Free (Self.Large.Bytes);
         Self.Large.Bytes := Larger;
      end if;
   end Reserve;

   procedure Set_Length (Self : in out Buffer; Size : Byte_Count) is
   begin
      Self.Reserve (Size);
      Self.Filled := Stream_Element_Count (Size);
      Self.Taken := 0;
   end Set_Length;

   overriding procedure Read
     (Self : in out Buffer; Item : out Stream_Element_Array; Last : out Stream_Element_Offset)
   is
      Bytes : Stream_Element_Array (1 .. Self.Filled) with Import, Address => Self.Data;
   begin
      if Item'Length > Self.Filled - Self.Taken then
         raise Ada.IO_Exceptions.Data_Error with Self.Filled'Image & " bytes are too few for this type";
      end if;
      Item := Bytes (Self.Taken + 1 .. Self.Taken + Item'Length);
      Last := Item'Last;
      Self.Taken := Self.Taken + Item'Length;
   end Read;

   overriding procedure Write (Self : in out Buffer; Item : Stream_Element_Array) is
      Start : constant Stream_Element_Offset := Self.Filled + 1;
   begin
      Self.Set_Length (Self.Length + Item'Length);
      declare
         Bytes : Stream_Element_Array (1 .. Self.Filled) with Import, Address => Self.Data;
      begin
         Bytes (Start .. Bytes'Last) := Item;
      end;
   end Write;

   procedure Pad (Self : in out Buffer; Size : Byte_Count) is
      Start : constant Stream_Element_Offset := Self.Filled + 1;
   begin
      if Self.Length > Size then
         Fail (MSP_TOO_LARGE, "the value takes" & Self.Length'Image & " bytes of" & Size'Image);
      end if;
      Self.Set_Length (Size);
      declare
         Bytes : Stream_Element_Array (1 .. Self.Filled) with Import, Address => Self.Data;
      begin
         Bytes (Start .. Bytes'Last) := (others => 0);
      end;
   end Pad;

   function Receive
     (Self : in out Buffer;
      Call : not null access function (Size : access Byte_Count) return Status) return Delivery
   is
      Size   : aliased Byte_Count := 0;
      Result : Status;
   begin
      loop
         Result := Call (Size'Access);
         case Result is
            when MSP_BUFFER_TOO_SMALL => Self.Reserve (Size);
            when MSP_PENDING          => return Pending;
            when MSP_CLOSED           => return Closed;
            when MSP_OK               => Self.Set_Length (Size); return Ready;
            when others               => Fail (Result);
         end case;
      end loop;
   end Receive;

   procedure Expect_End (Self : Buffer) is
   begin
      if Self.Taken /= Self.Filled then
         raise Ada.IO_Exceptions.Data_Error with Self.Filled'Image & " bytes are too many for this type";
      end if;
   end Expect_End;

end Mainspring.Buffers;
