//! What tasks and threads share. None of it belongs to a runtime. Put an object in an `Arc` to share it.

mod channel;
mod locks;
mod promise;
mod protected;
mod queue;
mod semaphore;
mod transaction;

pub use channel::{Channel, ChannelReport, Subscription};
pub use locks::{Guard, Mutex, Ticket, TicketLock};
pub use promise::Promise;
pub use protected::{Barriers, Caller, Protected};
pub use queue::{Queue, Unsent, ValueQueue};
pub use semaphore::{Permits, Semaphore};
pub use transaction::{atomically, Transaction, Variable};
