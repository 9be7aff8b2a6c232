//! Parses the patterns of one grammar, with its named pieces.

use super::doubt::{Doubt, DoubtKind};
use super::draft::{Draft, Surveyed};
use super::error::{PatternError, PatternErrorKind};
use super::flags::Flags;
use super::survey::PieceUse;
use super::{Case, Expr, Greed, Pattern, class, lower};
use crate::gather::Gather;
use crate::interner::Map;
use crate::{Encoding, Limit, Limits};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, Hir};
use std::sync::Arc;

/// A pattern or a piece, with what the patterns that use it need to know.
#[derive(Debug)]
struct Parsed {
    pattern: Pattern,
    /// Its characters, if it is a piece and one class.
    class: Option<Class>,
    /// The piece, this or one that it uses, with a blank that an `x` from outside would drop.
    bare_blank: Option<String>,
    doubts: Vec<Doubt>,
}

/// Parses the patterns of one grammar.
#[derive(Debug)]
pub struct Parser {
    encoding: Encoding,
    limits: Limits,
    definitions: Map<String, String>,
    /// A piece is parsed once for each set of flags, so pieces that double cost no time.
    pieces: Map<(String, Flags), Result<Arc<Parsed>, PatternError>>,
    /// Each cycle's error, by the piece that closes it.
    cycles: Map<String, PatternError>,
    /// What the classes of all patterns have cost.
    steps: usize,
    /// The pieces being parsed, outermost first.
    open: Vec<String>,
    /// Folding case is slow, and hundreds of keywords share a few letters.
    folded: Map<(char, Case), Pattern>,
}

impl Parser {
    /// A parser with no pieces.
    pub fn new(encoding: Encoding, limits: Limits) -> Self {
        let (definitions, pieces, cycles, folded) =
            (Map::new(), Map::new(), Map::new(), Map::new());
        Self { encoding, limits, definitions, pieces, cycles, steps: 0, open: Vec::new(), folded }
    }

    /// Makes `(?&name)` stand for `text`. Pieces may use each other in any order.
    pub fn define(&mut self, name: &str, text: &str) {
        self.definitions.insert(&name.to_owned(), text.to_owned());
    }

    /// Finds the mistake in a piece, used or not, or else what is doubtful in it.
    pub fn check_piece(&mut self, name: &str) -> Result<Vec<Doubt>, PatternError> {
        let text = self.definitions.get(name).cloned().unwrap_or_default();
        let parsed = self.piece(name, &text, self.flags(Case::Sensitive));
        self.cycles.get(name).cloned().map_or(parsed.map(|parsed| parsed.doubts.clone()), Err)
    }

    /// Parses a regular expression.
    pub fn regex(&mut self, text: &str, case: Case) -> Result<Pattern, PatternError> {
        self.regex_with_doubts(text, case).map(|(pattern, _)| pattern)
    }

