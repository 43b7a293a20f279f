//! Builds the page and serves it: `greenroute-server [--port N] [--open] [--profile NAME]`.
//!
//! `trunk serve` does the same, but compiling trunk and wasm-bindgen's command takes several times
//! as long as compiling the page. It runs in the repository's root.

mod site;

use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::process::Command;
use std::sync::Mutex;

use anyhow::{Context, Result, bail};

use site::Site;

fn main() -> Result<()> {
    let (mut port, mut open, mut profile) = (8080u16, false, "serve".to_owned());
    let mut arguments = std::env::args().skip(1);
    while let Some(flag) = arguments.next() {
        let mut value = || arguments.next().with_context(|| format!("{flag} needs a value"));
        match flag.as_str() {
            "--port" => port = value()?.parse().context("the port must be a number to 65535")?,
            "--open" => open = true,
            "--profile" => profile = value()?,
            _ => bail!("there is no flag {flag}"),
        }
    }

    let listener = TcpListener::bind(("127.0.0.1", port))
        .with_context(|| format!("port {port} cannot be used: choose another with --port"))?;
    let mut site = Site::new(profile);
    site.build()?;
    let address = format!("http://{}/", listener.local_addr()?);
    println!("Serving on {address} until Ctrl-C. Reload the page to rebuild it.");
    let opener = if cfg!(target_os = "macos") { "open" } else { "xdg-open" };
    if open && Command::new(opener).arg(&address).spawn().is_err() {
        eprintln!("No browser could be opened: {opener} is missing.");
    }
    let site = &Mutex::new(site);
    // Browsers open connections ahead of need, so each gets a thread. (tiny_http's pool of threads
    // leaves some of such a burst waiting for ever.) One that breaks off needs no answer.
    std::thread::scope(|scope| {
        for stream in listener.incoming().flatten() {
            scope.spawn(move || answer(&stream, site).ok());
        }
    });
    Ok(())
}

/// Answers one request. Asking for the page rebuilds it first.
fn answer(mut stream: &TcpStream, site: &Mutex<Site>) -> io::Result<()> {
    let lines = BufReader::new(stream).lines().map_while(Result::ok);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let Some(path) = head.first().and_then(|line| line.split([' ', '?']).nth(1)) else {
        return Ok(());
    };
    let name = if path == "/" { "index.html" } else { path.trim_start_matches('/') };
    let (status, kind, body) = {
        let mut site = site.lock().expect("a build does not panic");
        let built = if name == "index.html" { site.build() } else { Ok(()) };
        match (built, site.file(name)) {
            (Ok(()), Some(bytes)) => ("200 OK", media_type(name), bytes.to_vec()),
            (Ok(()), None) => ("404 Not Found", "text/plain", Vec::new()),
            (Err(error), _) => ("500 Not Built", "text/plain", format!("{error:#}").into()),
        }
    };
    let length = body.len();
    write!(stream, "HTTP/1.1 {status}\r\nContent-Type: {kind}\r\nContent-Length: {length}\r\n")?;
    write!(stream, "Cache-Control: no-store\r\nConnection: close\r\n\r\n")?;
    stream.write_all(&body)
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    }
}
