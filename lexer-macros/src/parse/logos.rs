//! What to write in place of logos's syntax.

use crate::errors::Errors;
use crate::syntax::{Attribute, Expr, Form};
use lexer_automata::Gather;
use proc_macro2::TokenTree;
use syn::Ident;

pub fn reject_attribute(name: &str, attribute: &Attribute, errors: &mut Errors) {
    let help = match name {
        "regex" => {
            "first rename each of logos's `#[token]` to `#[literal]`; then write `#[token(…)]` here, \
             which takes a regex"
        }
        "logos" => {
            "write `#[lexer(…)]`, with `skip = \"…\"` for `skip \"…\"` and `define(name = \"…\")` \
             for `subpattern name = \"…\"`"
        }
        _ => return,
    };
    errors.add(attribute, &format!("`#[{name}]` is logos's attribute\nhelp: {help}"));
}

pub fn enum_option(word: &str) -> Option<&'static str> {
    Some(match word {
        "subpattern" => "write `define(name = \"…\")`",
        "source" | "utf8" => {
            "write `bytes` to lex `&[u8]`, and `(?u)` in each pattern that needs Unicode; `&str` is the default"
        }
        "export_dir" => "write `graph`, and print `Token::DOT`",
        _ => return None,
    })
}

pub fn rule_option(word: &str) -> Option<&'static str> {
    Some(match word {
        "callback" => "write the callback alone, as in `#[token(\"…\", parse)]`",
        "ignore" => {
            "write `ignore_case` for `ignore(case)`, and `ignore_case = ascii` for `ignore(ascii_case)`"
        }
        "allow_greedy" => "remove it: every pattern takes linear time",
        _ => return None,
    })
}

/// Whether a callback is `logos::skip`.
pub fn is_skip(callback: &Expr) -> bool {
    let Form::Path(path) = &callback.form else { return false };
    let parts = &path.segments;
    parts.len() == 2 && parts[0].name == "logos" && parts[1].name == "skip"
}

/// The names after `subpattern`. Their uses are no mistakes of their own.
pub fn subpatterns(attribute: &Attribute) -> Vec<String> {
    let name = |pair: &[TokenTree]| match pair {
        [TokenTree::Ident(key), TokenTree::Ident(name)] if key == "subpattern" => {
            Some(name.to_string())
        }
        _ => None,
    };
    arguments(attribute).windows(2).filter_map(name).gather()
}

/// The key of `utf8 = false` or of `source = [u8]`.
pub fn bytes(attribute: &Attribute) -> Option<Ident> {
    arguments(attribute).windows(3).find_map(|option| match option {
        [TokenTree::Ident(key), _, TokenTree::Ident(value)]
            if key == "utf8" && value == "false" =>
        {
            Some(key.clone())
        }
        [TokenTree::Ident(key), _, TokenTree::Group(value)]
            if key == "source" && value.stream().to_string() == "u8" =>
        {
            Some(key.clone())
        }
        _ => None,
    })
}

fn arguments(attribute: &Attribute) -> Vec<TokenTree> {
    match attribute.name.as_str() {
        "logos" | "lexer" => attribute.arguments.clone().into_iter().gather(),
        _ => Vec::new(),
    }
}
