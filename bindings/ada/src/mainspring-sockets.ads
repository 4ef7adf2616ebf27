--  TCP, UDP and Unix sockets. The address decides which.

with Ada.Streams;        use Ada.Streams;
with Mainspring.Streams; use Mainspring.Streams;
private with Mainspring.Raw;

package Mainspring.Sockets is

   type Address is private;
   type Address_List is array (Positive range <>) of aliased Address;

   subtype Port_Number is Natural range 0 .. 65_535;

   --  "127.0.0.1:80", "[::1]:80", "unix:/a/path" or "unix:@abstract". It looks up no name.
   function Value (Text : String) return Address;
   function Image (Self : Address) return String;
   function Port (Self : Address) return Port_Number;

   --  Zero is the system's default.
   type Socket_Options is record
      No_Delay, Reuse_Port, IPv6_Only, Broadcast : Boolean := False;
      Backlog, Receive_Buffer, Send_Buffer       : Natural := 0;
      Keep_Alive                                 : Duration := 0.0;
   end record;

   Defaults : constant Socket_Options := (others => <>);

   type Listener is new Object with private;

   --  Port zero picks a free one. Accepted streams inherit the options.
   function Listen (On : Address; Options : Socket_Options := Defaults) return Listener;
   function Accept_Stream (Self : Listener; Cx : Context'Class; Peer : in out Stream'Class) return Progress;
   function Local_Address (Self : Listener) return Address;
   procedure Close (Self : Listener);

   --  Knows where to connect, and keeps the progress of Connect.
   type Connector is new Object with private;

   function To (Peer : Address; Options : Socket_Options := Defaults) return Connector;
   function To (Peer : Address_List; Options : Socket_Options := Defaults) return Connector;
   function To (Host : String; Port : Port_Number; Options : Socket_Options := Defaults) return Connector;
   function Connect (Self : Connector; Cx : Context'Class; Peer : in out Stream'Class) return Progress;

   function Local_Address (Connection : Stream'Class) return Address;
   function Peer_Address (Connection : Stream'Class) return Address;
   procedure Set_No_Delay (Connection : Stream'Class; Enabled : Boolean);
   procedure Set_Keep_Alive (Connection : Stream'Class; Idle : Duration);

   type Lookup is new Object with private;

   function Look_Up (Host : String; Port : Port_Number) return Lookup;

   function Addresses
     (Self : Lookup; Cx : Context'Class; Found : out Address_List; Last : out Natural) return Progress;

   type Datagram_Socket is new Object with private;

   function Bind (On : Address; Options : Socket_Options := Defaults) return Datagram_Socket;
   function Local_Address (Self : Datagram_Socket) return Address;

   function Send
     (Self : Datagram_Socket; Cx : Context'Class; Item : Stream_Element_Array; To : Address) return Progress;

   --  Truncated says that the datagram was longer than Item, and its rest is gone.
   function Receive
     (Self      : Datagram_Socket;
      Cx        : Context'Class;
      Item      : out Stream_Element_Array;
      Last      : out Stream_Element_Offset;
      From      : out Address;
      Truncated : out Boolean) return Progress;

   procedure Close (Self : Datagram_Socket);

private

   type Address is record
      Value : aliased Raw.Msp_Address;
   end record;

   type Listener is new Object with null record;
   overriding procedure End_Handle (Self : Listener);

   type Connector is new Object with null record;
   overriding procedure End_Handle (Self : Connector);

   type Lookup is new Object with null record;
   overriding procedure End_Handle (Self : Lookup);

   type Datagram_Socket is new Object with null record;
   overriding procedure End_Handle (Self : Datagram_Socket);

end Mainspring.Sockets;
