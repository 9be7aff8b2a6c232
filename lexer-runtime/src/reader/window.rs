//! The part of a stream that is in memory.

use crate::Source;
use crate::scan::Input;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::ops::Deref;
use std::io::{self, Read};

/// The most bytes that one read asks for.
const READ_SIZE: usize = 64 * 1024;

/// Owned text that grows at its end and shrinks at its start.
pub trait Buffer: Default + Deref {
    /// Appends the whole characters at the start of `bytes`. Gives their length, and whether the
    /// rest is invalid, and not just incomplete.
    fn append(&mut self, bytes: &[u8]) -> (usize, bool);

    fn drop_front(&mut self, bytes: usize);
}

impl Buffer for String {
    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        // A read often ends inside a character. Leaving that out saves a second pass.
        let last = bytes.iter().rev().take(3).position(|&byte| byte >= 0xC0);
        let (most, tail) = bytes.split_at(bytes.len() - last.map_or(0, |place| place + 1));
        let before = self.len();
        for part in [most, tail] {
            match str::from_utf8(part) {
                Ok(text) => self.push_str(text),
                Err(error) => {
                    self.extend(str::from_utf8(&part[..error.valid_up_to()]));
                    let appended = self.len() - before;
                    let invalid = str::from_utf8(&bytes[appended..])
                        .is_err_and(|error| error.error_len().is_some());
                    return (appended, invalid);
                }
            }
        }
        (bytes.len(), false)
    }

    fn drop_front(&mut self, bytes: usize) {
        self.drain(..bytes);
    }
}

impl Buffer for Vec<u8> {
    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        self.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    fn drop_front(&mut self, bytes: usize) {
        self.drain(..bytes);
    }
}

pub(super) struct Window<S: Source + ?Sized, R> {
    input: R,
    pub text: S::Buffer,
    /// Its first `pending` bytes have been read and are not, or not yet, a character.
    raw: Vec<u8>,
    pending: usize,
    invalid: bool,
    at_end: bool,
}

impl<S: Source + ?Sized, R: Read> Window<S, R> {
    pub fn new(input: R) -> Self {
        Self {
            input,
            text: S::Buffer::default(),
            raw: vec![0; READ_SIZE],
            pending: 0,
            invalid: false,
            at_end: false,
        }
    }

    #[inline(always)]
    pub fn input(&self) -> Input<'_> {
        Input { bytes: (*self.text).as_ref(), is_whole: self.at_end && self.pending == 0 }
    }

    /// Reads until there is another character or the end, but no more than `room` bytes. False if
    /// the room ran out first. `offset` is that of `text` in the stream.
    pub fn extend(&mut self, room: usize, offset: usize) -> io::Result<bool> {
        let offset = offset + self.input().bytes.len();
        loop {
            let pending = &self.raw[..self.pending];
            let may_be_utf16 = offset == 0 && matches!(pending, [0xFE | 0xFF]);
            if self.at_end || self.invalid && !may_be_utf16 {
                return if pending.is_empty() { Ok(true) } else { Err(not_utf8(pending, offset)) };
            }
            let free = room.min(READ_SIZE);
            if free <= self.pending {
                return Ok(false);
            }
            match self.input.read(&mut self.raw[self.pending..free]) {
                Ok(0) => self.at_end = true,
                Ok(read) => self.pending += read,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(error),
            }
            let appended;
            (appended, self.invalid) = self.text.append(&self.raw[..self.pending]);
            self.raw.copy_within(appended..self.pending, 0);
            self.pending -= appended;
            if appended > 0 {
                return Ok(true);
            }
        }
    }
}

fn not_utf8(bytes: &[u8], offset: usize) -> io::Error {
    let message = match bytes {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] if offset == 0 => {
            "the input has a UTF-16 byte-order mark at byte 0; convert it to UTF-8".into()
        }
        _ if str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none()) => {
            format!("invalid UTF-8 at byte {offset}: the input ends inside a character")
        }
        _ => format!(
            "invalid UTF-8 at byte {offset} (0x{:02X}): the input may be in another encoding",
            bytes[0]
        ),
    };
    io::Error::new(io::ErrorKind::InvalidData, message)
}
