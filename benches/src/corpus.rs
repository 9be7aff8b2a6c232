//! The inputs: sources of crates that cargo fetches, Python's library, and files that the user names.

use crate::{Result, generated};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Source,
    Json,
}

pub struct Input {
    pub name: String,
    pub grammar: &'static str,
    /// Each gets a lexer of its own.
    pub files: Vec<String>,
    pub layout: Layout,
    pub origin: Origin,
}

/// Whether people or programs wrote an input for a purpose of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Real,
    Generated,
}

/// How the files of an input are lexed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Joined,
    FileByFile,
}

impl Input {
    pub fn family(&self) -> Family {
        if self.grammar == "json" { Family::Json } else { Family::Source }
    }
}

pub struct Corpus {
    pub syn: Vec<String>,
    pub regex_automata: Vec<String>,
    pub sqlite: String,
    pub sqlite_header: String,
    /// Empty where `python3` is not installed.
    pub python: Vec<String>,
    pub metadata: String,
}

impl Corpus {
    pub fn fetch() -> Result<Self> {
        let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
        let metadata = output(Command::new(env!("CARGO")).args([
            "metadata",
            "--format-version=1",
            "--features=corpora",
            "--manifest-path",
            manifest,
        ]))?;
        let parsed: Value = serde_json::from_str(&metadata)?;
        let folder = |name: &str| -> Result<PathBuf> {
            let package = parsed["packages"]
                .as_array()
                .and_then(|all| all.iter().rfind(|package| package["name"] == name));
            let manifest = package.and_then(|package| package["manifest_path"].as_str());
            Ok(Path::new(manifest.ok_or(format!("cargo did not fetch {name}"))?).with_file_name(""))
        };
        let library = output(
            Command::new("python3")
                .args(["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"]),
        );
        let sqlite = folder("libsqlite3-sys")?.join("sqlite3");
        Ok(Self {
            syn: tree(&folder("syn")?.join("src"), "rs", usize::MAX)?,
            regex_automata: tree(&folder("regex-automata")?.join("src"), "rs", usize::MAX)?,
            sqlite: read(&sqlite.join("sqlite3.c"))?,
            sqlite_header: read(&sqlite.join("sqlite3.h"))?,
            python: library
                .map_or(Ok(Vec::new()), |folder| tree(Path::new(folder.trim()), "py", 0))?,
            metadata,
        })
    }

    pub fn inputs(&self) -> Result<Vec<Input>> {
        let whole = |name: &str, grammar, files: &[String]| Input {
            name: name.into(),
            grammar,
            files: files.into(),
            layout: Layout::Joined,
            origin: Origin::Real,
        };
        let one = |name, grammar, text: &str| whole(name, grammar, &[text.into()]);
        let made = |name, grammar, text: String| Input {
            origin: Origin::Generated,
            ..whole(name, grammar, &[text])
        };
        let each = |name, grammar, files| Input {
            layout: Layout::FileByFile,
            ..whole(name, grammar, files)
        };
        let indented =
            serde_json::to_string_pretty(&serde_json::from_str::<Value>(&self.metadata)?)?;
        let all = [
            whole("Rust: syn", "rust", &self.syn),
            whole("Rust: regex-automata", "rust", &self.regex_automata),
            each("Rust: syn, file by file", "rust", &self.syn),
            each("Rust: regex-automata, file by file", "rust", &self.regex_automata),
            one("C: sqlite3.c", "c", &self.sqlite),
            one("C: sqlite3.h", "c", &self.sqlite_header),
            whole("Python: library", "python", &self.python),
            each("Python: library, file by file", "python", &self.python),
            made("SQL: generated", "sql", generated::sql()),
            made("Non-ASCII names: generated", "unicode", generated::foreign_names()),
            made("Non-ASCII comments: generated", "unicode", generated::foreign_comments()),
            one("JSON: cargo metadata", "json", &self.metadata),
            one("JSON: cargo metadata, indented", "json", &indented),
            made("JSON: non-ASCII, generated", "json", generated::foreign_json()),
            made("JSON: escaped, generated", "json", generated::escaped_json()),
        ];
        Ok(all.into_iter().filter(|input| !input.files.is_empty()).collect())
    }
}

/// A file, or each file of a folder, whose extension names a grammar.
pub fn named(path: &Path) -> Result<Vec<Input>> {
    if path.is_dir() {
        let files =
            entries(path)?.into_iter().filter(|file| file.is_file() && grammar_of(file).is_some());
        return Ok(files
            .map(|file| named(&file))
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .flatten()
            .collect());
    }
    let text = read(path)?;
    let (label, grammar) = grammar_of(path)
        .ok_or(format!("{}: expected .json, .rs, .c, .h, .py or .sql", path.display()))?;
    let name = format!("{label}: {}", path.file_name().unwrap_or_default().display());
    Ok(vec![Input {
        name,
        grammar,
        files: vec![text],
        layout: Layout::Joined,
        origin: Origin::Real,
    }])
}

fn grammar_of(path: &Path) -> Option<(&'static str, &'static str)> {
    Some(match path.extension()?.to_str()?.to_lowercase().as_str() {
        "json" => ("JSON", "json"),
        "rs" => ("Rust", "rust"),
        "c" | "h" | "cc" | "cpp" | "hpp" => ("C", "c"),
        "py" => ("Python", "python"),
        "sql" => ("SQL", "sql"),
        _ => return None,
    })
}

fn tree(folder: &Path, extension: &str, depth: usize) -> Result<Vec<String>> {
    let mut files = Vec::new();
    for path in entries(folder)? {
        if path.is_dir() && depth > 0 {
            files.extend(tree(&path, extension, depth - 1)?);
        } else if path.extension().is_some_and(|own| own == extension) {
            files.push(read(&path)?);
        }
    }
    Ok(files)
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths =
        folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn read(path: &Path) -> Result<String> {
    std::fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()).into())
}

pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(String::from_utf8(output.stdout)?)
}
