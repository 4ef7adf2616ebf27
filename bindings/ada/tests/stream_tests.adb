with Ada.Environment_Variables;
with Ada.IO_Exceptions;   use Ada.IO_Exceptions;
with Ada.Streams;         use Ada.Streams;
with Harness;             use Harness;
with Mainspring;          use Mainspring;
with Mainspring.Files;    use Mainspring.Files;
with Mainspring.Processes;
with Mainspring.Runtimes; use Mainspring.Runtimes;
with Mainspring.Signals;
with Mainspring.Sockets;  use Mainspring.Sockets;
with Mainspring.Streams;  use Mainspring.Streams;

procedure Stream_Tests is

   Engine    : constant Runtime := Create (Workers => 1);
   Cx        : constant Thread_Context := New_Context (Engine);
   Near, Far : Stream;
   Bytes     : Stream_Element_Array (5 .. 12);
   Last      : Stream_Element_Offset;

   procedure Attributes_Over_TCP is
      Server : constant Listener := Listen (Value ("127.0.0.1:0"));
      Long   : constant String (1 .. 300_000) := (others => 'x');
   begin
      declare
         task Client;
         task body Client is
            Own  : constant Thread_Context := New_Context (Engine);
            Peer : Stream;
         begin
            Wait (To ("127.0.0.1", Port (Server.Local_Address)).Connect (Own, Peer));
            declare
               Wire : aliased Adapter := Adapt (Peer, Own);
            begin
               Integer'Write (Wire'Access, 42);
               String'Output (Wire'Access, Long);
            end;
         end Client;
      begin
         Wait (Server.Accept_Stream (Cx, Near));
         Assert (Local_Address (Near) = Server.Local_Address, Image (Local_Address (Near)));
         declare
            Wire : aliased Adapter := Adapt (Near, Cx);
            procedure Read_More is
               Unused : constant Integer := Integer'Input (Wire'Access);
            begin
               null;
            end Read_More;
         begin
            Near.Release;
            Assert (Integer'Input (Wire'Access) = 42 and then String'Input (Wire'Access) = Long, "values");
            Expect (End_Error'Identity, "", Read_More'Access);
         end;
      end;
   end Attributes_Over_TCP;

   procedure Last_Reference_Closes is
      Copy : Stream;
   begin
      Create_Pipe (Near, Far);
      Copy := Far;
      Far.Release;
      Copy.Put (Cx, "abc");
      Copy.Release;
      Wait (Near.Read (Cx, Bytes, Last));
      Assert (Bytes (5 .. Last) = (97, 98, 99), "the data");
      Wait (Near.Read (Cx, Bytes, Last));
      Assert (Last = 4, "then the end");
   end Last_Reference_Closes;

   procedure Lines is
      Line : String (3 .. 8);
      Ends : Natural;
      procedure Next is
      begin
         Wait (Near.Read_Line (Cx, Line, Ends));
      end Next;
   begin
      Create_Pair (Near, Far);
      Far.Put (Cx, "one" & ASCII.LF & "12345678" & "z");
      Wait (Far.Close_Write (Cx));
      Next;
      Assert (Line (3 .. Ends) = "one", Line);
      Expect (Data_Error'Identity, "MSP_LINE_TOO_LONG", Next'Access);
      Wait (Near.Read_Exact (Cx, Bytes));
      Assert (Near.Read_Line (Cx, Line, Ends) = Closed, "no whole line");
      Wait (Near.Read (Cx, Bytes, Last));
      Assert (Bytes (5 .. Last) = (1 => 122), "nothing is lost");
   end Lines;

   procedure Timeout_Keeps_Count is
      Block : constant Stream_Element_Array (1 .. 2_000_000) := (others => 1);
      Done  : aliased Stream_Element_Count := 0;
      procedure Flood is
      begin
         Wait (Near.Write_All (Cx, Block, Done));
      end Flood;
   begin
      Create_Pair (Near, Far);
      Cx.Set_Deadline (Immediately);
      Expect (Timeout_Error'Identity, "", Flood'Access);
      Assert (Done in 1 .. Block'Length - 1, "part was written");
      Far.Release;
      Cx.Reset;
      Expect (Network_Error'Identity, "", Flood'Access);
   end Timeout_Keeps_Count;

   procedure Network_Errors is
      Server : constant Listener := Listen (Value ("127.0.0.1:0"));
      Place  : constant Address := Server.Local_Address;
      procedure Listen_Again is
      begin
         Listen (Place).Close;
      end Listen_Again;
      procedure Parse is
      begin
         Assert (Port (Value ("nonsense")) = 0, "parsed");
      end Parse;
      procedure Take_One is
      begin
         Wait (Server.Accept_Stream (Cx, Near));
      end Take_One;
   begin
      Expect (Network_Error'Identity, "MSP_ADDRESS_IN_USE", Listen_Again'Access);
      Expect (Network_Error'Identity, "nonsense", Parse'Access);
      Server.Close;
      Expect (Closed_Error'Identity, "", Take_One'Access);
   end Network_Errors;

   procedure Datagrams is
      A     : constant Datagram_Socket := Bind (Value ("127.0.0.1:0"));
      B     : constant Datagram_Socket := Bind (Value ("127.0.0.1:0"));
      Found : Address_List (1 .. 2);
      Count : Natural;
      From  : Address;
      Cut   : Boolean;
   begin
      Wait (Look_Up ("127.0.0.1", Port (B.Local_Address)).Addresses (Cx, Found, Count));
      Assert (Count = 1, "one address");
      Wait (A.Send (Cx, (1 .. 20 => 7), Found (1)));
      Wait (B.Receive (Cx, Bytes, Last, From, Cut));
      Assert (Cut and then Last = 12 and then From = A.Local_Address, "truncated, with its sender");
   end Datagrams;

   procedure File_Round_Trip is
      Path : constant String := Ada.Environment_Variables.Value ("SCRATCH") & "/file";
      Data : File;
      Size : Offset;
      procedure Open_It is
      begin
         Wait (Data.Open (Cx, Path, Inout_File));
      end Open_It;
      procedure Make_It is
      begin
         Wait (Data.Open (Cx, Path, New_File));
      end Make_It;

      type Opener is new Future with null record;
      overriding function Poll (Self : in out Opener; Cx : Context'Class) return Progress is
        (Data.Open (Cx, Path, Inout_File));
      Work : Opener;
   begin
      Expect (Name_Error'Identity, "/file", Open_It'Access);
      Make_It;
      Expect (Usage_Error'Identity, "open already", Open_It'Access);
      declare
         Wire : aliased Adapter := Adapt (Data, Cx);
      begin
         String'Output (Wire'Access, "hello");
      end;
      Wait (Data.Sync (Cx));
      Wait (Data.Close (Cx));
      Data.Release;
      Expect (Use_Error'Identity, "MSP_ALREADY_EXISTS", Make_It'Access);
      Engine.Run (Work);
      Wait (Data.Write_At (Cx, 8, (1 => Character'Pos ('j')), Last));
      Wait (Data.Size (Cx, Size));
      declare
         Wire : aliased Adapter := Adapt (Data, Cx);
      begin
         Assert (String'Input (Wire'Access) = "jello" and then Data.Position = Size, "read back");
         Data.Seek (Size - 2);
         Wire.Read (Bytes, Last);
         Assert (Last = 6, "short only at the end");
      end;
      Wait (Data.Read_At (Cx, Size, Bytes, Last));
      Assert (Last = 4, "nothing past the end");
   end File_Round_Trip;

   procedure Signal_Arrives is
      use Signals;
      function Own_Id return Integer with Import, Convention => C, External_Name => "getpid";
      function Send (Id : Integer; Number : Signal) return Integer
      with Import, Convention => C, External_Name => "kill";
      Stops : constant Catcher := Catch ((SIGHUP, SIGINT));
      Which : Signal;
   begin
      Assert (Send (Own_Id, SIGINT) = 0, "sent");
      Wait (Stops.Take (Cx, Which));
      Assert (Which = SIGINT, "caught");
   end Signal_Arrives;

   procedure Child_Process is
      use Processes;
      Child : constant Process := Start ("sh", (+"-c", +"read a; echo ""$a$0""; exit 3", +" b*"), Pipe, Pipe);
      Line  : String (1 .. 20);
      Ends  : Natural;
      How   : Ending;
      procedure Start_Missing is
      begin
         Start ("./no such program").Kill;
      end Start_Missing;
   begin
      Child.Take_Input.Put (Cx, "a" & ASCII.LF);
      Wait (Child.Take_Output.Read_Line (Cx, Line, Ends));
      Wait (Child.Join (Cx, How));
      Assert (Line (1 .. Ends) = "a b*" and then How = (3, 0), Line (1 .. Ends));
      Expect (Name_Error'Identity, "no such program", Start_Missing'Access);
   end Child_Process;

begin
   Test ("stream_attributes_cross_tcp_between_ada_tasks", Attributes_Over_TCP'Access);
   Test ("the_last_reference_closes_a_stream", Last_Reference_Closes'Access);
   Test ("reading_a_line_loses_no_bytes", Lines'Access);
   Test ("a_write_that_times_out_keeps_its_count", Timeout_Keeps_Count'Access);
   Test ("network_errors_name_their_cause", Network_Errors'Access);
   Test ("a_truncated_datagram_says_so", Datagrams'Access);
   Test ("a_file_is_an_ada_stream_with_standard_errors", File_Round_Trip'Access);
   Test ("a_signal_can_be_waited_for", Signal_Arrives'Access);
   Test ("a_child_gets_its_arguments_unchanged_and_gives_its_code", Child_Process'Access);
end Stream_Tests;
