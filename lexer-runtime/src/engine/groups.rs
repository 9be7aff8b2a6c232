//! The text of a token's groups.
//!
//! The derive writes into each rule's code where the ends of its groups lie, and which search finds the
//! others. Were that read from the tables, the compiler would take over 10 ms a rule to reduce it to the same.

use super::automaton::Automaton;
use super::field::Lexeme;
use super::source::Source;
use crate::scan::groups::{self, UNSET};
use crate::tables::RuleId;
use core::ops::Range;

impl<'s, S: Source + ?Sized> Lexeme<'s, S> {
    /// What its rule's pattern matched.
    #[inline(always)]
    fn matched(&self) -> Range<usize> {
        match self.own {
            Some(own) => own.start..own.pattern_end,
            None => self.start..self.end,
        }
    }

    /// The offset of an end of a group that lies so far into the match.
    #[inline(always)]
    pub fn after_start(&self, bytes: u32) -> usize {
        self.matched().start + bytes as usize
    }

    /// The offset of one that lies so far before the match's end.
    #[inline(always)]
    pub fn before_end(&self, bytes: u32) -> usize {
        self.matched().end - bytes as usize
    }

    /// The offsets of the other ends, among all `SLOTS`, by the one-pass table of `rule`.
    #[inline]
    pub fn by_one_pass<A: Automaton, const SLOTS: usize>(&self, rule: RuleId) -> [usize; SLOTS] {
        let (Range { start, end }, mut slots) = (self.matched(), [UNSET; SLOTS]);
        groups::one_pass(A::tables(), rule, &self.source.raw()[..end], start, &mut slots);
        slots
    }

    /// The same by its NFA, in `WORDS` words of memory.
    #[inline]
    pub fn by_nfa<A: Automaton, const SLOTS: usize, const WORDS: usize>(
        &self,
        rule: RuleId,
    ) -> [usize; SLOTS] {
        let (bytes, mut memory) = (self.source.raw(), [0; WORDS]);
        let found = groups::find(A::tables(), rule, bytes, self.matched(), SLOTS / 2, &mut memory);
        found.try_into().unwrap_or([UNSET; SLOTS])
    }

    /// The text of a group whose end has a fixed place. Such a group takes part in every match.
    #[inline(always)]
    pub fn sure_group(&self, start: usize, end: usize) -> Option<&'s S> {
        Some(self.source.part(start, end))
    }

    /// The text of a group whose end was searched for, if it took part.
    #[inline(always)]
    pub fn group(&self, start: usize, end: usize) -> Option<&'s S> {
        if end == UNSET { None } else { self.sure_group(start, end) }
    }
}
