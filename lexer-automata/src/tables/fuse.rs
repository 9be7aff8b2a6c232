//! Folds the restart of the scanner into the minimal DFA, so that a scan needs no branch.
//!
//! Where an accepting state has no move, it gets the move of the start state, into a *restart* copy
//! of the target. Entering a restart row says "a token ended before this character". With the rules
//! `[a-z]+` and `;`:
//!
//! ```text
//! word --a--> word      word --;--> restart semicolon      restart semicolon --a--> restart word
//! ```
//!
//! Where no rule can match before the character (an error, or backing up), the move leads to a
//! *quit* row. That has no winner, so the stretch that ends there is left to a slower
//! scan. A row whose rule depends on a condition, or has a closer, restarts but has no winner
//! either. A quit row restarts on every character, and so is also the start.

use super::columns::{Columns, FIRST_CLASS, STAY, WIDE};
use super::row::{Row, Zone};
use super::run_facts::{find_ends, likeliest_runs};
use super::runs::Run;
use crate::dfa::{Accept, Dfa, StateId};
use crate::gather::Gather;
use crate::look::Kind;
use crate::order;
use crate::{Grammar, ModeId, Role, RuleId};

pub struct Fused {
    pub rows: Vec<Row>,
    /// The first row, for each mode and each kind of character behind.
    pub starts: Vec<usize>,
    /// Where the accelerated rows end that have the likeliest run, and those that have the next.
    pub likely_ends: [usize; 2],
    /// The most plain rows that letters lead to in any mode.
    pub keyword_rows: usize,
}

pub fn fuse(grammar: &Grammar, dfa: &Dfa, columns: &Columns) -> Fused {
    let (mut rows, mut starts, mut keyword_rows) = (Vec::<Row>::new(), Vec::new(), 0);
    for mode in (0..grammar.modes).map(ModeId::new) {
        let mut fuser = Fuser::new(grammar, dfa, columns, mode, rows.len());
        for behind in Kind::ALL {
            starts.push(fuser.row(Node::Quit, behind, Entry::Continued) as usize);
        }
        let mut done = 0;
        while let Some(&key) = fuser.keys.get(done) {
            rows.push(fuser.build(key));
            done += 1;
        }
        keyword_rows = keyword_rows.max(count_keyword_rows(&rows, fuser.first_row, columns));
    }

    find_ends(&mut rows, dfa, columns);
    let likeliest = likeliest_runs(&rows, &starts, columns);
    let rank = |row: usize| {
        let place = likeliest.iter().position(|&likely| rows[likely].run == rows[row].run);
        (rows[row].zone, place.unwrap_or(2))
    };
    let sources = order::sources(rows.len(), &|a, b| rank(a).cmp(&rank(b)));
    let end = |place| sources.partition_point(|&row| rank(row) <= (Zone::Accelerated, place));
    let likely_ends = [end(0), end(1)];
    let renamed = &mut vec![0; rows.len()][..];
    for (new, &old) in sources.iter().enumerate() {
        renamed[old] = new as u32;
    }
    order::permute(sources, &mut |a, b| rows.swap(a, b));
    for row in &mut rows {
        for next in &mut row.next[STAY..] {
            *next = renamed[*next as usize];
        }
    }
    for start in &mut starts {
        *start = renamed[*start] as usize;
    }
    Fused { rows, starts, likely_ends, keyword_rows }
}

