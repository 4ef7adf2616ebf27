with Interfaces.C; use Interfaces.C;

package body Mainspring.Sockets is

   use Interfaces;
   use Raw;

   function Value (Text : String) return Address is
      Copy : constant String := Terminated (Text);
   begin
      return Result : Address do
         Check (Msp_Address_Parse (Copy'Address, Result.Value'Access), Text);
      end return;
   end Value;

   function Image (Self : Address) return String is
      Text : String (1 .. MSP_MAX_ADDRESS_TEXT);
   begin
      Check (Msp_Address_Format (Self.Value'Access, Text'Address, Text'Length));
      return Text_At (Text'Address);
   end Image;

   function Port (Self : Address) return Port_Number is (Port_Number (Self.Value.Port));

   function To_C (Options : Socket_Options) return Msp_Socket_Options is
     (Flags          =>
        (if Options.No_Delay then MSP_SOCKET_NO_DELAY else 0)
        or (if Options.Reuse_Port then MSP_SOCKET_REUSE_PORT else 0)
        or (if Options.IPv6_Only then MSP_SOCKET_IPV6_ONLY else 0)
        or (if Options.Broadcast then MSP_SOCKET_BROADCAST else 0),
      Backlog        => Unsigned_32 (Options.Backlog),
      Keep_Alive     => To_Nanoseconds (Options.Keep_Alive),
      Receive_Buffer => Unsigned_32 (Options.Receive_Buffer),
      Send_Buffer    => Unsigned_32 (Options.Send_Buffer),
      others         => <>);

   function Listen (On : Address; Options : Socket_Options := Defaults) return Listener is
      Chosen : aliased constant Msp_Socket_Options := To_C (Options);
      Id     : aliased Handle;
   begin
      Check (Msp_Listen (On.Value'Access, Chosen'Access, Id'Access), Image (On));
      return Result : Listener do
         Result.Own (Id);
      end return;
   end Listen;

   function Accept_Stream (Self : Listener; Cx : Context'Class; Peer : in out Stream'Class) return Progress is
      Id     : aliased Handle := 0;
      Result : constant Status := Msp_Accept (Cx.Id, Self.Id, Id'Access, null);
   begin
      return Take (Result, Id, Peer);
   end Accept_Stream;

   function Local_Address (Self : Listener) return Address is
   begin
      return Result : Address do
         Check (Msp_Listener_Address (Self.Id, Result.Value'Access));
      end return;
   end Local_Address;

   procedure Close (Self : Listener) is
   begin
      Check (Msp_Listener_Close (Self.Id));
   end Close;

   function To (Peer : Address; Options : Socket_Options := Defaults) return Connector is
     (To (Address_List'(1 => Peer), Options));

   function To (Peer : Address_List; Options : Socket_Options := Defaults) return Connector is
      Chosen : aliased constant Msp_Socket_Options := To_C (Options);
      Id     : aliased Handle;
   begin
      if Peer'Length = 0 then
         Fail (MSP_BAD_SIZE, "no address");
      end if;
      Check (Msp_Connector_Create (Peer (Peer'First).Value'Access, Peer'Length, Chosen'Access, Id'Access));
      return Result : Connector do
         Result.Own (Id);
      end return;
   end To;

   function To (Host : String; Port : Port_Number; Options : Socket_Options := Defaults) return Connector is
      Chosen : aliased constant Msp_Socket_Options := To_C (Options);
      Name   : constant String := Terminated (Host);
      Id     : aliased Handle;
   begin
      Check (Msp_Connector_Create_By_Name (Name'Address, Unsigned_32 (Port), Chosen'Access, Id'Access), Host);
      return Result : Connector do
         Result.Own (Id);
      end return;
   end To;

   function Connect (Self : Connector; Cx : Context'Class; Peer : in out Stream'Class) return Progress is
      Id     : aliased Handle := 0;
      Result : constant Status := Msp_Connect (Cx.Id, Self.Id, Id'Access);
   begin
      return Take (Result, Id, Peer);
   end Connect;

   function Local_Address (Connection : Stream'Class) return Address is
   begin
      return Result : Address do
         Check (Msp_Stream_Address (Connection.To_Handle, Result.Value'Access));
      end return;
   end Local_Address;

   function Peer_Address (Connection : Stream'Class) return Address is
   begin
      return Result : Address do
         Check (Msp_Stream_Peer_Address (Connection.To_Handle, Result.Value'Access));
      end return;
   end Peer_Address;

   procedure Set_No_Delay (Connection : Stream'Class; Enabled : Boolean) is
   begin
      Check (Msp_Stream_Set_No_Delay (Connection.To_Handle, Boolean'Pos (Enabled)));
   end Set_No_Delay;

   procedure Set_Keep_Alive (Connection : Stream'Class; Idle : Duration) is
   begin
      Check (Msp_Stream_Set_Keep_Alive (Connection.To_Handle, To_Nanoseconds (Idle)));
   end Set_Keep_Alive;

   function Look_Up (Host : String; Port : Port_Number) return Lookup is
      Name : constant String := Terminated (Host);
      Id   : aliased Handle;
   begin
      Check (Msp_Lookup_Create (Name'Address, Unsigned_32 (Port), Id'Access), Host);
      return Result : Lookup do
         Result.Own (Id);
      end return;
   end Look_Up;

   function Addresses
     (Self : Lookup; Cx : Context'Class; Found : out Address_List; Last : out Natural) return Progress
   is
      Count  : aliased size_t := 0;
      Result : constant Status :=
        (if Found'Length = 0 then MSP_BAD_SIZE
         else Msp_Lookup_Addresses
                (Cx.Id, Self.Id, Found (Found'First).Value'Access, Found'Length, Count'Access));
   begin
      Last := (if Count = 0 then 0 else Found'First - 1 + Natural (Count));
      return To_Progress (Result);
   end Addresses;

   function Bind (On : Address; Options : Socket_Options := Defaults) return Datagram_Socket is
      Chosen : aliased constant Msp_Socket_Options := To_C (Options);
      Id     : aliased Handle;
   begin
      Check (Msp_Datagram_Create (On.Value'Access, Chosen'Access, Id'Access), Image (On));
      return Result : Datagram_Socket do
         Result.Own (Id);
      end return;
   end Bind;

   function Local_Address (Self : Datagram_Socket) return Address is
   begin
      return Result : Address do
         Check (Msp_Datagram_Address (Self.Id, Result.Value'Access));
      end return;
   end Local_Address;

   function Send
     (Self : Datagram_Socket; Cx : Context'Class; Item : Stream_Element_Array; To : Address) return Progress
   is (To_Progress (Msp_Datagram_Send (Cx.Id, Self.Id, Item'Address, Item'Length, To.Value'Access)));

   function Receive
     (Self      : Datagram_Socket;
      Cx        : Context'Class;
      Item      : out Stream_Element_Array;
      Last      : out Stream_Element_Offset;
      From      : out Address;
      Truncated : out Boolean) return Progress
   is
      Count  : aliased size_t := 0;
      Result : constant Status :=
        Msp_Datagram_Receive (Cx.Id, Self.Id, Item'Address, Item'Length, Count'Access, From.Value'Access);
   begin
      Last := Item'First + (Stream_Element_Offset (Count) - 1);
      Truncated := Result = MSP_TRUNCATED;
      return (if Truncated then Ready else To_Progress (Result));
   end Receive;

   procedure Close (Self : Datagram_Socket) is
   begin
      Check (Msp_Datagram_Close (Self.Id));
   end Close;

   overriding procedure End_Handle (Self : Listener) is
   begin
      Ignore (Msp_Listener_Release (Self.Id));
   end End_Handle;

   overriding procedure End_Handle (Self : Connector) is
   begin
      Ignore (Msp_Connector_Release (Self.Id));
   end End_Handle;

   overriding procedure End_Handle (Self : Lookup) is
   begin
      Ignore (Msp_Lookup_Release (Self.Id));
   end End_Handle;

   overriding procedure End_Handle (Self : Datagram_Socket) is
   begin
      Ignore (Msp_Datagram_Release (Self.Id));
   end End_Handle;

end Mainspring.Sockets;