    /// Parses a regular expression, and tells what is doubtful in it.
    pub fn regex_with_doubts(
        &mut self,
        text: &str,
        case: Case,
    ) -> Result<(Pattern, Vec<Doubt>), PatternError> {
        if case != Case::Sensitive && text.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            return Ok((self.literal(text.as_bytes(), case)?, Vec::new()));
        }
        self.parse(text, self.flags(case)).map(|parsed| (parsed.pattern, parsed.doubts))
    }

    /// The pattern that matches exactly `bytes`.
    pub fn literal(&mut self, bytes: &[u8], case: Case) -> Result<Pattern, PatternError> {
        let chars: Vec<char> = match (self.encoding, std::str::from_utf8(bytes)) {
            (Encoding::Utf8, Ok(text)) => text.chars().gather(),
            (Encoding::Bytes, _) => bytes.iter().map(|&byte| byte.into()).gather(),
            (Encoding::Utf8, Err(_)) => {
                let shown = bytes.escape_ascii().to_string();
                return Err(PatternError::new(
                    PatternErrorKind::InvalidUtf8,
                    &shown,
                    0..shown.len(),
                ));
            }
        };
        if case == Case::Sensitive {
            return Ok(lower::text(bytes, self.encoding));
        }
        let mut parts = Vec::new();
        for &c in &chars {
            parts.push(self.fold(c, case)?);
        }
        Ok(Pattern::new(Expr::Concat(parts)))
    }

    fn fold(&mut self, c: char, case: Case) -> Result<Pattern, PatternError> {
        if let Some(known) = self.folded.get(&(c, case)) {
            return Ok(known.clone());
        }
        let escaped = match self.encoding {
            Encoding::Utf8 => format!(r"\x{{{:x}}}", u32::from(c)),
            Encoding::Bytes => format!(r"\x{:02x}", u32::from(c)),
        };
        let folded = self.parse(&escaped, self.flags(case))?.pattern;
        self.folded.insert(&(c, case), folded.clone());
        Ok(folded)
    }

    fn flags(&self, case: Case) -> Flags {
        Flags {
            case,
            multi_line: false,
            dot_matches_new_line: false,
            swap_greed: false,
            unicode: self.encoding == Encoding::Utf8,
            crlf: false,
        }
    }

    /// A chain of pieces recurs through here, so the steps have stack frames of their own.
    fn parse(&mut self, text: &str, flags: Flags) -> Result<Parsed, PatternError> {
        let surveyed = self.survey(text, flags)?;
        let hir = self.translate(&surveyed, text, flags)?;
        let mut pieces = Vec::new();
        for used in &surveyed.findings.uses {
            pieces.push(self.resolve(used, text)?);
        }
        self.assemble(surveyed, &hir, &pieces, text)
    }

    fn survey(&mut self, text: &str, flags: Flags) -> Result<Surveyed, PatternError> {
        let is_piece = |name: &str| self.definitions.get(name).is_some();
        let mut draft = Draft::new(text, flags, self.encoding, self.limits, &is_piece)?;
        // Parsed from inside the survey, a chain of pieces would pile up the stacks of all its walks.
        for used in &draft.uses_in_classes()? {
            self.class(used, text)?;
        }
        let budget = self.limits.of(Limit::Classes).saturating_sub(self.steps);
        draft.survey(&mut |used| self.class(used, text), budget)
    }

    fn translate(
        &mut self,
        surveyed: &Surveyed,
        text: &str,
        flags: Flags,
    ) -> Result<Hir, PatternError> {
        if self.steps + surveyed.findings.steps > self.limits.of(Limit::Classes) {
            return Err(self.too_large(Limit::Classes, text));
        }
        self.steps += surveyed.findings.steps;
        TranslatorBuilder::new()
            .utf8(self.encoding == Encoding::Utf8)
            .case_insensitive(flags.folds_unicode())
            .multi_line(flags.multi_line)
            .dot_matches_new_line(flags.dot_matches_new_line)
            .swap_greed(flags.swap_greed)
            .unicode(flags.unicode)
            .crlf(flags.crlf)
            .build()
            .translate(text, &surveyed.ast)
            .map_err(|error| PatternError::from_translation(&error, text))
    }

    /// `pieces` are those of the pattern's uses.
    fn assemble(
        &self,
        surveyed: Surveyed,
        hir: &Hir,
        pieces: &[Arc<Parsed>],
        text: &str,
    ) -> Result<Parsed, PatternError> {
        let patterns = pieces.iter().map(|piece| piece.pattern.clone()).gather();
        let mut pattern = lower::lower(hir, self.encoding, &patterns);
        if surveyed.findings.lazy && !pattern.is_lazy() {
            let (min, max, greed) = (1, Some(1), Greed::Lazy);
            pattern = Pattern::new(Expr::Repeat { body: pattern, min, max, greed });
        }
        // A piece is held to the depth alone. Its size counts in the rules that use it.
        let size = if self.open.is_empty() { pattern.size() } else { 0 };
        for &(limit, used) in &[(Limit::Depth, pattern.0.depth), (Limit::NfaStates, size)] {
            if used > self.limits.of(limit) {
                return Err(self.too_large(limit, text));
            }
        }

        let own_name = self.open.last();
        let mut bare_blank = own_name.filter(|_| surveyed.findings.has_bare_blank).cloned();
        let mut doubts = surveyed.doubts;
        for (index, used) in surveyed.findings.uses.iter().enumerate() {
            match (pieces[index].bare_blank.clone(), used.free_spacing) {
                (Some(name), Some(true)) => {
                    doubts.push(Doubt {
                        kind: DoubtKind::PieceSpacing(name),
                        span: used.span.clone(),
                    });
                }
                (name, None) => bare_blank = bare_blank.or(name),
                _ => {}
            }
        }
        let piece_class = |index: usize| pieces.get(index).map(|piece| piece.class.clone());
        let class = own_name.and_then(|_| class::of(hir, &piece_class));
        Ok(Parsed { pattern, class, bare_blank, doubts })
    }

    fn too_large(&self, limit: Limit, text: &str) -> PatternError {
        PatternError::new(PatternErrorKind::TooLarge(limit, self.limits), text, 0..text.len())
    }

    /// The characters of a piece that is used inside a class of `text`.
    fn class(&mut self, used: &PieceUse, text: &str) -> Result<Class, PatternError> {
        self.resolve(used, text)?.class.clone().ok_or_else(|| {
            let kind = PatternErrorKind::PieceIsNoClass(used.name.clone());
            PatternError::new(kind, text, used.span.clone())
        })
    }

    fn resolve(&mut self, used: &PieceUse, text: &str) -> Result<Arc<Parsed>, PatternError> {
        let definition = self.definition(used, text)?;
        self.piece(&used.name, &definition, used.flags).map_err(|error| {
            PatternError::new(self.blame(error.kind, used, &definition), text, used.span.clone())
        })
    }

    /// The text of a piece, if it may be parsed here.
    fn definition(&mut self, used: &PieceUse, text: &str) -> Result<String, PatternError> {
        use PatternErrorKind::{BrokenPiece, CircularPiece, TooLarge, UnknownPiece};
        let fail = |kind| PatternError::new(kind, text, used.span.clone());
        let name = &used.name;
        let Some(definition) = self.definitions.get(name.as_str()).cloned() else {
            return Err(fail(UnknownPiece(name.clone())));
        };
        if self.cycles.get(name.as_str()).is_some() {
            return Err(fail(BrokenPiece(name.clone())));
        }
        if let (Some(first), Some(last)) =
            (self.open.iter().position(|open| open == name), self.open.last())
        {
            let mut cycle = self.open[first..].to_vec();
            cycle.insert(0, last.clone());
            let error = fail(CircularPiece(cycle));
            self.cycles.insert(last, error.clone());
            return Err(error);
        }
        if self.open.len() > self.limits.of(Limit::Depth) {
            return Err(fail(TooLarge(Limit::Depth, self.limits)));
        }
        Ok(definition)
    }

    /// What to say at the use of a piece that has a mistake of this `kind`.
    fn blame(
        &mut self,
        kind: PatternErrorKind,
        used: &PieceUse,
        definition: &str,
    ) -> PatternErrorKind {
        use PatternErrorKind::{BrokenPiece, CircularPiece, TooLarge, UnknownPiece};
        let plain = self.flags(used.flags.case);
        let ours = match &kind {
            TooLarge(..) => true,
            BrokenPiece(_) | CircularPiece(_) | UnknownPiece(_) => false,
            // These flags are to blame if the piece is sound without them.
            _ => used.flags != plain && self.piece(&used.name, definition, plain).is_ok(),
        };
        if ours { kind } else { BrokenPiece(used.name.clone()) }
    }

    fn piece(&mut self, name: &str, text: &str, flags: Flags) -> Result<Arc<Parsed>, PatternError> {
        let key = (name.to_owned(), flags);
        if let Some(known) = self.pieces.get(&key) {
            return known.clone();
        }
        self.open.push(name.to_owned());
        let parsed = self.parse(text, flags).map(Arc::new);
        self.open.pop();
        self.pieces.insert(&key, parsed.clone());
        parsed
    }
}
