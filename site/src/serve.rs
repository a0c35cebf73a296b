//! Serves the latest build that succeeded.

use std::net::SocketAddr;
use std::sync::{Arc, Mutex};
use std::thread;

use anyhow::{Result, anyhow};
use tiny_http::{Header, Request, Response, Server};

use crate::files::Files;
use crate::watch::Sources;

pub fn serve(address: SocketAddr, build: &dyn Fn() -> Result<Files>) -> Result<()> {
    let mut sources = Sources::now();
    let site = Arc::new(Mutex::new(Arc::new(build()?)));
    let server = Server::http(address)
        .map_err(|error| anyhow!("Cannot serve at {address}: {error}. Choose another with --port."))?;
    eprintln!("==> Serving at http://{}/", server.server_addr());
    let served = site.clone();
    thread::spawn(move || {
        for request in server.incoming_requests() {
            let files = served.lock().expect("nothing panics under the lock").clone();
            thread::spawn(move || respond(request, &files));
        }
    });
    loop {
        sources.wait_for_change();
        match build() {
            Ok(files) => *site.lock().expect("nothing panics under the lock") = Arc::new(files),
            Err(error) => eprintln!("==> {error:#} The last build is still served."),
        }
    }
}

fn respond(request: Request, files: &Files) {
    let name = match request.url().split('?').next().unwrap_or_default().trim_start_matches('/') {
        "" => "index.html",
        name => name,
    };
    let response = match files.get(name) {
        Some(content) => Response::from_data(content.as_slice()).with_header(content_type(name)),
        None => Response::from_string("There is no such file.").with_status_code(404),
    };
    // The browser may have left.
    drop(request.respond(response));
}

fn content_type(name: &str) -> Header {
    let value = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    };
    Header::from_bytes("Content-Type", value).expect("it is ASCII")
}
