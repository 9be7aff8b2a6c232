//! Parses the patterns of one grammar, with its named pieces.

use super::doubt::{Doubt, DoubtKind};
use super::error::{PatternError, PatternErrorKind};
use super::flags::Flags;
use super::survey::{self, PieceUse, Pieces};
use super::{Case, Expr, Greed, Pattern, class, lower};
use crate::gather::Gather;
use crate::ids::Map;
use crate::{Encoding, Limit, Limits};
use regex_syntax::hir::Class;
use regex_syntax::hir::translate::TranslatorBuilder;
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

    fn parse(&mut self, text: &str, flags: Flags) -> Result<Parsed, PatternError> {
        let surveyed = survey::parse(text, flags, self.encoding, self.limits, self)?;
        let too_large = |limit, limits| {
            Err(PatternError::new(PatternErrorKind::TooLarge(limit, limits), text, 0..text.len()))
        };
        if self.steps + surveyed.steps > self.limits.of(Limit::Classes) {
            return too_large(Limit::Classes, self.limits);
        }
        self.steps += surveyed.steps;
        let hir = TranslatorBuilder::new()
            .utf8(self.encoding == Encoding::Utf8)
            .case_insensitive(flags.folds_unicode())
            .multi_line(flags.multi_line)
            .dot_matches_new_line(flags.dot_matches_new_line)
            .swap_greed(flags.swap_greed)
            .unicode(flags.unicode)
            .crlf(flags.crlf)
            .build()
            .translate(text, &surveyed.ast)
            .map_err(|error| PatternError::from_translation(&error, text))?;
        let mut pieces = Vec::new();
        for used in &surveyed.uses {
            pieces.push(self.resolve(used, text)?);
        }
        let patterns = pieces.iter().map(|piece| piece.pattern.clone()).gather();
        let mut pattern = lower::lower(&hir, self.encoding, &patterns);
        if surveyed.lazy && !pattern.is_lazy() {
            let (min, max, greed) = (1, Some(1), Greed::Lazy);
            pattern = Pattern::new(Expr::Repeat { body: pattern, min, max, greed });
        }
        // A piece is held to the depth alone. Its size counts in the rules that use it.
        let size = if self.open.is_empty() { pattern.size() } else { 0 };
        for &(limit, used) in &[(Limit::Depth, pattern.0.depth), (Limit::NfaStates, size)] {
            if used > self.limits.of(limit) {
                return too_large(limit, self.limits);
            }
        }

        let own_name = self.open.last();
        let mut bare_blank = own_name.filter(|_| surveyed.has_bare_blank).cloned();
        let mut doubts = surveyed.doubts;
        for (used, piece) in surveyed.uses.into_iter().zip(&pieces) {
            match (piece.bare_blank.clone(), used.free_spacing) {
                (Some(name), Some(true)) => {
                    doubts.push(Doubt { kind: DoubtKind::PieceSpacing(name), span: used.span });
                }
                (name, None) => bare_blank = bare_blank.or(name),
                _ => {}
            }
        }
        let piece_class = |index: usize| pieces.get(index).map(|piece| piece.class.clone());
        let class = own_name.and_then(|_| class::of(&hir, &piece_class));
        Ok(Parsed { pattern, class, bare_blank, doubts })
    }

    fn resolve(&mut self, used: &PieceUse, text: &str) -> Result<Arc<Parsed>, PatternError> {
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
            let cycle = std::iter::once(last).chain(&self.open[first..]).cloned().gather();
            let error = fail(CircularPiece(cycle));
            self.cycles.insert(last, error.clone());
            return Err(error);
        }
        if self.open.len() > self.limits.of(Limit::Depth) {
            return Err(fail(TooLarge(Limit::Depth, self.limits)));
        }
        let error = match self.piece(name, &definition, used.flags) {
            Ok(parsed) => return Ok(parsed),
            Err(error) => error,
        };
        let plain = self.flags(used.flags.case);
        let ours = match &error.kind {
            TooLarge(..) => true,
            BrokenPiece(_) | CircularPiece(_) | UnknownPiece(_) => false,
            // These flags are to blame if the piece is sound without them.
            _ => used.flags != plain && self.piece(name, &definition, plain).is_ok(),
        };
        Err(fail(if ours { error.kind } else { BrokenPiece(name.clone()) }))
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

impl Pieces for Parser {
    fn is_defined(&self, name: &str) -> bool {
        self.definitions.get(name).is_some()
    }

    fn class(&mut self, used: &PieceUse, text: &str) -> Result<Class, PatternError> {
        self.resolve(used, text)?.class.clone().ok_or_else(|| {
            let kind = PatternErrorKind::PieceIsNoClass(used.name.clone());
            PatternError::new(kind, text, used.span.clone())
        })
    }
}
