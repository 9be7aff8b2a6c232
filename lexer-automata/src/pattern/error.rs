//! What can be wrong with a pattern, and the words for it.

use super::lookahead;
use crate::gather::Gather;
use crate::{Limit, Limits};
use regex_syntax::{ast, hir};
use std::fmt;
use std::ops::Range;

/// A mistake in a pattern. Its `Display` gives the cause, the pattern with a caret, and the fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    /// What is wrong.
    pub kind: PatternErrorKind,
    /// The whole pattern.
    pub text: String,
    /// The bytes of `text` at fault.
    pub span: Range<usize>,
}

/// What is wrong with a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PatternErrorKind {
    /// It is not in the syntax of the `regex` crate.
    Syntax {
        /// Why not.
        reason: String,
        /// The fix, where the reason does not give it.
        help: Option<&'static str>,
    },
    /// `[:alpha:]` outside a class.
    BarePosixClass,
    /// `(?=…)`
    LookAhead,
    /// `(?!…)`
    NegativeLookAhead,
    /// `(?<=…)` or `(?<!…)`
    LookBehind,
    /// `\1`, `\k<name>` or `(?P=name)`
    BackReference,
    /// `+` right after this repetition, as in `a*+`.
    Possessive(String),
    /// `(?>…)`
    AtomicGroup,
    /// `^` without the flag `m`.
    BareStart,
    /// `$` without the flag `m`.
    BareEnd,
    /// It can match bytes that are not UTF-8, in a lexer of `str`.
    InvalidUtf8,
    /// It needs Unicode where that is off.
    UnicodeOff,
    /// `(?u:\b)` in a lexer of bytes.
    UnicodeBoundaryInBytes,
    /// `(?&name)` with no such piece.
    UnknownPiece(String),
    /// This piece is used inside a class, and is not one class itself.
    PieceIsNoClass(String),
    /// A piece with bytes past ASCII is used inside a class of Unicode characters.
    BytesInUnicodeClass,
    /// A piece that uses itself, through the pieces listed.
    CircularPiece(Vec<String>),
    /// It uses a piece that has an error of its own, which [`super::Parser::check_piece`] gives.
    BrokenPiece(String),
    /// It passes a limit.
    TooLarge(Limit, Limits),
}

const PROPERTY_HELP: &str = "name a category as in `\\p{L}`, a script as in `\\p{Greek}`, or a \
                             property as in `\\p{XID_Start}`";

impl PatternError {
    pub(super) fn new(kind: PatternErrorKind, text: &str, span: Range<usize>) -> Self {
        Self { kind, text: text.to_owned(), span }
    }

    pub(super) fn from_syntax(error: &ast::Error, text: &str, limits: Limits) -> Self {
        use PatternErrorKind as Ours;
        use ast::ErrorKind as Theirs;
        let span = range(error.span());
        let (before, rest) = text.split_at(span.start);
        let kind = match error.kind() {
            Theirs::UnsupportedLookAround => match text[span.clone()].split_once('?') {
                Some((_, "=")) => Ours::LookAhead,
                Some((_, "!")) => Ours::NegativeLookAhead,
                _ => Ours::LookBehind,
            },
            Theirs::UnsupportedBackreference if !rest.starts_with(r"\0") => Ours::BackReference,
            Theirs::EscapeUnrecognized if rest.starts_with(r"\k") => Ours::BackReference,
            Theirs::FlagUnrecognized if rest.starts_with("P=") => Ours::BackReference,
            Theirs::FlagUnrecognized if before.ends_with("(?") && rest.starts_with('>') => {
                Ours::AtomicGroup
            }
            Theirs::NestLimitExceeded(_) => Ours::TooLarge(Limit::Depth, limits),
            other => Ours::Syntax { reason: reason(other), help: help(other, rest) },
        };
        let span = match kind {
            Ours::BackReference | Ours::AtomicGroup if before.ends_with("(?") => {
                span.start - "(?".len()..span.end
            }
            _ => span,
        };
        Self::new(kind, text, span)
    }

