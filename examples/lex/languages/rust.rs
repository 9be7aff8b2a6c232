//! Rust. Identifiers, lifetimes, literals and comments end where rustc's lexer ends them.
//!
//! No callback reads past its token, so this lexer streams. Ordinary code is all in the mode
//! `Code`. The other modes serve two tokens that `more` joins from several matches: a raw string
//! with its suffix, and a `#!` at the start of the input with the text that tells what it is.

use super::error::{Error, unclosed};
use lexer_runtime::{Filter, Lex, Lexer, Modes, Skip};

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(verify, error = Error, skip = r"\p{Pattern_White_Space}+")]
#[lexer(modes(Code, RawEnd, Bang, AfterBang, CommentAfterBang, ShebangLine))]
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
#[lexer(more(r#"[bc]?r(?<hashes>#*)""#, closed_by = r#""\k<hashes>"#, before_suffix))]
// `#!` opens an attribute if a `[` comes next, white space and ordinary comments aside. These rules
// pass over those. None takes the input's last character, since a `more` there would be an error.
#[lexer(
    more("#!", not_followed_by = r"\z", mode = Bang, switch = AfterBang),
    more(r"\p{Pattern_White_Space}", not_followed_by = r"\z", mode = AfterBang),
    more(r"//([^/!\n].*|//.*)?\n", not_followed_by = r"\z", mode = AfterBang),
    more(r"/\*", not_followed_by = r"\z|!|\*[^*/]", mode = AfterBang, push = CommentAfterBang),
    more(r"/\*", not_followed_by = r"\z", mode = CommentAfterBang, push = CommentAfterBang),
    more(r"\*/", not_followed_by = r"\z", mode = CommentAfterBang, pop),
    more(r"(?s:.)", not_followed_by = r"\z", mode = CommentAfterBang),
    skip(r"(?s:.)", back_to_shebang, mode = [AfterBang, CommentAfterBang], priority = -1),
)]
#[rustfmt::skip]
pub enum Token {
    #[token(r"#!\z", mode = Bang, switch = Code)]
    #[token(r"#!.*", until = r"\r\n", mode = ShebangLine, switch = Code)]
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

    #[token(r##"["#](?&suffix)"##, check_hashes, mode = RawEnd, switch = Code)]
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
    #[literal("#!", pound_bang)]
    #[literal("[", back_to_pound, mode = AfterBang, switch = Code)]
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

/// Gives back the closer's last character. The suffix may be empty and a match may not, so the rule
/// for it begins with that character.
#[inline(always)]
fn before_suffix(lex: &mut Lexer<Token>) {
    lex.seek(lex.span().end - 1);
    lex.set_mode(TokenMode::RawEnd);
}

#[inline(always)]
fn check_hashes(lex: &mut Lexer<Token>) -> Result<(), Error> {
    let opener = lex.slice().bytes().take_while(|&byte| byte != b'"');
    let hashes = opener.filter(|&byte| byte == b'#').count();
    if hashes > 255 { Err(Error::TooManyHashes) } else { Ok(()) }
}

/// Only at the start of the input can this be a shebang. A rule could say that with `\A`, but then
/// every token would begin with a look at the character behind it.
#[inline(always)]
fn pound_bang(lex: &mut Lexer<Token>) -> Filter<()> {
    if lex.span().start > 0 {
        back_to_pound(lex);
        return Filter::Emit(());
    }
    lex.seek(0);
    lex.set_mode(TokenMode::Bang);
    Filter::Skip
}

/// The `#!` opens an attribute, so all after its `#` is lexed again as code.
#[inline(always)]
fn back_to_pound(lex: &mut Lexer<Token>) {
    lex.seek(lex.span().start + "#".len());
}

/// The `#!` opens no attribute, so it is lexed again with the rest of its line.
#[inline(always)]
fn back_to_shebang(lex: &mut Lexer<Token>) -> Skip {
    lex.seek(lex.span().start);
    // The input may have ended inside comments, each of which has pushed a mode.
    lex.set_modes(Modes::default());
    lex.set_mode(TokenMode::ShebangLine);
    Skip
}
