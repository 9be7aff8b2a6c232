//! Stands in for `constants` with `forbid-unsafe`. Safe code cannot copy a value that is not `Copy`
//! out of a table, so this is a `match`.

/// A function from an index to a constant.
pub struct Constants<T>(pub fn(u32) -> Option<T>);

impl<T> Constants<T> {
    /// A table with no entry.
    pub const NONE: Self = Self(|_| None);
}

/// Makes [`Constants`] of an `Option` for each index from 0 on.
#[doc(hidden)]
#[macro_export]
macro_rules! constants {
    ($($index:literal => $entry:expr,)*) => {
        $crate::__private::Constants(|index| match index {
            $($index => $entry,)*
            _ => $crate::__private::None,
        })
    };
}

pub(crate) trait Table<T> {
    const ENTRIES: Constants<T>;
}

#[inline(always)]
pub(crate) fn constant<C: Table<T>, T>(index: u32) -> Option<T> {
    C::ENTRIES.0(index)
}
