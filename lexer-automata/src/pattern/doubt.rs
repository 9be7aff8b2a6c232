//! What is valid in a pattern, but may not mean what its author thinks.

use super::error::range;
use regex_syntax::ast::{Ast, Group, GroupKind};
use std::ops::Range;

/// A part of a pattern that may deserve a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    /// What is doubtful.
    pub kind: DoubtKind,
    /// The bytes of the pattern in question.
    pub span: Range<usize>,
}

/// What is doubtful in a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DoubtKind {
    /// The pattern's one unnamed group is a part of it, and could be dropped with no effect.
    NeedlessGroup,
    /// A use under `(?x)` leads to this piece, whose blanks still count.
    PieceSpacing(String),
    /// `(?&name)` in a class, with no piece of this name. It is read as its characters.
    PieceLike(String),
}

/// The span of a [`DoubtKind::NeedlessGroup`].
pub(super) fn needless_group(ast: &Ast) -> Option<Range<usize>> {
    let mut census = Census::default();
    census.count(ast, Position::default());
    let [(group, is_repeated)] = census.groups[..] else { return None };
    let sets_flags = |ast: &Ast| matches!(ast, Ast::Flags(_));
    let has_effect = match &*group.ast {
        Ast::Alternation(_) => true,
        Ast::Concat(parts) => parts.asts.iter().any(sets_flags),
        other => sets_flags(other),
    };
    (census.has_text_outside && !is_repeated && !has_effect).then(|| range(&group.span))
}

#[derive(Default)]
struct Census<'a> {
    /// The unnamed capturing groups, each with whether a quantifier applies to it.
    groups: Vec<(&'a Group, bool)>,
    has_text_outside: bool,
}

/// Where a part of a pattern stands.
#[derive(Clone, Copy, Default)]
struct Position {
    is_in_group: bool,
    is_repeated: bool,
}

impl<'a> Census<'a> {
    fn count(&mut self, ast: &'a Ast, Position { is_in_group, is_repeated }: Position) {
        let parts = match ast {
            Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) => return,
            Ast::Repetition(repetition) => {
                return self.count(&repetition.ast, Position { is_in_group, is_repeated: true });
            }
            Ast::Group(group) => {
                let captures = matches!(group.kind, GroupKind::CaptureIndex(_));
                self.groups.extend(captures.then_some((&**group, is_repeated)));
                let is_in_group = is_in_group || captures;
                return self.count(&group.ast, Position { is_in_group, is_repeated: false });
            }
            Ast::Alternation(list) => &list.asts,
            Ast::Concat(list) => &list.asts,
            _ => return self.has_text_outside |= !is_in_group,
        };
        let position = Position { is_in_group, is_repeated: false };
        parts.iter().for_each(|part| self.count(part, position));
    }
}
