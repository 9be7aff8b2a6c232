//! The alphabet of the proof: classes of characters that neither the rules nor the tables tell
//! apart. The tables' side comes from reading the byte columns and the whole trie, so one
//! character in a wrong column makes a class of its own.

use super::budget::Budget;
use super::checked::{get, require, slice};
use super::error::Fault;
use super::reader::{EDGE, FIRST_CLASS, Reader, STAY, WIDE};
use crate::charset::CharSet;
use crate::gather::Gather;
use crate::interner::{Interner, Map};
use crate::pattern::{Expr, Look};
use crate::{Encoding, Grammar};
use regex_syntax::hir::{self, HirKind, LookSet};

/// What stands on one side of a position, as far as an anchor can tell.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    Nothing,
    Lf,
    Cr,
    Ascii,
    Word,
    Plain,
}

impl Side {
    pub const ALL: [Self; 6] =
        [Self::Nothing, Self::Lf, Self::Cr, Self::Ascii, Self::Word, Self::Plain];

    /// A character is on the first side of `ALL` that has it here, or else `Plain`.
    fn characters(self, anchors: LookSet) -> CharSet {
        let range = |first: char, last: char| (first.into(), last.into());
        CharSet::new(match self {
            Self::Lf => vec![range('\n', '\n')],
            Self::Cr => vec![range('\r', '\r')],
            Self::Ascii => vec![range('0', '9'), range('A', 'Z'), range('_', '_'), range('a', 'z')],
            Self::Word if anchors.contains_word_unicode() => {
                match regex_syntax::parse(r"\w").as_ref().map(hir::Hir::kind) {
                    Ok(HirKind::Class(hir::Class::Unicode(word))) => {
                        word.iter().map(|own| range(own.start(), own.end())).gather()
                    }
                    _ => Vec::new(),
                }
            }
            Self::Nothing | Self::Word | Self::Plain => Vec::new(),
        })
    }
}

pub fn anchor_holds(look: Look, behind: Side, ahead: Side) -> bool {
    let ascii = |side| side == Side::Ascii;
    let word = |side| side == Side::Ascii || side == Side::Word;
    let line = |side| side == Side::Nothing || side == Side::Lf;
    match look {
        Look::Start => behind == Side::Nothing,
        Look::End => ahead == Side::Nothing,
        Look::StartLF => line(behind),
        Look::EndLF => line(ahead),
        Look::StartCRLF => line(behind) || behind == Side::Cr && ahead != Side::Lf,
        Look::EndCRLF => {
            matches!(ahead, Side::Nothing | Side::Cr) || ahead == Side::Lf && behind != Side::Cr
        }
        Look::WordAscii => ascii(behind) ^ ascii(ahead),
        Look::WordAsciiNegate => ascii(behind) ^ !ascii(ahead),
        Look::WordStartAscii => !ascii(behind) && ascii(ahead),
        Look::WordEndAscii => ascii(behind) && !ascii(ahead),
        Look::WordStartHalfAscii => !ascii(behind),
        Look::WordEndHalfAscii => !ascii(ahead),
        Look::WordUnicode => word(behind) ^ word(ahead),
        Look::WordUnicodeNegate => word(behind) ^ !word(ahead),
        Look::WordStartUnicode => !word(behind) && word(ahead),
        Look::WordEndUnicode => word(behind) && !word(ahead),
        Look::WordStartHalfUnicode => !word(behind),
        Look::WordEndHalfUnicode => !word(ahead),
    }
}

#[derive(Clone, Copy)]
pub struct Class {
    /// One member, readable if any is.
    pub sample: u32,
    /// `Plain` in a grammar that has no anchor, and in place of `Word` if no anchor asks for that.
    pub side: Side,
    /// The column of its characters, once they are decoded.
    pub column: usize,
    /// Whether their first byte has the column `WIDE`.
    pub wide: bool,
}

/// What may come before a token: a character or none, its side, and its kind in the tables.
pub type Behind = (Option<u32>, Side, u8);

pub struct Classes {
    pub all: Vec<Class>,
    /// One for each way in which the rules or the tables can see the character before a token.
    pub behinds: Vec<Behind>,
    /// The classes of each set, in ascending order.
    pub members: Vec<Vec<usize>>,
    /// The place in `members` of each `Expr::Set` of the grammar.
    pub places: Map<*const Expr, usize>,
}

