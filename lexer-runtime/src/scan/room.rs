//! The memory that a lexer's scans need. Its size depends on the grammar alone, so there is no heap.

use super::memo::{Memo, Remember};
use super::open::Open;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// A memo of `SETS` sets of `WORDS` words, room for `OPEN` undecided matches, and `GROUP_WORDS` for
/// finding the groups that a closer repeats.
pub struct Sizes<const WORDS: usize, const SETS: usize, const OPEN: usize, const GROUP_WORDS: usize>;

/// [`Sizes`], whatever they are.
pub trait Room: 'static {
    type Memo: Remember;
    type Open: AsMut<[Open]> + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe;
    const NONE_OPEN: Self::Open;

    /// Runs `work` on zeroed memory.
    fn with_group_memory<R>(work: impl FnOnce(&mut [usize]) -> R) -> R;
}

impl<const WORDS: usize, const SETS: usize, const OPEN: usize, const GROUP_WORDS: usize> Room
    for Sizes<WORDS, SETS, OPEN, GROUP_WORDS>
{
    type Memo = Memo<WORDS, SETS>;
    type Open = [Open; OPEN];
    const NONE_OPEN: Self::Open = [Open::UNUSED; OPEN];

    #[inline]
    fn with_group_memory<R>(work: impl FnOnce(&mut [usize]) -> R) -> R {
        work(&mut [0; GROUP_WORDS])
    }
}
