//! Answers JSON requests from standard input, one a line, as the page's worker would.
//!
//! ```text
//! echo '{"question": "sat", "formula": "G F a"}' | cargo run --example answer
//! ```

use std::error::Error;

use pldl::api::Engine;

fn main() -> Result<(), Box<dyn Error>> {
    let mut engine = Engine::default();
    for line in std::io::stdin().lines() {
        let response = engine.answer(&serde_json::from_str(&line?)?);
        println!("{}", serde_json::to_string(&response)?);
    }
    Ok(())
}
