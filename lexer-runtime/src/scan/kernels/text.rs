//! Cuts a token's text out of a `str`.

/// As `&text[start..end]`, in half the instructions where the range ends before the text does.
#[inline(always)]
pub(crate) fn part(text: &str, start: usize, end: usize) -> &str {
    let bytes = text.as_bytes();
    if end < bytes.len() && start <= end && bytes[start] as i8 >= -0x40 && bytes[end] as i8 >= -0x40
    {
        // SAFETY: both ends lie in the text, and neither is at a continuation byte.
        return unsafe { text.get_unchecked(start..end) };
    }
    checked_part(text, start, end)
}

#[cold]
#[inline(never)]
fn checked_part(text: &str, start: usize, end: usize) -> &str {
    &text[start..end]
}
