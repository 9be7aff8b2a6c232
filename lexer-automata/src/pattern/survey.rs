//! A walk over a pattern's syntax. It rejects what would mean something else here than people
//! expect, and finds the uses of pieces with the flags in force at each. Inside a class it writes
//! a piece out, and it folds ASCII case.

use super::cost::Meter;
use super::doubt::{self, Doubt, DoubtKind};
use super::error::{PatternError, PatternErrorKind, range};
use super::flags::Flags;
use super::uses::{self, Suspect};
use super::{Case, ascii, class};
use crate::{Encoding, Limit, Limits};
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

/// What a survey needs to know of the grammar's pieces.
pub(super) trait Pieces {
    fn is_defined(&self, name: &str) -> bool;

    /// The characters of a piece that is used inside a class of `text`.
    fn class(&mut self, used: &PieceUse, text: &str) -> Result<Class, PatternError>;
}

/// The syntax of a pattern. In it, each use of a piece outside a class is an unnamed capturing
/// group whose index is the use's place in `uses`. Every other unnamed group has an index past the
/// end of `uses`.
pub(super) struct Surveyed {
    pub ast: Ast,
    pub uses: Vec<PieceUse>,
    /// Whether it has a lazy quantifier, which `regex-syntax` may go on to simplify away.
    pub lazy: bool,
    /// What its classes will cost to translate.
    pub steps: usize,
    /// Whether it has a blank that an `x` from outside would drop.
    pub has_bare_blank: bool,
    pub doubts: Vec<Doubt>,
}

/// Text that only looks like the use of a piece is put back, and the pattern parsed again.
pub(super) fn parse(
    text: &str,
    flags: Flags,
    encoding: Encoding,
    limits: Limits,
    pieces: &mut dyn Pieces,
) -> Result<Surveyed, PatternError> {
    let parse = |suspects: &[Suspect]| {
        ast::parse::ParserBuilder::new()
            .nest_limit(limits.of(Limit::Depth).try_into().unwrap_or(u32::MAX))
            .build()
            .parse(&uses::patch(text, suspects))
            .map_err(|error| PatternError::from_syntax(&error, text, limits))
    };
    let mut suspects = uses::suspects(text);
    let mut ast = parse(&suspects)?;
    let needless = doubt::needless_group(&ast);
    let mut doubts =
        needless.map_or_else(Vec::new, |span| vec![Doubt { kind: DoubtKind::NeedlessGroup, span }]);
    uses::mark_classes(&ast, &mut suspects);
    if suspects.iter().any(|suspect| suspect.in_class) {
        suspects.retain(|suspect| {
            let name = suspect.name(text);
            let is_use = !suspect.in_class || pieces.is_defined(name);
            if !is_use {
                let kind = DoubtKind::PieceLike(name.to_owned());
                doubts.push(Doubt { kind, span: suspect.span.clone() });
            }
            is_use
        });
        ast = parse(&suspects)?;
    }
    loop {
        let mut survey = Survey {
            text,
            encoding,
            limits,
            pieces,
            suspects: &suspects,
            confirmed: Vec::new(),
            flags,
            free_spacing: None,
            uses: Vec::new(),
            lazy: false,
            steps: 0,
            has_bare_blank: false,
        };
        survey.walk(&mut ast)?;
        let Survey { confirmed, uses, lazy, steps, has_bare_blank, .. } = survey;
        if confirmed.len() == suspects.len() {
            return Ok(Surveyed { ast, uses, lazy, steps, has_bare_blank, doubts });
        }
        suspects = confirmed;
        ast = parse(&suspects)?;
    }
}

/// Whether a class is written like `[:alpha:]`, which is a set of five characters.
fn is_posix(class: &str) -> bool {
    let name = class.strip_prefix("[:").and_then(|rest| rest.strip_suffix(":]"));
    name.and_then(ast::ClassAsciiKind::from_name).is_some()
}

struct Survey<'a> {
    text: &'a str,
    encoding: Encoding,
    limits: Limits,
    pieces: &'a mut dyn Pieces,
    suspects: &'a [Suspect],
    /// The suspects that are uses.
    confirmed: Vec<Suspect>,
    flags: Flags,
    free_spacing: Option<bool>,
    uses: Vec<PieceUse>,
    lazy: bool,
    steps: usize,
    has_bare_blank: bool,
}

