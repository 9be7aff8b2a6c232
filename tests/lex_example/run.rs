//! Builds the examples and runs them.

use serde_json::Value;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, thread};

pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
pub const EXTENSIONS: [&str; 4] = ["json", "c", "rs", "py"];

/// `cargo test --test lex_example` builds no example, so this asks cargo for them.
static BUILT: LazyLock<Vec<Value>> = LazyLock::new(|| {
    let build = Command::new(env!("CARGO"))
        .args(["build", "--example=lex", "--example=fill", "--example=interpolation"])
        .arg("--message-format=json")
        .current_dir(ROOT)
        .output()
        .unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
    serde_json::Deserializer::from_slice(&build.stdout).into_iter().map(Result::unwrap).collect()
});

pub fn example(name: &str) -> Command {
    let artifacts = BUILT.iter().filter(|message| message["target"]["name"] == name);
    let path = artifacts.filter_map(|artifact| artifact["executable"].as_str()).next_back();
    let mut command = Command::new(path.unwrap());
    command.current_dir(ROOT).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn spawn(arguments: &[&str]) -> Child {
    example("lex").args(arguments).spawn().unwrap()
}

#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Self { status: output.status.code().unwrap(), out, err }
    }

    pub fn objects(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The tokens on one line, each as `Kind(text)`.
    pub fn tokens(&self) -> String {
        let show = |token: &Value| {
            format!("{}({})", token["kind"].as_str().unwrap(), token["text"].as_str().unwrap())
        };
        self.objects().iter().map(show).collect::<Vec<_>>().join(" ")
    }
}

pub fn lex(arguments: &[&str], input: &[u8]) -> Run {
    let mut child = spawn(arguments);
    let mut stdin = child.stdin.take().unwrap();
    thread::scope(|scope| {
        // The command need not read its input, so the write may fail.
        scope.spawn(move || stdin.write_all(input));
        Run::of(child)
    })
}

/// A file that lasts as long as this value.
pub struct Scratch(pub String);

impl Scratch {
    pub fn new(extension: &str, content: &[u8]) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let (process, count) = (std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let path = format!("{}/lex-{process}-{count}.{extension}", env!("CARGO_TARGET_TMPDIR"));
        fs::write(&path, content).unwrap();
        Self(path)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}

/// Lexes `input` with `--json` from a file and from standard input, and gives both runs. Their
/// messages lack the input's name.
pub fn both_ways(extension: &str, input: &[u8]) -> [Run; 2] {
    let file = Scratch::new(extension, input);
    [
        (lex(&["--json", &file.0], b""), file.0.as_str()),
        (lex(&["--json", "--lang", extension, "-"], input), "<stdin>"),
    ]
    .map(|(run, name)| Run { err: run.err.replace(&format!("{name}:"), ""), ..run })
}

/// As [`both_ways`], where the two must agree.
pub fn lexed(extension: &str, input: impl AsRef<[u8]>) -> Run {
    let [file, stream] = both_ways(extension, input.as_ref());
    assert_eq!(file, stream);
    file
}

#[track_caller]
pub fn assert_tokens(extension: &str, source: &str, expected: &str) {
    let run = lexed(extension, source);
    assert_eq!((run.tokens().as_str(), run.err.as_str(), run.status), (expected, "", 0));
}

#[track_caller]
pub fn assert_error(extension: &str, source: &str, expected: &str) {
    let run = lexed(extension, source);
    assert_eq!((run.err.trim_end(), run.status), (expected, 1));
}

pub fn sample(extension: &str) -> String {
    let path = PathBuf::from(ROOT).join("examples/samples/sample").with_extension(extension);
    // Git may have checked it out with CRLF.
    fs::read_to_string(path).unwrap().replace("\r\n", "\n")
}
