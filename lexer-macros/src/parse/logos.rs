//! What to write in place of logos's syntax.

use crate::errors::Errors;
use syn::{Attribute, Expr};

pub fn reject_attribute(name: &str, attribute: &Attribute, errors: &mut Errors) {
    let help = match name {
        "regex" => {
            "write `#[token(…)]`, which takes a regex here; plain text goes in `#[literal(…)]`"
        }
        "logos" => {
            "write `#[lexer(…)]`, with `skip = \"…\"` for `skip \"…\"` and `define(name = \"…\")` \
             for `subpattern name = \"…\"`"
        }
        _ => return,
    };
    errors.add(attribute, format!("`#[{name}]` is logos's attribute\nhelp: {help}"));
}

pub fn enum_option(word: &str) -> Option<&'static str> {
    Some(match word {
        "subpattern" => "write `define(name = \"…\")`",
        "source" | "utf8" => "write `bytes` to lex `&[u8]`; `&str` is the default",
        "export_dir" => "write `graph`, and print `Token::DOT`",
        "type" | "lifetime" => {
            "remove it: type parameters stay generic, and the first lifetime is the source's"
        }
        _ => return None,
    })
}

pub fn rule_option(word: &str) -> Option<&'static str> {
    Some(match word {
        "callback" => "write the callback alone, as in `#[token(\"…\", parse)]`",
        "ignore" => "write `ignore_case`",
        "allow_greedy" => "remove it: every pattern takes linear time",
        _ => return None,
    })
}

/// Whether a callback is `logos::skip`.
pub fn is_skip(callback: &Expr) -> bool {
    matches!(callback, Expr::Path(path) if path.path.segments.iter().map(|part| &part.ident).eq(["logos", "skip"].iter()))
}
