with Mainspring.Buffers; use Mainspring.Buffers;
with Mainspring.Raw;     use Mainspring.Raw;

package body Mainspring.Channels is

   function Room is new Room_For (Element);

   function Create (Capacity : Positive; Message_Size : Natural := 0) return Channel is
      Id : aliased Handle;
   begin
      Check (Msp_Channel_Create (Byte_Count (Capacity), Room (Message_Size), Id'Access));
      return Result : Channel do
         Result.Own (Id);
      end return;
   end Create;

   procedure Publish (Self : Channel; Item : Element) is
      Bytes : aliased Buffer;
   begin
      Element'Write (Bytes'Access, Item);
      Check (Msp_Channel_Publish (Self.Id, Bytes.Data, Bytes.Length));
   end Publish;

   procedure Close (Self : Channel) is
   begin
      Check (Msp_Channel_Close (Self.Id));
   end Close;

   function Report (Id : Handle) return Msp_Channel_Report is
      Result : aliased Msp_Channel_Report;
   begin
      Check (Msp_Channel_Inspect (Id, Result'Access));
      return Result;
   end Report;

   function Published (Self : Channel) return Counter is (Counter (Report (Self.Id).Published));
   function Subscribers (Self : Channel) return Counter is (Counter (Report (Self.Id).Subscribers));

   function Subscribe (Source : Channel'Class) return Subscription is
      Id : aliased Handle;
   begin
      Check (Msp_Channel_Subscribe (Source.Id, Id'Access));
      return Result : Subscription do
         Result.Own (Id);
      end return;
   end Subscribe;

   function Receive
     (Self : Subscription; Cx : Context'Class; Item : out Element; Missed : out Counter) return Delivery
   is
      Bytes : aliased Buffer;
      Gap   : aliased Interfaces.Unsigned_64 := 0;

      function Call (Size : access Byte_Count) return Status is
        (Msp_Subscription_Receive (Cx.Id, Self.Id, Bytes.Data, Bytes.Capacity, Size, Gap'Access));

      Result : constant Delivery := Bytes.Receive (Call'Access);
   begin
      Missed := Counter (Gap);
      if Result = Ready then
         Element'Read (Bytes'Access, Item);
         Bytes.Expect_End;
      end if;
      return Result;
   end Receive;

   overriding procedure End_Handle (Self : Channel) is
   begin
      Ignore (Msp_Channel_Release (Self.Id));
   end End_Handle;

   overriding procedure End_Handle (Self : Subscription) is
   begin
      Ignore (Msp_Subscription_Release (Self.Id));
   end End_Handle;

end Mainspring.Channels;
