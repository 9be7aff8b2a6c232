//! Compares each group program with its rule's pattern.
//!
//! A term and a state of the program are paired. Between any two characters both must have the
//! same ways to go on, in the same order and with the same marks, and the ways' targets are paired
//! in turn. Then the first path that spans a lexeme sets the same groups on both sides.

use super::Budget;
use super::classes::{Class, Side};
use super::error::{Fault, VerifyError, Witness};
use super::reader::{EDGE, KINDS, Reader, get, require, slice};
use super::terms::{Purpose, TermId, Terms, Way};
use crate::ids::Interner;
use crate::{ModeId, RuleId};

/// A term, a state of the program, and the character behind as each of them sees it.
type Pair = (TermId, u32, Side, u8);

/// A move of a program.
struct Move<'a> {
    /// A bit for each column. `None` to accept.
    columns: Option<&'a [u32]>,
    target: u32,
    /// A bit for each kind ahead.
    open: u32,
    marks: &'a [u32],
}

struct Walk<'a, 'b> {
    terms: &'b mut Terms<'a>,
    tables: &'b Reader<'b>,
    rule: RuleId,
    pairs: Interner<Pair>,
    /// For each pair, the one before it on a shortest way, and the character behind.
    trails: Vec<(Option<usize>, Option<u32>)>,
    /// The pair that is being checked, and the character ahead.
    here: (Option<usize>, Option<u32>),
}

pub fn compare(terms: &mut Terms, tables: &Reader) -> Result<(), VerifyError> {
    let grammar = terms.grammar;
    for (index, rule) in grammar.rules.iter().enumerate().filter(|at| !at.1.groups.is_empty()) {
        let (id, pairs) = (RuleId::new(index), Interner::new());
        let start = terms.whole(&rule.pattern, id, Purpose::Groups);
        let mut walk = Walk { terms, tables, rule: id, pairs, trails: vec![], here: (None, None) };
        let mode = rule.modes.first().copied().unwrap_or(ModeId(0));
        walk.run(start)
            .map_err(|fault| VerifyError::new(grammar, fault, Some(walk.witness(mode))))?;
    }
    Ok(())
}

impl<'b> Walk<'_, 'b> {
    fn run(&mut self, start: TermId) -> Result<(), Fault> {
        let classes = self.terms.classes;
        for &(behind, side, kind) in &classes.behinds {
            self.here = (None, behind);
            self.discover((start, 0, side, kind))?;
        }
        let mut index = 0;
        while let Some(&(term, state, behind, kind)) = self.pairs.items.get(index) {
            self.here = (Some(index), None);
            let moves = self.moves(state, kind)?;
            for side in Side::ALL {
                let ways = self.terms.front(&[term], behind, side)?;
                if side == Side::Nothing {
                    self.match_up(&ways, &moves, None)?;
                }
                for ahead in classes.all.iter().enumerate().filter(|at| at.1.side == side) {
                    self.here.1 = Some(ahead.1.sample);
                    self.match_up(&ways, &moves, Some(ahead))?;
                }
            }
            index += 1;
        }
        Ok(())
    }

    fn discover(&mut self, pair: Pair) -> Result<(), Fault> {
        if self.pairs.intern(&pair) == self.trails.len() {
            self.trails.push(self.here);
        }
        self.terms.budget.spend(Budget::LOOKUP)
    }

    fn moves(&self, state: u32, behind: u8) -> Result<Vec<Move<'b>>, Fault> {
        let words = &self.tables.groups[..];
        let program = get(words, self.rule.index())? as usize;
        let count = get(words, program)? as usize;
        let first = get(slice(words, program + 1, count)?, state as usize)? as usize;
        let slots = 2 * self.terms.grammar.rules[self.rule.index()].groups.len();
        let (mut moves, mut at) = (Vec::new(), first + 1);
        for _ in 0..get(words, first)? {
            let head = slice(words, at, 4)?;
            let guard = slice(words, at + 4, (head[2] as usize).saturating_mul(KINDS))?;
            let marks = slice(words, at + 4 + guard.len(), head[3] as usize)?;
            require(marks.iter().all(|&mark| (mark as usize) < slots), "a mark is of no group")?;
            let set = || slice(words, head[0] as usize, self.tables.columns.div_ceil(32));
            let columns = (head[0] != 0).then(set).transpose()?;
            let open = guard.get(usize::from(behind)).copied().unwrap_or(u32::MAX);
            moves.push(Move { columns, target: head[1], open, marks });
            at += 4 + guard.len() + marks.len();
        }
        Ok(moves)
    }

    /// Pairs off the ways and the moves that are open before a class, or at the end of the input.
    fn match_up(
        &mut self,
        ways: &[Way],
        moves: &[Move],
        ahead: Option<(usize, &Class)>,
    ) -> Result<(), Fault> {
        self.terms.budget.spend(4 * (2 + ways.len() + moves.len()))?;
        let members = &self.terms.classes.members;
        let kind = ahead.map_or(EDGE, |(_, class)| self.tables.kinds[class.column]);
        let in_set = |set: usize| ahead.is_some_and(|at| members[set].binary_search(&at.0).is_ok());
        let in_bits = |bits: &[u32]| {
            ahead.is_some_and(|(_, class)| bits[class.column / 32] >> (class.column % 32) & 1 == 1)
        };
        let mut moves = moves
            .iter()
            .filter(|step| step.open >> kind & 1 == 1 && step.columns.is_none_or(in_bits));
        let differ = Fault::Treatment("find other groups than the pattern of", self.rule);
        for way in ways.iter().filter(|way| way.step.is_none_or(|(set, _)| in_set(set))) {
            let same = |step: &&Move| {
                step.marks == way.marks && step.columns.is_some() == way.step.is_some()
            };
            let step = moves.next().filter(same).ok_or(differ)?;
            if let (Some((_, rest)), Some((_, class))) = (way.step, ahead) {
                self.discover((rest, step.target, class.side, kind))?;
            }
        }
        moves.next().map_or(Ok(()), |_| Err(differ))
    }

    fn witness(&self, mode: ModeId) -> Witness {
        let (mut input, (mut previous, mut last)) = (Vec::new(), self.here);
        while let Some(pair) = previous {
            input.splice(..0, last);
            (previous, last) = self.trails[pair];
        }
        Witness { mode, behind: last, token: 0..input.len(), input }
    }
}
