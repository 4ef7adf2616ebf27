//! Rust's `sort_unstable`, for the benchmark to call.

/// # Safety
/// `items` points to `count` numbers that nothing else touches during the call.
#[no_mangle]
pub unsafe extern "C" fn rust_sort_unstable(items: *mut i64, count: usize) {
    std::slice::from_raw_parts_mut(items, count).sort_unstable();
}
