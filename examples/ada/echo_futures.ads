--  A future for each connection. It reads into the worker's stack, and keeps only what it could not write
--  back at once, so an idle connection has no buffer.

with Mainspring; use Mainspring;
with Mainspring.Sockets;
with Mainspring.Tasks;

package Echo_Futures is

   type Acceptor is new Future with record
      Listener    : Sockets.Listener;
      Connections : Tasks.Scope;  --  independent: one that fails does not disturb the others
   end record;

   overriding function Poll (Self : in out Acceptor; Cx : Context'Class) return Progress;

end Echo_Futures;
