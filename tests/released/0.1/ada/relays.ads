with Mainspring; use Mainspring;
with Mainspring.Channels;
with Mainspring.Queues;

package Relays is

   package Inputs is new Queues (Integer);
   package Outputs is new Channels (Integer);

   --  Publishes what it receives, and fails at a negative number.
   type Relay is new Future with record
      Input  : Inputs.Queue;
      Output : Outputs.Channel;
   end record;

   overriding function Poll (Self : in out Relay; Cx : Context'Class) return Progress;

end Relays;
