//! Stands in for `buffer` with `forbid-unsafe`. Only a `String` can vouch for text in safe code, so
//! what is read is checked and then copied into one.

use super::tally::Tally;
use crate::scan::steps;
use crate::tables::Encoding;
use alloc::string::String;
use alloc::vec::Vec;
use core::str;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// The most that is checked and copied at once. For more, glibc copies with `rep movsb`, which on
/// AMD's Zen 3 takes several times as long between two buffers that lie almost whole pages apart.
const PIECE: usize = 2_048;

/// Whole characters, and the bytes after them.
pub struct Buffer {
    text: String,
    /// The first `filled` are the input that is not in `text`: in a lexer of bytes, all of it.
    raw: Vec<u8>,
    filled: usize,
    shown: AtomicUsize,
    encoding: Encoding,
}

impl Buffer {
    pub fn new(encoding: Encoding) -> Self {
        Self { text: String::new(), raw: Vec::new(), filled: 0, shown: 0.into(), encoding }
    }

    #[cfg(feature = "std")]
    pub fn copy(&self) -> Self {
        Self { text: self.text.clone(), raw: self.raw().into(), shown: 0.into(), ..*self }
    }

    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The whole characters.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.bytes_in(self.encoding)
    }

    /// The same, if the encoding is UTF-8.
    #[inline(always)]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The same, if the encoding is bytes.
    #[inline(always)]
    pub fn raw(&self) -> &[u8] {
        &self.raw[..self.filled]
    }

    /// Sets the `end` of [`Self::shown`].
    pub fn show(&self, end: usize) {
        self.shown.store(end, Relaxed);
    }

    /// The caller gives the buffer's encoding as a constant, which spares each token a branch.
    #[inline(always)]
    pub fn shown(&self, encoding: Encoding) -> &[u8] {
        &self.bytes_in(encoding)[..self.shown.load(Relaxed)]
    }

    /// What has been read and is not, or not yet, a character.
    #[inline]
    pub fn pending(&self) -> &[u8] {
        match self.encoding {
            Encoding::Utf8 => self.raw(),
            Encoding::Bytes => &[],
        }
    }

    /// Room to read into.
    pub fn spare(&mut self, size: usize) -> &mut [u8] {
        self.raw.resize(self.raw.len().max(self.filled + size), 0);
        &mut self.raw[self.filled..self.filled + size]
    }

    /// Takes in the first `read` bytes of [`Self::spare`].
    pub fn commit(&mut self, read: usize) {
        self.filled += read.min(self.raw.len() - self.filled);
        if self.encoding == Encoding::Bytes {
            return;
        }
        self.text.reserve(self.filled);
        let mut taken = 0;
        while let valid @ 1.. = self.take_piece(taken) {
            taken += valid;
        }
        self.drop_raw(taken);
    }

    /// Takes the first `dropped` bytes away. Before that, `look` sees all the whole characters, and
    /// the tally of those that go.
    pub fn drop_front<R>(&mut self, dropped: usize, look: impl FnOnce(&[u8], Tally) -> R) -> R {
        steps::count(self.text.len());
        let seen = look(self.bytes(), Tally::of(&self.bytes()[..dropped]));
        self.shown = self.shown.get_mut().saturating_sub(dropped).into();
        match self.encoding {
            Encoding::Utf8 => drop(self.text.drain(..dropped)),
            Encoding::Bytes => self.drop_raw(dropped),
        }
        seen
    }

    #[inline(always)]
    fn bytes_in(&self, encoding: Encoding) -> &[u8] {
        match encoding {
            Encoding::Utf8 => self.text.as_bytes(),
            Encoding::Bytes => self.raw(),
        }
    }

    /// Copies whole characters from `at` on into the text, and gives the count of their bytes.
    fn take_piece(&mut self, at: usize) -> usize {
        let rest = &self.raw[at..self.filled];
        // A piece that ends inside a character is checked twice.
        let end = Encoding::Utf8.floor(rest, PIECE).max(PIECE - 3);
        let piece = &rest[..end.min(rest.len())];
        steps::count(piece.len());
        let valid = str::from_utf8(piece)
            .or_else(|error| str::from_utf8(&piece[..error.valid_up_to()]))
            .unwrap_or_default();
        self.text.push_str(valid);
        valid.len()
    }

    fn drop_raw(&mut self, dropped: usize) {
        steps::count(self.filled - dropped);
        self.raw.copy_within(dropped..self.filled, 0);
        self.filled -= dropped;
    }
}

#[cfg(test)]
mod tests {
    use super::{Buffer, Encoding, PIECE};

    #[test]
    fn all_the_text_before_stray_continuation_bytes_is_taken_wherever_a_piece_ends() {
        for before in [0, 1].into_iter().chain(PIECE - 8..PIECE + 2) {
            for last in ["a", "é", "€", "😀"] {
                let text = "a".repeat(before) + last;
                let bytes = [text.as_bytes(), &[0x80; 2 * PIECE]].concat();
                let mut buffer = Buffer::new(Encoding::Utf8);
                buffer.spare(bytes.len()).copy_from_slice(&bytes);
                buffer.commit(bytes.len());
                assert_eq!(buffer.text(), text);
            }
        }
    }
}
