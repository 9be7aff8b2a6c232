//! Keeps the address of a lexer from the functions that are not inlined.

use core::mem;

/// Runs `work` on `state` moved out of its place, in which `blank` stands meanwhile.
///
/// A function that is not inlined then never gets the address of a lexer. So the compiler can keep
/// the lexer's fields in registers, and drop those that its caller has no use for.
#[inline(always)]
pub(crate) fn apart<S, R>(state: &mut S, blank: S, work: impl FnOnce(&mut S) -> R) -> R {
    let mut moved = mem::replace(state, blank);
    let result = work(&mut moved);
    mem::forget(mem::replace(state, moved));
    result
}