pub fn partition(
    grammar: &Grammar,
    reader: &Reader,
    budget: &mut Budget,
) -> Result<Classes, Fault> {
    let (mut sets, places, anchors) = survey(grammar);
    let (own_sets, anchored) = (sets.len(), !anchors.is_empty());
    if anchored {
        for side in &Side::ALL {
            sets.push(side.characters(anchors));
        }
    }
    let stretches = stretches(grammar.encoding, reader)?;

    // Piece `i` begins at `cuts[i]`. Its signature lists the sets that hold it.
    let mut cuts: Vec<u32> = stretches.iter().map(|stretch| stretch.0).gather();
    for set in &sets {
        for &(first, last) in set.ranges() {
            cuts.extend_from_slice(&[first, last + 1]);
        }
    }
    // The surrogates get pieces of their own, which are left out.
    cuts.extend_from_slice(&[0xD800, 0xE000]);
    cuts.sort_unstable();
    cuts.dedup();
    let cuts_below = |c: u32| cuts.partition_point(|&cut| cut < c);
    let mut signatures = vec![Vec::new(); cuts_below(grammar.encoding.max_char() + 1)];
    for (index, set) in sets.iter().enumerate() {
        for &(first, last) in set.ranges() {
            let pieces = cuts_below(first)..cuts_below(last + 1).min(signatures.len());
            budget.spend(Budget::LOOKUP + 2 * pieces.len())?;
            for piece in pieces {
                signatures[piece].push(index);
            }
        }
    }

    let (mut all, mut members) = (Vec::<Class>::new(), vec![Vec::new(); own_sets]);
    let mut distinct = Interner::new();
    for (piece, signature) in signatures.iter().enumerate() {
        let sample = cuts[piece];
        if char::from_u32(sample).is_none() {
            continue;
        }
        let (_, column, wide) = stretches[stretches.partition_point(|from| from.0 <= sample) - 1];
        let known = (FIRST_CLASS..reader.columns).contains(&column);
        require(known, "a character has no column")?;
        let index = distinct.intern(&(column, wide, signature));
        if let Some(class) = all.get_mut(index) {
            if class.sample < u32::from('!') && sample < u32::from('~') {
                class.sample = sample;
            }
            continue;
        }
        let mut side = Side::Plain;
        for &set in signature {
            if set < own_sets {
                members[set].push(index);
            } else if side == Side::Plain {
                side = Side::ALL[set - own_sets];
            }
        }
        all.push(Class { sample, side, column, wide });
    }

    let mut behinds = vec![(None, if anchored { Side::Nothing } else { Side::Plain }, EDGE)];
    for class in &all {
        let kind = reader.kinds[class.column];
        if !behinds.iter().any(|known| (known.1, known.2) == (class.side, kind)) {
            behinds.push((Some(class.sample), class.side, kind));
        }
    }
    Ok(Classes { all, behinds, members, places })
}

/// The distinct sets of the grammar, the place of each use among them, and its anchors.
fn survey(grammar: &Grammar) -> (Vec<CharSet>, Map<*const Expr, usize>, LookSet) {
    let (mut sets, mut places, mut anchors) = (Interner::new(), Map::new(), LookSet::empty());
    let mut stack = Vec::new();
    for rule in &grammar.rules {
        stack.push(&rule.pattern);
        rule.lookaheads().append_to(&mut stack);
    }
    let mut seen = Interner::new();
    while let Some(expr) = stack.pop().map(|pattern| pattern.expr()) {
        match expr {
            Expr::Set(set) => {
                places.get_or_insert_with(&(expr as *const Expr), || sets.intern(set));
            }
            Expr::Look(look) => anchors.set_insert(*look),
            _ if !seen.insert(&(expr as *const Expr)) => {}
            Expr::Concat(parts) | Expr::Alt(parts) => parts.iter().append_to(&mut stack),
            Expr::Repeat { body, .. } | Expr::Group { body, .. } => stack.push(body),
        }
    }
    (sets.items, places, anchors)
}

/// Characters that the tables treat alike: the first of them, their column, and if they are wide.
type Stretch = (u32, usize, bool);

fn stretches(encoding: Encoding, reader: &Reader) -> Result<Vec<Stretch>, Fault> {
    let trie = &reader.wide_columns[..];
    let mut stretches = Vec::new();
    for (byte, &column) in reader.byte_columns.iter().enumerate() {
        let column = usize::from(column);
        let (column, wide) = match (encoding, column, trie) {
            (Encoding::Utf8, ..) if byte >= 0x80 => {
                let expected = if byte < 0xC0 { STAY } else { WIDE };
                require(column == expected, "a byte of a wide character has the wrong column")?;
                continue;
            }
            (Encoding::Bytes, WIDE, [only]) => (*only as usize, true),
            (Encoding::Bytes, WIDE, _) => {
                let child = |block, index| get(trie, block as usize * 64 + index);
                (child(child(get(trie, 0)?, byte / 64)?, byte % 64)? as usize, true)
            }
            _ => (column, false),
        };
        stretches.push((byte as u32, column, wide));
    }
    match (encoding, trie) {
        (Encoding::Bytes, _) => {}
        (Encoding::Utf8, [only]) => stretches.push((0x80, *only as usize, true)),
        (Encoding::Utf8, _) => {
            let mut uniform = [None; 2];
            for (top, &block) in (0..).zip(slice(trie, 0, 0x110)?) {
                descend(trie, block, 1, top << 12, &mut stretches, &mut uniform)?;
            }
        }
    }
    Ok(stretches)
}

/// Reads the block of the trie for the characters from `first`. Level 0 is a leaf. `uniform` has
/// for each level the latest block that lay in one column, since most blocks repeat it.
fn descend(
    trie: &[u32],
    block: u32,
    level: usize,
    first: u32,
    stretches: &mut Vec<Stretch>,
    uniform: &mut [Option<(u32, usize)>; 2],
) -> Result<(), Fault> {
    let last = |stretches: &[Stretch]| stretches[stretches.len() - 1];
    if uniform[level] == Some((block, last(stretches).1)) {
        return Ok(());
    }
    for (index, &entry) in (0..).zip(slice(trie, block as usize * 64, 64)?) {
        let c = first + (index << (6 * level));
        if level == 1 && c >= 0x80 {
            descend(trie, entry, 0, c, stretches, uniform)?;
        } else if level == 0 && (c == 0x80 || last(stretches).1 != entry as usize) {
            stretches.push((c, entry as usize, true));
        }
    }
    let (from, column, is_wide) = last(stretches);
    if is_wide && from <= first {
        uniform[level] = Some((block, column));
    }
    Ok(())
}
