//! Sorting, in place and ascending, without allocation.
//!
//! A comparison that is no order, or that panics, leaves the slice a permutation of what it was.

use crate::sys;
use crate::unwind::Relay;
use std::cmp::Ordering;
use std::mem::size_of;
use std::os::raw::{c_int, c_void};

/// Sorts in O(n log n) time. Not stable.
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// As [`sort`], by a comparison.
pub fn sort_by<T>(items: &mut [T], compare: impl FnMut(&T, &T) -> Ordering) {
    sort_with(sys::msp_sort, items, compare);
}

/// Sorts stably in O(n²) time, for slices that are short or nearly sorted.
pub fn insertion_sort<T: Ord>(items: &mut [T]) {
    insertion_sort_by(items, T::cmp);
}

/// As [`insertion_sort`], by a comparison.
pub fn insertion_sort_by<T>(items: &mut [T], compare: impl FnMut(&T, &T) -> Ordering) {
    sort_with(sys::msp_insertion_sort, items, compare);
}

/// Sorts numbers, much faster than [`sort`]. Among floats, -0 goes before +0 and every NaN goes last.
pub fn sort_numbers<T: Number>(items: &mut [T]) {
    T::sort(items);
}

/// A type that [`sort_numbers`] takes: `i32`, `u32`, `i64`, `u64` or `f64`.
pub trait Number: sealed::Sort {}

mod sealed {
    pub trait Sort: Sized {
        fn sort(items: &mut [Self]);
    }
}

macro_rules! numbers {
    ($($number:ident $sort:ident,)*) => {$(
        impl Number for $number {}

        impl sealed::Sort for $number {
            fn sort(items: &mut [Self]) {
                // SAFETY: the slice is valid for the call.
                let status = unsafe { sys::$sort(items.as_mut_ptr(), items.len()) };
                assert_eq!(status, sys::MSP_OK, "a slice is aligned, and never too large");
            }
        }
    )*};
}
numbers!(i32 msp_sort_i32, u32 msp_sort_u32, i64 msp_sort_i64, u64 msp_sort_u64, f64 msp_sort_f64,);

type Sort = unsafe extern "C" fn(*mut c_void, usize, usize, sys::msp_compare_fn, *mut c_void) -> i32;

fn sort_with<T, F: FnMut(&T, &T) -> Ordering>(sort: Sort, items: &mut [T], compare: F) {
    unsafe extern "C" fn call<T, F>(a: *const c_void, b: *const c_void, user: *mut c_void) -> c_int
    where
        F: FnMut(&T, &T) -> Ordering,
    {
        let (compare, relay) = &mut *user.cast::<(F, Relay)>();
        relay.run(|| compare(&*a.cast(), &*b.cast()) as c_int).unwrap_or(0)
    }

    if size_of::<T>() == 0 {
        return;
    }
    let mut user = (compare, Relay::default());
    let (start, pointer) = (items.as_mut_ptr().cast(), std::ptr::addr_of_mut!(user).cast());
    // SAFETY: the library only permutes, whatever the answers are. It compares elements where they lie,
    // never copies of them, so what a comparison changes through a `Cell` is kept.
    let status = unsafe { sort(start, items.len(), size_of::<T>(), Some(call::<T, F>), pointer) };
    user.1.resume();
    assert_eq!(status, sys::MSP_OK, "a slice is never too large");
}
