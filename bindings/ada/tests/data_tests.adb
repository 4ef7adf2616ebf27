with Ada.Containers;
with Ada.IO_Exceptions;
with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;
with Fixtures;              use Fixtures;
with Harness;               use Harness;
with Interfaces;            use Interfaces;
with Mainspring;            use Mainspring;
with Mainspring.Channels;
with Mainspring.Locks;
with Mainspring.Maps;
with Mainspring.Promises;
with Mainspring.Protected_Objects;
with Mainspring.Queues;
with Mainspring.Runtimes;   use Mainspring.Runtimes;
with Mainspring.Sorts;
with Mainspring.Transactions.Variables;

procedure Data_Tests is

   Cx : constant Thread_Context := New_Context;

   function "+" (Text : String) return Unbounded_String renames To_Unbounded_String;

   --  Calls Action from four Ada tasks at once, each with its own context.
   procedure In_Four_Tasks (Action : not null access procedure (Own : Thread_Context)) is
      task type Caller;
      task body Caller is
         Own : constant Thread_Context := New_Context;
      begin
         for Round in 1 .. 250 loop
            Action (Own);
         end loop;
      end Caller;
      Unused : array (1 .. 4) of Caller;
   begin
      null;
   end In_Four_Tasks;

   procedure Channel_Counts_Misses is
      package Texts is new Channels (Unbounded_String);
      News   : constant Texts.Channel := Texts.Create (2, Message_Size => 1000);
      Reader : constant Texts.Subscription := Texts.Subscribe (News);
      Item   : Unbounded_String;
      Missed : Counter;
      procedure Too_Long is
      begin
         News.Publish (2000 * 'x');
      end Too_Long;
   begin
      News.Publish (+"lost");
      News.Publish (900 * 'a');
      News.Publish (+"");
      Expect (Usage_Error'Identity, "MSP_TOO_LARGE", Too_Long'Access);
      News.Close;
      Wait (Reader.Receive (Cx, Item, Missed));
      Assert (Item = Unbounded_String'(900 * 'a') and then Missed = 1, "whole, after a gap");
      Wait (Reader.Receive (Cx, Item, Missed));
      Assert (Item = "" and then Reader.Receive (Cx, Item, Missed) = Closed, "then the end");
      Assert (News.Published = 3 and then News.Subscribers = 1, "counts");
   end Channel_Counts_Misses;

   procedure Handles_As_Integers is
      package Wide is new Channels (Integer_64);
      package Narrow is new Channels (Integer_32);
      First, Second : Numbers.Queue;
      Kept          : constant Wide.Channel := Wide.Create (2);
      Mistaken      : Narrow.Channel;
      Reader        : Narrow.Subscription;
      Id            : Handle;
      procedure Use_It is
      begin
         Wait (Second.Send (Cx, 1));
      end Use_It;
      procedure Disown_It is
      begin
         Id := Second.Disown;
      end Disown_It;
      procedure Misread is
         Item   : Integer_32;
         Missed : Counter;
      begin
         Wait (Reader.Receive (Cx, Item, Missed));
      end Misread;
   begin
      First := Numbers.Create (4);
      Second.Borrow (First.To_Handle);
      Use_It;
      Expect (Usage_Error'Identity, "MSP_BORROWED", Disown_It'Access);
      Id := First.Disown;
      First.Release;
      Assert (Second.Length = 1, "it outlives a disowning reference");
      First.Adopt (Id);
      First.Release;
      Expect (Usage_Error'Identity, "MSP_BAD_HANDLE", Use_It'Access);
      Mistaken.Borrow (Kept.To_Handle);
      Reader := Narrow.Subscribe (Mistaken);
      Kept.Publish (1);
      Expect (Ada.IO_Exceptions.Data_Error'Identity, "8 bytes", Misread'Access);
   end Handles_As_Integers;

   procedure References_Are_Not_Bytes is
      type Letter is record
         Reply_To : Numbers.Queue;
      end record;
      package Letters is new Channels (Letter);
      Post   : constant Letters.Channel := Letters.Create (1);
      Forger : Numbers.Queue;
      package Forged is new Queues (Letter);
      Inbox  : Forged.Queue;
      procedure Send is
      begin
         Post.Publish ((Reply_To => Forger));
      end Send;
      procedure Receive is
         Item : Letter;
      begin
         Wait (Inbox.Receive (Cx, Item));
         Assert (Item.Reply_To.Is_Null, "a forged reference");
      end Receive;
   begin
      Forger := Numbers.Create (1);
      Expect (Usage_Error'Identity, "Disown", Send'Access);
      Wait (Forger.Send (Cx, 1));
      Inbox.Borrow (Forger.To_Handle);
      Expect (Usage_Error'Identity, "Disown", Receive'Access);
   end References_Are_Not_Bytes;

   procedure Queue_Loses_Nothing is
      Jobs : constant Numbers.Queue := Numbers.Create (2);
      Sum  : Natural := 0;
      Item : Integer;
      procedure Send (Own : Thread_Context) is
      begin
         Wait (Jobs.Send (Own, 3));
      end Send;
      task Senders;
      task body Senders is
      begin
         In_Four_Tasks (Send'Access);
         Jobs.Close;
      end Senders;
   begin
      while Jobs.Receive (Cx, Item) = Ready loop
         Sum := Sum + Item;
      end loop;
      Assert (Sum = 3000, Sum'Image);
   end Queue_Loses_Nothing;

   procedure Select_First is
      Quiet : constant Numbers.Queue := Numbers.Create (1);
      Busy  : constant Numbers.Queue := Numbers.Create (1);
      type Either is new Future with record
         Item : Integer := 0;
      end record;
      overriding function Poll (Self : in out Either; Cx : Context'Class) return Progress is
        (if Quiet.Receive (Cx, Self.Item) = Ready or else Busy.Receive (Cx, Self.Item) = Ready then Ready
         else Pending);
      Work : Either;
      task Sender;
      task body Sender is
      begin
         Wait (Busy.Send (New_Context, 7));
      end Sender;
   begin
      Wait (Await (Cx, Work));
      Assert (Work.Item = 7, "from the second queue");
   end Select_First;

   procedure Promise_Settles_Once is
      package Texts is new Promises (String);
      Answer : Texts.Promise := Texts.Create;
      procedure Resolve is
      begin
         Answer.Resolve ("yes");
      end Resolve;
      procedure Await_It is
      begin
         Wait (Answer.Await (Cx));
         Assert (Answer.Value = "yes", "the value");
      end Await_It;
      procedure Peek is
      begin
         Assert (Answer.Value = "", "no value");
      end Peek;
   begin
      Expect (Usage_Error'Identity, "no Ada value", Peek'Access);
      Resolve;
      Expect (Usage_Error'Identity, "MSP_ALREADY_RESOLVED", Resolve'Access);
      Await_It;
      Answer := Texts.Create;
      raise Planted with "no";
   exception
      when Error : Planted =>
         Answer.Reject (Error);
         Expect (Planted'Identity, "no", Await_It'Access);
   end Promise_Settles_Once;

   procedure Locks_Exclude is
      Mutex   : constant Locks.Mutex := Locks.Create;
      Permit  : constant Locks.Semaphore := Locks.Create (1);
      Tickets : constant Locks.Ticket_Lock := Locks.Create;
      Sums    : array (1 .. 3) of Natural := (others => 0) with Volatile_Components;
      procedure Bump (Which : Positive) is
         Before : constant Natural := Sums (Which);
      begin
         delay 0.0;
         Sums (Which) := Before + 1;
      end Bump;
      procedure Third is
      begin
         Bump (3);
         raise Planted;
      end Third;
      procedure Each (Own : Thread_Context) is
         Held : Locks.Guard;
      begin
         Wait (Permit.Acquire (Own));
         Bump (1);
         Permit.Post;
         Wait (Mutex.Lock (Own, Held));
         Bump (2);
         Held.Release;
         Tickets.Exclusively (Third'Access);
      exception
         when Planted =>
            null;
      end Each;
   begin
      In_Four_Tasks (Each'Access);
      Assert ((for all Sum of Sums => Sum = 1000) and then Permit.Available = 1, "no update was lost");
   end Locks_Exclude;

   procedure Entry_Waits is
      package Cells is new Protected_Objects (Integer);
      Cell   : constant Cells.Protected_Object := Cells.Create (0);
      Inside : Cells.Guard;
      procedure Bump (Own : Thread_Context) is
         Held : Cells.Guard;
      begin
         Wait (Cell.Call_Procedure (Own, Held));
         Held.Replace (Held.Value + 1);
         Held.Set_Barrier (Held.Value = 1000);
      end Bump;
      procedure Write is
      begin
         Inside.Replace (0);
      end Write;
      task Writers;
      task body Writers is
      begin
         In_Four_Tasks (Bump'Access);
      end Writers;
   begin
      Wait (Cell.Call_Entry (Cx, Inside));
      Assert (Inside.Value = 1000 and then Inside.Is_Open and then Inside.Waiting = 0, "the barrier held");
      Inside.Release;
      Wait (Cell.Call_Function (Cx, Inside));
      Expect (Usage_Error'Identity, "MSP_READ_ONLY", Write'Access);
   end Entry_Waits;

   procedure Transactions_Are_Atomic is
      use Transactions;
      package Accounts is new Variables (Integer);
      From : constant Accounts.Variable := Accounts.Create (1000);
      To   : constant Accounts.Variable := Accounts.Create (0);
      Mine : constant Transaction := Create;
      procedure Move (Own : Thread_Context) is
         Here : constant Transaction := Create;
         function Attempt return Verdict is
         begin
            From.Write (Here, From.Read (Here) - 1);
            To.Write (Here, To.Read (Here) + 1);
            return Commit;
         end Attempt;
      begin
         Wait (Here.Atomically (Own, Attempt'Access));
      end Move;
      function All_Moved return Verdict is
      begin
         Assert (From.Read (Mine) + To.Read (Mine) = 1000, "consistent");
         return (if From.Read (Mine) = 0 then Commit else Retry);
      end All_Moved;
      function Spoil return Verdict is
      begin
         To.Write (Mine, -1);
         return (raise Planted);
      end Spoil;
      procedure Try_To_Spoil is
      begin
         Wait (Mine.Atomically (Cx, Spoil'Access));
      end Try_To_Spoil;
      task Movers;
      task body Movers is
      begin
         In_Four_Tasks (Move'Access);
      end Movers;
   begin
      Expect (Planted'Identity, "", Try_To_Spoil'Access);
      Wait (Mine.Atomically (Cx, All_Moved'Access));
   end Transactions_Are_Atomic;

   procedure Map_Works is
      package Ages is new Maps (Unbounded_String, Integer);
      Table : constant Ages.Map := Ages.Create (2);
      Other : Ages.Map;
      Sum   : Integer := 0;
      procedure Add (Key : Unbounded_String; Item : Integer) is
      begin
         Sum := Sum + Item * Length (Key);
      end Add;
      procedure Overfill is
      begin
         Table.Include (+"c", 3);
      end Overfill;
      procedure Missing is
      begin
         Sum := Table.Value (999 * 'x');
      end Missing;
   begin
      Table.Include (+"a", 1);
      Table.Include (+"bb", 2);
      Table.Include (+"a", 10);
      Expect (Ada.Containers.Capacity_Error'Identity, "", Overfill'Access);
      Expect (Constraint_Error'Identity, "not in the map", Missing'Access);
      Other.Borrow (Table.To_Handle);
      Other.Iterate (Add'Access);
      Assert (Sum = 14 and then Table.Value (+"a") = 10 and then Table.Length = 2, "contents");
      Assert (not Table.Find (+"c", Sum) and then Sum = 14, "a miss leaves the item");
      Assert (Table.Find (+"bb", Sum) and then Sum = 2, "a hit sets it");
      Table.Exclude (+"a");
      Assert (not Table.Contains (+"a") and then Table.Contains (+"bb"), "removed");
      Table.Clear;
      Assert (Table.Length = 0, "cleared");
   end Map_Works;

   procedure Sorts_Work is
      type Integers is array (Integer range <>) of Integer;
      type Names is array (Character range <>) of Unbounded_String;
      type Bits is array (Positive range <>) of Boolean with Pack;
      function Shorter (A, B : Unbounded_String) return Boolean is (Length (A) < Length (B));
      function Touchy (A, B : Integer) return Boolean is (if A = 7 then raise Planted else A > B);
      procedure Sort is new Sorts.Generic_Sort (Integer, Integer, Integers);
      procedure Spoilt_Sort is new Sorts.Generic_Sort (Integer, Integer, Integers, Touchy);
      procedure Sort is new Sorts.Generic_Sort (Character, Unbounded_String, Names, Shorter);
      procedure Sort is new Sorts.Generic_Sort (Positive, Boolean, Bits);
      Items : Integers (0 .. 999);
      Words : Names := ('a' => +"ccc", 'b' => +"z", 'c' => +"bb", 'd' => +"a");
      Flags : Bits := (True, False, True, False);
      Wide  : Sorts.Integer_64_Array := (3, -1, 2);
      Reals : Sorts.Long_Float_Array := (2.5, -1.0);
      None  : Sorts.Unsigned_32_Array (1 .. 0);
      procedure Spoil is
      begin
         Spoilt_Sort (Items);
      end Spoil;
      use type Sorts.Integer_64_Array, Sorts.Long_Float_Array;
   begin
      for Each in Items'Range loop
         Items (Each) := Each * 379 mod 1000;
      end loop;
      Expect (Planted'Identity, "", Spoil'Access);
      Sort (Items);
      Assert ((for all Each in Items'Range => Items (Each) = Each), "a permutation, now in order");
      Sort (Words, Stable => True);
      Assert (Words = (+"z", +"a", +"bb", +"ccc"), "controlled elements, stably");
      Sort (Flags);
      Assert (Flags = (False, False, True, True), "packed elements");
      Sorts.Sort (Wide);
      Sorts.Sort (Reals);
      Sorts.Sort (None);
      Assert (Wide = (-1, 2, 3) and then Reals = (-1.0, 2.5), "numbers");
   end Sorts_Work;

begin
   Test ("a_channel_carries_controlled_values_and_counts_misses", Channel_Counts_Misses'Access);
   Test ("handles_pass_as_integers_and_mistakes_are_errors", Handles_As_Integers'Access);
   Test ("a_reference_cannot_be_streamed_in_or_out", References_Are_Not_Bytes'Access);
   Test ("a_queue_between_ada_tasks_loses_nothing", Queue_Loses_Nothing'Access);
   Test ("an_ada_task_awaits_the_first_of_two_queues", Select_First'Access);
   Test ("a_promise_is_settled_once_with_a_value_or_an_exception", Promise_Settles_Once'Access);
   Test ("locks_exclude", Locks_Exclude'Access);
   Test ("an_entry_waits_for_its_barrier", Entry_Waits'Access);
   Test ("transactions_are_atomic_retry_and_abort_on_exceptions", Transactions_Are_Atomic'Access);
   Test ("a_map_takes_string_keys_and_states_its_limits", Map_Works'Access);
   Test ("sorts_take_any_element_and_survive_an_exception", Sorts_Work'Access);
end Data_Tests;
