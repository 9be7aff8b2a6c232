//! From a pattern's text to its surveyed syntax. Text that looks like the use of a piece is patched
//! before `regex-syntax` sees it, and the pattern is parsed again when more is known of those.

use super::doubt::{self, Doubt, DoubtKind};
use super::error::PatternError;
use super::flags::Flags;
use super::survey::{Findings, Members, PieceUse, Survey};
use super::uses::{self, Suspect};
use crate::{Encoding, Limit, Limits};
use regex_syntax::ast::{self, Ast};

/// The syntax of a pattern. In it, each use of a piece outside a class is an unnamed capturing
/// group whose index is the use's place in the findings. Every other unnamed group has an index past
/// their end.
pub(super) struct Surveyed {
    pub ast: Ast,
    pub findings: Findings,
    pub doubts: Vec<Doubt>,
}

/// A pattern whose syntax has been parsed, and not yet walked.
pub(super) struct Draft<'a> {
    text: &'a str,
    flags: Flags,
    encoding: Encoding,
    limits: Limits,
    ast: Ast,
    suspects: Vec<Suspect>,
    doubts: Vec<Doubt>,
}

impl<'a> Draft<'a> {
    pub fn new(
        text: &'a str,
        flags: Flags,
        encoding: Encoding,
        limits: Limits,
        is_piece: &dyn Fn(&str) -> bool,
    ) -> Result<Self, PatternError> {
        let mut suspects = uses::suspects(text);
        let mut ast = parse(text, &suspects, limits)?;
        let needless = doubt::needless_group(&ast);
        let mut doubts = needless
            .map_or_else(Vec::new, |span| vec![Doubt { kind: DoubtKind::NeedlessGroup, span }]);
        uses::mark_classes(&ast, &mut suspects);
        if suspects.iter().any(|suspect| suspect.in_class) {
            suspects.retain(|suspect| {
                let name = suspect.name(text);
                let is_use = !suspect.in_class || is_piece(name);
                if !is_use {
                    let kind = DoubtKind::PieceLike(name.to_owned());
                    doubts.push(Doubt { kind, span: suspect.span.clone() });
                }
                is_use
            });
            ast = parse(text, &suspects, limits)?;
        }
        Ok(Self { text, flags, encoding, limits, ast, suspects, doubts })
    }

    /// The uses for which [`Self::survey`] may ask.
    pub fn uses_in_classes(&mut self) -> Result<Vec<PieceUse>, PatternError> {
        if !self.suspects.iter().any(|suspect| suspect.in_class) {
            return Ok(Vec::new());
        }
        let uses = self.walk(None, 0)?.unwritten;
        self.ast = parse(self.text, &self.suspects, self.limits)?;
        Ok(uses)
    }

    /// Text that only looks like the use of a piece is put back, and the pattern parsed again.
    pub fn survey(mut self, members: Members, budget: usize) -> Result<Surveyed, PatternError> {
        loop {
            let findings = self.walk(Some(members), budget)?;
            if findings.confirmed.len() == self.suspects.len() {
                return Ok(Surveyed { ast: self.ast, findings, doubts: self.doubts });
            }
            self.suspects = findings.confirmed;
            self.ast = parse(self.text, &self.suspects, self.limits)?;
        }
    }

    fn walk(&mut self, members: Option<Members>, budget: usize) -> Result<Findings, PatternError> {
        let Self { text, flags, encoding, ref suspects, .. } = *self;
        let members = members.map(|members| members as Members);
        let (free_spacing, findings) = (None, Findings::default());
        let mut survey =
            Survey { text, encoding, budget, members, suspects, flags, free_spacing, findings };
        survey.walk(&mut self.ast).map(|()| survey.findings)
    }
}

fn parse(text: &str, suspects: &[Suspect], limits: Limits) -> Result<Ast, PatternError> {
    ast::parse::ParserBuilder::new()
        .nest_limit(limits.of(Limit::Depth).try_into().unwrap_or(u32::MAX))
        .build()
        .parse(&uses::patch(text, suspects))
        .map_err(|error| PatternError::from_syntax(&error, text, limits))
}
