--  Software transactional memory. The variables are in the generic child, Variables.

package Mainspring.Transactions is

   --  Runs one attempt after another. A future keeps its own between polls.
   type Transaction is new Object with private;

   function Create return Transaction;

   --  Retry drops the writes, and waits until a variable that the attempt read has changed.
   type Verdict is (Commit, Retry);

   --  Leaves an attempt that has met another. Atomically handles it.
   Conflict : exception;

   --  Calls Attempt until it commits. It may run many times, so it should have no other effect. If it
   --  raises an exception it leaves no trace, and the exception goes to the caller.
   function Atomically
     (Self : Transaction; Cx : Context'Class; Attempt : not null access function return Verdict)
      return Progress;

private

   type Transaction is new Object with null record;
   overriding procedure End_Handle (Self : Transaction);

end Mainspring.Transactions;
