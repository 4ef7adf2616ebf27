with Mainspring.Buffers; use Mainspring.Buffers;
with Mainspring.Raw;     use Mainspring.Raw;

package body Mainspring.Maps is

   use type Status;

   function Key_Room is new Room_For (Key_Type);
   function Element_Room is new Room_For (Element);

   function Create (Capacity : Positive; Key_Size, Element_Size : Natural := 0) return Map is
      Options : aliased constant Msp_Map_Options :=
        (Capacity   => Byte_Count (Capacity),
         Key_Size   => Key_Room (Key_Size),
         Value_Size => Element_Room (Element_Size),
         Flags      => Interfaces."or" (MSP_MAP_SHARED, MSP_MAP_VARIABLE_KEYS),
         others     => <>);
      Id      : aliased Handle;
   begin
      Check (Msp_Map_Create (Options'Access, Id'Access));
      return Result : Map do
         Result.Own (Id);
         Result.Key_Size := Natural (Options.Key_Size);
         Result.Element_Size := Natural (Options.Value_Size);
      end return;
   end Create;

   --  A key that is too long to store is not there.
   function Found (Result : Status) return Boolean is
   begin
      if Result not in MSP_NOT_FOUND | MSP_TOO_LARGE then
         Check (Result);
      end if;
      return Result = MSP_OK;
   end Found;

   procedure Include (Self : Map; Key : Key_Type; Item : Element) is
      Name, Bytes : aliased Buffer;
   begin
      Key_Type'Write (Name'Access, Key);
      Element'Write (Bytes'Access, Item);
      if not Self.Is_Null then
         Bytes.Pad (Byte_Count (Self.Element_Size));
      end if;
      Check (Msp_Map_Insert (Self.Id, Name.Data, Name.Length, Bytes.Data));
   end Include;

   procedure Exclude (Self : Map; Key : Key_Type) is
      Name   : aliased Buffer;
      Unused : Boolean;
   begin
      Key_Type'Write (Name'Access, Key);
      Unused := Found (Msp_Map_Delete (Self.Id, Name.Data, Name.Length, System.Null_Address));
   end Exclude;

   function Contains (Self : Map; Key : Key_Type) return Boolean is
      Name : aliased Buffer;
   begin
      Key_Type'Write (Name'Access, Key);
      return Found (Msp_Map_Contains (Self.Id, Name.Data, Name.Length));
   end Contains;

   function Find (Self : Map; Key : Key_Type; Item : in out Element) return Boolean is
      Name, Bytes : aliased Buffer;
   begin
      Key_Type'Write (Name'Access, Key);
      Bytes.Set_Length (Byte_Count (Self.Element_Size));
      if not Found (Msp_Map_Get (Self.Id, Name.Data, Name.Length, Bytes.Data)) then
         return False;
      end if;
      Element'Read (Bytes'Access, Item);
      return True;
   end Find;

   function Value (Self : Map; Key : Key_Type) return Element is
   begin
      return Result : Element do
         if not Self.Find (Key, Result) then
            raise Constraint_Error with "the key is not in the map";
         end if;
      end return;
   end Value;

   function Length (Self : Map) return Natural is
      Count : aliased Byte_Count;
   begin
      Check (Msp_Map_Count (Self.Id, Count'Access));
      return Natural (Count);
   end Length;

   procedure Clear (Self : Map) is
   begin
      Check (Msp_Map_Clear (Self.Id));
   end Clear;

   procedure Iterate (Self : Map; Process : not null access procedure (Key : Key_Type; Item : Element)) is
      Cursor      : aliased Byte_Count := 0;
      Name, Bytes : aliased Buffer;
      Key         : Key_Type;
      Item        : Element;
   begin
      loop
         Name.Set_Length (Byte_Count (Self.Key_Size));
         Bytes.Set_Length (Byte_Count (Self.Element_Size));
         exit when not Found (Msp_Map_Next (Self.Id, Cursor'Access, Name.Data, null, Bytes.Data));
         Key_Type'Read (Name'Access, Key);
         Element'Read (Bytes'Access, Item);
         Process (Key, Item);
      end loop;
   end Iterate;

   overriding procedure End_Handle (Self : Map) is
   begin
      Ignore (Msp_Map_Release (Self.Id));
   end End_Handle;

   overriding procedure Vet (Self : in out Map; Id : Handle) is
      Report : aliased Msp_Map_Report;
   begin
      Check (Msp_Map_Inspect (Id, Report'Access));
      Self.Key_Size := Natural (Report.Key_Size);
      Self.Element_Size := Natural (Report.Value_Size);
   end Vet;

end Mainspring.Maps;
