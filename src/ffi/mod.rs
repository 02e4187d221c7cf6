//! The C API: a thin shell over the Rust API. `build.rs` makes the header from `codes.rs` and `calls.rs`.

mod boundary;
mod calls;
mod codes;
mod fields;
mod handles;
mod options;
mod pointers;
