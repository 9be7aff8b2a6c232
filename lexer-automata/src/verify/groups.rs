//! Compares each group program with its rule's pattern.
//!
//! A term and a state of the program are paired. Between any two characters both must have the
//! same ways to go on, in the same order and with the same marks, and the ways' targets are paired
//! in turn. Then the first path that spans a lexeme sets the same groups on both sides.

use super::budget::Budget;
use super::classes::{Class, Side};
use super::error::{Fault, VerifyError, Witness};
use super::program::{Move, Program};
use super::reader::{EDGE, Reader};
use super::shortcuts;
use super::terms::{Purpose, TermId, Terms, Way};
use crate::interner::Interner;
use crate::{ModeId, RuleId};

/// A term, a state of the program, and the character behind as each of them sees it.
type Pair = (TermId, u32, Side, u8);

struct Walk<'a, 'b> {
    terms: &'b mut Terms<'a>,
    tables: &'b Reader<'b>,
    rule: RuleId,
    program: Program<'b>,
    pairs: Interner<Pair>,
    /// For each pair, the one before it on a shortest way, and the character behind.
    trails: Vec<(Option<usize>, Option<u32>)>,
    /// The pair that is being checked, and the character ahead.
    here: (Option<usize>, Option<u32>),
}

pub fn compare(terms: &mut Terms, tables: &Reader) -> Result<(), VerifyError> {
    let grammar = terms.grammar;
    for (index, rule) in grammar.rules.iter().enumerate() {
        if rule.groups.is_empty() {
            continue;
        }
        let (id, pairs) = (RuleId::new(index), Interner::new());
        let start = terms.whole(&rule.pattern, id, Purpose::Groups);
        let early = |fault| VerifyError::new(grammar, fault, None);
        let program = Program::new(tables, id, 2 * rule.groups.len()).map_err(early)?;
        let mut walk =
            Walk { terms, tables, rule: id, program, pairs, trails: vec![], here: (None, None) };
        let mode = rule.modes.first().copied().unwrap_or(ModeId(0));
        walk.run(start)
            .map_err(|fault| VerifyError::new(grammar, fault, Some(walk.witness(mode))))?;
        shortcuts::check(program, id, terms).map_err(early)?;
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
            let moves = self.program.moves(state, kind)?;
            for side in Side::ALL {
                let ways = self.terms.front(&[term], behind, side)?;
                if side == Side::Nothing {
                    self.match_up(&ways, &moves, None)?;
                }
                for (number, class) in classes.all.iter().enumerate() {
                    if class.side == side {
                        self.here.1 = Some(class.sample);
                        self.match_up(&ways, &moves, Some((number, class)))?;
                    }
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
        let fits = |step: &Move| {
            step.columns.is_none() || ahead.is_some_and(|(_, class)| step.takes(class.column))
        };
        let mut moves = moves.iter().filter(|step| step.open >> kind & 1 == 1 && fits(step));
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
            input.extend(last);
            (previous, last) = self.trails[pair];
        }
        input.reverse();
        Witness { mode, behind: last, token: 0..input.len(), input }
    }
}
