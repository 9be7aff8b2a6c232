//! C23 before preprocessing, without trigraphs.
//!
//! A backslash at the end of a line joins it to the next, even inside a token. So `(?&join)`
//! stands between any two characters of a pattern.

use super::error::{Error, unclosed};
use lexer_runtime::{Lex, Lexer};

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(verify, error = Error)]
// `Macro` is the rest of a preprocessor line, and `Include` the rest of one that names a header.
#[lexer(modes(Code, Macro, Include))]
#[lexer(define(
    newline = r"\r\n?|\n",
    splice = r"\\(?&newline)",
    join = r"(?&splice)*",
    hash = r"#|%(?&join):",
    gap = r"([ \t]|(?&splice))*",
    universal = r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}",
    start = r"[_$\p{XID_Start}]|(?&universal)",
    more = r"[$\p{XID_Continue}]|(?&universal)",
    prefix = r"(u(?&join)8|[uUL])(?&join)",
    escape = r"(?&splice)|\\(?&join)[^\r\n]",
))]
#[lexer(skip(r"[ \t\v\f\r\n]+"))]
#[lexer(skip(r"[ \t\v\f]+", mode = [Macro, Include]))]
#[lexer(skip("(?&newline)", mode = [Macro, Include], switch = Code))]
#[lexer(skip("(?&splice)", mode = *))]
pub enum Token {
    #[token(r"/(?&join)/((?&splice)|[^\r\n])*", mode = *)]
    LineComment,

    #[token(r"/(?&join)\*(?s:.)*?\*(?&join)/", mode = *)]
    #[token(r"/(?&join)\*", unclosed, mode = *)]
    BlockComment,

    /// The `#` and the name that open a preprocessor line. The rest of the line is tokens.
    #[token(r"(?&hash)(?&gap)(include|include_next|import|embed)", switch = Include)]
    #[token(r"(?&hash)((?&gap)[a-zA-Z_]((?&join)[a-zA-Z_0-9])*)?", switch = Macro)]
    Directive,

    #[token(r#"<([^>\r\n]|(?&splice))+>|"([^"\r\n]|(?&splice))+""#, mode = Include)]
    HeaderName,

    #[token(
        r"(?x) alignas | alignof | auto | bool | break | case | char | const | constexpr | continue
             | default | do | double | else | enum | extern | false | float | for | goto | if
             | inline | int | long | nullptr | register | restrict | return | short | signed
             | sizeof | static | static_assert | struct | switch | thread_local | true | typedef
             | typeof | typeof_unqual | union | unsigned | void | volatile | while
             | _(Alignas | Alignof | Atomic | BitInt | Bool | Complex | Decimal(32|64|128)
                 | Generic | Imaginary | Noreturn | Static_assert | Thread_local)",
        mode = *
    )]
    Keyword,

    #[token(r"(?&start)(?&more)*", mode = *)]
    #[token(r"(?&start)((?&join)(?&more))*", joined_word, mode = *)]
    Ident,

    /// A preprocessing number, which covers every integer and floating constant.
    #[token(
        r"(?x) (\. (?&join))? [0-9]
               ((?&join) ([0-9a-zA-Z_.] | [eEpP] (?&join) [-+] | ' (?&join) [0-9a-zA-Z_]))*",
        mode = *
    )]
    Number,

    #[token(r"(?&prefix)?'(?&join)(([^'\\\r\n]|\\(?&join)[^\r\n])(?&join))+'", mode = *)]
    Char,

    #[token(r#"(?&prefix)?"([^"\\\r\n]|(?&escape))*""#, mode = *)]
    String,

    #[token(
        r"(?x) [\[\](){}.,;:?~] | \. (?&join) \. (?&join) \. | : (?&join) [:>]
             | ([-+*/%&|^<>=!] | < (?&join) < | > (?&join) >) ((?&join) =)?
             | \+ (?&join) \+ | - (?&join) [->] | & (?&join) & | \| (?&join) \|
             | < (?&join) [:%] | % (?&join) >",
        mode = *
    )]
    #[token(r"(?&hash)((?&join)(?&hash))?", mode = [Macro, Include])]
    Punct,

    /// A character that only a preprocessor line may hold, as in `#error don't`.
    #[token(r"[^\x00-\x20]", mode = [Macro, Include])]
    Other,
}

/// A word that spans lines is a keyword if it is one once they are joined.
fn joined_word(lex: &mut Lexer<Token>) -> Token {
    let word = lex.slice().replace("\\\r\n", "").replace("\\\n", "").replace("\\\r", "");
    if Token::lexer(&word).eq([Ok(Token::Keyword)]) { Token::Keyword } else { Token::Ident }
}
