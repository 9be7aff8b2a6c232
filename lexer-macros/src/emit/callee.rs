//! Which call of `Glue` takes a function that the user has written.

use crate::model::{Lexer, Rule};
use crate::syntax::{Binding, Expr, Form};

/// Inlined, a closure on the text is up to a tenth faster in a small grammar. But a release build
/// compiles it at each call of `next`, so with more than these none is inlined.
const FEW_TEXT_CLOSURES: usize = 8;

/// Whatever may hold a closure must be told its parameter's type, and only a function can be asked
/// for its own.
#[derive(Clone, Copy)]
pub(super) enum Callee {
    /// It takes either reference to the lexer, and the compiler knows which.
    Function,
    /// It is given `&mut Lexer`.
    Closure,
    /// It says that it takes `&Lexer`.
    SharedClosure,
    /// It is given just the text.
    TextClosure,
    /// The same, in a lexer that has many.
    FarTextClosure,
}

impl Callee {
    pub(super) fn of(written: &Expr, lexer: &Lexer) -> Self {
        match (&written.form, written.parameters()) {
            (Form::OnText, _) if has_many_text_closures(lexer) => Self::FarTextClosure,
            _ if written.is_on_text() => Self::TextClosure,
            (Form::Path(_) | Form::PlainCall, _) => Self::Function,
            (_, Some([Binding::Typed(lex), ..])) if lex.referent().is_some() => Self::SharedClosure,
            _ => Self::Closure,
        }
    }

    /// The call for the callback of a rule or of `on_end`.
    pub(super) fn as_callback(self) -> &'static str {
        match self {
            Self::Function => "function",
            Self::Closure => "closure",
            Self::SharedClosure => "shared_closure",
            Self::TextClosure => "text_closure",
            Self::FarTextClosure => "far_text_closure",
        }
    }

    /// The call for `on_error`.
    pub(super) fn as_on_error(self) -> &'static str {
        match self {
            Self::Function => "error_function",
            Self::Closure | Self::TextClosure | Self::FarTextClosure => "error_closure",
            Self::SharedClosure => "shared_error_closure",
        }
    }
}

fn has_many_text_closures(lexer: &Lexer) -> bool {
    let has_one = |rule: &&Rule| matches!(rule.callback, Some(Expr { form: Form::OnText, .. }));
    lexer.rules.iter().filter(has_one).count() > FEW_TEXT_CLOSURES
}
