with Ada.Unchecked_Conversion;
with Mainspring.Callbacks;
with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring.Transactions is

   function Create return Transaction is
      Id : aliased Handle;
   begin
      Check (Msp_Transaction_Create (Id'Access));
      return Result : Transaction do
         Result.Own (Id);
      end return;
   end Create;

   type Attempt_Access is access function return Verdict;

   type Call is limited record
      Attempt : Attempt_Access;
      Failure : Callbacks.Parcel;  --  of the latest attempt
   end record;

   function Run_Attempt (Unused : Handle; User : System.Address) return Status with Convention => C;
   function Run_Attempt (Unused : Handle; User : System.Address) return Status is
      type Any_Call is access all Call;
      function To_Call is new Ada.Unchecked_Conversion (System.Address, Any_Call);
      Self : Call renames To_Call (User).all;
   begin
      Self.Failure.Finalize;
      return (if Self.Attempt.all = Commit then MSP_OK else MSP_PENDING);
   exception
      when Error : others =>
         Self.Failure.Keep (Error);
         return MSP_FAILED;
   end Run_Attempt;

   function Atomically
     (Self : Transaction; Cx : Context'Class; Attempt : not null access function return Verdict)
      return Progress
   is
      use type Status;
      function Forward return Verdict is (Attempt.all);
      State  : aliased Call := (Forward'Unrestricted_Access, others => <>);
      Result : Status;
   begin
      pragma Abort_Defer;
      Result := Msp_Atomically (Cx.Id, Self.Id, Run_Attempt'Access, State'Address);
      if Result = MSP_FAILED then
         State.Failure.Deliver;
      end if;
      return To_Progress (Result);
   end Atomically;

   overriding procedure End_Handle (Self : Transaction) is
   begin
      Ignore (Msp_Transaction_Release (Self.Id));
   end End_Handle;

end Mainspring.Transactions;
