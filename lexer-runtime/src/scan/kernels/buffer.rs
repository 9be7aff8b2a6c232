//! A stream's buffer, which is read into in place and checked once.

use super::path::vectorized;
use super::tally::Tally;
use crate::scan::steps;
use crate::tables::Encoding;
use alloc::vec::Vec;
use core::str;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Whole characters, and the bytes after them.
pub struct Buffer {
    bytes: Vec<u8>,
    /// How many of them are checked as UTF-8: in a lexer of bytes, none.
    valid: usize,
    filled: usize,
    /// At most `filled`. It changes while the text is borrowed, and a stream is `Sync`.
    shown: AtomicUsize,
    /// Of the first `filled` bytes.
    tally: Tally,
    encoding: Encoding,
}

impl Buffer {
    pub fn new(encoding: Encoding) -> Self {
        let tally = Tally::of(&[]);
        Self { bytes: Vec::new(), valid: 0, filled: 0, shown: 0.into(), tally, encoding }
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The whole characters.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        match self.encoding {
            Encoding::Utf8 => self.text().as_bytes(),
            Encoding::Bytes => self.raw(),
        }
    }

    /// The same, if the encoding is UTF-8.
    #[inline(always)]
    pub fn text(&self) -> &str {
        // SAFETY: `valid <= filled`. `commit` checked these bytes, `spare` gives out only later
        // ones, and `drop_front` cuts between characters.
        unsafe { str::from_utf8_unchecked(self.bytes.get_unchecked(..self.valid)) }
    }

    /// The same, if the encoding is bytes.
    #[inline(always)]
    pub fn raw(&self) -> &[u8] {
        // SAFETY: `filled <= bytes.len()`.
        unsafe { self.bytes.get_unchecked(..self.filled) }
    }

    /// Checks once that there are `end` bytes, so that [`Self::shown`] need not for each token.
    #[inline]
    pub fn show(&self, end: usize) {
        assert!(end <= self.filled);
        self.shown.store(end, Relaxed);
    }

    /// The bytes up to the `end` that was last shown.
    #[inline(always)]
    pub fn shown(&self, _: Encoding) -> &[u8] {
        // SAFETY: `shown <= filled <= bytes.len()`.
        unsafe { self.bytes.get_unchecked(..self.shown.load(Relaxed)) }
    }

    /// What has been read and is not, or not yet, a character.
    #[inline]
    pub fn pending(&self) -> &[u8] {
        &self.raw()[self.bytes().len()..]
    }

    /// Room to read into.
    #[inline]
    pub fn spare(&mut self, size: usize) -> &mut [u8] {
        let end = self.filled + size;
        if end > self.bytes.capacity() {
            steps::count(self.filled);
            // Only the input that is kept doubles, and not the room for a read.
            self.bytes.reserve_exact(end - self.bytes.len() + self.filled.max(size / 8));
        }
        steps::count(end.saturating_sub(self.bytes.len()));
        self.bytes.resize(self.bytes.len().max(end), 0);
        &mut self.bytes[self.filled..end]
    }

    /// Takes in the first `read` bytes of [`Self::spare`].
    #[inline]
    pub fn commit(&mut self, read: usize) {
        let (old, new) = (self.filled, self.filled + read.min(self.bytes.len() - self.filled));
        let tally = Tally::of(&self.bytes[old..new]);
        (self.filled, self.tally) = (new, self.tally.and(tally));
        if self.encoding == Encoding::Utf8 {
            let is_whole = self.valid == old && tally.is_ascii;
            self.valid = if is_whole { new } else { self.valid + valid_prefix(self.pending()) };
        }
    }

    /// Takes the first `dropped` bytes away. Before that, `look` sees all the whole characters, and
    /// the tally of those that go.
    pub fn drop_front<R>(&mut self, dropped: usize, look: impl FnOnce(&[u8], Tally) -> R) -> R {
        let bytes = self.bytes();
        assert!(dropped <= bytes.len() && self.encoding.floor(bytes, dropped) == dropped);
        let kept = Tally::of(&self.bytes[dropped..self.filled]);
        let seen = look(bytes, Tally { feeds: self.tally.feeds - kept.feeds, ..self.tally });
        steps::count(self.filled - dropped);
        self.bytes.copy_within(dropped..self.filled, 0);
        self.valid = self.valid.saturating_sub(dropped);
        self.shown = self.shown.get_mut().saturating_sub(dropped).into();
        (self.filled, self.tally) = (self.filled - dropped, kept);
        seen
    }
}

