//! The memory that a lexer's scans need. Its size depends on the grammar alone, so there is no heap.
//! Its type also says which parts of the scans the grammar can reach. What stands behind such a
//! constant is never generated, while what the tables rule out is generated and then removed.

use super::memo::{Memo, Remember};
use super::open::Open;
use crate::tables::Tables;
use core::marker::PhantomData;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// A memo of `SETS` sets of `WORDS` words, room for `OPEN` undecided matches, and `GROUP_WORDS` for
/// finding the groups that a closer repeats. The rest are those of `Room`.
pub struct Sizes<
    const WORDS: usize,
    const SETS: usize,
    const OPEN: usize,
    const GROUP_WORDS: usize,
    const HAS_VERDICTS: bool,
    const HAS_CLOSERS: bool,
    const HAS_LONG_ERRORS: bool,
    P,
>(PhantomData<P>);

/// A type that stands for some tables. A function that takes this in their place is compiled with
/// them as constants, even if it is not inlined.
pub(crate) trait Grammar {
    fn tables() -> &'static Tables;
}

/// How a scanner goes about its input.
pub trait Batching: 'static {
    /// Whether it tries batches.
    fn is_batched() -> bool;
}

/// It does if the build has lanes, and goes on with them while they pay.
pub struct Batched;
/// It does not, and so the lanes are not linked.
pub struct Unbatched;

impl Batching for Batched {
    #[inline(always)]
    fn is_batched() -> bool {
        cfg!(lanes)
    }
}

impl Batching for Unbatched {
    #[inline(always)]
    fn is_batched() -> bool {
        false
    }
}

/// How well the processor predicts the branches of a grammar's single scan.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Prediction {
    Good,
    Poor,
}

impl Prediction {
    /// The derive gives an iterator batches just where it is poor.
    #[inline(always)]
    pub fn of<R: Room>() -> Self {
        if R::Batching::is_batched() { Self::Poor } else { Self::Good }
    }
}

/// [`Sizes`], whatever they are.
pub trait Room: 'static {
    type Memo: Remember;
    /// False only if nothing is memoized.
    const HAS_MEMO: bool;
    type Open: AsMut<[Open]> + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe;
    const NONE_OPEN: Self::Open;
    /// Whether any state is conditional.
    const HAS_VERDICTS: bool;
    /// False only if the character after a match decides every condition.
    const HAS_CONTEXTS: bool;
    const HAS_CLOSERS: bool;
    /// False only if no closer repeats a group.
    const MAY_ECHO: bool;
    /// Whether unmatched text may span more than a character.
    const HAS_LONG_ERRORS: bool;

    /// How a caller scans that takes one token at a time.
    type Batching: Batching;

    /// Runs `work` on zeroed memory.
    fn with_group_memory<R>(work: impl FnOnce(&mut [usize]) -> R) -> R;
}

impl<
    const WORDS: usize,
    const SETS: usize,
    const OPEN: usize,
    const GROUP_WORDS: usize,
    const HAS_VERDICTS: bool,
    const HAS_CLOSERS: bool,
    const HAS_LONG_ERRORS: bool,
    P: Batching,
> Room for Sizes<WORDS, SETS, OPEN, GROUP_WORDS, HAS_VERDICTS, HAS_CLOSERS, HAS_LONG_ERRORS, P>
{
    type Batching = P;
    type Memo = Memo<WORDS, SETS>;
    const HAS_MEMO: bool = SETS > 0;
    type Open = [Open; OPEN];
    const NONE_OPEN: Self::Open = [Open::UNUSED; OPEN];
    const HAS_VERDICTS: bool = HAS_VERDICTS;
    const HAS_CONTEXTS: bool = OPEN > 0;
    const HAS_CLOSERS: bool = HAS_CLOSERS;
    const MAY_ECHO: bool = GROUP_WORDS > 0;
    const HAS_LONG_ERRORS: bool = HAS_LONG_ERRORS;

    #[inline]
    fn with_group_memory<R>(work: impl FnOnce(&mut [usize]) -> R) -> R {
        work(&mut [0; GROUP_WORDS])
    }
}
