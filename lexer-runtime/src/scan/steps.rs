//! Counts the bytes that are looked at or written, so that tests can hold linear time without a clock.

#[cfg(feature = "__count-steps")]
std::thread_local!(static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) });

#[inline(always)]
pub(crate) fn count(_steps: usize) {
    #[cfg(all(feature = "__count-steps", debug_assertions))]
    STEPS.set(STEPS.get().wrapping_add(_steps));
}

/// The steps that this thread has taken. Only debug builds count.
#[cfg(feature = "__count-steps")]
pub fn steps() -> usize {
    STEPS.get()
}