impl Survey<'_> {
    fn walk(&mut self, ast: &mut Ast) -> Result<(), PatternError> {
        match ast {
            Ast::Flags(set) => self.set_flags(&set.flags),
            Ast::Assertion(assertion) => self.assertion(assertion)?,
            Ast::Repetition(repetition) => {
                let plus = repetition.op.kind == ast::RepetitionKind::OneOrMore;
                if plus && matches!(*repetition.ast, Ast::Repetition(_)) {
                    let inner = self.text[range(repetition.ast.span())].to_owned();
                    let kind = PatternErrorKind::Possessive(inner);
                    return Err(self.error(kind, &repetition.op.span));
                }
                self.lazy |= repetition.greedy == self.flags.swap_greed;
                self.walk(&mut repetition.ast)?;
            }
            Ast::Group(group) => self.group(group)?,
            Ast::Alternation(list) => list.asts.iter_mut().try_for_each(|ast| self.walk(ast))?,
            Ast::Concat(list) => list.asts.iter_mut().try_for_each(|ast| self.walk(ast))?,
            Ast::ClassBracketed(class) if is_posix(&self.text[range(&class.span)]) => {
                return Err(self.error(PatternErrorKind::BarePosixClass, &class.span));
            }
            _ => self.atom(ast)?,
        }
        Ok(())
    }

    fn set_flags(&mut self, written: &ast::Flags) {
        self.flags.set(written);
        self.free_spacing = written.flag_state(Flag::IgnoreWhitespace).or(self.free_spacing);
    }

    /// Measuring and folding cost something too, so they end where the verdict is certain.
    fn is_too_costly(&self) -> bool {
        self.steps > self.limits.of(Limit::Classes)
    }

    fn folds_ascii(&self) -> bool {
        self.flags.case == Case::IgnoredInAscii && !self.is_too_costly()
    }

    /// A character or a class.
    fn atom(&mut self, atom: &mut Ast) -> Result<(), PatternError> {
        match atom {
            Ast::ClassBracketed(class) => self.set(&mut class.kind)?,
            Ast::Literal(one) if one.c.is_whitespace() => {
                let is_bare = one.kind == ast::LiteralKind::Verbatim;
                self.has_bare_blank |= is_bare && self.free_spacing.is_none();
            }
            _ if self.folds_ascii() => ascii::fold_atom(atom, self.text),
            _ => {}
        }
        if !self.is_too_costly() {
            let Self { text, flags, encoding, .. } = *self;
            self.steps += Meter { text, flags, encoding }.class(atom);
        }
        Ok(())
    }

    fn set(&mut self, set: &mut ClassSet) -> Result<(), PatternError> {
        match set {
            ClassSet::Item(item) => self.item(item),
            ClassSet::BinaryOp(op) => self.set(&mut op.lhs).and_then(|()| self.set(&mut op.rhs)),
        }
    }

    fn item(&mut self, item: &mut ClassSetItem) -> Result<(), PatternError> {
        let span = *item.span();
        match item {
            ClassSetItem::Bracketed(inner) => return self.set(&mut inner.kind),
            ClassSetItem::Union(union) => {
                return union.items.iter_mut().try_for_each(|item| self.item(item));
            }
            _ => {}
        }
        match self.piece_use(&span) {
            Some(_) if self.is_too_costly() => {}
            Some(used) => {
                let members = self.pieces.class(&used, self.text)?;
                if self.flags.unicode && !members.is_utf8() {
                    return Err(self.error(PatternErrorKind::BytesInUnicodeClass, &span));
                }
                let ranges = class::ranges(&members, span);
                // `regex-syntax` goes over the whole set again for each range that it adds.
                self.steps += ranges.len() + ranges.len().pow(2) / 16;
                *item = class::union(span, ranges);
            }
            None if self.folds_ascii() => ascii::fold_item(item, self.text),
            None => {}
        }
        Ok(())
    }

    /// The use that the syntax at `span` stands in for, if any.
    fn piece_use(&mut self, span: &ast::Span) -> Option<PieceUse> {
        let start = |suspect: &Suspect| suspect.span.start;
        let suspect =
            &self.suspects[self.suspects.binary_search_by_key(&span.start.offset, start).ok()?];
        self.confirmed.push(suspect.clone());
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
            group.kind = GroupKind::CaptureIndex(self.uses.len() as u32);
            // Any character will do. An empty body would let `regex-syntax` drop a count.
            let stand_in =
                ast::Literal { span: group.span, kind: ast::LiteralKind::Verbatim, c: '0' };
            *group.ast = Ast::literal(stand_in);
            self.uses.push(used);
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
