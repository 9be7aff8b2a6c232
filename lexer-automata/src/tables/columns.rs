//! The columns of the tables, and the maps from bytes and characters to them.
//!
//! Symbols that the minimal DFA treats alike share a column. A byte below 128 finds its column in
//! one map. Any other character is *wide*: where its first byte does not settle the move, it is
//! decoded and looked up in a trie. That is all the UTF-8 there is, and every state shares it.

use super::bytes::little_endian;
use crate::alphabet::{Alphabet, Symbol};
use crate::context::ContextId;
use crate::dfa::{Accept, Dfa};
use crate::enfa::SetId;
use crate::gather::Gather;
use crate::interner::Interner;
use crate::look::Kind;
use crate::nfa::{Nfa, Target};
use crate::order;
use crate::{Encoding, Grammar};

/// The rule that wins when a token ends in this state, plus 1. Or 0: the verdicts decide, or backtracking.
pub const ACTION: usize = 0;
/// In rows of verdicts and of contexts, column 0 stands for the end of the input.
pub const END: usize = 0;
/// The state's row of verdicts, plus 1, or 0.
pub const VERDICTS: usize = 1;
/// In rows of contexts, column 1 points to the bytes that lead back to the context.
pub const RUN: usize = 1;
/// The state's bit in the memo, plus 1, or 0.
pub const MEMO: usize = 2;
/// The move on a continuation byte of UTF-8.
pub const STAY: usize = 3;
/// The move on the first byte of a wide character.
pub const WIDE: usize = 4;
/// The first column that stands for characters.
pub const FIRST_CLASS: usize = 5;

/// Each level of the trie takes this many bits of a character.
const LEVEL_BITS: u32 = 6;

pub struct Columns<'a> {
    alphabet: &'a Alphabet,
    encoding: Encoding,
    of_symbol: Vec<usize>,
    /// A symbol of each column from `FIRST_CLASS` on.
    pub symbols: Vec<Symbol>,
    /// The kind of each column's characters.
    pub kinds: Vec<Kind>,
    pub of_byte: [u8; 256],
    /// The columns that hold wide characters.
    pub wide: Vec<usize>,
}

impl<'a> Columns<'a> {
    pub fn new(grammar: &Grammar, alphabet: &'a Alphabet, nfa: &Nfa, dfa: &Dfa) -> Self {
        let mut distinct = Interner::new();
        let (mut of_symbol, mut symbols) = (Vec::new(), Vec::new());
        let mut kinds = vec![Kind::Other; FIRST_CLASS];
        for (symbol, behaviour) in behaviours(grammar, alphabet, nfa, dfa).iter().enumerate() {
            let class = distinct.intern(&behaviour);
            if class == symbols.len() {
                symbols.push(Symbol::new(symbol));
                kinds.push(alphabet.kinds[symbol]);
            }
            of_symbol.push(FIRST_CLASS + class);
        }

        let (mut of_byte, mut wide) = ([0; 256], Vec::new());
        for byte in 0..256 {
            let column = match (grammar.encoding, byte) {
                (Encoding::Utf8, 0x80..0xC0) => STAY,
                (Encoding::Utf8, 0xC0..) => WIDE,
                _ => of_symbol[alphabet.symbol(byte).index()],
            };
            of_byte[byte as usize] = column.try_into().unwrap_or(WIDE as u8);
        }
        for &(_, last, symbol) in alphabet.ranges() {
            let column = of_symbol[symbol.index()];
            if column > 255 || grammar.encoding == Encoding::Utf8 && last > 127 {
                wide.push(column);
            }
        }
        order::into_set(&mut wide);
        Self { alphabet, encoding: grammar.encoding, of_symbol, symbols, kinds, of_byte, wide }
    }

    pub fn count(&self) -> usize {
        self.kinds.len()
    }

    pub fn symbol(&self, column: usize) -> Symbol {
        self.symbols[column - FIRST_CLASS]
    }

    pub fn of(&self, byte: u8) -> usize {
        self.of_byte[usize::from(byte)].into()
    }

    /// A column may come more than once.
    pub fn of_set(&self, set: SetId) -> impl Iterator<Item = usize> {
        self.alphabet.members(set).iter().map(|&symbol| self.of_symbol(symbol))
    }

