//! Builds and serves the static site. `scripts/build` and `scripts/serve` run it from the repository's root.
//!
//! Cargo and wasm-bindgen [`compile`] the page into one module. [`later`] picks the [`functions`] that the first
//! screen does not need, [`split`] moves them into a second file, and [`files`] adds what is in `static/`.
//!
//! Trunk does much of this, but cannot split a module, and takes longer to compile than the page.

mod compile;
mod files;
mod functions;
mod later;
mod serve;
mod split;
mod watch;

use std::net::{IpAddr, Ipv4Addr};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, bail};
use files::Files;
use functions::Functions;

const USAGE: &str = "\
Usage: scripts/build [--cargo-profile NAME] [--dist FOLDER]
       scripts/serve [--cargo-profile NAME] [--dist FOLDER] [--address IP] [--port NUMBER]

The defaults are site, dist, 127.0.0.1 and 8080. The profile dev gives a slow site quickly.";

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("==> {error:#}");
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    let mut arguments = pico_args::Arguments::from_env();
    let command = arguments.subcommand()?;
    if arguments.contains(["-h", "--help"]) {
        println!("{USAGE}");
        return Ok(());
    }
    // The profile alone decides how much is optimised.
    arguments.contains("--release");
    let profile: String = arguments.opt_value_from_str("--cargo-profile")?.unwrap_or("site".into());
    let folder: PathBuf = arguments.opt_value_from_str(["-d", "--dist"])?.unwrap_or("dist".into());
    let address: IpAddr =
        arguments.opt_value_from_str(["-a", "--address"])?.unwrap_or(Ipv4Addr::LOCALHOST.into());
    let port = arguments.opt_value_from_str(["-p", "--port"])?.unwrap_or(8080);
    if let Some(unknown) = arguments.finish().first() {
        bail!("{} is not an option.\n\n{USAGE}", unknown.display());
    }

    let build = || {
        let files = build(&profile)?;
        files::write(&files, &folder)?;
        eprintln!("==> The site is in {}/", folder.display());
        Ok(files)
    };
    match command.as_deref() {
        Some("build") => build().map(drop),
        Some("serve") => serve::serve((address, port).into(), &build),
        _ => bail!(USAGE),
    }
}

fn build(profile: &str) -> Result<Files> {
    let (script, module) = compile::page(profile)?;
    let functions = Functions::read(&module)?;
    let parts = split::split(&module, &functions, &later::choose(&functions)?, profile == "dev")?;
    files::assemble(script, parts)
}
