//! Builds the page into `target/site`, and serves it to this machine.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use anyhow::{Context, Result, anyhow, ensure};
use serde_json::Value;
use tiny_http::{Header, Response, Server};

use crate::programs::{on_path, succeed};
use crate::root;

const TARGET: &str = "wasm32-unknown-unknown";

/// What a program prints, or nothing if it is not there.
fn printed(program: &str, arguments: &[&str]) -> String {
    let output = on_path(program).args(arguments).output();
    output.map_or(String::new(), |output| String::from_utf8_lossy(&output.stdout).trim().into())
}

/// Says all that is missing at once.
fn check_tools() -> Result<()> {
    let manifest = fs::read_to_string(root().join("Cargo.toml"))?;
    let pinned = manifest.lines().find_map(|line| line.strip_prefix("wasm-bindgen = \"="));
    let version = pinned.context("wasm-bindgen is not pinned")?.trim_end_matches('"');
    let needs = [
        (
            Path::new(&printed("rustc", &["--print", "target-libdir", "--target", TARGET])).is_dir(),
            format!("Rust's library for WebAssembly: `rustup target add {TARGET}`"),
        ),
        (
            printed("wasm-bindgen", &["--version"]).ends_with(version),
            format!("wasm-bindgen {version}: `cargo install wasm-bindgen-cli --version {version}`"),
        ),
        (!printed("npm", &["--version"]).is_empty(), "Node.js 26 or later, with npm".into()),
    ];
    let missing = Vec::from_iter(needs.into_iter().filter(|need| !need.0).map(|need| need.1));
    ensure!(missing.is_empty(), "the page needs\n  {}", missing.join("\n  "));
    Ok(())
}

fn build(site: &Path) -> Result<()> {
    check_tools()?;
    let (source, target) = (root().join("crates/wstable-web"), root().join("target"));
    let arguments = ["build", "--locked", "--package", "wstable-web", "--profile", "web", "--target", TARGET];
    succeed(on_path("cargo").args(arguments).arg("--target-dir").arg(&target).current_dir(root()))?;
    if site.exists() {
        fs::remove_dir_all(site)?;
    }
    let module = target.join(TARGET).join("web/wstable_web.wasm");
    let arguments =
        ["--target", "web", "--no-typescript", "--remove-name-section", "--out-name", "engine", "--out-dir"];
    succeed(on_path("wasm-bindgen").args(arguments).arg(site).arg(module))?;
    succeed(on_path("npm").args(["ci", "--silent"]).current_dir(&source))?;
    succeed(on_path("npm").args(["exec", "--", "tsc", "--outDir"]).arg(site).current_dir(&source))?;
    succeed(on_path("node").arg("font.js").arg(site).current_dir(&source))?;
    for name in ["index.html", "style.css"] {
        fs::copy(source.join("page").join(name), site.join(name))?;
    }
    let mut table: Value = serde_json::from_str(&wstable_commands::internal::table_json())?;
    // A browser has no directory for a store, and so no use for its parts.
    for options in
        table["commands"].as_array_mut().into_iter().flatten().filter_map(|own| own["options"].as_array_mut())
    {
        if options.iter().any(|option| option["kind"] == "directory") {
            options.retain(|option| option["kind"] != "directory" && option["kind"] != "part");
        }
    }
    fs::write(site.join("table.js"), format!("export const {{ commands }} = {table};\n"))?;
    println!("the page is in {}", site.display());
    Ok(())
}

fn serve(site: &Path, port: u16) -> Result<()> {
    let server = Server::http(("127.0.0.1", port)).map_err(|error| anyhow!("{error}; choose another --port"))?;
    let address = format!("http://{}/", server.server_addr());
    println!("serving it at {address} until Ctrl-C");
    // Where no browser opens, the address is there to be clicked.
    let opener = match std::env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ => "xdg-open",
    };
    let _ = on_path(opener).arg(&address).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    for request in server.incoming_requests() {
        let path = request.url().split('?').next().unwrap_or_default().trim_start_matches('/');
        let name = if path.is_empty() { "index.html" } else { path };
        let kind = match name.rsplit('.').next() {
            Some("html") => "text/html",
            Some("css") => "text/css",
            Some("js") => "text/javascript",
            Some("wasm") => "application/wasm",
            _ => "application/octet-stream",
        };
        let response = match fs::read_dir(site)?.flatten().find(|file| file.file_name() == name) {
            Some(file) => Response::from_data(fs::read(file.path())?)
                .with_header(Header::from_bytes("Content-Type", kind).expect("it is ASCII")),
            None => Response::from_string("no such file").with_status_code(404),
        };
        // A browser that has gone is no reason to stop.
        let _ = request.respond(response);
    }
    Ok(())
}

pub(crate) fn site(port: Option<u16>) -> Result<()> {
    let site = root().join("target/site");
    build(&site)?;
    port.map_or(Ok(()), |port| serve(&site, port))
}
