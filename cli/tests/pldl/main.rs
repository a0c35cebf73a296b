//! The `pldl` binary, tested from outside.

mod cases;
mod common;
