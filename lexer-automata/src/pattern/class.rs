//! Between a set of characters and its syntax, so that a piece can stand inside a class.

use crate::gather::Gather;
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, HexLiteralKind, LiteralKind, Span};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

/// The set that a pattern is, if it is one class or one character. `piece` gives the same for the
/// piece that a group's index stands for, and `None` for any other group.
pub(super) fn of(hir: &Hir, piece: &dyn Fn(usize) -> Option<Option<Class>>) -> Option<Class> {
    match hir.kind() {
        HirKind::Class(class) => Some(class.clone()),
        HirKind::Literal(literal) => match (&*literal.0, std::str::from_utf8(&literal.0)) {
            (&[byte], _) => Some(Class::Bytes(ClassBytes::new([ClassBytesRange::new(byte, byte)]))),
            (_, Ok(text)) => {
                let c = text.parse().ok()?;
                Some(Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(c, c)])))
            }
            _ => None,
        },
        HirKind::Capture(group) if group.name.is_none() => {
            piece(group.index as usize).unwrap_or_else(|| of(&group.sub, piece))
        }
        _ => None,
    }
}

/// The set that a class of `text` is when it ignores case, unless it has a mistake.
pub(super) fn folded(class: &Ast, text: &str, is_unicode: bool) -> Option<Class> {
    let mut translator =
        TranslatorBuilder::new().utf8(false).unicode(is_unicode).case_insensitive(true).build();
    of(&translator.translate(text, class).ok()?, &|_| None)
}

/// Puts `(?-i:…)` around `class`.
pub(super) fn keep_case(class: &mut Ast) {
    use ast::FlagsItemKind::{Flag, Negation};
    let span = *class.span();
    let item = |kind| ast::FlagsItem { span, kind };
    let items = vec![item(Negation), item(Flag(ast::Flag::CaseInsensitive))];
    let kind = ast::GroupKind::NonCapturing(ast::Flags { span, items });
    let ast = Box::new(std::mem::replace(class, Ast::empty(span)));
    *class = Ast::group(ast::Group { span, kind, ast });
}

/// The ranges of `class`, as if they were written at `span`.
pub(super) fn ranges(class: &Class, span: Span) -> Vec<ClassSetItem> {
    let range = |kind: LiteralKind, first, last| {
        let (start, end) = (literal(span, kind.clone(), first), literal(span, kind, last));
        ClassSetItem::Range(ast::ClassSetRange { span, start, end })
    };
    // Only `\xNN` can mean a byte.
    const BYTE: LiteralKind = LiteralKind::HexFixed(HexLiteralKind::X);
    match class {
        Class::Unicode(set) => {
            set.iter().map(|r| range(LiteralKind::Verbatim, r.start(), r.end())).gather()
        }
        Class::Bytes(set) => {
            set.iter().map(|r| range(BYTE, r.start().into(), r.end().into())).gather()
        }
    }
}

pub(super) fn literal(span: Span, kind: LiteralKind, c: char) -> ast::Literal {
    ast::Literal { span, kind, c }
}

pub(super) fn union(span: Span, items: Vec<ClassSetItem>) -> ClassSetItem {
    ClassSetItem::Union(ast::ClassSetUnion { span, items })
}

pub(super) fn bracket(item: ClassSetItem, negated: bool) -> ast::ClassBracketed {
    ast::ClassBracketed { span: *item.span(), negated, kind: ClassSet::Item(item) }
}