/// The plain rows that a letter leads to, among those from `first` on.
fn count_keyword_rows(rows: &[Row], first: usize, columns: &Columns) -> usize {
    let mut letters = Vec::new();
    for letter in b'a'..=b'z' {
        letters.extend_from_slice(&[columns.of(letter), columns.of(letter.to_ascii_uppercase())]);
    }
    order::into_set(&mut letters);
    let (mut is_reached, mut count) = (vec![false; rows.len()], 0);
    for row in &rows[first..] {
        for &column in &letters {
            let target = row.target(column, rows);
            count += usize::from(!is_reached[target] && rows[target].zone == Zone::Plain);
            is_reached[target] = true;
        }
    }
    count
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Node {
    State(StateId),
    Quit,
    /// After a wide character that was not decoded, on whose kind a restart would depend.
    QuitAtWide,
    /// After a character that begins no token. A lane that starts inside a string or a comment
    /// soon comes here, so this acts like the inside of one, and finds the real tokens after it.
    Recovering,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Entry {
    Continued,
    Restart,
}

type Key = (Node, Kind, Entry);

/// Builds the rows of one mode.
struct Fuser<'a> {
    grammar: &'a Grammar,
    dfa: &'a Dfa,
    columns: &'a Columns<'a>,
    starts: [StateId; Kind::COUNT],
    /// For each kind, the first kind that has the same start state.
    canonical: [Kind; Kind::COUNT],
    interior: Option<StateId>,
    first_row: usize,
    keys: Vec<Key>,
    /// The row of each key that has one.
    numbers: Vec<Option<u32>>,
    /// For each kind behind, the row that each column restarts into.
    restarts: [Vec<u32>; Kind::COUNT],
}

impl<'a> Fuser<'a> {
    fn new(
        grammar: &'a Grammar,
        dfa: &'a Dfa,
        columns: &'a Columns,
        mode: ModeId,
        first_row: usize,
    ) -> Self {
        let starts = dfa.starts[mode.index()];
        let mut canonical = Kind::ALL;
        for kind in &mut canonical {
            let first = starts.iter().position(|&start| start == starts[*kind as usize]);
            *kind = Kind::ALL[first.unwrap_or(*kind as usize)];
        }
        let mut fuser = Self {
            grammar,
            dfa,
            columns,
            starts,
            canonical,
            interior: interior(dfa, columns, starts[0]),
            first_row,
            keys: Vec::new(),
            numbers: vec![None; (dfa.len() + 3) * Kind::COUNT * 2],
            restarts: Default::default(),
        };
        for behind in Kind::ALL {
            if canonical[behind as usize] == behind {
                for column in FIRST_CLASS..columns.count() {
                    let row = fuser.restart(behind, column);
                    fuser.restarts[behind as usize].push(row);
                }
            }
        }
        fuser
    }

    fn row(&mut self, node: Node, behind: Kind, entry: Entry) -> u32 {
        let behind = self.canonical[behind as usize];
        let index = match node {
            Node::Quit => 0,
            Node::QuitAtWide => 1,
            Node::Recovering => 2,
            Node::State(state) => 3 + state.index(),
        };
        let number =
            &mut self.numbers[(index * Kind::COUNT + behind as usize) * 2 + entry as usize];
        if let Some(number) = *number {
            return number;
        }
        self.keys.push((node, behind, entry));
        *number.insert((self.first_row + self.keys.len() - 1) as u32)
    }

    fn enter(&mut self, state: StateId, column: usize, entry: Entry) -> u32 {
        let behind = self.columns.kinds[column];
        // Only a restart looks behind, and only an accepting state restarts.
        let forget = matches!(self.dfa.accept(state), Accept::Never);
        self.row(Node::State(state), if forget { Kind::Other } else { behind }, entry)
    }

    fn first_step(&self, behind: Kind, column: usize) -> StateId {
        self.dfa.next(self.starts[behind as usize], self.columns.symbol(column))
    }

    fn restart(&mut self, behind: Kind, column: usize) -> u32 {
        match self.first_step(behind, column) {
            StateId::DEAD => self.quit(behind, column, Entry::Restart),
            state => self.enter(state, column, Entry::Restart),
        }
    }

    fn quit(&mut self, behind: Kind, column: usize, entry: Entry) -> u32 {
        let recover = self.first_step(behind, column) == StateId::DEAD
            && self.interior_move(column) == self.interior;
        let node = if recover && self.interior.is_some() { Node::Recovering } else { Node::Quit };
        self.row(node, self.columns.kinds[column], entry)
    }

    fn interior_move(&self, column: usize) -> Option<StateId> {
        self.interior.map(|state| self.dfa.next(state, self.columns.symbol(column)))
    }

    fn build(&mut self, (node, behind, entry): Key) -> Row {
        let (state, winner) = match node {
            Node::State(state) => (Some(state), self.winner(state)),
            _ => (None, None),
        };
        let mut next = vec![0; FIRST_CLASS];
        next.extend(match state {
            Some(state) => self.state_moves(state, behind),
            None => (FIRST_CLASS..self.columns.count())
                .map(|column| self.quit_move(node, behind, column))
                .gather(),
        });
        next[STAY] = self.row(node, behind, Entry::Continued);
        next[WIDE] = self.wide_move(&next);

        let loops = entry == Entry::Continued
            && state.is_some()
            && next[FIRST_CLASS..].contains(&next[STAY]);
        let stays = |column: u8| next[usize::from(column)] == next[STAY];
        let run = loops.then(|| Box::new(Run::of_bytes(self.columns.of_byte.map(stays))));
        let skip = winner.is_some_and(|rule| self.grammar.rules[rule.index()].role == Role::Skip);
        let zone = match entry {
            Entry::Restart if skip => Zone::RestartSkip,
            Entry::Restart => Zone::Restart,
            Entry::Continued if state.is_none() => Zone::Quit,
            Entry::Continued if skip => Zone::Skip,
            Entry::Continued if loops => Zone::Accelerated,
            Entry::Continued => Zone::Plain,
        };
        Row { zone, state, winner, next, run }
    }

    fn state_moves(&mut self, state: StateId, behind: Kind) -> Vec<u32> {
        let (targets, accept) = (self.dfa.row(state), self.dfa.accept(state));
        let (symbols, kinds) = (&self.columns.symbols[..], &self.columns.kinds[FIRST_CLASS..]);
        let always = matches!(accept, Accept::Always(_));
        let mut moves = self.restarts[behind as usize].clone();
        // Neighbouring columns mostly lead to the same row, which saves looking it up.
        let mut last = (StateId::DEAD.0, 0, 0);
        for (class, next) in moves.iter_mut().enumerate() {
            let (target, kind) = (targets[symbols[class].index()], kinds[class] as u8);
            if target != StateId::DEAD.0 {
                if last.0 != target || last.1 != kind {
                    last = (
                        target,
                        kind,
                        self.enter(StateId(target), FIRST_CLASS + class, Entry::Continued),
                    );
                }
                *next = last.2;
            } else if !always && accept.candidates(Some(symbols[class])).is_empty() {
                *next = self.quit(behind, FIRST_CLASS + class, Entry::Continued);
            }
        }
        moves
    }

    fn quit_move(&mut self, node: Node, behind: Kind, column: usize) -> u32 {
        let inside = self.interior_move(column);
        let node = match node {
            Node::Recovering if inside == self.interior => Node::Recovering,
            Node::Recovering if inside != Some(StateId::DEAD) => Node::Quit,
            Node::QuitAtWide => Node::Quit,
            _ => return self.restarts[behind as usize][column - FIRST_CLASS],
        };
        self.row(node, self.columns.kinds[column], Entry::Continued)
    }

    /// The move that all wide characters share, or else one to a quit row.
    fn wide_move(&mut self, next: &[u32]) -> u32 {
        let wide = &self.columns.wide;
        let behind = |column: usize| self.canonical[self.columns.kinds[column] as usize];
        match wide.first() {
            Some(&first) if wide.iter().all(|&column| next[column] == next[first]) => next[first],
            Some(&first) if wide.iter().all(|&column| behind(column) == behind(first)) => {
                self.row(Node::Quit, behind(first), Entry::Continued)
            }
            _ => self.row(Node::QuitAtWide, Kind::Other, Entry::Continued),
        }
    }

    /// The rule that wins for sure wherever `state` has no move and some rule may match.
    fn winner(&self, state: StateId) -> Option<RuleId> {
        let winner = match self.dfa.accept(state) {
            Accept::Never => None,
            Accept::Always(rule) => Some(*rule),
            accept => {
                let mut first = None;
                for &symbol in &self.columns.symbols {
                    let ends = self.dfa.next(state, symbol) == StateId::DEAD;
                    if ends && !accept.candidates(Some(symbol)).is_empty() {
                        let winner = accept.sure_winner(Some(symbol))?;
                        if *first.get_or_insert(winner) != winner {
                            return None;
                        }
                    }
                }
                first
            }
        };
        winner.filter(|rule| !self.grammar.rules[rule.index()].role.has_closer())
    }
}

/// The state near `start` that is most like the inside of a string or of a line comment: most
/// printable characters lead back to it, and a line feed does not, so a wrong guess ends there.
fn interior(dfa: &Dfa, columns: &Columns, start: StateId) -> Option<StateId> {
    const LONGEST_OPENER: usize = 3;
    let symbol =
        |byte: u8| columns.of(byte).checked_sub(FIRST_CLASS).map(|class| columns.symbols[class]);
    let loops = |state, byte| symbol(byte).is_some_and(|symbol| dfa.next(state, symbol) == state);
    let mut near = vec![start.0];
    for _ in 0..LONGEST_OPENER {
        for state in std::mem::take(&mut near) {
            near.extend_from_slice(dfa.row(StateId(state)));
        }
        near.dedup();
        near.sort_unstable();
        near.dedup();
    }
    let (mut best, mut most) = (None, 64);
    for &state in &near {
        let state = StateId(state);
        if loops(state, b' ') && !loops(state, b'\n') {
            let printable = (b' '..0x7F).filter(|&byte| loops(state, byte)).count();
            if printable >= most {
                (best, most) = (Some(state), printable);
            }
        }
    }
    best
}
