--  Pub/sub. Publishing never waits: a subscription that falls behind is told how many messages it missed.
--  A message is what Element'Write writes.

generic
   type Element is private;
package Mainspring.Channels is

   --  When the last reference goes the channel is closed, and its subscriptions can still be drained.
   type Channel is new Object with private;
   type Subscription is new Object with private;

   --  Message_Size is the most bytes that an element may take. The default is its size in memory, and at
   --  least 256 if it holds an access value, as Unbounded_String does. A packed type may need more.
   function Create (Capacity : Positive; Message_Size : Natural := 0) return Channel;

   procedure Publish (Self : Channel; Item : Element);
   procedure Close (Self : Channel);

   function Published (Self : Channel) return Counter;
   function Subscribers (Self : Channel) return Counter;

   --  To the messages that are published from now on.
   function Subscribe (Source : Channel'Class) return Subscription;

   --  Missed is how many were overwritten just before Item, or with Closed after the last.
   function Receive
     (Self : Subscription; Cx : Context'Class; Item : out Element; Missed : out Counter) return Delivery;

private

   type Channel is new Object with null record;
   overriding procedure End_Handle (Self : Channel);

   type Subscription is new Object with null record;
   overriding procedure End_Handle (Self : Subscription);

end Mainspring.Channels;
