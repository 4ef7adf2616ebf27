with Ada.Unchecked_Conversion;
with Ada.Unchecked_Deallocation;
with GNAT.Threads;

pragma Warnings (Off, "*internal GNAT unit*");
pragma Warnings (Off, "*non-portable and version-dependent*");
with System.Tasking;

package body Mainspring.Callbacks is

   use Ada.Exceptions;

   Known : Boolean := False with Thread_Local_Storage;

   procedure Farewell with Convention => C;
   procedure Farewell is
   begin
      Known := False;
      GNAT.Threads.Unregister_Thread;
   end Farewell;

   procedure Welcome with No_Inline;
   procedure Welcome is
      type Farewell_Access is access procedure with Convention => C;
      procedure Host_Thread (At_End : Farewell_Access)
      with Import, Convention => C, External_Name => "mainspring_ada_host_thread";

      --  A callback's prologue may have made GNAT register the thread already, so ask what it is.
      Unused : constant System.Address := GNAT.Threads.Register_Thread;
   begin
      if System.Tasking.Self.Master_Of_Task = System.Tasking.Foreign_Task_Level then
         Host_Thread (Farewell'Access);
      end if;
      Known := True;
   end Welcome;

   procedure Enter is
   begin
      if not Known then
         Welcome;
      end if;
   end Enter;

   overriding procedure Finalize (Self : in out Parcel) is
      procedure Free is new Ada.Unchecked_Deallocation (Exception_Occurrence, Exception_Occurrence_Access);
   begin
      Free (Self.Error);
      Self.Lost := False;
   end Finalize;

   procedure Keep (Self : in out Parcel; Error : Exception_Occurrence) is
   begin
      if Self.Error = null then
         Self.Error := Save_Occurrence (Error);
      end if;
   exception
      when Storage_Error =>
         Self.Lost := True;
   end Keep;

   function Is_Empty (Self : Parcel) return Boolean is (Self.Error = null and then not Self.Lost);

   procedure Deliver (Self : Parcel) is
   begin
      if Self.Error /= null then
         Reraise_Occurrence (Self.Error.all);
      elsif Self.Lost then
         raise Storage_Error with "no memory to keep an exception";
      end if;
   end Deliver;

   type Loan (Work : not null access Future'Class) is limited record
      Home    : System.Address;
      Failure : Parcel;
   end record;

   function Poll_Loan (Cx : Handle; State : System.Address) return Status with Convention => C;
   function Poll_Loan (Cx : Handle; State : System.Address) return Status is
      type Any_Loan is access all Loan;
      function To_Loan is new Ada.Unchecked_Conversion (System.Address, Any_Loan);
      Self : Loan renames To_Loan (State).all;
   begin
      Enter;
      return (if Self.Work.Poll (Context'(Cx, Self.Home)) = Ready then Raw.MSP_OK else Raw.MSP_PENDING);
   exception
      when Standard'Abort_Signal =>
         return Raw.MSP_CANCELLED;
      when Error : others =>
         Self.Failure.Keep (Error);
         return Raw.MSP_FAILED;
   end Poll_Loan;

   function Lend
     (Work : in out Future'Class;
      Home : System.Address;
      Call : not null access function (Poll : Raw.Msp_Poll_Fn; State : System.Address) return Status)
      return Status
   is
      Self   : aliased Loan (Work'Access);
      Result : Status;
   begin
      Self.Home := Home;
      begin
         pragma Abort_Defer;
         Result := Call (Poll_Loan'Access, Self'Address);
      end;
      Self.Failure.Deliver;
      return Result;
   end Lend;

end Mainspring.Callbacks;
