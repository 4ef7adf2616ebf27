--  Values cross the library as the bytes that their stream attributes write. So padding is no part of a
--  key, and a controlled value is never copied behind its type's back.

with Ada.Streams; use Ada.Streams;
with Interfaces.C;

private package Mainspring.Buffers is

   subtype Byte_Count is Interfaces.C.size_t;

   --  Asked, or if that is zero, the bytes to set aside for an element.
   generic
      type Element is private;
   function Room_For (Asked : Natural) return Byte_Count;

   type Buffer is new Root_Stream_Type with private;

   overriding procedure Read
     (Self : in out Buffer; Item : out Stream_Element_Array; Last : out Stream_Element_Offset);
   overriding procedure Write (Self : in out Buffer; Item : Stream_Element_Array);

   function Data (Self : Buffer) return System.Address;
   function Length (Self : Buffer) return Byte_Count;
   function Capacity (Self : Buffer) return Byte_Count;

   --  Keeps the contents, and may move them.
   procedure Reserve (Self : in out Buffer; Size : Byte_Count);

   --  Says that the library has filled, or will fill, the first Size bytes.
   procedure Set_Length (Self : in out Buffer; Size : Byte_Count);

   --  Adds zeroes up to Size. Usage_Error if it is longer already.
   procedure Pad (Self : in out Buffer; Size : Byte_Count);

   --  Fills the buffer by a call that answers MSP_BUFFER_TOO_SMALL with the size that it needs.
   function Receive
     (Self : in out Buffer;
      Call : not null access function (Size : access Byte_Count) return Status) return Delivery;

   --  Data_Error unless everything has been read.
   procedure Expect_End (Self : Buffer);

private

   type Bytes_Access is access Stream_Element_Array;

   type Heap is new Ada.Finalization.Limited_Controlled with record
      Bytes : Bytes_Access;
   end record;

   overriding procedure Finalize (Self : in out Heap);

   type Buffer is new Root_Stream_Type with record
      Filled, Taken : Stream_Element_Count := 0;
      Small         : aliased Stream_Element_Array (1 .. 256);
      Large         : Heap;  --  replaces Small once that is outgrown
   end record;

end Mainspring.Buffers;
