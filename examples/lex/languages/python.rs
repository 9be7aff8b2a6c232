//! Python, with the tokens of 3.11's `tokenize`, in which an f-string is one token.
//!
//! The mode says what a line end means. Before a line's first token, and between brackets, it
//! means nothing.

use super::error::{Error, unclosed};
use lexer_runtime::{Filter, Lex, Lexer, Location};

#[derive(Lex, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(verify, error = Error, extras = Layout, on_end = finish)]
#[lexer(modes(Margin, Line, Brackets))]
#[lexer(define(
    newline = r"\r\n?|\n",
    digits = r"[0-9](_?[0-9])*",
    prefix = r"[rR][bBfF]?|[bBfF][rR]?|[uU]",
    escape = r"\\(\r\n|(?s:.))",
))]
// Blanks after the last line end make no line.
#[lexer(skip(r"[ \t\f]+\z", finish, mode = Margin))]
#[lexer(skip(r"[ \t\f]+", mode = *))]
#[lexer(skip("(?&newline)", mode = [Margin, Brackets]))]
#[lexer(skip(r"\\(?&newline)\z", |_| Err::<(), _>(Error::Unexpected), mode = Line))]
#[lexer(skip(r"\\(?&newline)", mode = [Line, Brackets]))]
pub enum Token {
    /// The end of a logical line. It is empty where the input lacks its last line end.
    #[token("(?&newline)", mode = Line, switch = Margin)]
    Newline,

    /// The margin of a block's first line.
    // A margin may be empty and a match may not, so the rule takes one character more.
    #[token(r"[ \t\f]*[^ \t\f\r\n#]", measure_margin, mode = Margin, switch = Line)]
    Indent,

    /// The end of a block, which is empty.
    Dedent,

    #[token(r"#[^\r\n]*", mode = *)]
    Comment,

    #[token(r"[_\p{XID_Start}]\p{XID_Continue}*", mode = [Line, Brackets])]
    Name,

    #[token(
        r"(?x) 0 (_?0)* | [1-9] (_?[0-9])*
             | 0[xX] (_?[0-9a-fA-F])+ | 0[oO] (_?[0-7])+ | 0[bB] (_?[01])+
             | ((?&digits) \. (?&digits)? | \. (?&digits)) ([eE] [-+]? (?&digits))? [jJ]?
             | (?&digits) ([eE] [-+]? (?&digits) [jJ]? | [jJ])",
        mode = [Line, Brackets]
    )]
    Number,

    #[token(r#"(?&prefix)?"([^"\\\r\n]|(?&escape))*""#, mode = [Line, Brackets])]
    #[token(r#"(?&prefix)?'([^'\\\r\n]|(?&escape))*'"#, mode = [Line, Brackets])]
    #[token(r#"(?&prefix)?"""([^\\]|(?&escape))*?""""#, mode = [Line, Brackets])]
    #[token(r#"(?&prefix)?'''([^\\]|(?&escape))*?'''"#, mode = [Line, Brackets])]
    #[token(r#"(?&prefix)?("""|''')"#, unclosed, mode = [Line, Brackets])]
    String,

    #[token(r"([-+*/%@&|^<>=:]|\*\*|//|<<|>>)=?|!=|->|\.\.\.|[~.,;]", mode = [Line, Brackets])]
    #[token(r"[(\[{]", mode = [Line, Brackets], push = Brackets)]
    #[token(r"[)\]}]", mode = Brackets, pop)]
    Op,
}

/// The blocks that are open.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// The width of each one's margin, outermost first.
    margins: Vec<usize>,
    finished: bool,
}

impl Layout {
    /// Where `tokenize` reports a token that starts at `start`. The last `Dedent`s come on the
    /// line after the last, whether or not that has its line end.
    pub fn locate(&self, token: Token, start: Location) -> Location {
        if self.finished && token == Token::Dedent && start.column > 1 {
            Location { line: start.line + 1, column: 1 }
        } else {
            start
        }
    }
}

/// Opens a block, closes some, or does neither.
fn measure_margin(lex: &mut Lexer<Token>) -> Result<Filter<()>, Error> {
    let margin = lex.slice().trim_end_matches(|c| !matches!(c, ' ' | '\t' | '\x0C'));
    let end = lex.span().start + margin.len();
    lex.seek(end);

    let width = margin.bytes().fold(0, |width, blank| match blank {
        b'\t' => width / 8 * 8 + 8,
        b'\x0C' => 0,
        _ => width + 1,
    });
    let margins = &mut lex.extras.margins;
    let open = margins.len();
    margins.truncate(margins.partition_point(|&outer| outer <= width));
    let is_new = width > margins.last().copied().unwrap_or(0);
    if is_new {
        margins.push(width);
    }
    let Some(closed) = open.checked_sub(margins.len()) else { return Ok(Filter::Emit(())) };
    for _ in 0..closed {
        lex.emit(Token::Dedent, end..end);
    }
    // A stray width has taken the place of a block's, so `Indent` and `Dedent` still pair up.
    if is_new { Err(Error::InconsistentDedent) } else { Ok(Filter::Skip) }
}

/// Ends the last line and every block.
fn finish(lex: &mut Lexer<Token>) -> Result<(), Error> {
    let end = lex.span().start;
    lex.extras.finished = true;
    if lex.mode() != TokenMode::Margin {
        lex.emit(Token::Newline, end..end);
    }
    while lex.extras.margins.pop().is_some() {
        lex.emit(Token::Dedent, end..end);
    }
    if lex.mode() == TokenMode::Brackets { Err(Error::OpenBracket) } else { Ok(()) }
}
