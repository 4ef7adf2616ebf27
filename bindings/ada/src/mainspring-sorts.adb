with Ada.Unchecked_Conversion;
with Ada.Unchecked_Deallocation;
with Mainspring.Callbacks;
with Mainspring.Raw; use Mainspring.Raw;

package body Mainspring.Sorts is

   use Interfaces.C;

   type Call is limited record
      Less    : Less_Access;
      Failure : Callbacks.Parcel;
   end record;

   function Compare (A, B, User : System.Address) return int with Convention => C;
   function Compare (A, B, User : System.Address) return int is
      type Any_Call is access all Call;
      function To_Call is new Ada.Unchecked_Conversion (System.Address, Any_Call);
      Self : Call renames To_Call (User).all;
   begin
      if not Self.Failure.Is_Empty then
         return 0;
      end if;
      return (if Self.Less (A, B) then -1 elsif Self.Less (B, A) then 1 else 0);
   exception
      when Error : others =>
         Self.Failure.Keep (Error);
         return 0;
   end Compare;

   procedure Sort_Bytes
     (Items : System.Address; Count, Size : size_t; Stable : Boolean; Less : Less_Access)
   is
      State : aliased Call := (Less, others => <>);
   begin
      pragma Abort_Defer;
      Check
        (if Stable then Msp_Insertion_Sort (Items, Count, Size, Compare'Access, State'Address)
         else Msp_Sort (Items, Count, Size, Compare'Access, State'Address));
      State.Failure.Deliver;
   end Sort_Bytes;

   procedure Generic_Sort (Items : in out Element_Array; Stable : Boolean := False) is

      --  Whether an element is whole aligned bytes that mean the same wherever they are.
      Plain : Boolean :=
        not Element'Has_Access_Values and then not Element'Has_Tagged_Values
        and then Element_Array'Component_Size = Element'Object_Size and then Element'Object_Size > 0
        with Warnings => Off;

      function Less_Element (Left, Right : System.Address) return Boolean is
         type Any_Element is access constant Element with Storage_Size => 0;
         function To_Element is new Ada.Unchecked_Conversion (System.Address, Any_Element);
      begin
         return To_Element (Left).all < To_Element (Right).all;
      end Less_Element;

      --  Sorts the indices, then moves each element to its place by assignment.
      procedure Sort_Indirectly is
         type Order is array (Items'Range) of aliased Index;
         type Order_Access is access Order;
         procedure Free is new Ada.Unchecked_Deallocation (Order, Order_Access);

         function Less_Indexed (Left, Right : System.Address) return Boolean is
            type Any_Index is access constant Index with Storage_Size => 0;
            function To_Index is new Ada.Unchecked_Conversion (System.Address, Any_Index);
         begin
            return Items (To_Index (Left).all) < Items (To_Index (Right).all);
         end Less_Indexed;

         Source     : Order_Access := new Order;
         Hole, Next : Index;
      begin
         for Each in Source'Range loop
            Source (Each) := Each;
         end loop;
         Sort_Bytes
           (Source.all'Address, Items'Length, Order'Component_Size / 8, Stable,
            Less_Indexed'Unrestricted_Access);
         for Start in Source'Range loop
            if Source (Start) /= Start then
               declare
                  Displaced : constant Element := Items (Start);
               begin
                  Hole := Start;
                  loop
                     Next := Source (Hole);
                     Source (Hole) := Hole;
                     exit when Next = Start;
                     Items (Hole) := Items (Next);
                     Hole := Next;
                  end loop;
                  Items (Hole) := Displaced;
               end;
            end if;
         end loop;
         Free (Source);
      exception
         when others =>
            Free (Source);
            raise;
      end Sort_Indirectly;

   begin
      if Items'Length < 2 then
         return;
      elsif Plain then
         Sort_Bytes
           (Items'Address, Items'Length, size_t (Element_Array'Component_Size / 8), Stable,
            Less_Element'Unrestricted_Access);
      else
         Sort_Indirectly;
      end if;
   end Generic_Sort;

   procedure Sort (Items : in out Integer_32_Array) is
   begin
      Check (Msp_Sort_I32 ((if Items'Length = 0 then null else Items (Items'First)'Access), Items'Length));
   end Sort;

   procedure Sort (Items : in out Integer_64_Array) is
   begin
      Check (Msp_Sort_I64 ((if Items'Length = 0 then null else Items (Items'First)'Access), Items'Length));
   end Sort;

   procedure Sort (Items : in out Unsigned_32_Array) is
   begin
      Check (Msp_Sort_U32 ((if Items'Length = 0 then null else Items (Items'First)'Access), Items'Length));
   end Sort;

   procedure Sort (Items : in out Unsigned_64_Array) is
   begin
      Check (Msp_Sort_U64 ((if Items'Length = 0 then null else Items (Items'First)'Access), Items'Length));
   end Sort;

   procedure Sort (Items : in out Long_Float_Array) is
      First : aliased double with Import, Address => Items'Address;
   begin
      Check (Msp_Sort_F64 ((if Items'Length = 0 then null else First'Access), Items'Length));
   end Sort;

end Mainspring.Sorts;
