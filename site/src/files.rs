//! The files of the site.

use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::{Context, Result};

use crate::split::Parts;

/// The contents by name.
pub type Files = BTreeMap<String, Vec<u8>>;

/// Code is named by this and a hash, so that a cache never mixes two releases.
const CODE: &str = "pldl-web-";

pub fn assemble(script: String, Parts { first, patches }: Parts) -> Result<Files> {
    let stem = format!("{CODE}{:016x}", hash(&(&script, &first, &patches)));
    let mut files = Files::from([
        (format!("{stem}.js"), script.into()),
        (format!("{stem}.wasm"), first),
        // It is no module, but with this ending a host compresses it like one.
        (format!("{stem}-later.wasm"), patches),
        ("icon.svg".into(), read("icon.svg")?.into()),
    ]);
    let page =
        read("index.html")?.lines().map(inline).collect::<Result<String>>()?.replace("__CODE__", &stem);
    let (worker, names) = (read("offline.js")?, Vec::from_iter(files.keys().map(String::as_str)).join(" "));
    let release = hash(&(&files, &page, &worker)).to_string();
    let worker = worker.replace("__RELEASE__", &release).replace("__FILES__", &names);
    files.extend([("index.html".into(), page.into()), ("offline.js".into(), worker.into())]);
    Ok(files)
}

/// Also removes the code of earlier builds.
pub fn write(files: &Files, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("{} cannot be created.", folder.display()))?;
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_name().to_string_lossy().starts_with(CODE) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(files.iter().try_for_each(|(name, content)| fs::write(folder.join(name), content))?)
}

/// A line of the page, with a style sheet or a script in place of its address. That saves a round trip.
fn inline(line: &str) -> Result<String> {
    let between = |start, end| line.trim().strip_prefix(start)?.strip_suffix(end);
    Ok(if let Some(name) = between(r#"<link rel="stylesheet" href=""#, r#"" />"#) {
        format!("<style>\n{}</style>\n", read(name)?)
    } else if let Some(name) = between(r#"<script type="module" src=""#, r#""></script>"#) {
        format!("<script type=\"module\">\n{}</script>\n", read(name)?)
    } else {
        format!("{line}\n")
    })
}

fn read(name: &str) -> Result<String> {
    fs::read_to_string(Path::new("static").join(name))
        .with_context(|| format!("static/{name} cannot be read."))
}

fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
