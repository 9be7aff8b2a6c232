//! A walk over a pattern's syntax. It rejects what would mean something else here than people
//! expect, and finds the uses of pieces with the flags in force at each.

use super::cost::Meter;
use super::error::{PatternError, PatternErrorKind, range};
use crate::{Encoding, Limit, Limits};
use regex_syntax::ast::{self, AssertionKind, Ast, Flag, GroupKind};
use std::ops::Range;

/// The flags that a piece inherits from the place of its use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub ignore_case: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub swap_greed: bool,
    pub unicode: bool,
    pub crlf: bool,
}

impl Flags {
    fn set(&mut self, written: &ast::Flags) {
        for (flag, value) in [
            (Flag::CaseInsensitive, &mut self.ignore_case),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::Unicode, &mut self.unicode),
            (Flag::CRLF, &mut self.crlf),
        ] {
            *value = written.flag_state(flag).unwrap_or(*value);
        }
    }
}

/// One `(?&name)`.
pub(super) struct PieceUse {
    pub name: String,
    pub span: Range<usize>,
    pub flags: Flags,
}

/// The syntax of a pattern. In it, each use of a piece is an unnamed capturing group whose index
/// is the use's place in `uses`. Every other unnamed group has an index past the end of `uses`.
pub(super) struct Surveyed {
    pub ast: Ast,
    pub uses: Vec<PieceUse>,
    /// Whether it has a lazy quantifier, which `regex-syntax` may go on to simplify away.
    pub lazy: bool,
    /// What its classes will cost to translate.
    pub steps: usize,
}

/// `regex-syntax` does not know `(?&name)`, so it is given `(?:name)`, which keeps every offset.
/// Text that only looks like a use, inside a class say, is put back and the pattern parsed again.
pub(super) fn parse(
    text: &str,
    flags: Flags,
    encoding: Encoding,
    limits: Limits,
) -> Result<Surveyed, PatternError> {
    let mut suspects = suspects(text);
    loop {
        let mut patched = text.to_owned();
        for span in &suspects {
            patched.replace_range(span.start + 2..span.start + 3, ":");
        }
        let mut ast = ast::parse::ParserBuilder::new()
            .nest_limit(limits.of(Limit::Depth).try_into().unwrap_or(u32::MAX))
            .build()
            .parse(&patched)
            .map_err(|error| PatternError::from_syntax(&error, text, limits))?;
        let mut survey = Survey {
            text,
            encoding,
            suspects: &suspects,
            flags,
            uses: Vec::new(),
            lazy: false,
            steps: 0,
            limits,
        };
        survey.walk(&mut ast)?;
        let Survey { uses, lazy, steps, .. } = survey;
        if uses.len() == suspects.len() {
            return Ok(Surveyed { ast, uses, lazy, steps });
        }
        suspects = uses.into_iter().map(|used| used.span).collect();
    }
}

fn suspects(text: &str) -> Vec<Range<usize>> {
    let at = |(start, opener): (usize, &str)| {
        let rest = &text[start + opener.len()..];
        let name = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
        (name > 0 && rest[name..].starts_with(')')).then(|| start..start + opener.len() + name + 1)
    };
    text.match_indices("(?&").filter_map(at).collect()
}

/// Whether a class is written like `[:alpha:]`, which is a set of five characters.
fn is_posix(class: &str) -> bool {
    let name = class.strip_prefix("[:").and_then(|rest| rest.strip_suffix(":]"));
    name.and_then(ast::ClassAsciiKind::from_name).is_some()
}

struct Survey<'a> {
    text: &'a str,
    encoding: Encoding,
    suspects: &'a [Range<usize>],
    flags: Flags,
    uses: Vec<PieceUse>,
    lazy: bool,
    steps: usize,
    limits: Limits,
}

impl Survey<'_> {
    fn walk(&mut self, ast: &mut Ast) -> Result<(), PatternError> {
        match ast {
            Ast::Flags(set) => self.flags.set(&set.flags),
            Ast::Assertion(assertion) => self.assertion(assertion)?,
            Ast::Repetition(repetition) => {
                let plus = repetition.op.kind == ast::RepetitionKind::OneOrMore;
                if plus && matches!(*repetition.ast, Ast::Repetition(_)) {
                    return Err(self.error(PatternErrorKind::Possessive, &repetition.op.span));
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
            // Measuring costs something too, so it ends where the verdict is certain.
            _ if self.steps > self.limits.of(Limit::Classes) => {}
            _ => {
                let Self { text, flags, encoding, .. } = *self;
                self.steps += Meter { text, flags, encoding }.class(ast);
            }
        }
        Ok(())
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
        let span = range(&group.span);
        if self.suspects.binary_search_by_key(&span.start, |suspect| suspect.start).is_ok() {
            group.kind = GroupKind::CaptureIndex(self.uses.len() as u32);
            // Any character will do. An empty body would let `regex-syntax` drop a count.
            let stand_in =
                ast::Literal { span: group.span, kind: ast::LiteralKind::Verbatim, c: '0' };
            *group.ast = Ast::literal(stand_in);
            let name = self.text[span.start + "(?&".len()..span.end - 1].to_owned();
            self.uses.push(PieceUse { name, span, flags: self.flags });
            return Ok(());
        }
        let outside = self.flags;
        match &mut group.kind {
            GroupKind::NonCapturing(flags) => self.flags.set(flags),
            GroupKind::CaptureIndex(index) => *index = u32::MAX,
            GroupKind::CaptureName { .. } => {}
        }
        self.walk(&mut group.ast)?;
        self.flags = outside;
        Ok(())
    }

    fn error(&self, kind: PatternErrorKind, span: &ast::Span) -> PatternError {
        PatternError::new(kind, self.text, range(span))
    }
}
