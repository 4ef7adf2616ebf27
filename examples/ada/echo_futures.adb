with Ada.Containers.Indefinite_Holders;
with Ada.Streams; use Ada.Streams;
with Mainspring.Streams;

package body Echo_Futures is

   package Bytes is new Ada.Containers.Indefinite_Holders (Stream_Element_Array);

   type Connection is new Future with record
      Peer   : Streams.Stream;
      Unsent : Bytes.Holder;
      Done   : aliased Stream_Element_Count := 0;
   end record;

   overriding function Poll (Self : in out Connection; Cx : Context'Class) return Progress;

   overriding function Poll (Self : in out Connection; Cx : Context'Class) return Progress is
      Buffer : Stream_Element_Array (1 .. 16_384);
      Last   : Stream_Element_Offset;
   begin
      if not Self.Unsent.Is_Empty then
         if Self.Peer.Write_All (Cx, Self.Unsent.Constant_Reference, Self.Done) = Pending then
            return Pending;
         end if;
         Self.Unsent.Clear;
      end if;
      while Self.Peer.Read (Cx, Buffer, Last) = Ready loop
         if Last = 0 then
            return Ready;
         elsif Self.Peer.Write_All (Cx, Buffer (1 .. Last), Self.Done) = Pending then
            Self.Unsent.Replace_Element (Buffer (1 .. Last));
            return Pending;
         end if;
      end loop;
      return Pending;
   exception
      when Network_Error =>
         return Ready;
   end Poll;

   overriding function Poll (Self : in out Acceptor; Cx : Context'Class) return Progress is
      Next : Connection;
   begin
      while Self.Listener.Accept_Stream (Cx, Next.Peer) = Ready loop
         begin
            Tasks.Spawn (Self.Connections, Next);
         exception
            --  A client that there is no memory for, or that comes during shutdown, is turned away.
            when Storage_Error | Resource_Error | Closed_Error =>
               Next.Peer.Release;
         end;
      end loop;
      return Pending;
   end Poll;

end Echo_Futures;
