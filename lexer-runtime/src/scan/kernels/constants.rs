//! A table of constants that need not be `Copy`, read with one load.
//!
//! A `match` does the same where the compiler makes a table of it. In many a caller's loop it makes
//! a jump of it instead, which is mispredicted at most tokens and halves the speed.

use super::path::IS_BYTEWISE;

/// Only an associated constant may supply one, so each entry is the value of a constant
/// expression, and may be had many times.
pub struct Constants<T> {
    entries: *const [Option<T>],
    /// The entries before the first `Some`, and those from there to the last.
    first: u32,
    count: u32,
    /// Whether there is no `None` among the latter.
    is_full: bool,
}

impl<T> Constants<T> {
    /// A table with no entry.
    pub const NONE: Self = Self::new(&[]);

    /// The compiler refuses a constant that keeps a pointer to a temporary.
    pub const fn new<const N: usize>(entries: &[Option<T>; N]) -> Self {
        // SAFETY: the copy is not used. Making it is a compile error if the memory can change.
        core::mem::forget(unsafe { core::ptr::read(entries) });
        let (mut first, mut end, mut some, mut index) = (0, 0, 0, 0);
        while index < N {
            if entries[index].is_some() {
                (first, end, some) = (if some == 0 { index } else { first }, index + 1, some + 1);
            }
            index += 1;
        }
        Self {
            entries,
            first: first as u32,
            count: (end - first) as u32,
            is_full: some == end - first,
        }
    }
}

/// Makes [`Constants`] of an `Option` for each index from 0 on.
#[doc(hidden)]
#[macro_export]
macro_rules! constants {
    ($($index:literal => $entry:expr,)*) => {
        $crate::__private::Constants::new(const { &[$($entry),*] })
    };
}

/// Up to this many entries, the compiler does better to see each, and join it to the caller's `match`.
const FEW: u32 = 5;

pub(crate) trait Table<T> {
    const ENTRIES: Constants<T>;
}

#[inline(always)]
pub(crate) fn constant<C: Table<T>, T>(index: u32) -> Option<T> {
    if IS_BYTEWISE {
        // All the rest only informs the optimiser, and a debug build would pay for it at each token.
        // SAFETY: a constant points at memory that lasts for ever, and see `Constants`.
        return unsafe {
            let (entries, index) = (&*const { C::ENTRIES.entries }, index as usize);
            if index < entries.len() { core::ptr::read(&entries[index]) } else { None }
        };
    }
    let Constants { entries, first, count, is_full } = C::ENTRIES;
    let index = index.wrapping_sub(first);
    if index >= count {
        return None;
    }
    let read = |index: u32| {
        // SAFETY: the same.
        unsafe {
            let entry = &*entries.cast::<Option<T>>().add(first as usize).add(index as usize);
            match entry {
                Some(value) if is_full => Some(core::ptr::read(value)),
                None if is_full => core::hint::unreachable_unchecked(),
                _ => core::ptr::read(entry),
            }
        }
    };
    if count > FEW {
        return read(index);
    }
    match index {
        0 => read(0),
        1 if count > 1 => read(1),
        2 if count > 2 => read(2),
        3 if count > 3 => read(3),
        _ => read(count - 1),
    }
}
