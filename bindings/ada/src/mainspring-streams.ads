--  Streams of bytes: connections, files, pipes and the standard streams.

with Ada.Streams; use Ada.Streams;

package Mainspring.Streams is

   --  When the last reference goes the stream is closed, and what was written is still sent.
   type Stream is new Object with private;

   procedure Create_Pipe (Reader, Writer : in out Stream);
   procedure Create_Pair (First, Second : in out Stream);  --  connected sockets

   function Standard_Input return Stream;
   function Standard_Output return Stream;
   function Standard_Error return Stream;

   --  The descriptor stays the caller's to close.
   function From_Descriptor (Descriptor : Integer) return Stream;

   --  Waits for at least one byte. At the end of the stream, Last is Item'First - 1.
   function Read
     (Self : Stream; Cx : Context'Class; Item : out Stream_Element_Array; Last : out Stream_Element_Offset)
      return Progress;

   --  Fills Item, or reads nothing. End_Error if the stream ends sooner.
   function Read_Exact (Self : Stream; Cx : Context'Class; Item : out Stream_Element_Array) return Progress;

   --  Reads through Delimiter, which is left out of Item (Item'First .. Last), or reads nothing. Closed if
   --  the stream ends first, and Data_Error if Item is too short: either way the bytes stay for Read.
   function Read_Line
     (Self      : Stream;
      Cx        : Context'Class;
      Item      : out String;
      Last      : out Natural;
      Delimiter : String := (1 => ASCII.LF)) return Delivery;

   --  Waits for room, and writes Item (Item'First .. Last).
   function Write
     (Self : Stream; Cx : Context'Class; Item : Stream_Element_Array; Last : out Stream_Element_Offset)
      return Progress;

   --  Writes all of Item. Done counts the bytes, even if the call raises: start it at zero, and pass it
   --  again to go on. It is zero again after Ready.
   function Write_All
     (Self : Stream;
      Cx   : Context'Class;
      Item : Stream_Element_Array;
      Done : aliased in out Stream_Element_Count) return Progress;

   function Write_All
     (Self : Stream; Cx : Context'Class; Item : String; Done : aliased in out Stream_Element_Count)
      return Progress;

   --  Write_All, for a caller that blocks.
   procedure Put (Self : Stream; Cx : Thread_Context'Class; Item : String);

   function Flush (Self : Stream; Cx : Context'Class) return Progress;

   --  The peer reads the end of the stream. Reading goes on.
   function Close_Write (Self : Stream; Cx : Context'Class) return Progress;

   --  Only this tells that all of a file's writes succeeded.
   function Close (Self : Stream; Cx : Context'Class) return Progress;

   --  The stream owns it.
   function Descriptor (Self : Stream) return Integer;

   --  An Ada stream, for 'Read, 'Write, 'Input and 'Output. It blocks on Cx, and its Read returns short only
   --  at the end of the stream. It keeps a reference to Source.
   type Adapter (<>) is new Root_Stream_Type with private;

   function Adapt (Source : Stream'Class; Cx : Thread_Context'Class) return Adapter;

   overriding procedure Read
     (Self : in out Adapter; Item : out Stream_Element_Array; Last : out Stream_Element_Offset);
   overriding procedure Write (Self : in out Adapter; Item : Stream_Element_Array);

private

   type Stream is new Object with null record;

   overriding procedure End_Handle (Self : Stream);

   type Adapter is new Root_Stream_Type with record
      Source : Stream;
      Cx     : Handle := 0;
   end record;

end Mainspring.Streams;
