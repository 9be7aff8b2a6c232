//! The alphabet of the automata: classes of characters that no pattern tells apart.
//!
//! The patterns `if` and `\w+` give four symbols: `i`, `f`, the rest of `\w`, and all else. So the
//! automata cost the same for `\w` as for `[a-z]`, and UTF-8 appears only in the tables.

use crate::charset::{CharSet, past_surrogates};
use crate::enfa::{Enfa, SetId};
use crate::gather::Gather;
use crate::ids::id;
use crate::limits::blame;
use crate::look::Kind;
use crate::order;
use crate::pattern::unicode_set;
use crate::{Grammar, Limit, TooLarge};
use regex_syntax::hir::{Class, HirKind};

id! {
    /// A class of characters. Symbols are numbered by their lowest character.
    Symbol
}

/// A partition of the characters into symbols.
#[derive(Debug)]
pub struct Alphabet {
    /// Inclusive ranges that ascend and cover every character.
    ranges: Vec<(u32, u32, Symbol)>,
    /// For each symbol, what the grammar's anchors can tell about it.
    pub(crate) kinds: Vec<Kind>,
    /// For each set of the ε-NFA, its symbols in ascending order.
    members: Vec<Vec<Symbol>>,
}

impl Alphabet {
    /// The number of symbols, which is at least 1.
    pub fn size(&self) -> usize {
        self.kinds.len()
    }

    /// The symbol of a character.
    pub fn symbol(&self, c: u32) -> Symbol {
        self.ranges[self.ranges.partition_point(|range| range.1 < c)].2
    }

    /// What the grammar's anchors can tell about a symbol.
    pub fn kind(&self, symbol: Symbol) -> Kind {
        self.kinds[symbol.index()]
    }

    /// The same, where `None` is an edge of the input.
    pub(crate) fn kind_or_edge(&self, symbol: Option<Symbol>) -> Kind {
        symbol.map_or(Kind::Edge, |symbol| self.kind(symbol))
    }

    /// What may stand next to a position: each symbol, and last an edge of the input.
    pub(crate) fn neighbours(&self) -> impl Iterator<Item = Option<Symbol>> + use<> {
        let size = self.size();
        (0..size + 1).map(move |symbol| (symbol < size).then_some(Symbol::new(symbol)))
    }

    /// The characters of a symbol.
    pub fn chars(&self, symbol: Symbol) -> CharSet {
        let ranges = self.ranges.iter().filter(|range| range.2 == symbol);
        CharSet::new(ranges.map(|range| (range.0, range.1)).gather())
    }

    /// The symbols that make up a set.
    #[inline(always)]
    pub fn members(&self, set: SetId) -> &[Symbol] {
        &self.members[set.index()]
    }

    pub(crate) fn ranges(&self) -> &[(u32, u32, Symbol)] {
        &self.ranges
    }
}

pub(crate) fn partition(grammar: &Grammar, enfa: &Enfa) -> Result<Alphabet, TooLarge> {
    let kinds = kind_sets(enfa);
    let mut sets = enfa.sets.clone();
    kinds.iter().map(|(_, set)| set.clone()).append_to(&mut sets);

    // Piece `i` holds the characters `cuts[i]..cuts[i + 1]`, and lies wholly in or out of each set.
    let mut cuts = vec![0, grammar.encoding.max_char() + 1];
    for set in &sets {
        for &(first, last) in set.ranges() {
            cuts.extend_from_slice(&[past_surrogates(first), past_surrogates(last + 1)]);
        }
    }
    cuts.sort_unstable();
    cuts.dedup();
    let place = |c| cuts.partition_point(|&cut| cut < c);

    let mut block = vec![0; cuts.len() - 1];
    // For each block, the last set that split it, and the block that took the part inside the set.
    let mut split = vec![(usize::MAX, 0)];
    let (mut pieces_of, mut work) = (Vec::new(), 0);
    for (index, set) in sets.iter().enumerate() {
        let mut inside = Vec::new();
        for &(first, last) in set.ranges() {
            (place(first)..place(last + 1)).append_to(&mut inside);
        }
        for &piece in &inside {
            if split[block[piece]].0 != index {
                split[block[piece]] = (index, split.len());
                split.push((usize::MAX, 0));
            }
            block[piece] = split[block[piece]].1;
        }
        work += inside.len();
        if work > grammar.limits.of(Limit::Transitions) {
            let rule = blame(grammar.rules.iter().map(|rule| rule.pattern.size()));
            return Err(TooLarge { rule, limit: Limit::Transitions, limits: grammar.limits });
        }
        pieces_of.push(inside);
    }

    let mut alphabet = Alphabet { ranges: Vec::new(), kinds: Vec::new(), members: Vec::new() };
    let mut symbol_of = vec![None; split.len()];
    for (piece, &block) in block.iter().enumerate() {
        let symbol = *symbol_of[block].get_or_insert_with(|| {
            let kind = kinds.iter().find(|(_, set)| set.contains(cuts[piece]));
            alphabet.kinds.push(kind.map_or(Kind::Other, |(kind, _)| *kind));
            Symbol::new(alphabet.kinds.len() - 1)
        });
        alphabet.ranges.push((cuts[piece], cuts[piece + 1] - 1, symbol));
    }
    for pieces in &pieces_of[..enfa.sets.len()] {
        let mut members = pieces.iter().map(|&piece| alphabet.ranges[piece].2).gather();
        order::into_set(&mut members);
        alphabet.members.push(members);
    }
    Ok(alphabet)
}

/// The characters of each kind that some anchor cares about. The first set to hold one decides.
fn kind_sets(enfa: &Enfa) -> Vec<(Kind, CharSet)> {
    let class = |re| match regex_syntax::parse(re).map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => unicode_set(&class),
        _ => unreachable!("`{re}` is a class"),
    };
    let mut sets = Vec::new();
    for kind in Kind::ALL {
        let chars = match kind {
            _ if !enfa.guards.iter().any(|guard| guard.tells_apart(kind, Kind::Other)) => continue,
            Kind::LineFeed => CharSet::single('\n'.into()),
            Kind::Return => CharSet::single('\r'.into()),
            Kind::AsciiWord => class("[0-9A-Za-z_]"),
            Kind::UnicodeWord => class(r"\w"),
            Kind::Other | Kind::Edge => continue,
        };
        sets.push((kind, chars));
    }
    sets
}
