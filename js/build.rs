//! Gives the engine its stack.

/// Enough for the most deeply nested formula; wasm's default is 1 MB.
const STACK_BYTES: usize = 32 << 20;

fn main() {
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!("cargo::rustc-link-arg-cdylib=-zstack-size={STACK_BYTES}");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
