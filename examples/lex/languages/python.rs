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
    #[token(r"[ \t\f]*[^ \t\f\r\n#]", begin_line, mode = Margin, switch = Line)]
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
    /// The blocks that the current line has closed, and that have yet to get their `Dedent`.
    closed: usize,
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

    /// That of the innermost block's margin.
    fn width(&self) -> usize {
        self.margins.last().copied().unwrap_or(0)
    }
}

/// Gives back the character after the margin. Most lines then go on in the block that they are in.
#[inline(always)]
fn begin_line(lex: &mut Lexer<Token>) -> Result<Filter<Token>, Error> {
    let (length, width) = measure(lex.slice().as_bytes());
    lex.seek(lex.span().start + length);
    let layout = &mut lex.extras;
    if layout.closed == 0 {
        if width == layout.width() {
            return Ok(Filter::Skip);
        } else if width > layout.width() {
            layout.margins.push(width);
            return Ok(Filter::Emit(Token::Indent));
        }
        while layout.margins.pop_if(|inner| *inner > width).is_some() {
            layout.closed += 1;
        }
        if width > layout.width() {
            return Err(stray_margin(lex, width));
        }
    }
    // A `Dedent` is what is left of a match with no margin, so the rule runs again for each one.
    // That is cheaper than `emit`, whose queue is on the heap.
    layout.closed -= usize::from(length == 0);
    if layout.closed > 0 {
        lex.set_mode(TokenMode::Margin);
    }
    Ok(if length == 0 { Filter::Emit(Token::Dedent) } else { Filter::Skip })
}

/// The length and the width of the margin with which `line` begins.
#[inline(always)]
fn measure(line: &[u8]) -> (usize, usize) {
    const SPACES: [u8; 64] = [b' '; 64];
    // Most margins are all spaces before one ASCII character, which needs no loop.
    if let Some((_, margin)) = line.split_last()
        && SPACES.starts_with(margin)
    {
        return (margin.len(), margin.len());
    }
    let margin = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\x0C'));
    margin.fold((0, 0), |(length, width), blank| match blank {
        b'\t' => (length + 1, width / 8 * 8 + 8),
        b'\x0C' => (length + 1, 0),
        _ => (length + 1, width + 1),
    })
}

/// A width that no block has takes the place of the last one closed, so that `Indent` and `Dedent`
/// still pair up.
#[inline(always)]
fn stray_margin(lex: &mut Lexer<Token>, width: usize) -> Error {
    let end = lex.span().end;
    lex.extras.margins.push(width);
    for _ in 1..std::mem::take(&mut lex.extras.closed) {
        lex.emit(Token::Dedent, end..end);
    }
    Error::InconsistentDedent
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
