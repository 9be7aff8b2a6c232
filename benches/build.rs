//! Where re2c is installed, turns each grammar into C through it.

use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;
use std::fmt::Write;
use std::path::PathBuf;
use std::process::Command;

/// The patterns to skip, and those of the tokens.
macro_rules! grammar {
    (
        skip [$($skip:tt),*]
        any_case { $($keyword:ident $word:tt)* }
        literals { $($literal:ident $text:tt)* }
        patterns { $($token:ident $pattern:tt)* }
    ) => {
        (
            vec![$(String::from($skip)),*],
            vec![$(format!("(?i){}", $word),)* $(regex_syntax::escape($text),)* $($pattern.into(),)*],
        )
    };
}

include!("src/grammars/rust_with.rs");

fn main() {
    println!("cargo::rerun-if-changed=src/grammars");
    println!("cargo::rerun-if-env-changed=PATH");
    println!("cargo::rustc-check-cfg=cfg(re2c)");
    if Command::new("re2c").arg("--version").output().is_err() {
        return;
    }
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    let mut grammars = vec![
        ("json", include!("src/grammars/json.rs")),
        ("rust", include!("src/grammars/rust.rs")),
        ("c", include!("src/grammars/c.rs")),
        ("python", include!("src/grammars/python.rs")),
        ("unicode", include!("src/grammars/unicode.rs")),
    ];
    if std::env::var_os("CARGO_FEATURE_SQL").is_some() {
        grammars.push(("sql", include!("src/grammars/sql.rs")));
    }
    let mut build = cc::Build::new();
    for (name, (skips, tokens)) in grammars {
        let (input, output) = (out.join(format!("{name}.re")), out.join(format!("{name}.c")));
        std::fs::write(&input, scanner(name, &skips, &tokens)).expect("OUT_DIR is writable");
        let status = Command::new("re2c").args(["-b", "-i", "-o"]).args([&output, &input]).status();
        assert!(status.is_ok_and(|status| status.success()), "re2c failed on {name}");
        build.file(output);
    }
    build.warnings(false).compile("re2c_lexers");
    println!("cargo::rustc-cfg=re2c");
}

/// The text ends with a byte 0xFF, which no rule matches. That spares re2c every bounds check.
fn scanner(name: &str, skips: &[String], tokens: &[String]) -> String {
    let mut rules = String::new();
    let actions = skips
        .iter()
        .map(|_| "continue;".into())
        .chain((0..).map(|kind| format!("kind = {kind}; goto token;")));
    for (pattern, action) in skips.iter().chain(tokens).zip(actions) {
        let hir = regex_syntax::parse(pattern).expect("a valid pattern");
        writeln!(rules, "{} {{ {action} }}", expression(&hir)).expect("a string takes any text");
    }
    format!(
        r#"#include <stdint.h>
uint64_t re2c_{name}(const unsigned char *text) {{
    const unsigned char *YYCURSOR = text, *YYMARKER, *start;
    uint64_t sum = 0, kind;
    for (;;) {{
        start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        {rules}
        [\xFF] {{ return sum; }}
        * {{ continue; }}
        */
    token:
        sum = (sum << 5 | sum >> 59) ^ (kind + 2 * (start - text) + 8 * (YYCURSOR - text));
    }}
}}
"#
    )
}

/// A pattern in re2c's syntax, over bytes.
fn expression(hir: &Hir) -> String {
    let range = |first: u8, last: u8| format!(r"[\x{first:02X}-\x{last:02X}]");
    let (parts, separator): (Vec<String>, _) = match hir.kind() {
        HirKind::Literal(literal) => {
            (literal.0.iter().map(|&byte| range(byte, byte)).collect(), " ")
        }
        HirKind::Class(Class::Unicode(class)) => {
            let sequences =
                class.iter().flat_map(|chars| Utf8Sequences::new(chars.start(), chars.end()));
            (
                sequences
                    .map(|bytes| {
                        bytes.into_iter().map(|byte| range(byte.start, byte.end)).collect()
                    })
                    .collect(),
                "|",
            )
        }
        HirKind::Repetition(repetition) => {
            let max = repetition.max.map(|max| max.to_string()).unwrap_or_default();
            (vec![format!("{}{{{},{max}}}", expression(&repetition.sub), repetition.min)], "")
        }
        HirKind::Capture(group) => return expression(&group.sub),
        HirKind::Concat(parts) => (parts.iter().map(expression).collect(), " "),
        HirKind::Alternation(parts) => (parts.iter().map(expression).collect(), "|"),
        other => panic!("no grammar uses {other:?}"),
    };
    format!("({})", parts.join(separator))
}
