with Ada.Unchecked_Conversion;
with Ada.Unchecked_Deallocation;
with GNAT.OS_Lib;

package body Mainspring.Failures is

   use Ada.Exceptions;
   use System.Atomic_Counters;
   use type System.Address;

   type Failure (Length : Natural) is limited record
      References : Atomic_Counter;
      Seen       : Boolean := False with Atomic;
      Error      : Exception_Occurrence;
      Source     : String (1 .. Length);
   end record;
   type Failure_Access is access Failure;
   pragma No_Strict_Aliasing (Failure_Access);

   type Holder is limited record
      References : Atomic_Counter;
      First      : aliased Failure_Access with Atomic;  --  set once, by Claim
   end record;
   type Holder_Access is access Holder;
   pragma No_Strict_Aliasing (Holder_Access);

   function To_Holder is new Ada.Unchecked_Conversion (Slot, Holder_Access);
   function To_Slot is new Ada.Unchecked_Conversion (Holder_Access, Slot);
   function To_Address is new Ada.Unchecked_Conversion (Failure_Access, System.Address);

   procedure Report (Source : String; Error : Exception_Occurrence) is
      Chosen : constant Reporter := Chosen_Reporter;
   begin
      if Chosen /= null then
         Chosen (Source, Error);
         return;
      end if;
      declare
         --  One write, since Text_IO is not for several threads at once.
         Text   : constant String :=
           "mainspring: nobody joined the failed task " & Source & ": " & Exception_Information (Error);
         Unused : constant Integer := GNAT.OS_Lib.Write (GNAT.OS_Lib.Standerr, Text'Address, Text'Length);
      begin
         null;
      end;
   exception
      when others =>
         null;
   end Report;

   procedure Let_Go (Self : Failure_Access) is
      procedure Free is new Ada.Unchecked_Deallocation (Failure, Failure_Access);
      Last : Failure_Access := Self;
   begin
      if Last /= null and then Decrement (Last.References) then
         if not Last.Seen then
            Report (Last.Source, Last.Error);
         end if;
         Free (Last);
      end if;
   end Let_Go;

   function New_Slot return Slot is (To_Slot (new Holder));

   function Share (Self : Slot) return Slot is
   begin
      if Self /= None then
         Increment (To_Holder (Self).References);
      end if;
      return Self;
   end Share;

   procedure Release (Self : Slot) is
      procedure Free is new Ada.Unchecked_Deallocation (Holder, Holder_Access);
      Last : Holder_Access := To_Holder (Self);
   begin
      if Last /= null and then Decrement (Last.References) then
         Let_Go (Last.First);
         Free (Last);
      end if;
   end Release;

   procedure Offer (Error : Exception_Occurrence; Source : String; First, Second : Slot) is
      Made : Failure_Access;

      procedure Offer_To (Taker : Slot) is
      begin
         if Taker /= None then
            Increment (Made.References);
            if not Claim (To_Holder (Taker).First'Address, To_Address (Made)) then
               Let_Go (Made);
            end if;
         end if;
      end Offer_To;
   begin
      Made := new Failure (Source'Length);
      Made.Source := Source;
      Save_Occurrence (Made.Error, Error);
      Offer_To (First);
      Offer_To (Second);
      Let_Go (Made);
   exception
      when Storage_Error =>
         Report (Source, Error);
   end Offer;

   procedure Deliver (Self : Slot) is
      Found : constant Failure_Access := (if Self = None then null else To_Holder (Self).First);
   begin
      if Found /= null then
         Found.Seen := True;
         Reraise_Occurrence (Found.Error);
      end if;
   end Deliver;

end Mainspring.Failures;
