with Mainspring.Buffers; use Mainspring.Buffers;
with Mainspring.Raw;     use Mainspring.Raw;

package body Mainspring.Queues is

   function Room is new Room_For (Element);

   function Create (Capacity : Positive; Message_Size : Natural := 0) return Queue is
      Id : aliased Handle;
   begin
      Check (Msp_Queue_Create (Byte_Count (Capacity), Room (Message_Size), Id'Access));
      return Result : Queue do
         Result.Own (Id);
      end return;
   end Create;

   function Send (Self : Queue; Cx : Context'Class; Item : Element) return Progress is
      Bytes : aliased Buffer;
   begin
      Element'Write (Bytes'Access, Item);
      return To_Progress (Msp_Queue_Send (Cx.Id, Self.Id, Bytes.Data, Bytes.Length));
   end Send;

   function Receive (Self : Queue; Cx : Context'Class; Item : out Element) return Delivery is
      Bytes : aliased Buffer;

      function Call (Size : access Byte_Count) return Status is
        (Msp_Queue_Receive (Cx.Id, Self.Id, Bytes.Data, Bytes.Capacity, Size));

      Result : constant Delivery := Bytes.Receive (Call'Access);
   begin
      if Result = Ready then
         Element'Read (Bytes'Access, Item);
         Bytes.Expect_End;
      end if;
      return Result;
   end Receive;

   function Length (Self : Queue) return Natural is
      Report : aliased Msp_Queue_Report;
   begin
      Check (Msp_Queue_Inspect (Self.Id, Report'Access));
      return Natural (Report.Length);
   end Length;

   procedure Close (Self : Queue) is
   begin
      Check (Msp_Queue_Close (Self.Id));
   end Close;

   overriding procedure End_Handle (Self : Queue) is
   begin
      Ignore (Msp_Queue_Release (Self.Id));
   end End_Handle;

end Mainspring.Queues;
