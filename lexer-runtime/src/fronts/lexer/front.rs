//! Joins the engine to the code that the derive generates.

use crate::engine::{Engine, Front, LexError, Lexeme, Outcome};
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
    fn act(&mut self, rule: RuleId) -> Outcome<T, T::Error> {
        T::__act(self, rule)
    }

    #[inline(always)]
    fn unmatched(&mut self) -> Outcome<T, T::Error> {
        T::__unmatched(self)
    }

    #[inline(always)]
    fn end(&mut self) -> Outcome<T, T::Error> {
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

/// Makes `lex` take `path` wherever it can.
pub fn force_path<'s, T: Lex<'s>>(lex: &mut Lexer<'s, T>, path: Path) {
    lex.engine.scanner.force(path);
}
