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
        let set = |flag, value: &mut bool| *value = written.flag_state(flag).unwrap_or(*value);
        set(Flag::MultiLine, &mut self.multi_line);
        set(Flag::DotMatchesNewLine, &mut self.dot_matches_new_line);
        set(Flag::SwapGreed, &mut self.swap_greed);
        set(Flag::Unicode, &mut self.unicode);
        set(Flag::CRLF, &mut self.crlf);
    }
}
