//! From the tree of `regex-syntax` to ours, over the characters of one encoding.

use super::{Expr, Greed, Pattern};
use crate::Encoding;
use crate::charset::CharSet;
use crate::gather::Gather;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

/// An unnamed group whose index is in `pieces` stands for that piece.
pub(super) fn lower(hir: &Hir, encoding: Encoding, pieces: &[Pattern]) -> Pattern {
    let lower = |hir| lower(hir, encoding, pieces);
    Pattern::new(match hir.kind() {
        HirKind::Empty => Expr::Concat(Vec::new()),
        HirKind::Literal(literal) => return text(&literal.0, encoding),
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
            Expr::Set(CharSet::new(ranges.gather()))
        }
        HirKind::Class(Class::Unicode(class)) => match encoding {
            Encoding::Utf8 => Expr::Set(unicode_set(class)),
            Encoding::Bytes => utf8_sequences(class),
        },
        HirKind::Look(look) => Expr::Look(*look),
        HirKind::Repetition(repetition) => Expr::Repeat {
            body: lower(&repetition.sub),
            min: repetition.min,
            max: repetition.max,
            greed: if repetition.greedy { Greed::Greedy } else { Greed::Lazy },
        },
        HirKind::Capture(group) => match (&group.name, pieces.get(group.index as usize)) {
            (Some(name), _) => Expr::Group { name: name.to_string(), body: lower(&group.sub) },
            (None, Some(piece)) => return piece.clone(),
            (None, None) => return lower(&group.sub),
        },
        HirKind::Concat(parts) => Expr::Concat(parts.iter().map(lower).gather()),
        HirKind::Alternation(parts) => Expr::Alt(parts.iter().map(lower).gather()),
    })
}

/// Exactly these bytes, which are UTF-8 if the encoding is.
pub(super) fn text(bytes: &[u8], encoding: Encoding) -> Pattern {
    let single = |c: u32| Pattern::new(Expr::Set(CharSet::single(c)));
    Pattern::new(Expr::Concat(match encoding {
        Encoding::Utf8 => String::from_utf8_lossy(bytes).chars().map(|c| single(c.into())).gather(),
        Encoding::Bytes => bytes.iter().map(|&byte| single(byte.into())).gather(),
    }))
}

pub(crate) fn unicode_set(class: &ClassUnicode) -> CharSet {
    CharSet::new(class.iter().map(|range| (range.start().into(), range.end().into())).gather())
}

fn utf8_sequences(class: &ClassUnicode) -> Expr {
    let mut sequences = Vec::new();
    for range in class.ranges() {
        for bytes in Utf8Sequences::new(range.start(), range.end()) {
            sequences
                .push(bytes.into_iter().map(|byte| (byte.start.into(), byte.end.into())).gather());
        }
    }
    byte_trie(&sequences, 0)
}

/// The sorted `sequences` from byte `depth` on, with common prefixes written once.
fn byte_trie(sequences: &[Vec<(u32, u32)>], depth: usize) -> Expr {
    let set = |ranges| Pattern::new(Expr::Set(CharSet::new(ranges)));
    let (mut branches, mut last_bytes) = (Vec::new(), Vec::new());
    for branch in sequences.chunk_by(|a, b| a[depth] == b[depth]) {
        let first = branch[0][depth];
        if branch[0].len() == depth + 1 {
            last_bytes.push(first);
        } else {
            let rest = Pattern::new(byte_trie(branch, depth + 1));
            branches.push(Pattern::new(Expr::Concat(vec![set(vec![first]), rest])));
        }
    }
    branches.push(set(last_bytes));
    Expr::Alt(branches)
}
