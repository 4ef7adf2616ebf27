with Mainspring.Channels;
with Mainspring.Raw;
with Mainspring.Tasks;
with Mainspring.Tickers;

package body Publisher is

   By_Ada : constant := 1;

   type Message is record
      Author, Number : Counter;
   end record;

   package Messages is new Channels (Message);

   type Counting is new Future with record
      Output : Messages.Channel;
      Beat   : Tickers.Ticker := Tickers.Create (Period => 0.05);
      Latest : Counter := 0;
   end record;

   overriding function Poll (Self : in out Counting; Cx : Context'Class) return Progress;

   overriding function Poll (Self : in out Counting; Cx : Context'Class) return Progress is
      Missed : Counter;
   begin
      while Self.Beat.Tick (Cx, Missed) = Ready loop
         Self.Latest := Self.Latest + 1;
         Self.Output.Publish ((By_Ada, Self.Latest));
      end loop;
      return Pending;
   end Poll;

   function Start (Scope, Channel : Handle; Started : out Handle) return Status is
   begin
      declare
         Home : Tasks.Scope;
         Work : Counting;
      begin
         Home.Borrow (Scope);
         Work.Output.Borrow (Channel);
         Started := Tasks.Spawn (Home, Work, "publisher").Disown;
      end;
      return Raw.MSP_OK;
   exception
      when Error : others =>
         return Status_Of (Error);
   end Start;

end Publisher;
