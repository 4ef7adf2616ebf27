//! Handles in and out, with the raw layer standing in for another language.

use crate::support::*;
use mainspring::sync::{atomically, Channel, Mutex, Promise, Protected, Queue, Variable};
use mainspring::{block_on, io::Stream, sys, Error, Result, Scope, Task};
use std::ptr::null;

#[test]
fn a_borrowed_handle_is_not_released_and_an_owned_one_is() -> Result<()> {
    let handle = Queue::<u8>::new(1)?.into_handle();
    assert!(unsafe { Queue::<u8>::from_handle(handle) }.try_send(&1)?);
    assert_eq!(unsafe { Queue::<u8>::from_owned_handle(handle) }.count(), Ok(1));
    assert_eq!(unsafe { Queue::<u8>::from_handle(handle) }.count(), Err(Error::BAD_HANDLE));
    Ok(())
}

#[test]
fn a_null_made_up_or_wrong_kind_of_handle_is_an_error() {
    everywhere(|| async {
        let queue = Queue::<u8>::new(1)?;
        for handle in [0, 1, u64::MAX, queue.handle()] {
            assert_eq!(
                unsafe { Stream::from_owned_handle(handle) }.read_chunk().await,
                Err(Error::BAD_HANDLE)
            );
            assert_eq!(unsafe { Mutex::from_handle(handle) }.lock().await.err(), Some(Error::BAD_HANDLE));
            assert_eq!(unsafe { Scope::from_handle(handle) }.spawn(async {}).err(), Some(Error::BAD_HANDLE));
        }
        queue.send(&1).await
    });
}

#[test]
fn data_of_another_size_or_form_is_an_error() -> Result<()> {
    let (channel, object, variable) =
        (Channel::<[u8; 3]>::new(1)?, Protected::new(0u8, 1)?, Variable::new(0u8)?);
    let mut numbers = unsafe { Channel::<u64>::from_handle(channel.handle()) }.subscribe()?;
    let mut texts = unsafe { Channel::<String>::from_handle(channel.handle()) }.subscribe()?;
    channel.publish(&[0xff; 3])?;
    assert_eq!(
        (numbers.try_receive(), texts.try_receive()),
        (Err(Error::BAD_ARGUMENT), Err(Error::BAD_ARGUMENT))
    );

    let wider = unsafe { Protected::<u64>::from_handle(object.handle()) };
    assert_eq!(block_on(wider.function(|_| ())), Err(Error::BAD_SIZE));
    let wider = unsafe { Variable::<u64>::from_handle(variable.handle()) };
    assert_eq!(block_on(atomically(|it| it.read(&wider))), Err(Error::BAD_SIZE));
    Ok(())
}

#[test]
fn c_cancels_a_rust_task_and_rust_joins_a_c_fiber() -> Result<()> {
    unsafe extern "C" fn fiber(_: sys::msp_cx, promise: *mut std::ffi::c_void) -> i32 {
        sys::msp_promise_resolve(sys::msp_promise(promise as u64), 8 as *mut _, None) + sys::MSP_USER_STATUS
    }
    let (scope, promise, drops) = (Scope::new()?, Promise::<()>::new()?, Drops::default());
    let held = drops.clone();
    let rust = scope
        .spawn(async move {
            std::future::pending::<()>().await;
            drop(held)
        })?
        .into_handle();
    assert_eq!(unsafe { sys::msp_task_cancel(sys::msp_task(rust)) }, sys::MSP_OK);
    assert_eq!(block_on(unsafe { Task::from_owned_handle(rust) }.join()), Err(Error::CANCELLED));
    assert_eq!(drops.count(), 1);

    let (raw, state, mut c) = (sys::msp_scope(scope.handle()), promise.handle() as *mut _, sys::msp_task(0));
    assert_eq!(unsafe { sys::msp_spawn_fiber(raw, Some(fiber), None, state, null(), &mut c) }, sys::MSP_OK);
    assert_eq!(block_on(promise.wait()), Ok(&()));
    assert_eq!(block_on(unsafe { Task::from_owned_handle(c.0) }.join()), Err(Error::user(0)));
    Ok(())
}