    pub(super) fn from_translation(error: &hir::Error, text: &str) -> Self {
        let kind = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => PatternErrorKind::InvalidUtf8,
            hir::ErrorKind::UnicodeNotAllowed => PatternErrorKind::UnicodeOff,
            other => {
                let is_unknown = matches!(other, hir::ErrorKind::UnicodePropertyNotFound);
                let help = is_unknown.then_some(PROPERTY_HELP);
                PatternErrorKind::Syntax { reason: other.to_string(), help }
            }
        };
        Self::new(kind, text, range(error.span()))
    }
}

fn reason(kind: &ast::ErrorKind) -> String {
    match kind {
        ast::ErrorKind::UnsupportedBackreference => "octal escapes are not supported".into(),
        _ => kind.to_string(),
    }
}

/// The fix for an error at the start of `rest`.
fn help(kind: &ast::ErrorKind, rest: &str) -> Option<&'static str> {
    use ast::ErrorKind::*;
    const BRACE: &str = r"a count is `{2}` or `{2,5}`, a piece is `(?&name)`, and a brace is `\{`";
    Some(match kind {
        ClassUnclosed => r"close it with `]`, or write `\[` for the character",
        GroupUnclosed => r"close it with `)`, or write `\(` for the character",
        GroupUnopened => r"write `\)` for the character",
        ClassRangeInvalid | ClassRangeLiteral => r"write `\-` for the character `-`",
        RepetitionCountDecimalEmpty | RepetitionCountUnclosed => BRACE,
        RepetitionMissing if rest.starts_with('{') => BRACE,
        RepetitionMissing => r"put `\` before it for the character itself",
        UnsupportedBackreference => {
            r"write it in hexadecimal: `\0` is `\x00`, and `\012` is `\x0A`"
        }
        FlagUnrecognized if rest.starts_with('&') => {
            "a piece is used as `(?&name)`, with letters, digits and `_` in its name"
        }
        EscapeUnrecognized => match rest.get(..2)? {
            r"\Z" => {
                r"write `\z` for the end of the input; Perl's `\Z` is `followed_by` with `\n?\z`"
            }
            r"\h" => r"write `[\t\p{Zs}]` for a blank, or `[0-9a-fA-F]` for a hexadecimal digit",
            r"\R" => r"write `(?:\r\n|[\n-\r\x85\u2028\u2029])` for any end of a line",
            r"\e" => r"write `\x1B` for the escape character",
            r"\Q" => r"put `\` before each special character, or use `#[literal(…)]`",
            r"\N" => r"write `[^\n]` for any character but a line feed",
            r"\G" => "remove it: every match begins where the last one ended",
            r"\K" => "put what follows it in a named group, which then fills the field",
            _ => r"for the character itself, remove the backslash; for a backslash, write `\\`",
        },
        _ => return None,
    })
}

