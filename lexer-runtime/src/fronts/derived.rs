//! What generated code answers with.

/// What a match may come to, as far as that is known before any callback runs.
pub enum PossibleItem {
    /// A token or an error.
    Certain,
    /// Perhaps nothing, and never a token that is [`Borrowed::Opaque`].
    Detachable,
    /// Anything.
    Opaque,
}

/// A token that borrows from the source.
pub enum Borrowed<'s, S: ?Sized> {
    /// The variant with this number, whose one field is this text.
    Text(u32, &'s S),
    /// Any other.
    Opaque,
}

/// `Default`, with a message in the derive's terms.
#[diagnostic::on_unimplemented(
    message = "`lexer` cannot make the extras, since `{Self}` is not `Default`",
    label = "this call",
    note = "implement `Default` for `{Self}`, or call `Lexer::with_extras(source, extras)`"
)]
pub trait DefaultExtras {
    /// The default.
    fn extras() -> Self;
}

#[diagnostic::do_not_recommend]
impl<X: Default> DefaultExtras for X {
    #[inline(always)]
    fn extras() -> Self {
        Self::default()
    }
}
