//! Answers each number that Ada publishes with its square, on the same channel.

use mainspring::{sync::Channel, Error, Scope};

const BY_ADA: u64 = 1;
const BY_RUST: u64 = 2;

fn start(scope: Scope, channel: Channel<[u64; 2]>) -> Result<u64, Error> {
    let mut messages = channel.subscribe()?;
    let task = scope.spawn(async move {
        while let Some([author, number]) = messages.receive().await? {
            if author == BY_ADA {
                channel.publish(&[BY_RUST, number.wrapping_mul(number)])?;
            }
        }
        Ok::<(), Error>(())
    })?;
    Ok(task.into_handle())
}

/// Spawns the task into `scope`, and returns a status. `task` is the caller's to release.
///
/// # Safety
///
/// `scope` and `channel` are borrowed handles from the shared object that this library has loaded.
#[no_mangle]
pub unsafe extern "C" fn transform_start(scope: u64, channel: u64, task: &mut u64) -> i32 {
    match start(Scope::from_handle(scope), Channel::from_handle(channel)) {
        Ok(handle) => {
            *task = handle;
            0
        }
        Err(error) => error.status(),
    }
}
