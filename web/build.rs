//! Lists the example models for the page, sets the manual as HTML, and tells the linker what the module needs.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};

/// Enough for the most deeply nested formula; wasm's default is 1 MB.
const STACK_BYTES: usize = 32 << 20;
const MODELS: &str = "examples/models";
/// The pages of `docs/` that are for users of the page, each with its label.
const MANUAL: [(&str, &str); 7] = [
    ("syntax", "Syntax"),
    ("models", "Models"),
    ("explanations", "Explanations"),
    ("glossary", "Glossary"),
    ("teaching", "Teaching"),
    ("sheets", "Sheets"),
    ("links", "Links and storage"),
];

fn main() -> Result<(), Box<dyn Error>> {
    if env::var("CARGO_CFG_TARGET_ARCH")? == "wasm32" {
        println!("cargo::rustc-link-arg-bins=-zstack-size={STACK_BYTES}");
        // The site is stripped of names, but wasm-bindgen needs this section to know which features it may use.
        println!("cargo::rustc-link-arg-bins=--keep-section=target_features");
    }
    let out = env::var("OUT_DIR")?;

    println!("cargo::rerun-if-changed={MODELS}");
    let mut files = fs::read_dir(MODELS)?.collect::<Result<Vec<_>, _>>()?;
    files.sort_by_key(fs::DirEntry::file_name);
    let mut models = String::new();
    for file in files {
        write!(models, "({:?}, {:?}),", file.file_name(), fs::read_to_string(file.path())?)?;
    }
    fs::write(Path::new(&out).join("models.rs"), format!("&[{models}]"))?;

    let mut pages = String::new();
    for (name, label) in MANUAL {
        let path = format!("../docs/{name}.md");
        println!("cargo::rerun-if-changed={path}");
        write!(pages, "({name:?}, {label:?}, {:?}),", page(name, &fs::read_to_string(path)?))?;
    }
    Ok(fs::write(Path::new(&out).join("manual.rs"), format!("&[{pages}]"))?)
}

/// The address of the playground is its state, so a link within the manual is a button that names its place.
fn page(name: &str, markdown: &str) -> String {
    let mut link_end = "";
    let events =
        Parser::new_ext(markdown, Options::ENABLE_TABLES).into_offset_iter().map(|(event, range)| {
            Event::Html(match event {
                // The dialog has the heading of level 2.
                Event::Start(Tag::Heading { level, .. }) => {
                    format!("<h{} data-heading='{}'>", level as usize + 2, anchor(&markdown[range])).into()
                }
                Event::End(TagEnd::Heading(level)) => format!("</h{}>", level as usize + 2).into(),
                Event::Start(Tag::Link { dest_url, .. }) => {
                    let start;
                    (start, link_end) = link(name, &dest_url);
                    start.into()
                }
                Event::End(TagEnd::Link) => link_end.into(),
                _ => return event,
            })
        });
    let mut text = String::new();
    html::push_html(&mut text, events);
    text
}

/// The tags around a link. One to a page for developers stays plain text.
fn link(from: &str, target: &str) -> (String, &'static str) {
    let place = if target.starts_with('#') { [from, target].concat() } else { target.replace(".md", "") };
    if target.starts_with("https:") {
        (format!("<a href='{target}' target='_blank' rel='noopener'>"), "</a>")
    } else if MANUAL.iter().any(|(name, _)| place.split('#').next() == Some(name)) {
        (format!("<button type='button' class='link' data-place='{place}'>"), "</button>")
    } else {
        (String::new(), "")
    }
}

/// The id that GitHub gives a heading.
fn anchor(heading: &str) -> String {
    let kept = heading
        .trim_matches(['#', ' ', '\n'])
        .chars()
        .filter(|it| it.is_alphanumeric() || " -_".contains(*it));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}
