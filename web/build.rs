//! Lists the example models for the page, and tells the linker what the module needs.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

/// Enough for the most deeply nested formula; wasm's default is 1 MB.
const STACK_BYTES: usize = 32 << 20;
const MODELS: &str = "examples/models";

fn main() -> Result<(), Box<dyn Error>> {
    if env::var("CARGO_CFG_TARGET_ARCH")? == "wasm32" {
        println!("cargo::rustc-link-arg-bins=-zstack-size={STACK_BYTES}");
        // The site is stripped of names, but wasm-bindgen needs this section to know which features it may use.
        println!("cargo::rustc-link-arg-bins=--keep-section=target_features");
    }

    println!("cargo::rerun-if-changed={MODELS}");
    let mut files = fs::read_dir(MODELS)?.collect::<Result<Vec<_>, _>>()?;
    files.sort_by_key(fs::DirEntry::file_name);
    let mut entries = String::new();
    for file in files {
        write!(entries, "({:?}, {:?}),", file.file_name(), fs::read_to_string(file.path())?)?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("models.rs"), format!("&[{entries}]"))?)
}
