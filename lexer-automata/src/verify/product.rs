//! The walk over the product of the derivative automaton and the tables.
//!
//! It goes breadth first, and checks a pair when it first sees it, so the first mismatch has a
//! shortest input. With the rules `[a-z]+` and `;`, from the pair of `[a-z]*` and the word's row:
//!
//! ```text
//! a   the row goes on:     the residual `[a-z]*` is paired with the target
//! ;   the move restarts:   `ACTION` must win here, the residual must never match again,
//!                          and the start's residual by `;` is paired with the target
//! ```

use super::budget::Budget;
use super::checked::require;
use super::classes::Side;
use super::derivative::{Automaton, Condition, Residual};
use super::error::{Fault, VerifyError, Witness};
use super::reader::{ACTION, Context, END, Reader, RowId, VERDICTS, WIDE, action};
use super::terms::Terms;
use crate::interner::Interner;
use crate::{ModeId, RuleId};

/// The two sides after the same part of a token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    /// Empty in a quit row, about which the tables may claim nothing.
    residual: Residual,
    /// `None` once the tables have no move.
    row: Option<RowId>,
    /// The mode and the side behind, on which a restart depends. `None` where only the
    /// backtracking scan comes, which never restarts.
    restart: Option<(ModeId, Side)>,
}

/// The rules that each side would give one token to, while the text after it is read. In each
/// list the first whose condition holds wins.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Race {
    rules: Vec<(RuleId, Condition)>,
    tables: Vec<(RuleId, Context)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    Pair(Pair),
    Race(Race),
}

/// The last step of a shortest way to a node.
#[derive(Clone, Copy)]
struct Trail {
    previous: Option<usize>,
    /// The character of that step, or at the start the one behind.
    last: Option<u32>,
    mode: ModeId,
    length: usize,
    token_start: usize,
    token_end: usize,
}

struct Walk<'a> {
    rules: Automaton<'a>,
    tables: &'a Reader<'a>,
    nodes: Interner<Node>,
    trails: Vec<Trail>,
    /// The way to what is being checked.
    here: Trail,
    /// For each class, all that its latest move depended on. Most rows repeat most moves.
    latest: Vec<[u32; 5]>,
}

pub fn compare<'a>(terms: Terms<'a>, tables: &'a Reader<'a>) -> Result<(), VerifyError> {
    let (grammar, latest) = (terms.grammar, vec![[u32::MAX; 5]; terms.classes.all.len()]);
    let here = Trail {
        previous: None,
        last: None,
        mode: ModeId(0),
        length: 0,
        token_start: 0,
        token_end: 0,
    };
    let (rules, nodes) = (Automaton::new(terms), Interner::new());
    let mut walk = Walk { rules, tables, nodes, trails: Vec::new(), here, latest };
    walk.run().map_err(|fault| VerifyError::new(grammar, fault, Some(walk.witness())))
}

