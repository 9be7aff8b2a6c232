//! A walk over a pattern's syntax. It rejects what would mean something else here than people
//! expect, and finds the uses of pieces with the flags in force at each. Inside a class it writes
//! a piece out. It folds ASCII case, and Unicode's in a class that has a piece.

use super::cost::Meter;
use super::error::{PatternError, PatternErrorKind, range};
use super::flags::Flags;
use super::uses::{self, Suspect};
use super::{Case, ascii, class};
use crate::Encoding;
use regex_syntax::ast::{self, AssertionKind, Ast, ClassSet, ClassSetItem, Flag, GroupKind};
use regex_syntax::hir::Class;
use std::ops::Range;

/// One `(?&name)`.
pub(super) struct PieceUse {
    pub name: String,
    pub span: Range<usize>,
    pub flags: Flags,
    /// The flag `x`, if the pattern has set or cleared it here.
    pub free_spacing: Option<bool>,
}

/// Gives the characters of a piece that is used inside a class.
pub(super) type Members<'a> = &'a mut dyn FnMut(&PieceUse) -> Result<Class, PatternError>;

/// Whether a class is written like `[:alpha:]`, which is a set of five characters.
fn is_posix(class: &str) -> bool {
    let name = class.strip_prefix("[:").and_then(|rest| rest.strip_suffix(":]"));
    name.and_then(ast::ClassAsciiKind::from_name).is_some()
}

pub(super) struct Survey<'a> {
    pub text: &'a str,
    pub encoding: Encoding,
    /// The steps that are left for classes.
    pub budget: usize,
    /// `None` in a walk that only looks for the uses.
    pub members: Option<Members<'a>>,
    pub suspects: &'a [Suspect],
    pub flags: Flags,
    pub free_spacing: Option<bool>,
    pub findings: Findings,
}

#[derive(Default)]
pub(super) struct Findings {
    /// The suspects that are uses.
    pub confirmed: Vec<Suspect>,
    /// Those outside classes.
    pub uses: Vec<PieceUse>,
    /// Those inside classes that it has not written out.
    pub unwritten: Vec<PieceUse>,
    /// Whether it has a lazy quantifier, which `regex-syntax` may go on to simplify away.
    pub lazy: bool,
    /// What its classes will cost to translate.
    pub steps: usize,
    /// Whether it has a blank that an `x` from outside would drop.
    pub has_bare_blank: bool,
}

/// Who folds the Unicode case of a class: `regex-syntax`, or this walk.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Folding {
    Whole,
    ByMember,
}

