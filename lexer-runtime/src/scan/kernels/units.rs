//! Turns a rule's number into a token without fields, with one load.
//!
//! A `match` does the same where the compiler makes a table of it. In many a caller's loop it makes
//! a jump of it instead, which is mispredicted at most tokens and halves the speed.

/// For each rule, its token, if that is all that the rule comes to. Only an associated constant
/// may supply one, so each token is the value of a constant expression, and may be had many times.
pub struct Units<T>(*const [Option<T>]);

impl<T> Units<T> {
    /// For a lexer that has none.
    pub const NONE: Self = Self::new(&[]);

    /// The compiler refuses a constant that keeps a pointer to a temporary.
    pub const fn new<const N: usize>(tokens: &[Option<T>; N]) -> Self {
        // SAFETY: the copy is not used. Making it is a compile error if the memory can change.
        core::mem::forget(unsafe { core::ptr::read(tokens) });
        Self(tokens)
    }
}

#[inline(always)]
pub(crate) fn unit<'s, T: crate::Lex<'s>>(rule: u32) -> Option<T> {
    // SAFETY: a constant points at memory that lasts for ever, and see `Units`.
    unsafe { core::ptr::read((&*T::__UNITS.0).get(rule as usize)?) }
}
