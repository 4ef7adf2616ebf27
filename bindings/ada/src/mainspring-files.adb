with Interfaces.C;   use Interfaces.C;
with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring.Files is

   use Interfaces;
   use type System.Address;

   Flags : constant array (File_Mode) of Unsigned_32 :=
     (In_File     => MSP_FILE_READ,
      Inout_File  => MSP_FILE_READ + MSP_FILE_WRITE,
      Out_File    => MSP_FILE_WRITE + MSP_FILE_CREATE + MSP_FILE_TRUNCATE,
      Append_File => MSP_FILE_APPEND + MSP_FILE_CREATE,
      New_File    => MSP_FILE_WRITE + MSP_FILE_NEW);

   function Open
     (Self  : in out File;
      Cx    : Context'Class;
      Path  : String;
      Mode  : File_Mode := In_File;
      Allow : Permissions := 8#666#) return Progress
   is
      Text    : constant String := Terminated (Path);
      Options : aliased constant Msp_File_Options :=
        (Flags => Flags (Mode), Mode => Unsigned_32 (Allow), others => <>);
      Base    : Object'Class renames Object'Class (Self);
      Id      : aliased Handle := Base.Id;
      Result  : Status;
   begin
      --  An Extra, which points to nothing of its own, marks an Open that is under way.
      if Id /= 0 and then Extra_Of (Base) = System.Null_Address then
         Fail (MSP_WRONG_STATE, "the file is open already; Release it first");
      end if;
      Result := Msp_File_Open (Cx.Id, Text'Address, Options'Access, Id'Access);
      if Id = 0 then
         Base.Release;
      else
         if Id /= Base.Id then
            Base.Own (Id);
         end if;
         Base.Shared.Extra := (if Result = MSP_OK then System.Null_Address else Flags'Address);
      end if;
      if Result = MSP_PENDING then
         return Pending;
      end if;
      Check (Result, Path);
      return Ready;
   end Open;

   function Read_At
     (Self : File;
      Cx   : Context'Class;
      From : Offset;
      Item : out Stream_Element_Array;
      Last : out Stream_Element_Offset) return Progress
   is
      Count  : aliased size_t := 0;
      Result : constant Status :=
        Msp_File_Read_At (Cx.Id, Self.To_Handle, Unsigned_64 (From), Item'Address, Item'Length, Count'Access);
   begin
      Last := Item'First + (Stream_Element_Offset (Count) - 1);
      return (if Result = MSP_END_OF_STREAM then Ready else To_Progress (Result));
   end Read_At;

   function Write_At
     (Self : File;
      Cx   : Context'Class;
      To   : Offset;
      Item : Stream_Element_Array;
      Last : out Stream_Element_Offset) return Progress
   is
      Count  : aliased size_t := 0;
      Result : constant Status :=
        Msp_File_Write_At (Cx.Id, Self.To_Handle, Unsigned_64 (To), Item'Address, Item'Length, Count'Access);
   begin
      Last := Item'First + (Stream_Element_Offset (Count) - 1);
      return To_Progress (Result);
   end Write_At;

   function Size (Self : File; Cx : Context'Class; Bytes : out Offset) return Progress is
      Found  : aliased Unsigned_64 := 0;
      Result : constant Status := Msp_File_Size (Cx.Id, Self.To_Handle, Found'Access);
   begin
      Bytes := Offset (Found);
      return To_Progress (Result);
   end Size;

   function Sync (Self : File; Cx : Context'Class) return Progress is
     (To_Progress (Msp_File_Sync (Cx.Id, Self.To_Handle)));

   function Position (Self : File) return Offset is
      Found : aliased Unsigned_64;
   begin
      Check (Msp_File_Position (Self.To_Handle, Found'Access));
      return Offset (Found);
   end Position;

   procedure Seek (Self : File; To : Offset) is
   begin
      Check (Msp_File_Seek (Self.To_Handle, Unsigned_64 (To)));
   end Seek;

end Mainspring.Files;
