with Ada.Unchecked_Conversion;
with Ada.Unchecked_Deallocation;
with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring.Promises is

   use Ada.Exceptions;
   use type Status;

   type Element_Access is access Element;

   --  The promise's Extra: written before it is claimed, and never after.
   type Settlement is record
      Item  : Element_Access;
      Error : Exception_Occurrence_Access;
   end record;
   type Settlement_Access is access Settlement;
   pragma No_Strict_Aliasing (Settlement_Access);

   function To_Settlement is new Ada.Unchecked_Conversion (System.Address, Settlement_Access);

   function Create return Promise is
      Id : aliased Handle;
   begin
      Check (Msp_Promise_Create (Id'Access));
      return Result : Promise do
         Result.Own (Id);
      end return;
   end Create;

   procedure Settle (Self : Promise; How : Settlement; Outcome : Status) is
      Made : constant Settlement_Access := new Settlement'(How);
   begin
      if Self.Shared = null then
         Free_Extra (Self, Made.all'Address);
      elsif not Claim (Self.Shared.Extra'Address, Made.all'Address) then
         Free_Extra (Self, Made.all'Address);
         Fail (MSP_ALREADY_RESOLVED);
      end if;
      Check
        (if Outcome = MSP_OK then Msp_Promise_Resolve (Self.Id, System.Null_Address, null)
         else Msp_Promise_Fail (Self.Id, Outcome, System.Null_Address, null));
   end Settle;

   procedure Resolve (Self : Promise; Item : Element) is
   begin
      Settle (Self, (new Element'(Item), null), MSP_OK);
   end Resolve;

   procedure Reject (Self : Promise; Error : Exception_Occurrence) is
      Outcome : constant Status := Status_Of (Error);
   begin
      if Exception_Identity (Error) = Null_Id then
         Fail (MSP_BAD_ARGUMENT, "no exception");
      end if;
      Settle (Self, (null, Save_Occurrence (Error)), Outcome);
   end Reject;

   function Await (Self : Promise; Cx : Context'Class) return Progress is
      Outcome : aliased Status := MSP_OK;
      Found   : Settlement_Access;
   begin
      if To_Progress (Msp_Promise_Wait (Cx.Id, Self.Id, Outcome'Access, null)) = Pending then
         return Pending;
      end if;
      Found := To_Settlement (Extra_Of (Self));
      if Outcome /= MSP_OK and then Found /= null and then Found.Error /= null then
         Reraise_Occurrence (Found.Error.all);
      end if;
      Check (Outcome);
      return Ready;
   end Await;

   function Value (Self : Promise) return Element is
      Found : constant Settlement_Access := To_Settlement (Extra_Of (Self));
   begin
      if Found = null or else Found.Item = null then
         Fail (MSP_WRONG_STATE, "the promise has no Ada value");
      end if;
      return Found.Item.all;
   end Value;

   overriding procedure End_Handle (Self : Promise) is
   begin
      Ignore (Msp_Promise_Release (Self.Id));
   end End_Handle;

   overriding procedure Free_Extra (Self : Promise; Extra : System.Address) is
      procedure Free is new Ada.Unchecked_Deallocation (Element, Element_Access);
      procedure Free is new Ada.Unchecked_Deallocation (Exception_Occurrence, Exception_Occurrence_Access);
      procedure Free is new Ada.Unchecked_Deallocation (Settlement, Settlement_Access);
      Last : Settlement_Access := To_Settlement (Extra);
   begin
      Free (Last.Item);
      Free (Last.Error);
      Free (Last);
   end Free_Extra;

end Mainspring.Promises;