pub(super) fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use PatternErrorKind::*;
        let shown = excerpt(&self.text, self.span.clone());
        let composed;
        let (cause, help): (String, &str) = match &self.kind {
            Syntax { reason, help: None } => {
                return write!(f, "invalid pattern: {reason}\n{shown}");
            }
            Syntax { reason, help: Some(help) } => (format!("invalid pattern: {reason}"), help),
            BarePosixClass => (
                "this is a class of `:` and a few letters, and not the POSIX class".into(),
                "put it inside brackets of its own, as in `[[:alpha:]]`",
            ),
            UnknownPiece(name) => return write!(f, "there is no piece named `{name}`\n{shown}"),
            BrokenPiece(name) => return write!(f, "the piece `{name}` has an error\n{shown}"),
            TooLarge(limit, limits) => {
                write!(f, "this pattern is too large\n{shown}\n")?;
                return limits.explain(*limit, f);
            }
            LookAhead => ("a pattern cannot hold the lookahead `(?=…)`".into(), {
                composed = lookahead::help(&self.text, self.span.start, "followed_by");
                &composed
            }),
            NegativeLookAhead => ("a pattern cannot hold the lookahead `(?!…)`".into(), {
                composed = lookahead::help(&self.text, self.span.start, "not_followed_by");
                &composed
            }),
            LookBehind => (
                "look-behind is not supported".into(),
                r"`\b`, `\A` and `(?m:^)` see the character before; for more, use `modes`",
            ),
            BackReference => (
                "back-references are not supported, since no finite automaton can match them"
                    .into(),
                "for a closer that repeats part of its opener, write `closed_by = r\"\\k<name>\"` \
                 after the opener's pattern; else write one alternative for each case",
            ),
            Possessive(inner) => {
                composed = format!(
                    "for the repeated repetition that logos and the `regex` crate read here, write \
                     `(?:{inner})+`\n\
                     note: in Perl and Java it is possessive. `{inner}` matches the same as that \
                     only if it never has to give text back to what follows"
                );
                ("a `+` after a quantifier can mean two things".into(), &composed)
            }
            AtomicGroup => (
                "atomic groups are not supported".into(),
                "`(?:…)` matches the same if only one way through the group can succeed; \
                 else rewrite its alternatives so that they exclude each other",
            ),
            PieceIsNoClass(name) => {
                composed = format!(
                    "define `{name}` as one class, or move it out, as in `(?:[a-z]|(?&{name}))`; \
                     to stop before its matches, write `until = \"(?&{name})\"`"
                );
                (
                    format!("the piece `{name}` is not one class, so it cannot stand in one"),
                    &composed,
                )
            }
            BytesInUnicodeClass => (
                "this piece holds bytes, and the class around it holds Unicode characters".into(),
                "write `(?-u:…)` around the class, or move the piece out of it",
            ),
            BareStart => (
                "a bare `^` can mean three things".into(),
                "write `\\A` for the start of the input, `(?m:^)` for the start of a line, or \
                 nothing for the start of the token, where every pattern begins anyway \
                 (the character itself is `\\^`)",
            ),
            BareEnd => (
                "a bare `$` can mean three things".into(),
                "write `\\z` for the end of the input, `(?m:$)` for the end of a line, or \
                 nothing for the end of the token (the character itself is `\\$`)",
            ),
            InvalidUtf8 => (
                "this pattern can match invalid UTF-8, which a `&str` never holds".into(),
                "to lex `&[u8]`, put `#[lexer(bytes)]` on the enum",
            ),
            UnicodeOff => (
                "this needs Unicode, which `bytes` and `(?-u)` turn off".into(),
                r"write `(?u:…)` around it to match UTF-8, or `\xNN` for one byte",
            ),
            UnicodeBoundaryInBytes => (
                "a Unicode word boundary is not supported in a `bytes` lexer".into(),
                r"write `(?-u:\b)` for an ASCII one",
            ),
            CircularPiece(cycle) => (
                format!("a piece cannot use itself: `{}`", chain(cycle)),
                "repeat with `*` or `+`; for balanced delimiters, use `#[nested(…)]`",
            ),
        };
        write!(f, "{cause}\n{shown}\nhelp: {help}")
    }
}

/// The ends of a cycle of pieces.
fn chain(names: &[String]) -> String {
    match names {
        [a, b, _, _, .., y, z] => [a, b, "…", y, z].join("` uses `"),
        _ => names.join("` uses `"),
    }
}

impl std::error::Error for PatternError {}

/// Two indented lines: `text`, or a window of it, and carets under the bytes `span`.
pub fn excerpt(text: &str, span: Range<usize>) -> String {
    const CONTEXT: usize = 30;
    let before: Vec<char> = text[..span.start].chars().gather();
    let hidden = before.len().saturating_sub(CONTEXT);
    let (mut line, mut carets) = (String::new(), String::new());
    let mut show = |c: char, mark: &str| {
        let shown = if c.is_control() { c.escape_debug().collect() } else { c.to_string() };
        carets += &mark.repeat(shown.chars().map(width).sum());
        line += &shown;
    };
    if hidden > 0 {
        show('…', " ");
    }
    before[hidden..].iter().for_each(|&c| show(c, " "));
    for (count, (offset, c)) in text[span.start..].char_indices().enumerate() {
        if before.len() - hidden + count == 2 * CONTEXT {
            show('…', " ");
            break;
        }
        show(c, if offset < span.len().max(1) { "^" } else { " " });
    }
    if !carets.contains('^') {
        carets.push('^');
    }
    format!("    {line}\n    {}", carets.trim_end())
}

/// The cells that a terminal gives to `c`, by Unicode block. A caret needs no more precision.
fn width(c: char) -> usize {
    match u32::from(c) {
        0x300..=0x36F | 0x200B..=0x200F | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF01..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    }
}
