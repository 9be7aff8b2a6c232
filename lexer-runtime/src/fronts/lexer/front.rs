//! Joins the engine to the code that the derive generates.

use crate::engine::{self, Engine, ErrorKind, Front, LexError, Lexeme, Outcome};
use crate::fronts::types::{Lex, Lexer};
use crate::scan::{Constants, Found, Path, Table, constant};
use crate::tables::RuleId;

impl<'s, T: Lex<'s>> Front<'s> for Lexer<'s, T> {
    type Source = T::Source;
    type Token = T;
    type Error = T::Error;

    #[inline(always)]
    fn engine(&mut self) -> &mut Engine<'s, T::Source, T, T::Error> {
        &mut self.engine
    }

    #[inline(always)]
    fn sliced(found: Found, lexeme: Lexeme<'s, T::Source>) -> Option<T> {
        T::__sliced(found.0, lexeme)
    }

    #[inline(always)]
    fn filled(found: Found, lexeme: Lexeme<'s, T::Source>) -> Option<T> {
        T::__plain(found.0, lexeme)
    }

    #[inline(always)]
    fn unit(found: Found) -> Option<T> {
        constant::<Self, T>(found.0)
    }

    #[inline(always)]
    fn act(&mut self, rule: RuleId) -> Option<Result<T, T::Error>> {
        T::__act(self, rule)
    }

    #[inline(always)]
    fn unmatched(&mut self) -> Option<Result<T, T::Error>> {
        T::__unmatched(self)
    }

    #[inline(always)]
    fn end(&mut self) -> Option<Result<T, T::Error>> {
        T::__end(self)
    }

    #[inline(always)]
    fn fail(&mut self, error: LexError) -> T::Error {
        T::__fail(self, error)
    }
}

impl<'s, T: Lex<'s>> Table<T> for Lexer<'s, T> {
    const ENTRIES: Constants<T> = T::__UNITS;
}

/// The item that a match comes to. Each arm of the derive calls this for itself, so that its token
/// is built where it is returned and never copied.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn item<'s, T: Lex<'s>>(
    lex: &mut Lexer<'s, T>,
    outcome: Outcome<T, T::Error>,
) -> Option<Result<T, T::Error>> {
    match outcome {
        Outcome::Emit(token) => Some(Ok(token)),
        Outcome::Skip => None,
        Outcome::More => {
            lex.engine.keep_for_more();
            None
        }
        Outcome::Error(error) => Some(Err(error)),
        Outcome::Fault(kind) => fault(lex, kind),
    }
}

/// An error of this kind for the last match.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fault<'s, T: Lex<'s>>(
    lex: &mut Lexer<'s, T>,
    kind: ErrorKind,
) -> Option<Result<T, T::Error>> {
    lex.fault(kind)
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::fronts) fn fault(&mut self, kind: ErrorKind) -> Option<Result<T, T::Error>> {
        Some(Err(engine::fail(self, kind)))
    }
}

/// Makes `lex` take `path` wherever it can.
pub fn force_path<'s, T: Lex<'s>>(lex: &mut Lexer<'s, T>, path: Path) {
    lex.engine.scanner.force(path);
}
