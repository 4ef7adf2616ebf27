--  Sorting, ascending and in place.

private with Interfaces.C;

package Mainspring.Sorts is

   --  In O(n log n) time; or if Stable, in O(n * n), for arrays that are short or nearly sorted. If "<" is
   --  not an order, or raises an exception, the array is left a permutation of itself.
   generic
      type Index is (<>);
      type Element is private;
      type Element_Array is array (Index range <>) of Element;
      with function "<" (Left, Right : Element) return Boolean is <>;
   procedure Generic_Sort (Items : in out Element_Array; Stable : Boolean := False);

   --  These call no comparison, and are faster.

   type Integer_32_Array is array (Positive range <>) of aliased Interfaces.Integer_32;
   type Integer_64_Array is array (Positive range <>) of aliased Interfaces.Integer_64;
   type Unsigned_32_Array is array (Positive range <>) of aliased Interfaces.Unsigned_32;
   type Unsigned_64_Array is array (Positive range <>) of aliased Interfaces.Unsigned_64;
   type Long_Float_Array is array (Positive range <>) of aliased Long_Float;

   procedure Sort (Items : in out Integer_32_Array);
   procedure Sort (Items : in out Integer_64_Array);
   procedure Sort (Items : in out Unsigned_32_Array);
   procedure Sort (Items : in out Unsigned_64_Array);
   procedure Sort (Items : in out Long_Float_Array);  --  every NaN goes last

private

   type Less_Access is access function (Left, Right : System.Address) return Boolean;

   --  Less is not kept.
   procedure Sort_Bytes
     (Items : System.Address; Count, Size : Interfaces.C.size_t; Stable : Boolean; Less : Less_Access);

end Mainspring.Sorts;
