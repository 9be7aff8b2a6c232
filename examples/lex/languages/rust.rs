//! Rust. Identifiers, lifetimes, literals and comments end where rustc's lexer ends them.
//!
//! Two callbacks read past their token, so this lexer needs its input in memory.

use super::error::{Error, unclosed};
use lexer_runtime::{Lex, Lexer};

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(verify, error = Error, skip = r"\p{Pattern_White_Space}+")]
#[lexer(define(
    start = r"[_\p{XID_Start}]",
    ident = r"(?&start)\p{XID_Continue}*",
    // What follows a literal is its suffix: `1u8`, and for macros even `"text"name`.
    suffix = r"(?&ident)?",
    digits = r"[0-9][0-9_]*",
    exponent = r"[eE][-+]?[0-9_]*",
    quoted = r"'([^\\]|\\.[^'\\\n]*)'",
    rest_of_line = r"(.*[^\r\n])?",
))]
#[rustfmt::skip]
pub enum Token {
    #[token(r"\A#!", shebang)]
    Shebang,

    #[token(r"//(?&rest_of_line)")]
    LineComment,

    #[nested("/*", "*/")]
    BlockComment,

    #[token(
        r"(?x) as | async | await | break | const | continue | crate | dyn | else | enum | extern
             | false | fn | for | if | impl | in | let | loop | match | mod | move | mut | pub
             | ref | return | self | Self | static | struct | super | trait | true | type
             | unsafe | use | where | while"
    )]
    Keyword,

    #[token(r"(r#)?(?&ident)")]
    Ident,

    /// `'a`. In `'a'` the character is the longer match.
    #[token(r"'(r#)?(?&ident)")]
    Lifetime,

    #[token(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&suffix)")]
    // `1.` is a number, but not in `1..2` or `1.max(2)`.
    #[token(r"(?&digits)\.", not_followed_by = r"\.|(?&start)")]
    Float,

    /// The `xFF` of `0xFF` needs no pattern of its own, since it reads as a suffix.
    #[token(r"(?&digits)(?&suffix)")]
    Integer,

    #[token(r"b?(?&quoted)(?&suffix)")]
    Char,

    #[token(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&suffix)"#)]
    #[token(r#"[bc]?""#, unclosed)]
    String,

    #[token(r#"[bc]?r#*""#, raw_string)]
    RawString,

    #[literal("(")]   OpenParen,
    #[literal(")")]   CloseParen,
    #[literal("[")]   OpenBracket,
    #[literal("]")]   CloseBracket,
    #[literal("{")]   OpenBrace,
    #[literal("}")]   CloseBrace,
    #[literal(",")]   Comma,
    #[literal(";")]   Semi,
    #[literal(":")]   Colon,
    #[literal("::")]  PathSep,
    #[literal(".")]   Dot,
    #[literal("..")]  DotDot,
    #[literal("...")] DotDotDot,
    #[literal("..=")] DotDotEq,
    #[literal("->")]  RArrow,
    #[literal("=>")]  FatArrow,
    #[literal("#")]   Pound,
    #[literal("$")]   Dollar,
    #[literal("?")]   Question,
    #[literal("@")]   At,
    #[literal("~")]   Tilde,
    #[literal("=")]   Eq,
    #[literal("==")]  EqEq,
    #[literal("!=")]  Ne,
    #[literal("<")]   Lt,
    #[literal("<=")]  Le,
    #[literal(">")]   Gt,
    #[literal(">=")]  Ge,
    #[literal("!")]   Not,
    #[literal("&&")]  AndAnd,
    #[literal("||")]  OrOr,
    #[literal("+")]   Plus,
    #[literal("-")]   Minus,
    #[literal("*")]   Star,
    #[literal("/")]   Slash,
    #[literal("%")]   Percent,
    #[literal("^")]   Caret,
    #[literal("&")]   And,
    #[literal("|")]   Or,
    #[literal("<<")]  Shl,
    #[literal(">>")]  Shr,

    #[token(r"([-+*/%^&|]|<<|>>)=")]
    CompoundAssign,
}

/// What may follow a raw string as a part of it.
#[derive(Lex, PartialEq)]
#[lexer(verify)]
enum Suffix {
    #[token(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
}

/// Finds a quote with as many hashes as the opener has. No pattern can count them.
fn raw_string(lex: &mut Lexer<Token>) -> Result<(), Error> {
    let hashes = lex.slice().matches('#').count();
    let closer = format!("\"{}", "#".repeat(hashes));
    let Some(body) = lex.remainder().find(&closer) else {
        lex.bump(lex.remainder().len());
        return Err(Error::Unclosed);
    };
    lex.bump(body + closer.len());
    let mut after = Suffix::lexer(lex.remainder());
    if after.next() == Some(Ok(Suffix::Name)) {
        lex.bump(after.span().end);
    }
    if hashes > 255 { Err(Error::TooManyHashes) } else { Ok(()) }
}

/// `#!` opens an attribute if a `[` comes next, ordinary comments aside. If not, it takes its line.
fn shebang(lex: &mut Lexer<Token>) -> Token {
    let is_comment = |text: &str| match text.as_bytes() {
        [b'/', b'/', b'/', b'/', ..] | [b'/', b'*', b'*', b'*' | b'/', ..] => true,
        [b'/', b'/', b'/' | b'!', ..] | [b'/', b'*', b'*' | b'!', ..] => false,
        text => matches!(text, [b'/', b'/' | b'*', ..]),
    };
    let source = lex.source();
    let mut after = lex.clone().spanned().map(|(_, span)| &source[span]);
    if after.find(|text| !is_comment(text)) == Some("[") {
        lex.seek("#".len());
        return Token::Pound;
    }
    lex.bump(lex.remainder().lines().next().map_or(0, str::len));
    Token::Shebang
}
