//! The `pldl` binary, tested from outside.

mod cases;
mod common;
mod controllers;
mod grading;
#[cfg(unix)]
mod limits;
#[cfg(unix)]
mod manual;
mod usage;
