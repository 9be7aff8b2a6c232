//! Finds the files to compare.

use crate::Result;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const RUST_CRATES: [&str; 7] =
    ["libc", "regex-automata", "regex-syntax", "serde_json", "syn", "tokio", "winnow"];

#[derive(Default)]
pub struct Corpus {
    pub rust: Vec<PathBuf>,
    pub c: Vec<PathBuf>,
    pub python: Vec<PathBuf>,
    pub json: Vec<PathBuf>,
    /// The output of `cargo metadata`, since the standard corpora hold little JSON.
    pub metadata: Option<String>,
}

impl Corpus {
    /// Crates that cargo fetches, and the standard library of `python3`.
    pub fn standard() -> Result<Self> {
        let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
        let arguments = ["metadata", "--format-version=1", "--manifest-path", manifest];
        let metadata: serde_json::Value =
            serde_json::from_str(&output(env!("CARGO"), &arguments)?)?;
        let source = |name: &str| -> Result<PathBuf> {
            let mut packages = metadata["packages"].as_array().into_iter().flatten();
            let package = packages.find(|package| package["name"] == name);
            let manifest = package.and_then(|package| package["manifest_path"].as_str());
            Ok(Path::new(manifest.ok_or(format!("cargo did not fetch {name}"))?).with_file_name(""))
        };
        let crates = RUST_CRATES.into_iter().map(source).collect::<Result<Vec<_>>>()?;

        let library =
            output("python3", &["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"])?;
        let library = PathBuf::from(library.trim_end());
        let mut python = Self::under(std::slice::from_ref(&library))?.python;
        python.retain(|path| !path.starts_with(library.join("site-packages")));

        let crates = Self::under(&crates)?;

        Ok(Self {
            rust: crates.rust,
            c: Self::under(&[source("libsqlite3-sys")?.join("sqlite3")])?.c,
            python,
            json: crates.json,
            metadata: Some(format!("{metadata:#}")),
        })
    }

    /// These files, and all files in these directories.
    pub fn under(paths: &[PathBuf]) -> Result<Self> {
        let mut corpus = Self::default();
        for path in paths {
            corpus.add(path).map_err(|error| format!("{}: {error}", path.display()))?;
        }
        Ok(corpus)
    }

    fn add(&mut self, path: &Path) -> Result<()> {
        if path.metadata()?.is_dir() {
            let entries = path.read_dir()?.map(|entry| Ok(entry?.path()));
            let mut entries = entries.collect::<Result<Vec<_>>>()?;
            entries.sort();
            return entries.iter().try_for_each(|entry| self.add(entry));
        }
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("rs") => self.rust.push(path.into()),
            Some("c" | "h") => self.c.push(path.into()),
            Some("py") => self.python.push(path.into()),
            Some("json") => self.json.push(path.into()),
            _ => {}
        }
        Ok(())
    }
}

/// The text of a file without its byte-order mark, if it is UTF-8.
pub fn read(path: &Path) -> Result<Option<String>> {
    match std::fs::read_to_string(path) {
        Ok(text) => Ok(Some(text.strip_prefix('\u{FEFF}').unwrap_or(&text).into())),
        Err(error) if error.kind() == ErrorKind::InvalidData => Ok(None),
        Err(error) => Err(format!("{}: {error}", path.display()).into()),
    }
}

/// Those of the files that are UTF-8, with their texts.
pub fn read_all(files: &[PathBuf]) -> Result<Vec<(PathBuf, String)>> {
    let with_text = |path: &PathBuf| Ok(read(path)?.map(|text| (path.clone(), text)));
    files.iter().map(with_text).filter_map(Result::transpose).collect()
}

fn output(program: &str, arguments: &[&str]) -> Result<String> {
    let output = Command::new(program).args(arguments).stderr(Stdio::inherit()).output();
    let output = output.map_err(|error| format!("cannot run {program}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{program} failed").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
