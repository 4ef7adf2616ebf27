package body Relays is

   overriding function Poll (Self : in out Relay; Cx : Context'Class) return Progress is
      Item : Integer;
   begin
      loop
         case Self.Input.Receive (Cx, Item) is
            when Pending => return Pending;
            when Closed  => return Ready;
            when Ready   => Self.Output.Publish (Natural'(Item));
         end case;
      end loop;
   end Poll;

end Relays;
