--  A bounded queue gives each message to exactly one receiver, oldest first. A message is what
--  Element'Write writes.

generic
   type Element is private;
package Mainspring.Queues is

   type Queue is new Object with private;

   --  Message_Size is as for a channel.
   function Create (Capacity : Positive; Message_Size : Natural := 0) return Queue;

   --  Waits for room. Closed_Error after Close.
   function Send (Self : Queue; Cx : Context'Class; Item : Element) return Progress;

   --  Closed once the queue is closed and empty.
   function Receive (Self : Queue; Cx : Context'Class; Item : out Element) return Delivery;

   function Length (Self : Queue) return Natural;
   procedure Close (Self : Queue);

private

   type Queue is new Object with null record;
   overriding procedure End_Handle (Self : Queue);

end Mainspring.Queues;
