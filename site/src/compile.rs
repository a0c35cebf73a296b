//! Runs Cargo and wasm-bindgen.

use std::env;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::{Deserializer, Value};
use wasm_bindgen_cli_support::Bindgen;

/// The script and the module of the page. The module has a section of mangled names.
pub fn page(profile: &str) -> Result<(String, Vec<u8>)> {
    let cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
        .args(["build", "--locked", "--package", "pldl-web", "--target", "wasm32-unknown-unknown"])
        .args(["--profile", profile, "--message-format", "json-render-diagnostics"])
        .stderr(Stdio::inherit())
        .output()
        .context("Cargo cannot be run.")?;
    ensure!(cargo.status.success(), "The page does not compile.");
    let path = Deserializer::from_slice(&cargo.stdout)
        .into_iter::<Value>()
        .find_map(|message| message.ok()?["executable"].as_str().map(String::from))
        .context("Cargo names no module.")?;
    let mut output = Bindgen::new().web(true)?.input_path(path).demangle(false).generate_output()?;
    Ok((output.js().into(), output.wasm_mut().emit_wasm()))
}
