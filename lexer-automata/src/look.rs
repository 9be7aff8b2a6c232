//! Anchors and word boundaries.
//!
//! Each of them is a fact about the two characters beside a position, and only about their
//! [`Kind`]. So any combination of them is a set of pairs of kinds, a [`Guard`]: `(?m:^)` holds
//! for the pairs whose first is `Edge` or `LineFeed`, and `\b(?m:$)` for the pairs in both sets.

use regex_syntax::hir::Look;

/// All that an anchor can tell about a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// None of the others.
    Other,
    /// No character: the start or the end of the input.
    Edge,
    /// `\n`
    LineFeed,
    /// `\r`
    Return,
    /// `[0-9A-Za-z_]`
    AsciiWord,
    /// The rest of `\w`.
    UnicodeWord,
}

impl Kind {
    /// The number of kinds.
    pub const COUNT: usize = 6;
    /// Every kind, in the order of their numbers.
    pub const ALL: [Self; Self::COUNT] =
        [Self::Other, Self::Edge, Self::LineFeed, Self::Return, Self::AsciiWord, Self::UnicodeWord];
}

/// A set of kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub const ALL: Self = Self((1 << Kind::COUNT) - 1);

    #[inline(always)]
    pub fn contains(self, kind: Kind) -> bool {
        self.0 >> kind as u8 & 1 == 1
    }

    pub fn bits(self) -> u32 {
        self.0.into()
    }

    pub fn is_all(self) -> bool {
        self.0 == Self::ALL.0
    }
}

/// The positions at which a move may be taken, as a set of pairs (kind behind, kind ahead).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Guard(u64);

impl Guard {
    /// Holds nowhere.
    pub const NEVER: Self = Self(0);
    /// Holds everywhere.
    pub const ALWAYS: Self = Self((1 << (Kind::COUNT * Kind::COUNT)) - 1);

    pub(crate) fn of(look: Look) -> Self {
        let mut bits = 0;
        for behind in Kind::ALL {
            for ahead in Kind::ALL {
                let bit = behind as usize * Kind::COUNT + ahead as usize;
                bits |= u64::from(holds(look, behind, ahead)) << bit;
            }
        }
        Self(bits)
    }

    /// The kinds ahead for which the guard holds.
    #[inline(always)]
    pub(crate) fn ahead(self, behind: Kind) -> Kinds {
        Kinds((self.0 >> (behind as usize * Kind::COUNT)) as u8 & Kinds::ALL.0)
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether a character of `kind` can have another effect than one of `other`.
    pub(crate) fn tells_apart(self, kind: Kind, other: Kind) -> bool {
        let differ =
            |behind| self.ahead(behind).contains(kind) != self.ahead(behind).contains(other);
        self.ahead(kind) != self.ahead(other) || Kind::ALL.into_iter().any(differ)
    }
}

fn holds(look: Look, behind: Kind, ahead: Kind) -> bool {
    use Kind::{AsciiWord, Edge, LineFeed, Return, UnicodeWord};
    let is_word = |kind| matches!(kind, AsciiWord | UnicodeWord);
    let ascii = [behind == AsciiWord, ahead == AsciiWord];
    let unicode = [is_word(behind), is_word(ahead)];
    let inside_crlf = behind == Return && ahead == LineFeed;
    match look {
        Look::Start => behind == Edge,
        Look::End => ahead == Edge,
        Look::StartLF => matches!(behind, Edge | LineFeed),
        Look::EndLF => matches!(ahead, Edge | LineFeed),
        Look::StartCRLF => matches!(behind, Edge | LineFeed | Return) && !inside_crlf,
        Look::EndCRLF => matches!(ahead, Edge | LineFeed | Return) && !inside_crlf,
        Look::WordAscii => ascii[0] != ascii[1],
        Look::WordAsciiNegate => ascii[0] == ascii[1],
        Look::WordUnicode => unicode[0] != unicode[1],
        Look::WordUnicodeNegate => unicode[0] == unicode[1],
        Look::WordStartAscii => ascii == [false, true],
        Look::WordEndAscii => ascii == [true, false],
        Look::WordStartUnicode => unicode == [false, true],
        Look::WordEndUnicode => unicode == [true, false],
        Look::WordStartHalfAscii => !ascii[0],
        Look::WordEndHalfAscii => !ascii[1],
        Look::WordStartHalfUnicode => !unicode[0],
        Look::WordEndHalfUnicode => !unicode[1],
    }
}
