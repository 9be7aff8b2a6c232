//! Which call of `Glue` takes a function that the user has written.

use crate::syntax::{Binding, Expr, Form};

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
}

impl Callee {
    pub(super) fn of(written: &Expr) -> Self {
        match (&written.form, written.parameters()) {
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
        }
    }

    /// The call for `on_error`.
    pub(super) fn as_on_error(self) -> &'static str {
        match self {
            Self::Function => "error_function",
            Self::Closure | Self::TextClosure => "error_closure",
            Self::SharedClosure => "shared_error_closure",
        }
    }
}
