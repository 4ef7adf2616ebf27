--  Locks that serve those who wait strictly in the order that they came.

package Mainspring.Locks is

   --  A mutex may be held across waits. It is not recursive.
   type Mutex is new Object with private;

   --  Holds a mutex until its last reference goes.
   type Guard is new Object with private;

   function Create return Mutex;
   function Lock (Self : Mutex; Cx : Context'Class; Held : in out Guard'Class) return Progress;

   type Semaphore is new Object with private;

   function Create (Permits : Natural) return Semaphore;
   function Acquire (Self : Semaphore; Cx : Context'Class; Permits : Positive := 1) return Progress;
   procedure Post (Self : Semaphore; Permits : Positive := 1);
   function Available (Self : Semaphore) return Counter;
   procedure Close (Self : Semaphore);

   --  For short sections. It blocks the thread, a worker too, and has no deadline.
   type Ticket_Lock is new Object with private;

   function Create return Ticket_Lock;

   --  Calls Section with the lock held, and leaves it however that ends.
   procedure Exclusively (Self : Ticket_Lock; Section : not null access procedure);

private

   type Mutex is new Object with null record;
   overriding procedure End_Handle (Self : Mutex);

   type Guard is new Object with null record;
   overriding procedure End_Handle (Self : Guard);

   type Semaphore is new Object with null record;
   overriding procedure End_Handle (Self : Semaphore);

   type Ticket_Lock is new Object with null record;
   overriding procedure End_Handle (Self : Ticket_Lock);

end Mainspring.Locks;
