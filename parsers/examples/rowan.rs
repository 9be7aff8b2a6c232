//! A lossless tree of S-expressions with rowan. It keeps whitespace, comments and unmatched text,
//! so `--print` gives the file back byte for byte.
//!
//! ```text
//! cargo run --manifest-path parsers/Cargo.toml --example rowan -- [--print] [FILE]
//! ```

use lexer_runtime::{Lex, Tokens};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};
use std::path::Path;
use std::{env, fs};

/// The kinds of tokens and of nodes. No rule is skipped, and a variant needs no rule.
#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexer(verify)]
enum Kind {
    #[token(r"\s+|\A\u{FEFF}")]
    Whitespace,
    #[token(r";[^\r\n]*")]
    #[nested("#|", "|#")]
    Comment,
    #[literal("(")]
    Open,
    #[literal(")")]
    Close,
    #[token(r"[\w!$%&*+\-./:<=>?@^~]+")]
    #[token(r#""([^"\\]|\\(?s:.))*""#)]
    Atom,
    #[lexer(unmatched)]
    Error,
    List,
    File,
}

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        use Kind::*;
        [Whitespace, Comment, Open, Close, Atom, Error, List, File][usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

/// rowan drops a tree by recursion, so parentheses deeper than this are errors and open no node.
const MOST_DEPTH: usize = 200;

fn parse(source: &str) -> SyntaxNode<Kind> {
    let mut tree = GreenNodeBuilder::new();
    tree.start_node(Kind::kind_to_raw(Kind::File));
    let (tokens, mut depth) = (Tokens::<Kind>::new(source), 0);
    for (index, mut kind) in tokens.iter().copied().enumerate() {
        match kind {
            Kind::Open => {
                depth += 1;
                if depth > MOST_DEPTH {
                    kind = Kind::Error;
                } else {
                    tree.start_node(Kind::kind_to_raw(Kind::List));
                }
            }
            Kind::Close => {
                if !(1..=MOST_DEPTH).contains(&depth) {
                    kind = Kind::Error;
                }
                depth = depth.saturating_sub(1);
            }
            _ => {}
        }
        tree.token(Kind::kind_to_raw(kind), tokens.slice(index));
        if kind == Kind::Close {
            tree.finish_node();
        }
    }
    // The one error that can occur is a comment that is never closed, which runs to the end.
    for (_, span) in tokens.errors() {
        tree.token(Kind::kind_to_raw(Kind::Error), &source[span.clone()]);
    }
    // The lists left open, and the file.
    (0..=depth.min(MOST_DEPTH)).for_each(|_| tree.finish_node());
    SyntaxNode::new_root(tree.finish())
}

fn read(path: &Path) -> Result<String, String> {
    let shown = path.display();
    let bytes = fs::read(path).map_err(|error| format!("cannot read {shown}: {error}"))?;
    if u32::try_from(bytes.len()).is_err() {
        return Err(format!("{shown} is over the 4 GiB that rowan can hold"));
    }
    String::from_utf8(bytes).map_err(|error| {
        let at = error.utf8_error().valid_up_to();
        format!("{shown} is not UTF-8 at byte {at}; save it as UTF-8")
    })
}

fn run() -> Result<String, String> {
    let (print, paths): (Vec<_>, Vec<_>) = env::args_os().skip(1).partition(|arg| arg == "--print");
    let source = match &paths[..] {
        [] => "(add 1 #| two |# 2) ; three\n§".into(),
        [path] if path != "--help" => read(path.as_ref())?,
        _ => return Err("usage: rowan [--print] [FILE]".into()),
    };
    let tree = parse(&source);
    Ok(if print.is_empty() { format!("{tree:#?}") } else { tree.to_string() })
}

fn main() -> std::process::ExitCode {
    parsers::finish(run())
}

#[test]
fn the_tree_holds_whitespace_comments_and_unmatched_text() {
    let expected = r##"File@0..16
  List@0..11
    Open@0..1 "("
    Atom@1..2 "a"
    Whitespace@2..3 " "
    Comment@3..8 "#|b|#"
    Error@8..10 "§"
    Close@10..11 ")"
  Error@11..12 ")"
  Error@12..16 "#| c"
"##;
    assert_eq!(format!("{:#?}", parse("(a #|b|#§))#| c")), expected);
}

#[test]
fn any_text_prints_back_byte_for_byte() {
    let pieces = ["(", ")", "é", "\r\n", ";", "#|", "|#", "\"", "\\", "\u{FEFF}", "\0"];
    for source in parsers::every_text(&pieces, 4) {
        assert_eq!(parse(&source).to_string(), source);
    }
}

#[test]
fn deep_text_is_kept_in_a_tree_of_bounded_depth() {
    let source = "(".repeat(50_000) + &")".repeat(49_999) + "last";
    let tree = parse(&source);
    assert_eq!(tree.to_string(), source);
    assert_eq!(tree.descendants().count(), 1 + MOST_DEPTH);
    assert_eq!(tree.last_token().unwrap().parent_ancestors().count(), 2);
}
