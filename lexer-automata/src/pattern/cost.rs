//! What it will cost to turn a pattern's classes into sets, in steps, before that is done.
//!
//! Two short things are dear. `\w` is some 800 ranges, and `(?i)[\s\S]` has `regex-syntax` look
//! up the other cases of a million characters, one at a time.

use super::flags::Flags;
use crate::Encoding;
use regex_syntax::ast::{Ast, ClassSet, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

/// Copying and merging the ranges of one Unicode table.
const TABLE: usize = 4_000;
/// The same, and spelling the ranges out in UTF-8.
const TABLE_IN_BYTES: usize = 10 * TABLE;
const EVERY_CHARACTER: usize = char::MAX as usize;
/// The blocks that hold letters with two cases. Folding passes over a range outside them.
const CASED: [(char, char); 4] = [
    ('A', '\u{2DFF}'),
    ('\u{A640}', '\u{ABBF}'),
    ('\u{FB00}', '\u{FF5A}'),
    ('\u{10400}', '\u{1E95F}'),
];

pub(super) struct Meter<'a> {
    pub text: &'a str,
    pub flags: Flags,
    pub encoding: Encoding,
}

impl Meter<'_> {
    /// 0 for what is no class.
    pub fn class(&self, class: &Ast) -> usize {
        match class {
            _ if !self.flags.unicode => 0,
            Ast::ClassPerl(_) => self.table(),
            Ast::ClassUnicode(named) => self.table() + self.folding(class, named.is_negated()),
            Ast::ClassBracketed(bracket) => {
                self.set(&bracket.kind) + self.folding(class, bracket.negated)
            }
            _ => 0,
        }
    }

    fn table(&self) -> usize {
        match self.encoding {
            Encoding::Utf8 => TABLE,
            Encoding::Bytes => TABLE_IN_BYTES,
        }
    }

    /// Each inner set is folded on its own, and is taken to be as wide as can be.
    fn set(&self, set: &ClassSet) -> usize {
        match set {
            ClassSet::Item(item) => self.item(item),
            ClassSet::BinaryOp(op) => self.inner(&op.lhs) + self.inner(&op.rhs),
        }
    }

    fn inner(&self, set: &ClassSet) -> usize {
        self.set(set) + if self.flags.folds_unicode() { EVERY_CHARACTER / 2 } else { 0 }
    }

    fn item(&self, item: &ClassSetItem) -> usize {
        match item {
            ClassSetItem::Perl(_) => self.table(),
            ClassSetItem::Unicode(named) => {
                self.table() + self.folding(&Ast::class_unicode(named.clone()), named.is_negated())
            }
            ClassSetItem::Bracketed(bracket) => self.inner(&bracket.kind),
            ClassSetItem::Union(union) => union.items.iter().map(|item| self.item(item)).sum(),
            _ => 0,
        }
    }

    /// A class is folded before it is negated.
    fn folding(&self, class: &Ast, is_negated: bool) -> usize {
        let unfolded =
            self.flags.folds_unicode().then(|| Translator::new().translate(self.text, class));
        let Some(Ok(hir)) = unfolded else { return 0 };
        let HirKind::Class(Class::Unicode(mut set)) = hir.into_kind() else {
            // It is one character or none, so before negation it may be all the others.
            return if is_negated { EVERY_CHARACTER } else { 0 };
        };
        if is_negated {
            set.negate();
        }
        let cased = set.iter().filter(|range| {
            CASED.iter().any(|&(first, last)| range.start() <= last && first <= range.end())
        });
        cased.map(|range| range.len()).sum()
    }
}
