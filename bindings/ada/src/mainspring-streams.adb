with Interfaces.C;   use Interfaces.C;
with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring.Streams is

   use Interfaces;

   overriding procedure End_Handle (Self : Stream) is
   begin
      Ignore (Msp_Stream_Release (Self.Id));
   end End_Handle;

   procedure Create_Pipe (Reader, Writer : in out Stream) is
      A, B : aliased Handle;
   begin
      Check (Msp_Stream_Pipe (A'Access, B'Access));
      Reader.Own (A);
      Writer.Own (B);
   end Create_Pipe;

   procedure Create_Pair (First, Second : in out Stream) is
      A, B : aliased Handle;
   begin
      Check (Msp_Stream_Pair (A'Access, B'Access));
      First.Own (A);
      Second.Own (B);
   end Create_Pair;

   function Owning (Id : Handle) return Stream is
   begin
      return Result : Stream do
         Result.Own (Id);
      end return;
   end Owning;

   function Standard_Stream (Which : Unsigned_32) return Stream is
      Id : aliased Handle;
   begin
      Check (Msp_Stream_Standard (Which, Id'Access));
      return Owning (Id);
   end Standard_Stream;

   function Standard_Input return Stream is (Standard_Stream (MSP_STDIN));
   function Standard_Output return Stream is (Standard_Stream (MSP_STDOUT));
   function Standard_Error return Stream is (Standard_Stream (MSP_STDERR));

   function From_Descriptor (Descriptor : Integer) return Stream is
      Id : aliased Handle;
   begin
      Check (Msp_Stream_From_Descriptor (Integer_32 (Descriptor), Id'Access));
      return Owning (Id);
   end From_Descriptor;

   function Read
     (Self : Stream; Cx : Context'Class; Item : out Stream_Element_Array; Last : out Stream_Element_Offset)
      return Progress
   is
      Count  : aliased size_t := 0;
      Result : constant Status := Msp_Read (Cx.Id, Self.Id, Item'Address, Item'Length, Count'Access);
   begin
      Last := Item'First + (Stream_Element_Offset (Count) - 1);
      return (if Result = MSP_END_OF_STREAM then Ready else To_Progress (Result));
   end Read;

   function Read_Exact (Self : Stream; Cx : Context'Class; Item : out Stream_Element_Array) return Progress is
     (To_Progress (Msp_Read_Exact (Cx.Id, Self.Id, Item'Address, Item'Length)));

   function Read_Line
     (Self      : Stream;
      Cx        : Context'Class;
      Item      : out String;
      Last      : out Natural;
      Delimiter : String := (1 => ASCII.LF)) return Delivery
   is
      Count  : aliased size_t := 0;
      Result : constant Status :=
        Msp_Read_Until
          (Cx.Id, Self.Id, Delimiter'Address, Delimiter'Length, Item'Address, Item'Length, Count'Access);
   begin
      Last := 0;
      if Result = MSP_END_OF_STREAM then
         return Closed;
      elsif To_Progress (Result) = Pending then
         return Pending;
      end if;
      Last := Item'First - 1 + (Natural (Count) - Delimiter'Length);
      return Ready;
   end Read_Line;

   function Write
     (Self : Stream; Cx : Context'Class; Item : Stream_Element_Array; Last : out Stream_Element_Offset)
      return Progress
   is
      Count  : aliased size_t := 0;
      Result : constant Status := Msp_Write (Cx.Id, Self.Id, Item'Address, Item'Length, Count'Access);
   begin
      Last := Item'First + (Stream_Element_Offset (Count) - 1);
      return To_Progress (Result);
   end Write;

   function Write_Bytes
     (Cx, Id : Handle; Data : System.Address; Size : size_t; Done : aliased in out Stream_Element_Count)
      return Progress
   is
      Count  : aliased size_t := size_t (Done);
      Result : constant Status := Msp_Write_All (Cx, Id, Data, Size, Count'Access);
   begin
      Done := (if Result = MSP_OK then 0 else Stream_Element_Count (Count));
      return To_Progress (Result);
   end Write_Bytes;

   function Write_All
     (Self : Stream;
      Cx   : Context'Class;
      Item : Stream_Element_Array;
      Done : aliased in out Stream_Element_Count) return Progress
   is (Write_Bytes (Cx.Id, Self.Id, Item'Address, Item'Length, Done));

   function Write_All
     (Self : Stream; Cx : Context'Class; Item : String; Done : aliased in out Stream_Element_Count)
      return Progress
   is (Write_Bytes (Cx.Id, Self.Id, Item'Address, Item'Length, Done));

   procedure Put (Self : Stream; Cx : Thread_Context'Class; Item : String) is
      Done : aliased Stream_Element_Count := 0;
   begin
      Wait (Self.Write_All (Cx, Item, Done));
   end Put;

   function Flush (Self : Stream; Cx : Context'Class) return Progress is
     (To_Progress (Msp_Stream_Flush (Cx.Id, Self.Id)));

   function Close_Write (Self : Stream; Cx : Context'Class) return Progress is
     (To_Progress (Msp_Stream_Close_Write (Cx.Id, Self.Id)));

   function Close (Self : Stream; Cx : Context'Class) return Progress is
     (To_Progress (Msp_Stream_Close (Cx.Id, Self.Id)));

   function Descriptor (Self : Stream) return Integer is
      Number : aliased Integer_32;
   begin
      Check (Msp_Stream_Descriptor (Self.Id, Number'Access));
      return Integer (Number);
   end Descriptor;

   function Adapt (Source : Stream'Class; Cx : Thread_Context'Class) return Adapter is
   begin
      return Result : Adapter do
         Result.Source := Stream (Source);
         Result.Cx := Cx.Id;
      end return;
   end Adapt;

   overriding procedure Read
     (Self : in out Adapter; Item : out Stream_Element_Array; Last : out Stream_Element_Offset)
   is
      Cx     : constant Context := (Id => Self.Cx, others => <>);
      Before : Stream_Element_Offset;
      --  All or nothing where that can be had, so that a timeout loses no part of an element.
      Result : constant Status :=
        (if Item'Length > MSP_MAX_BUFFERED then MSP_END_OF_STREAM
         else Msp_Read_Exact (Cx.Id, Self.Source.Id, Item'Address, Item'Length));
   begin
      if Result /= MSP_END_OF_STREAM then
         Check (Result);
         Last := Item'Last;
         return;
      end if;
      Last := Item'First - 1;
      while Last < Item'Last loop
         Before := Last;
         Wait (Self.Source.Read (Cx, Item (Before + 1 .. Item'Last), Last));
         exit when Last = Before;
      end loop;
   end Read;

   overriding procedure Write (Self : in out Adapter; Item : Stream_Element_Array) is
      Done : aliased Stream_Element_Count := 0;
   begin
      Wait (Write_Bytes (Self.Cx, Self.Source.Id, Item'Address, Item'Length, Done));
   end Write;

end Mainspring.Streams;
