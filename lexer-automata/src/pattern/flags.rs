//! The flags of a pattern, such as `(?i)`.

use super::Case;
use regex_syntax::ast::{self, Flag};

/// The flags that a piece inherits from the place of its use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub case: Case,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub swap_greed: bool,
    pub unicode: bool,
    pub crlf: bool,
}

impl Flags {
    /// Whether `regex-syntax` is to fold case.
    pub fn folds_unicode(self) -> bool {
        self.case == Case::Ignored
    }

    pub fn set(&mut self, written: &ast::Flags) {
        if let Some(folds) = written.flag_state(Flag::CaseInsensitive) {
            self.case = if folds { Case::Ignored } else { Case::Sensitive };
        }
        for (flag, value) in [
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
