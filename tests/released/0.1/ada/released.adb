--  Written against release 0.1, and never edited: every later release must build and run it.

with Mainspring;          use Mainspring;
with Mainspring.Locks;
with Mainspring.Maps;
with Mainspring.Promises;
with Mainspring.Runtimes; use Mainspring.Runtimes;
with Mainspring.Sockets;  use Mainspring.Sockets;
with Mainspring.Sorts;
with Mainspring.Streams;  use Mainspring.Streams;
with Mainspring.Tasks;    use Mainspring.Tasks;
with Relays;              use Relays;

procedure Released is
   pragma Assertion_Policy (Check);

   type Integers is array (Positive range <>) of Integer;
   procedure Sort is new Sorts.Generic_Sort (Positive, Integer, Integers);
   package Tables is new Maps (Integer, Integer);
   package Texts is new Promises (String);

   Engine    : constant Runtime := Create (Workers => 2);
   Cx        : constant Thread_Context := New_Context (Engine);
   Group     : constant Scope := New_Scope (Cx, "released");
   Work      : constant Relay := (Inputs.Create (1), Outputs.Create (4));
   Reader    : constant Outputs.Subscription := Outputs.Subscribe (Work.Output);
   Child     : constant Task_Handle := Spawn (Group, Work);
   Server    : constant Listener := Listen (Value ("127.0.0.1:0"));
   Table     : constant Tables.Map := Tables.Create (4);
   Answer    : constant Texts.Promise := Texts.Create;
   Mutex     : constant Locks.Mutex := Locks.Create;
   Held      : Locks.Guard;
   Near, Far : Stream;
   Items     : Integers := (3, 1, 2);
   Missed    : Counter;
begin
   for Item of Items loop
      Wait (Work.Input.Send (Cx, Item * 10));
      Wait (Reader.Receive (Cx, Item, Missed));
      Table.Include (Item, Integer (Missed));
   end loop;
   Sort (Items);
   pragma Assert (Items = (10, 20, 30) and then Table.Value (20) = 0);

   Wait (To (Server.Local_Address).Connect (Cx, Near));
   Wait (Server.Accept_Stream (Cx, Far));
   declare
      Sending   : aliased Adapter := Adapt (Near, Cx);
      Receiving : aliased Adapter := Adapt (Far, Cx);
   begin
      String'Output (Sending'Access, "hello");
      Answer.Resolve (String'Input (Receiving'Access));
   end;
   Wait (Answer.Await (Cx));
   pragma Assert (Answer.Value = "hello");

   Wait (Work.Input.Send (Cx, -1));
   begin
      Wait (Child.Join (Cx));
      raise Program_Error with "the task did not fail";
   exception
      when Constraint_Error =>
         null;
   end;

   Wait (Mutex.Lock (Cx, Held));
   Cx.Set_Deadline (After (0.001));
   Wait (Mutex.Lock (Cx, Held));
   raise Program_Error with "the mutex was taken twice";
exception
   when Timeout_Error =>
      pragma Assert (not Held.Is_Null);
end Released;
