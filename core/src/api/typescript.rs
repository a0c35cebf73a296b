//! The TypeScript types of the npm package, generated from the types of requests and responses.
//!
//! `UPDATE_TYPES=1 cargo test -p pldl --lib typescript` writes them anew.

use std::collections::BTreeMap;

use ts_rs::{Config, TS, TypeVisitor};

use super::{Request, Response};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../js/package/types.d.ts");

const HEAD: &str = r#"// Generated from the Rust types by core/src/api/typescript.rs.

/** A question and the texts that it is about. Leave out what does not apply. */
export interface Request extends Partial<RequestFields> { question: Question }

/** A value for each of some parameters. */
export type Valuation = Record<string, Value>;
"#;

/// The declarations of a type and of all that it mentions, by name.
struct Declarations(Config, BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if T::output_path().is_none() || self.1.contains_key(&T::ident(&self.0)) {
            return;
        }
        // Programs may extend an interface, and merge declarations into it.
        let text = T::decl(&self.0);
        let fields = text
            .strip_prefix(&format!("type {} = {{", T::ident(&self.0)))
            .filter(|rest| !rest.contains("} | "));
        let text = fields.map_or(text.clone(), |rest| {
            format!("interface {} {{{}", T::ident(&self.0), rest.trim_end_matches(';'))
        });
        self.1.insert(T::ident(&self.0), format!("\n{}export {text}\n", T::docs().unwrap_or_default()));
        T::visit_dependencies(self);
    }
}

#[test]
fn the_package_has_the_types_of_this_crate() {
    let mut declarations = Declarations(Config::new().with_large_int("number"), BTreeMap::new());
    declarations.visit::<Request>();
    declarations.visit::<Response>();
    let text = declarations.1.into_values().fold(String::from(HEAD), |text, next| text + &next);
    // A field that is left out when it has no value is never `null`.
    let line = |line: &str| if line.contains("?: ") { line.replace(" | null", "") } else { line.into() };
    let text: String = text.lines().map(|it| line(it.trim_end()) + "\n").collect();
    if std::env::var_os("UPDATE_TYPES").is_some() {
        std::fs::write(PATH, &text).unwrap();
    }
    assert!(
        std::fs::read_to_string(PATH).unwrap() == text,
        "The types are out of date. Set UPDATE_TYPES=1 to write them."
    );
}