impl Walk<'_> {
    fn run(&mut self) -> Result<(), Fault> {
        let (tables, classes) = (self.tables, self.rules.terms.classes);
        for mode in (0..self.rules.terms.grammar.modes).map(ModeId::new) {
            for &(last, side, kind) in &classes.behinds {
                self.here = Trail { mode, last, ..self.here };
                let start = tables.start(mode, kind)?;
                let cells = tables.row(start)?;
                // So the first step of a scan is a restart like any other.
                let restarts =
                    classes.all.iter().all(|at| tables.is_restart(RowId(cells[at.column])));
                require(tables.is_quit(start) && restarts, "a start state does not restart")?;
                self.enter(Residual::EMPTY, Some(start), Some((mode, side)))?;
            }
        }
        let mut index = 0;
        while let Some(node) = self.nodes.items.get(index).cloned() {
            let trail = self.trails[index];
            self.here = Trail { previous: Some(index), length: trail.length + 1, ..trail };
            self.rules.terms.budget.spend(3 * classes.all.len())?;
            match node {
                Node::Pair(pair) => self.leave(pair)?,
                Node::Race(race) => self.go_on(&race)?,
            }
            index += 1;
        }
        Ok(())
    }

    /// Whether the node is new.
    fn discover(&mut self, node: &Node) -> Result<bool, Fault> {
        self.rules.terms.budget.spend(Budget::LOOKUP)?;
        let new = self.nodes.intern(node) == self.trails.len();
        if new {
            self.trails.push(self.here);
        }
        Ok(new)
    }

    /// Checks a pair as if the input ended there.
    fn enter(
        &mut self,
        residual: Residual,
        row: Option<RowId>,
        restart: Option<(ModeId, Side)>,
    ) -> Result<(), Fault> {
        self.here.token_end = self.here.length;
        let row = row.map(|row| self.tables.settled(row)).transpose()?;
        if !self.discover(&Node::Pair(Pair { residual, row, restart }))? {
            return Ok(());
        }
        let cells = row.map(|row| self.tables.row(row)).transpose()?;
        let tables = cells.map_or(Ok(Vec::new()), |cells| self.tables.candidates(cells, END))?;
        let rules = self.candidates(residual, None)?;
        self.finish(&Race { rules, tables })?;
        // What is learnt of one row is believed of all that share its bit, so they must agree.
        match cells.map_or(Ok(None), |cells| self.tables.memoized(cells))? {
            Some(other) if Some(other) != row => self.enter(residual, Some(other), None),
            _ => Ok(()),
        }
    }

    /// Checks who wins before each class of characters, and follows its move.
    fn leave(&mut self, Pair { residual, row, restart }: Pair) -> Result<(), Fault> {
        let (tables, classes) = (self.tables, &self.rules.terms.classes.all[..]);
        let cells = row.map(|row| tables.row(row)).transpose()?;
        let derivatives = self.rules.derive(residual)?;
        let plainly_agree = Side::ALL.map(|ahead| {
            let first = derivatives.matches[ahead as usize].first().copied();
            cells.is_none_or(|cells| cells[VERDICTS] == 0)
                && first == cells.and_then(action)
                && first.is_none_or(|rule| !self.rules.is_conditional(rule))
        });
        let (mode, behind) = restart.map_or((u32::MAX, 0), |(mode, side)| (mode.0, side as u32));
        let token_start = self.here.token_start;
        for (index, class) in classes.iter().enumerate() {
            self.here.last = Some(class.sample);
            self.here.token_start = token_start;
            let next = derivatives.next[index];
            if !plainly_agree[class.side as usize] {
                self.contest(residual, cells, index)?;
            }
            let Some(cells) = cells else {
                self.enter(next, None, None)?;
                continue;
            };
            let target = cells[class.column];
            let undecoded = if class.wide { cells[WIDE] } else { target };
            let inputs = [mode, behind, next.0, target, undecoded];
            if self.latest[index] != inputs {
                self.latest[index] = inputs;
                self.follow(next, RowId(target), RowId(undecoded), restart, index)?;
            }
        }
        Ok(())
    }

    /// One move, with the character decoded (`target`) and by its first byte alone (`undecoded`).
    fn follow(
        &mut self,
        next: Residual,
        target: RowId,
        undecoded: RowId,
        restart: Option<(ModeId, Side)>,
        class: usize,
    ) -> Result<(), Fault> {
        let (restarts, quits) = (self.tables.is_restart(target), self.tables.is_quit(target));
        let side = self.rules.terms.classes.all[class].side;
        let after = restart.map(|(mode, _)| (mode, side));
        if !restarts && !quits {
            self.enter(next, Some(target), after)?;
        } else if next != Residual::EMPTY {
            self.enter(next, None, None)?;
        }
        let Some((mode, behind)) = restart else { return Ok(()) };
        if undecoded != target {
            let gives_up = self.tables.is_quit(undecoded);
            require(gives_up, "a wide character moves otherwise when it is not decoded")?;
            self.enter(Residual::EMPTY, Some(undecoded), after)?;
        }
        if quits {
            self.enter(Residual::EMPTY, Some(target), after)?;
        } else if restarts {
            self.here.token_start = self.here.length - 1;
            let start = self.rules.start(mode, behind)?;
            let first = self.rules.derive(start)?.next[class];
            self.enter(first, Some(target), after)?;
        }
        Ok(())
    }

    /// Compares the winners of a token that ends before a character of `class`.
    fn contest(
        &mut self,
        residual: Residual,
        cells: Option<&[u32]>,
        class: usize,
    ) -> Result<(), Fault> {
        self.here.token_end = self.here.length - 1;
        let rules = self.candidates(residual, Some(class))?;
        let Some(cells) = cells else { return self.race(Race { rules, tables: Vec::new() }) };
        let column = self.rules.terms.classes.all[class].column;
        if cells[ACTION] != 0 && self.tables.is_restart(RowId(cells[column])) {
            // The single scan and the lanes believe `ACTION`, and read no further.
            let tables = action(cells).map(|rule| (rule, Context::HOLDS)).as_slice().to_vec();
            self.race(Race { rules: rules.clone(), tables })?;
        }
        self.race(Race { rules, tables: self.tables.candidates(cells, column)? })
    }

    fn candidates(
        &mut self,
        residual: Residual,
        class: Option<usize>,
    ) -> Result<Vec<(RuleId, Condition)>, Fault> {
        let ahead = class.map_or(Side::Nothing, |class| self.rules.terms.classes.all[class].side);
        let mut candidates = Vec::new();
        for &rule in &self.rules.derive(residual)?.matches[ahead as usize] {
            self.rules.terms.budget.spend(8)?;
            let condition = self.rules.condition(rule, residual, class)?;
            candidates.extend(condition.map(|condition| (rule, condition)));
        }
        Ok(candidates)
    }

    fn race(&mut self, mut race: Race) -> Result<(), Fault> {
        let steps = Budget::LOOKUP + 16 * (race.rules.len() + race.tables.len());
        self.rules.terms.budget.spend(steps)?;
        race.tables.retain(|candidate| candidate.1 != Context::FAILS);
        let decided =
            cut(&mut race.rules, Condition::HOLDS) & cut(&mut race.tables, Context::HOLDS);
        if decided || self.discover(&Node::Race(race.clone()))? {
            self.finish(&race)?;
        }
        Ok(())
    }

    fn go_on(&mut self, race: &Race) -> Result<(), Fault> {
        for (index, class) in self.rules.terms.classes.all.iter().enumerate() {
            self.here.last = Some(class.sample);
            let mut next = Race { rules: Vec::new(), tables: Vec::new() };
            for &(rule, condition) in &race.rules {
                let condition = self.rules.advance(condition, Some(index))?;
                next.rules.extend(condition.map(|condition| (rule, condition)));
            }
            for &(rule, context) in &race.tables {
                next.tables.push((rule, self.tables.context_after(context, class.column)?));
            }
            self.race(next)?;
        }
        Ok(())
    }

    /// Compares the winners if the input ends here.
    fn finish(&mut self, race: &Race) -> Result<(), Fault> {
        let (mut rules, mut tables) = (None, None);
        for &(rule, condition) in race.rules.iter().rev() {
            if condition == Condition::HOLDS || self.rules.advance(condition, None)?.is_some() {
                rules = Some(rule);
            }
        }
        for &(rule, context) in race.tables.iter().rev() {
            if self.tables.context_after(context, END)? == Context::HOLDS {
                tables = Some(rule);
            }
        }
        if rules == tables { Ok(()) } else { Err(Fault::Winner { rules, tables }) }
    }

    fn witness(&self) -> Witness {
        let (mut input, mut trail) = (Vec::new(), self.here);
        while let Some(previous) = trail.previous {
            input.extend(trail.last);
            trail = self.trails[previous];
        }
        input.reverse();
        let Trail { mode, token_start, token_end, .. } = self.here;
        Witness { mode, behind: trail.last, input, token: token_start..token_end.max(token_start) }
    }
}

/// Drops what comes after the first sure winner, and says whether nothing is left open.
fn cut<T: PartialEq>(list: &mut Vec<(RuleId, T)>, holds: T) -> bool {
    let sure = list.iter().position(|entry| entry.1 == holds);
    list.truncate(sure.map_or(list.len(), |place| place + 1));
    list.is_empty() || sure == Some(0)
}
