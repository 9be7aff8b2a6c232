//! Stands in for `text` with `forbid-unsafe`.

#[inline(always)]
pub(crate) fn part(text: &str, start: usize, end: usize) -> &str {
    &text[start..end]
}