impl Survey<'_> {
    pub fn walk(&mut self, ast: &mut Ast) -> Result<(), PatternError> {
        match ast {
            Ast::Flags(set) => {
                self.set_flags(&set.flags);
                Ok(())
            }
            Ast::Assertion(assertion) => self.assertion(assertion),
            Ast::Repetition(repetition) => self.repetition(repetition),
            Ast::Group(group) => self.group(group),
            Ast::Alternation(list) => list.asts.iter_mut().try_for_each(|ast| self.walk(ast)),
            Ast::Concat(list) => list.asts.iter_mut().try_for_each(|ast| self.walk(ast)),
            _ => self.atom(ast),
        }
    }

    fn repetition(&mut self, repetition: &mut ast::Repetition) -> Result<(), PatternError> {
        let plus = repetition.op.kind == ast::RepetitionKind::OneOrMore;
        if plus && matches!(*repetition.ast, Ast::Repetition(_)) {
            let inner = self.text[range(repetition.ast.span())].to_owned();
            return Err(self.error(PatternErrorKind::Possessive(inner), &repetition.op.span));
        }
        self.findings.lazy |= repetition.greedy == self.flags.swap_greed;
        self.walk(&mut repetition.ast)
    }

    fn set_flags(&mut self, written: &ast::Flags) {
        self.flags.set(written);
        self.free_spacing = written.flag_state(Flag::IgnoreWhitespace).or(self.free_spacing);
    }

    /// Measuring and folding cost something too, so they end where the verdict is certain.
    fn is_too_costly(&self) -> bool {
        self.members.is_none() || self.findings.steps > self.budget
    }

    fn folds_ascii(&self) -> bool {
        self.flags.case == Case::IgnoredInAscii && !self.is_too_costly()
    }

    /// A character or a class.
    fn atom(&mut self, atom: &mut Ast) -> Result<(), PatternError> {
        match atom {
            Ast::ClassBracketed(class) if is_posix(&self.text[range(&class.span)]) => {
                return Err(self.error(PatternErrorKind::BarePosixClass, &class.span));
            }
            // `regex-syntax` would fold the piece too, which may have `(?-i)`.
            Ast::ClassBracketed(class)
                if self.flags.folds_unicode() && self.has_piece(&class.span) =>
            {
                self.set(&mut class.kind, Folding::ByMember)?;
                self.charge(atom, Flags { case: Case::Sensitive, ..self.flags });
                class::keep_case(atom);
                return Ok(());
            }
            Ast::ClassBracketed(class) => self.set(&mut class.kind, Folding::Whole)?,
            Ast::Literal(one) if one.c.is_whitespace() => {
                let is_bare = one.kind == ast::LiteralKind::Verbatim;
                self.findings.has_bare_blank |= is_bare && self.free_spacing.is_none();
            }
            _ if self.folds_ascii() => ascii::fold_atom(atom, self.text),
            _ => {}
        }
        self.charge(atom, self.flags);
        Ok(())
    }

    fn charge(&mut self, atom: &Ast, flags: Flags) {
        if !self.is_too_costly() {
            self.findings.steps +=
                Meter { text: self.text, flags, encoding: self.encoding }.class(atom);
        }
    }

    fn has_piece(&self, class: &ast::Span) -> bool {
        !uses::within(self.suspects, class).is_empty()
    }

    fn set(&mut self, set: &mut ClassSet, folding: Folding) -> Result<(), PatternError> {
        match set {
            ClassSet::Item(item) => self.item(item, folding),
            ClassSet::BinaryOp(op) => {
                self.set(&mut op.lhs, folding).and_then(|()| self.set(&mut op.rhs, folding))
            }
        }
    }

    fn item(&mut self, item: &mut ClassSetItem, folding: Folding) -> Result<(), PatternError> {
        match item {
            ClassSetItem::Bracketed(inner) => self.set(&mut inner.kind, folding),
            ClassSetItem::Union(union) => {
                union.items.iter_mut().try_for_each(|item| self.item(item, folding))
            }
            _ => self.member(item, folding),
        }
    }

    /// An item that has none of its own.
    fn member(&mut self, item: &mut ClassSetItem, folding: Folding) -> Result<(), PatternError> {
        let span = *item.span();
        match self.piece_use(&span) {
            Some(used) => {
                let is_too_costly = self.is_too_costly();
                let Some(members) = self.members.as_mut().filter(|_| !is_too_costly) else {
                    self.findings.unwritten.push(used);
                    return Ok(());
                };
                let members = members(&used)?;
                if self.flags.unicode && !members.is_utf8() {
                    return Err(self.error(PatternErrorKind::BytesInUnicodeClass, &span));
                }
                self.write_out(item, &members);
            }
            None if folding == Folding::ByMember => {
                let alone = Ast::class_bracketed(class::bracket(item.clone(), false));
                self.charge(&alone, self.flags);
                if !self.is_too_costly() {
                    // A mistake in it is reported when the whole pattern is translated.
                    let members = class::folded(&alone, self.text, self.flags.unicode);
                    members.iter().for_each(|members| self.write_out(item, members));
                }
            }
            None if self.folds_ascii() => ascii::fold_item(item, self.text),
            None => {}
        }
        Ok(())
    }

    fn write_out(&mut self, item: &mut ClassSetItem, members: &Class) {
        let span = *item.span();
        let ranges = class::ranges(members, span);
        // `regex-syntax` goes over the whole set again for each range that it adds.
        self.findings.steps += ranges.len() + ranges.len().pow(2) / 16;
        *item = class::union(span, ranges);
    }

    /// The use that the syntax at `span` stands in for, if any.
    fn piece_use(&mut self, span: &ast::Span) -> Option<PieceUse> {
        let start = |suspect: &Suspect| suspect.span.start;
        let suspect =
            &self.suspects[self.suspects.binary_search_by_key(&span.start.offset, start).ok()?];
        self.findings.confirmed.push(suspect.clone());
        let (name, span) = (suspect.name(self.text).to_owned(), suspect.span.clone());
        Some(PieceUse { name, span, flags: self.flags, free_spacing: self.free_spacing })
    }

    fn assertion(&self, assertion: &ast::Assertion) -> Result<(), PatternError> {
        use AssertionKind::{EndLine, EndText, StartLine, StartText};
        let kind = match assertion.kind {
            StartLine if !self.flags.multi_line => PatternErrorKind::BareStart,
            EndLine if !self.flags.multi_line => PatternErrorKind::BareEnd,
            StartLine | EndLine | StartText | EndText => return Ok(()),
            _ if self.flags.unicode && self.encoding == Encoding::Bytes => {
                PatternErrorKind::UnicodeBoundaryInBytes
            }
            _ => return Ok(()),
        };
        Err(self.error(kind, &assertion.span))
    }

    fn group(&mut self, group: &mut ast::Group) -> Result<(), PatternError> {
        if let Some(used) = self.piece_use(&group.span) {
            group.kind = GroupKind::CaptureIndex(self.findings.uses.len() as u32);
            // Any character will do. An empty body would let `regex-syntax` drop a count.
            let stand_in =
                ast::Literal { span: group.span, kind: ast::LiteralKind::Verbatim, c: '0' };
            *group.ast = Ast::literal(stand_in);
            self.findings.uses.push(used);
            return Ok(());
        }
        let outside = (self.flags, self.free_spacing);
        match &mut group.kind {
            GroupKind::NonCapturing(flags) => self.set_flags(flags),
            GroupKind::CaptureIndex(index) => *index = u32::MAX,
            GroupKind::CaptureName { .. } => {}
        }
        self.walk(&mut group.ast)?;
        (self.flags, self.free_spacing) = outside;
        Ok(())
    }

    fn error(&self, kind: PatternErrorKind, span: &ast::Span) -> PatternError {
        PatternError::new(kind, self.text, range(span))
    }
}
