//! The part of a stream that is in memory.

use crate::Source;
use crate::scan::{Input, Text};
use alloc::format;
use std::io::{self, Read};

/// The first read asks for less than the others, so that a short input needs little memory.
const FIRST_READ: usize = 8 * 1024;
const LATER_READ: usize = 32 * 1024;

pub(super) struct Window<S: ?Sized, R> {
    input: R,
    pub text: Text<S>,
    at_end: bool,
}

impl<S: Source + ?Sized, R: Read> Window<S, R> {
    pub fn new(input: R) -> Self {
        Self { input, text: Text::new(), at_end: false }
    }

    #[inline(always)]
    pub fn input(&self) -> Input<'_> {
        Input {
            bytes: self.text.get().as_ref(),
            is_whole: self.at_end && self.text.pending().is_empty(),
        }
    }

    /// Reads until there is another character or the end, but no more than `room` bytes. False if
    /// the room ran out first. `offset` is that of `text` in the stream.
    pub fn extend(&mut self, room: usize, offset: usize) -> io::Result<bool> {
        let offset = offset + self.input().bytes.len();
        loop {
            let pending = self.text.pending();
            let may_be_utf16 = offset == 0 && matches!(pending, [0xFE | 0xFF]);
            if self.at_end || is_invalid(pending) && !may_be_utf16 {
                return if pending.is_empty() { Ok(true) } else { Err(not_utf8(pending, offset)) };
            }
            let size = room.saturating_sub(pending.len()).min(if offset == 0 {
                FIRST_READ
            } else {
                LATER_READ
            });
            if size == 0 {
                return Ok(false);
            }
            match self.input.read(self.text.spare(size)) {
                Ok(0) => self.at_end = true,
                Ok(read) if self.text.commit(read) => return Ok(true),
                Err(error) if error.kind() != io::ErrorKind::Interrupted => return Err(error),
                _ => {}
            }
        }
    }
}

/// Whether `bytes` are no UTF-8, whatever follows them.
fn is_invalid(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_err_and(|error| error.error_len().is_some())
}

fn not_utf8(bytes: &[u8], offset: usize) -> io::Error {
    let message = match bytes {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] if offset == 0 => {
            "the input has a UTF-16 byte-order mark at byte 0; convert it to UTF-8".into()
        }
        _ if !is_invalid(bytes) => {
            format!("invalid UTF-8 at byte {offset}: the input ends inside a character")
        }
        _ => format!(
            "invalid UTF-8 at byte {offset} (0x{:02X}): the input may be in another encoding",
            bytes[0]
        ),
    };
    io::Error::new(io::ErrorKind::InvalidData, message)
}
