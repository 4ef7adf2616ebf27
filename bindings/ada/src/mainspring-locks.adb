with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring.Locks is

   use Interfaces;

   function Create return Mutex is
      Id : aliased Handle;
   begin
      Check (Msp_Mutex_Create (Id'Access));
      return Result : Mutex do
         Result.Own (Id);
      end return;
   end Create;

   function Lock (Self : Mutex; Cx : Context'Class; Held : in out Guard'Class) return Progress is
      Id     : aliased Handle := 0;
      Result : constant Status := Msp_Mutex_Lock (Cx.Id, Self.Id, Id'Access);
   begin
      return Take (Result, Id, Held);
   end Lock;

   function Create (Permits : Natural) return Semaphore is
      Id : aliased Handle;
   begin
      Check (Msp_Semaphore_Create (Unsigned_32 (Permits), Id'Access));
      return Result : Semaphore do
         Result.Own (Id);
      end return;
   end Create;

   function Acquire (Self : Semaphore; Cx : Context'Class; Permits : Positive := 1) return Progress is
     (To_Progress (Msp_Semaphore_Acquire (Cx.Id, Self.Id, Unsigned_32 (Permits))));

   procedure Post (Self : Semaphore; Permits : Positive := 1) is
   begin
      Check (Msp_Semaphore_Post (Self.Id, Unsigned_32 (Permits)));
   end Post;

   function Available (Self : Semaphore) return Counter is
      Permits : aliased Unsigned_32;
   begin
      Check (Msp_Semaphore_Available (Self.Id, Permits'Access));
      return Counter (Permits);
   end Available;

   procedure Close (Self : Semaphore) is
   begin
      Check (Msp_Semaphore_Close (Self.Id));
   end Close;

   function Create return Ticket_Lock is
      Id : aliased Handle;
   begin
      Check (Msp_Ticket_Lock_Create (Id'Access));
      return Result : Ticket_Lock do
         Result.Own (Id);
      end return;
   end Create;

   procedure Exclusively (Self : Ticket_Lock; Section : not null access procedure) is
      Id     : constant Handle := Self.Id;
      Ticket : aliased Unsigned_32;
   begin
      pragma Abort_Defer;
      Check (Msp_Ticket_Lock_Enter (Id, Ticket'Access));
      begin
         Section.all;
      exception
         when others =>
            Ignore (Msp_Ticket_Lock_Leave (Id, Ticket));
            raise;
      end;
      Check (Msp_Ticket_Lock_Leave (Id, Ticket));
   end Exclusively;

   overriding procedure End_Handle (Self : Mutex) is
   begin
      Ignore (Msp_Mutex_Release (Self.Id));
   end End_Handle;

   overriding procedure End_Handle (Self : Guard) is
   begin
      Ignore (Msp_Mutex_Guard_Release (Self.Id));
   end End_Handle;

   overriding procedure End_Handle (Self : Semaphore) is
   begin
      Ignore (Msp_Semaphore_Release (Self.Id));
   end End_Handle;

   overriding procedure End_Handle (Self : Ticket_Lock) is
   begin
      Ignore (Msp_Ticket_Lock_Release (Self.Id));
   end End_Handle;

end Mainspring.Locks;