/// The length of the longest prefix that is UTF-8. The standard library's check takes a branch for
/// each character that is not ASCII, and then costs more than lexing does.
fn valid_prefix(bytes: &[u8]) -> usize {
    const BLOCK: usize = 128;
    const BEHIND: usize = 3;
    steps::count(bytes.len());
    let slowly =
        |bytes: &[u8]| str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len);
    // A block's check begins at its fourth byte, so the first three must be known good.
    let Some(head) = bytes.get(..BLOCK).map(slowly).filter(|&head| head >= BEHIND) else {
        return slowly(bytes);
    };
    let checked = vectorized(
        #[inline(always)]
        || {
            let mut at = head;
            while let Some(block) = bytes[at - BEHIND..].first_chunk::<{ BEHIND + BLOCK }>() {
                let wrong = |at: usize| {
                    u8::from(is_wrong([block[at], block[at + 1], block[at + 2], block[at + 3]]))
                };
                let all = block[BEHIND..]
                    .iter()
                    .fold(block[0] | block[1] | block[2], |all, byte| all | byte);
                if all >= 0x80 && (0..BLOCK).fold(0, |any, at| any | wrong(at)) != 0 {
                    break;
                }
                at += BLOCK;
            }
            at
        },
    );
    // The last character that was looked at may be cut short.
    let whole = Encoding::Utf8.floor(bytes, checked - 1);
    whole + slowly(&bytes[whole..])
}

/// Whether a byte cannot stand after the three before it.
#[inline(always)]
fn is_wrong([third, second, last, byte]: [u8; 4]) -> bool {
    let must_continue = (last >= 0xC0) | (second >= 0xE0) | (third >= 0xF0);
    let continues = (byte as i8) < -0x40;
    let overlong =
        (byte & 0xFE == 0xC0) | (last == 0xE0) & (byte < 0xA0) | (last == 0xF0) & (byte < 0x90);
    let no_char =
        (last == 0xED) & (byte >= 0xA0) | (last == 0xF4) & (byte >= 0x90) | (byte >= 0xF5);
    (must_continue != continues) | overlong | no_char
}

#[cfg(test)]
mod tests {
    use super::{Buffer, Encoding, valid_prefix};
    use core::str;

    fn holding(bytes: &[u8]) -> Buffer {
        let mut buffer = Buffer::new(Encoding::Utf8);
        buffer.spare(64)[..bytes.len()].copy_from_slice(bytes);
        buffer.commit(bytes.len());
        buffer
    }

    #[test]
    fn what_is_shown_shrinks_as_the_front_is_dropped() {
        let mut buffer = holding(b"abcdef");
        buffer.show(4);
        buffer.drop_front(3, |_, _| ());
        assert_eq!(buffer.shown(Encoding::Utf8), b"d");
        buffer.drop_front(2, |_, _| ());
        assert_eq!(buffer.shown(Encoding::Utf8), b"");
    }

    #[test]
    #[should_panic = "end <= self.filled"]
    fn no_more_can_be_shown_than_has_been_read() {
        holding(b"abc").show(4);
    }

    #[test]
    fn any_four_bytes_anywhere_in_a_block_are_judged_as_the_standard_library_does() {
        let edges = [
            b'a', 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC1, 0xC2, 0xE0, 0xE1, 0xED, 0xF0, 0xF4,
            0xF5,
        ];
        for case in 0..edges.len().pow(4) {
            let mut bytes = [b'a'; 400];
            let place = [124, 126, 127, 200, 252, 253, 254, 255, 381, 383, 396][case % 11];
            for digit in 0..4 {
                bytes[place + digit] = edges[case / edges.len().pow(digit as u32) % edges.len()];
            }
            let expected =
                str::from_utf8(&bytes).map_or_else(|error| error.valid_up_to(), str::len);
            assert_eq!(
                valid_prefix(&bytes),
                expected,
                "{:x?} at {place}",
                &bytes[place..place + 4]
            );
        }
    }
}
