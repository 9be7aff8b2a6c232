//! Folds the case of `A` to `Z` alone, which `regex-syntax` cannot do while Unicode is on.
//!
//! Each letter in the syntax is given its other case: `s[^a-c]` becomes `[sS][^a-cA-C]`. Negation
//! and the operators on sets then see folded operands, as they do under `(?i)`.

use super::class::{bracket, literal, union};
use crate::gather::Gather;
use regex_syntax::ast::{self, Ast, ClassAsciiKind, ClassSetItem, LiteralKind};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};
use std::mem;

/// Folds a character or a `\p{…}` that stands outside any class.
pub(super) fn fold_atom(atom: &mut Ast, text: &str) {
    let mut item = match atom {
        Ast::Literal(one) if one.c.is_ascii_alphabetic() => ClassSetItem::Literal((**one).clone()),
        Ast::ClassUnicode(named) => ClassSetItem::Unicode((**named).clone()),
        _ => return,
    };
    fold_item(&mut item, text);
    *atom = Ast::class_bracketed(bracket(item, false));
}

/// Folds a member of a class that has no members of its own.
pub(super) fn fold_item(item: &mut ClassSetItem, text: &str) {
    let mut negated = false;
    let ranges = match item {
        ClassSetItem::Literal(one) => vec![(one.c, one.c)],
        ClassSetItem::Range(range) => vec![(range.start.c, range.end.c)],
        ClassSetItem::Ascii(posix) => {
            if matches!(posix.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) {
                posix.kind = ClassAsciiKind::Alpha;
            }
            return;
        }
        ClassSetItem::Unicode(named) => {
            negated = named.is_negated();
            named.negated ^= negated;
            members(named, text)
        }
        _ => return,
    };
    let span = *item.span();
    let mut items = Vec::new();
    for byte in b'A'..=b'z' {
        let (c, other) = (char::from(byte), char::from(byte ^ 0x20));
        if c.is_ascii_alphabetic() && ranges.iter().any(|&(first, last)| first <= c && c <= last) {
            items.push(ClassSetItem::Literal(literal(span, LiteralKind::Verbatim, other)));
        }
    }
    items.push(mem::replace(item, ClassSetItem::Empty(span)));
    let both = union(span, items);
    *item = if negated { ClassSetItem::Bracketed(Box::new(bracket(both, true))) } else { both };
}

/// Empty for an unknown property, which is reported when the whole pattern is translated.
fn members(named: &ast::ClassUnicode, text: &str) -> Vec<(char, char)> {
    let hir = Translator::new().translate(text, &Ast::class_unicode(named.clone()));
    match hir.map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(set))) => {
            set.iter().map(|range| (range.start(), range.end())).gather()
        }
        _ => Vec::new(),
    }
}
