//! Which call of `Glue` takes a function that the user has written.

use crate::fill::referent;
use syn::{Expr, Pat};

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
}

impl Callee {
    pub(super) fn of(written: &Expr) -> Self {
        let is_plain = |argument: &Expr| matches!(argument, Expr::Lit(_) | Expr::Path(_));
        match written {
            Expr::Group(syn::ExprGroup { expr, .. }) | Expr::Paren(syn::ExprParen { expr, .. }) => {
                Self::of(expr)
            }
            Expr::Path(_) => Self::Function,
            Expr::Call(call) if call.args.iter().all(is_plain) => Self::Function,
            Expr::Closure(closure) => match closure.inputs.first() {
                Some(Pat::Type(lex)) if referent(&lex.ty).is_some() => Self::SharedClosure,
                _ => Self::Closure,
            },
            _ => Self::Closure,
        }
    }

    /// The call for the callback of a rule or of `on_end`.
    pub(super) fn as_callback(self) -> &'static str {
        match self {
            Self::Function => "function",
            Self::Closure => "closure",
            Self::SharedClosure => "shared_closure",
        }
    }

    /// The call for `on_error`.
    pub(super) fn as_on_error(self) -> &'static str {
        match self {
            Self::Function => "error_function",
            Self::Closure => "error_closure",
            Self::SharedClosure => "shared_error_closure",
        }
    }
}

/// Whether it is `|lex| lex.slice()`, with any name.
pub(super) fn only_slices(written: &Expr) -> bool {
    let Expr::Closure(closure) = written else { return false };
    match (closure.inputs.first(), &*closure.body) {
        (Some(Pat::Ident(lex)), Expr::MethodCall(call)) if call.method == "slice" => {
            matches!(&*call.receiver, Expr::Path(receiver) if receiver.path.is_ident(&lex.ident))
        }
        _ => false,
    }
}
