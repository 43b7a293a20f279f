//! The site's files, made from the `<link data-trunk>` lines of index.html as trunk would.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use anyhow::{Context, Result, bail, ensure};
use wasm_bindgen_cli_support::Bindgen;

const TARGET: &str = "wasm32-unknown-unknown";

pub struct Site {
    /// Cargo's profile, which all modules share so that their libraries are compiled once.
    profile: String,
    /// What is served, by name. Nothing else can be asked for.
    files: HashMap<String, Vec<u8>>,
    /// When cargo wrote each module that is among the files.
    compiled: HashMap<String, SystemTime>,
}

impl Site {
    pub fn new(profile: String) -> Self {
        Self { profile, files: HashMap::new(), compiled: HashMap::new() }
    }

    pub fn file(&self, name: &str) -> Option<&[u8]> {
        self.files.get(name).map(Vec::as_slice)
    }

    /// Brings the files up to date with the sources.
    pub fn build(&mut self) -> Result<()> {
        let cargo = Command::new("cargo")
            .args(["build", "--package", "greenroute-web", "--bins", "--target", TARGET])
            .args(["--target-dir", "target", "--profile", &self.profile])
            .status()?;
        ensure!(cargo.success(), "The page does not compile. The terminal says why.");
        let mut page = String::new();
        for line in fs::read_to_string("index.html")?.lines() {
            page += &if line.contains("<link data-trunk") { self.add(line)? } else { line.into() };
            page.push('\n');
        }
        self.files.insert("index.html".to_owned(), page.into());
        Ok(())
    }

    /// Adds the files that a link asks for, and gives the HTML that takes its place.
    fn add(&mut self, link: &str) -> Result<String> {
        let attribute = |name: &str| link.split_once(&format!(" {name}=\""))?.1.split('"').next();
        match (attribute("rel"), attribute("href"), attribute("data-bin")) {
            (Some("css"), Some(path), _) => {
                self.files.insert(path.to_owned(), fs::read(path).context(path.to_owned())?);
                Ok(format!(r#"<link rel="stylesheet" href="./{path}" />"#))
            }
            (Some("copy-file"), Some(path), _) => {
                let name = path.rsplit('/').next().unwrap_or(path);
                let folder =
                    attribute("data-target-path").context("a copied file needs a folder")?;
                self.files
                    .insert(format!("{folder}/{name}"), fs::read(path).context(path.to_owned())?);
                Ok(String::new())
            }
            (Some("rust"), _, Some(name)) if attribute("data-type") == Some("worker") => {
                self.add_module(name, true)?;
                let loader = format!(
                    "importScripts('./{name}.js'); wasm_bindgen({{ module_or_path: './{name}_bg.wasm' }}).catch(reportError);"
                );
                self.files.insert(format!("{name}_loader.js"), loader.into());
                Ok(String::new())
            }
            (Some("rust"), _, Some(name)) => {
                self.add_module(name, false)?;
                Ok(format!(
                    r#"<script type="module">import run from "./{name}.js"; run();</script>"#
                ))
            }
            _ => bail!("scripts/server does not know this kind of link: {}", link.trim()),
        }
    }

    /// Adds a binary's WebAssembly, and the JavaScript that binds it to the browser.
    fn add_module(&mut self, name: &str, is_worker: bool) -> Result<()> {
        let folder = if self.profile == "dev" { "debug" } else { &self.profile };
        let wasm = PathBuf::from(format!("target/{TARGET}/{folder}/{name}.wasm"));
        let compiled = wasm.metadata().with_context(|| format!("no binary {name}"))?.modified()?;
        if self.compiled.get(name) == Some(&compiled) {
            return Ok(());
        }
        let bound = Path::new("target/server/bound");
        let mut bindgen = Bindgen::new();
        if is_worker { bindgen.no_modules(true) } else { bindgen.web(true) }?;
        bindgen.input_path(wasm).omit_default_module_path(false).generate(bound)?;
        for file in [format!("{name}.js"), format!("{name}_bg.wasm")] {
            self.files.insert(file.clone(), fs::read(bound.join(file))?);
        }
        self.compiled.insert(name.to_owned(), compiled);
        Ok(())
    }
}
