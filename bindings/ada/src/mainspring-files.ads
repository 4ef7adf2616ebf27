--  Files. An open file is a stream, served by the pool of the context's runtime.

with Ada.Streams;        use Ada.Streams;
with Mainspring.Streams; use Mainspring.Streams;

package Mainspring.Files is

   type File is new Stream with private;

   type File_Mode is
     (In_File,
      Inout_File,    --  it must exist
      Out_File,      --  made, or emptied
      Append_File,   --  made if there is none
      New_File);     --  Use_Error if there is one

   type Permissions is range 1 .. 8#7777#;
   type Offset is range 0 .. 2**63 - 1;

   --  Self keeps the progress: after Pending or Timeout_Error, pass it again. Usage_Error if it is open.
   function Open
     (Self  : in out File;
      Cx    : Context'Class;
      Path  : String;
      Mode  : File_Mode := In_File;
      Allow : Permissions := 8#666#) return Progress;

   --  As Read and Write, but they leave the position alone.

   function Read_At
     (Self : File;
      Cx   : Context'Class;
      From : Offset;
      Item : out Stream_Element_Array;
      Last : out Stream_Element_Offset) return Progress;

   function Write_At
     (Self : File;
      Cx   : Context'Class;
      To   : Offset;
      Item : Stream_Element_Array;
      Last : out Stream_Element_Offset) return Progress;

   function Size (Self : File; Cx : Context'Class; Bytes : out Offset) return Progress;

   --  Waits until all that was written is on the device.
   function Sync (Self : File; Cx : Context'Class) return Progress;

   function Position (Self : File) return Offset;
   procedure Seek (Self : File; To : Offset);

private

   type File is new Stream with null record;

end Mainspring.Files;
