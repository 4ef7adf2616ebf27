with Ada.Unchecked_Conversion;
with Interfaces.C;
with Mainspring.Callbacks;
with Mainspring.Failures;
with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring.Diagnostics is

   use Interfaces;

   function Take_Dump (Source : Runtime'Class) return Dump is
      Id : aliased Handle;
   begin
      Check (Msp_Dump_Create (Source.To_Handle, Id'Access));
      return Result : Dump do
         Result.Own (Id);
      end return;
   end Take_Dump;

   function Take_Deadlock (Source : Runtime'Class) return Dump is
      Id     : aliased Handle := 0;
      Answer : constant Status := Msp_Simulation_Take_Deadlock (Source.To_Handle, Id'Access);
   begin
      return Result : Dump do
         if Answer /= MSP_NOT_FOUND then
            Check (Answer);
            Result.Own (Id);
         end if;
      end return;
   end Take_Deadlock;

   function Image (Self : Dump) return String is
      Text : aliased System.Address;
   begin
      Check (Msp_Dump_Text (Self.Id, Text'Access));
      return Text_At (Text);
   end Image;

   procedure Iterate (Self : Dump; Process : not null access procedure (Item : Dump_Entry)) is
      Found  : aliased Msp_Dump_Report;
      Answer : Status;
   begin
      for Index in C.size_t loop
         Answer := Msp_Dump_Inspect (Self.Id, Index, Found'Access);
         exit when Answer = MSP_NOT_FOUND;
         Check (Answer);
         Process
           ((Kind      => Entry_Kind'Val (Found.Kind - MSP_ENTRY_SCOPE),
             State     => Entry_State'Val (Found.State),
             Depth     => Natural (Found.Depth),
             Id        => Found.Handle,
             Cancelled => Found.Cancelled /= 0,
             Waited    => To_Duration (Found.Waited),
             Name      => To_Unbounded_String (Text_At (Found.Name)),
             Waits_For => To_Unbounded_String (Text_At (Found.Waits_For))));
      end loop;
   end Iterate;

   procedure Tell (Report : access constant Msp_Long_Poll_Report; User : System.Address) with Convention => C;
   procedure Tell (Report : access constant Msp_Long_Poll_Report; User : System.Address) is
      function To_Handler is new Ada.Unchecked_Conversion (System.Address, Long_Poll_Handler);
   begin
      Callbacks.Enter;
      To_Handler (User).all
        (Text_At (Report.Name), Report.Task_C, Natural (Report.Worker), To_Duration (Report.Held));
   exception
      when Standard'Abort_Signal =>
         null;
      when Error : others =>
         Failures.Report ("On_Long_Poll", Error);
   end Tell;

   procedure On_Long_Poll (Source : Runtime'Class; Threshold : Duration; Handler : Long_Poll_Handler) is
      function To_User is new Ada.Unchecked_Conversion (Long_Poll_Handler, System.Address);
   begin
      Check
        (Msp_Runtime_On_Long_Poll
           (Source.To_Handle, To_Nanoseconds (Threshold), Tell'Access, null, To_User (Handler)));
   end On_Long_Poll;

   overriding procedure End_Handle (Self : Dump) is
   begin
      Ignore (Msp_Dump_Release (Self.Id));
   end End_Handle;

end Mainspring.Diagnostics;
