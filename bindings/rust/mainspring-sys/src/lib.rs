//! The whole C ABI of Mainspring, under its C names. The `mainspring` crate is the safe layer above it.
//!
//! Each kind of handle is a type of its own around a `u64`, and zero is null. Constants are `i32`, as in C.
//! The `Default` of an options or report struct is all zeroes but for its `size`.

#![allow(non_camel_case_types, clippy::doc_lazy_continuation, rustdoc::broken_intra_doc_links)]

#[cfg(not(all(unix, target_pointer_width = "64")))]
compile_error!("Mainspring needs 64-bit Linux, macOS or FreeBSD");

macro_rules! zeroed_default {
    ($name:ident) => {
        impl Default for $name {
            fn default() -> Self {
                // SAFETY: its fields are numbers, raw pointers and optional functions.
                unsafe { std::mem::zeroed() }
            }
        }
    };
}

macro_rules! sized_default {
    ($name:ident) => {
        impl Default for $name {
            fn default() -> Self {
                // SAFETY: its fields are numbers, raw pointers and optional functions.
                Self { size: std::mem::size_of::<Self>(), ..unsafe { std::mem::zeroed() } }
            }
        }
    };
}

/// The figures are the C compiler's. The oldest supported Rust cannot find an offset while it compiles.
macro_rules! layout {
    ($name:ident, $size:literal, $alignment:literal, $($field:ident at $offset:literal),*) => {
        const _: () = assert!(std::mem::size_of::<$name>() == $size);
        const _: () = assert!(std::mem::align_of::<$name>() == $alignment);

        #[test]
        fn $name() {
            let value = $name::default();
            let start = std::ptr::addr_of!(value) as usize;
            $(assert_eq!(std::ptr::addr_of!(value.$field) as usize - start, $offset, stringify!($field));)*
        }
    };
}

#[rustfmt::skip]
mod generated;
pub use generated::*;
