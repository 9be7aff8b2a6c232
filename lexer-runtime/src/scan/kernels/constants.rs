//! A table of constants that need not be `Copy`, read with one load.
//!
//! A `match` does the same where the compiler makes a table of it. In many a caller's loop it makes
//! a jump of it instead, which is mispredicted at most tokens and halves the speed.

/// Only an associated constant may supply one, so each entry is the value of a constant
/// expression, and may be had many times.
pub struct Constants<T>(*const [Option<T>]);

impl<T> Constants<T> {
    /// A table with no entry.
    pub const NONE: Self = Self::new(&[]);

    /// The compiler refuses a constant that keeps a pointer to a temporary.
    pub const fn new<const N: usize>(entries: &[Option<T>; N]) -> Self {
        // SAFETY: the copy is not used. Making it is a compile error if the memory can change.
        core::mem::forget(unsafe { core::ptr::read(entries) });
        Self(entries)
    }
}

pub(crate) trait Table<T> {
    const ENTRIES: Constants<T>;
}

#[inline(always)]
pub(crate) fn constant<C: Table<T>, T>(index: u32) -> Option<T> {
    // SAFETY: a constant points at memory that lasts for ever, and see `Constants`.
    unsafe {
        let entries = &*C::ENTRIES.0;
        if (index as usize) < entries.len() {
            core::ptr::read(&entries[index as usize])
        } else {
            None
        }
    }
}
