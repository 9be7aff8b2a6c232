//! How bytes make characters.

/// What a character of the input is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Encoding {
    /// A Unicode scalar value, in UTF-8.
    Utf8,
    /// One byte.
    Bytes,
}

impl Encoding {
    #[inline(always)]
    pub(crate) fn begins_char(self, byte: u8) -> bool {
        matches!(self, Self::Bytes) || byte as i8 >= -0x40
    }

    /// The start of the character that holds the byte `at`.
    #[inline]
    pub(crate) fn floor(self, bytes: &[u8], mut at: usize) -> usize {
        while at > 0 && at < bytes.len() && !self.begins_char(bytes[at]) {
            at -= 1;
        }
        at
    }

    /// The character that begins at `at`, and its length. It cannot panic, so the compiler drops it
    /// where the result is not used.
    #[inline(always)]
    pub(crate) fn decode(self, bytes: &[u8], at: usize) -> (u32, usize) {
        #[inline(always)]
        fn byte(bytes: &[u8], at: usize) -> u32 {
            if at < bytes.len() { bytes[at] as u32 } else { 0 }
        }
        let first = byte(bytes, at);
        let more = |c: u32, index: usize| c << 6 | byte(bytes, at + index) & 0x3F;
        match (self, first) {
            (Self::Bytes, _) | (_, ..0xC0) => (first, 1),
            (_, 0xC0..0xE0) => (more(first & 0x1F, 1), 2),
            (_, 0xE0..0xF0) => (more(more(first & 0x0F, 1), 2), 3),
            _ => (more(more(more(first & 0x07, 1), 2), 3), 4),
        }
    }
}