    fn of_symbol(&self, symbol: Symbol) -> usize {
        self.of_symbol[symbol.index()]
    }

    /// The map from wide characters to columns, as `u16`. If they share one column, just that.
    /// Else three levels, whose first two hold the offsets of the next in units of 64 entries.
    pub fn trie(&self) -> Vec<u8> {
        if self.wide.len() <= 1 {
            return little_endian(&[self.wide.first().map_or(0, |&column| column as u32)], 2);
        }
        let tops = (self.encoding.max_char() >> (2 * LEVEL_BITS)) + 1;
        let mut trie = Trie {
            columns: self,
            first_block: tops.div_ceil(1 << LEVEL_BITS),
            blocks: Interner::new(),
            uniform: Vec::new(),
        };
        let mut entries: Vec<u32> =
            (0..tops).map(|top| trie.entry(top << (2 * LEVEL_BITS), 2)).gather();
        entries.resize((trie.first_block as usize) << LEVEL_BITS, 0);
        entries.extend(trie.blocks.items.concat());
        little_endian(&entries, 2)
    }
}

struct Trie<'a> {
    columns: &'a Columns<'a>,
    first_block: u32,
    blocks: Interner<Vec<u32>>,
    /// The entries for stretches that lie in one column, by level and column.
    uniform: Vec<((u32, usize), u32)>,
}

impl Trie<'_> {
    /// The entry for the `64.pow(level)` characters from `first`.
    fn entry(&mut self, first: u32, level: u32) -> u32 {
        let ranges = self.columns.alphabet.ranges();
        let mut ranges =
            &ranges[ranges.partition_point(|range| range.1 < first).min(ranges.len() - 1)..];
        let last = first + (1 << (level * LEVEL_BITS)) - 1;
        let key = (ranges.len() == 1 || last <= ranges[0].1)
            .then(|| (level, self.columns.of_symbol(ranges[0].2)));
        if let Some(&(_, entry)) = self.uniform.iter().find(|(known, _)| Some(*known) == key) {
            return entry;
        }
        let child = |index: u32| {
            if level > 1 {
                return self.entry(first + (index << LEVEL_BITS), level - 1);
            }
            while ranges.len() > 1 && ranges[0].1 < first + index {
                ranges = &ranges[1..];
            }
            self.columns.of_symbol(ranges[0].2) as u32
        };
        let block = (0..1 << LEVEL_BITS).map(child).gather();
        let entry = self.first_block + self.blocks.intern(&block) as u32;
        if let Some(key) = key {
            self.uniform.push((key, entry));
        }
        entry
    }
}

/// For each symbol, everything that depends on it.
fn behaviours(grammar: &Grammar, alphabet: &Alphabet, nfa: &Nfa, dfa: &Dfa) -> Vec<Vec<u32>> {
    let mut group_sets = Vec::new();
    for state in &nfa.states {
        let has_groups = !grammar.rules[state.rule.index()].groups.is_empty();
        for step in &state.moves {
            if let (Target::Step(set, _), true) = (step.target, has_groups) {
                group_sets.push(set);
            }
        }
    }
    order::into_set(&mut group_sets);
    let mut conditional = Vec::new();
    for accept in &dfa.accepts {
        if matches!(accept, Accept::Depends(_)) {
            conditional.push(accept);
        }
    }
    let behaviour = |symbol: Symbol| {
        let mut all = vec![0; dfa.len()];
        let (out, next, mut state) = (&mut all[..], &dfa.next[..], 0);
        while state < out.len() {
            out[state] = next[state * dfa.symbols + symbol.index()];
            state += 1;
        }
        all.push(alphabet.kinds[symbol.index()] as u32);
        for context in (0..dfa.contexts.holds_at_end.len()).map(ContextId::new) {
            all.push(dfa.contexts.next(context, Some(symbol)).0);
        }
        for &set in &group_sets {
            all.push(alphabet.members(set).binary_search(&symbol).is_ok().into());
        }
        for accept in &conditional {
            let list = accept.candidates(Some(symbol));
            all.push(list.len() as u32);
            for candidate in list {
                all.extend_from_slice(&[candidate.rule.0, candidate.context.0]);
            }
        }
        all
    };
    (0..alphabet.size()).map(Symbol::new).map(behaviour).gather()
}
