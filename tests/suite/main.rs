//! The integration tests: one binary, with a module for each feature.

#[cfg(unix)]
mod c_api;
mod header;
mod rust_api;
