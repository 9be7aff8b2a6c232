//! Crates of their own, for what a module cannot show: features, editions and re-exports.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const NO_STD: &str = include_str!("no_std.rs");
const PUSH: &str = include_str!("push.rs");

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("hygiene")
}

fn runtime(features: &str) -> String {
    let path = format!("path = '{ROOT}/lexer-runtime'");
    format!("lexer-runtime = {{ {path}, default-features = false, features = [{features}] }}")
}

/// Writes a library and builds it. An error is what the compiler printed.
fn check(name: &str, edition: &str, dependency: &str, source: &str) -> Result<(), String> {
    let folder = scratch().join(name);
    let manifest = format!(
        "package = {{ name = '{name}', edition = '{edition}' }}\n\
         lib.path = 'lib.rs'\n\
         [dependencies]\n{dependency}\n\
         [workspace]\n"
    );
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("lib.rs"), source).unwrap();
    fs::write(folder.join("Cargo.lock"), fs::read(format!("{ROOT}/Cargo.lock")).unwrap()).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--quiet", "--color=never", "--target-dir"])
        .arg(scratch().join("target"))
        .current_dir(folder)
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&output.stderr);
    if output.status.success() { Ok(()) } else { Err(printed.into_owned()) }
}

#[test]
fn a_crate_of_any_edition_needs_neither_std_nor_alloc() {
    for edition in ["2018", "2021", "2024"] {
        assert_eq!(check(&format!("bare{edition}"), edition, &runtime(""), NO_STD), Ok(()));
    }
}

#[test]
fn push_needs_only_alloc() {
    let source = [NO_STD, PUSH].concat();
    assert_eq!(check("with_alloc", "2024", &runtime("'alloc'"), &source), Ok(()));
}

#[test]
fn push_without_alloc_is_one_error_that_names_the_feature() {
    let source = [NO_STD, PUSH].concat();
    let printed = check("without_alloc", "2024", &runtime(""), &source).unwrap_err();
    assert!(printed.contains("`push` needs the feature `alloc`"), "{printed}");
    assert!(printed.contains(r#"#[literal("(", push = Inner)]"#), "{printed}");
    assert_eq!(printed.matches("--> lib.rs").count(), 1, "{printed}");
}

#[test]
fn a_crate_may_reach_the_derive_only_through_a_re_export() {
    let facade = "#![no_std] pub use lexer_runtime as runtime;";
    assert_eq!(check("facade", "2024", &runtime(""), facade), Ok(()));
    let source = NO_STD
        .replace("lexer_runtime::", "facade::runtime::")
        .replace("#[lexer(verify", "#[lexer(crate = facade::runtime, verify");
    assert_eq!(check("user", "2024", "facade.path = '../facade'", &source), Ok(()));
}
