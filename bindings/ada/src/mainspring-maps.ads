--  A bounded hash map that any tasks may share: each call is atomic. Two keys are the same if
--  Key_Type'Write writes the same bytes for them.

generic
   type Key_Type is private;
   type Element is private;
package Mainspring.Maps is

   --  A map from another language is safe to share only if it was made so.
   type Map is new Object with private;

   --  The sizes are as a channel's Message_Size.
   function Create (Capacity : Positive; Key_Size, Element_Size : Natural := 0) return Map;

   --  Adds the key, or replaces its element. Capacity_Error if the key is new and the map is full.
   procedure Include (Self : Map; Key : Key_Type; Item : Element);

   --  Removes the key, if it is there.
   procedure Exclude (Self : Map; Key : Key_Type);

   function Contains (Self : Map; Key : Key_Type) return Boolean;

   --  Item stays as it is if the key is not there.
   function Find (Self : Map; Key : Key_Type; Item : in out Element) return Boolean;

   --  Constraint_Error if the key is not there.
   function Value (Self : Map; Key : Key_Type) return Element;

   function Length (Self : Map) return Natural;
   procedure Clear (Self : Map);

   --  In no particular order. The map may change meanwhile: a key that is there throughout is seen once.
   procedure Iterate (Self : Map; Process : not null access procedure (Key : Key_Type; Item : Element));

private

   type Map is new Object with record
      Key_Size, Element_Size : Natural := 0;
   end record;

   overriding procedure End_Handle (Self : Map);
   overriding procedure Vet (Self : in out Map; Id : Handle);

end Mainspring.Maps;
