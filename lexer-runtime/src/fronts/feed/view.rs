//! How much of a stream's buffer a scan may see.

use super::error::{Cause, StreamError};
use crate::scan::{Buffer, Input};

/// A scan sees no further than the limit allows, however much has arrived. So whether a token
/// passes the limit does not depend on how the stream was cut.
pub(crate) struct View {
    pub limit: usize,
    pub is_closed: bool,
    /// Why some input was not taken. That is reported once all before it has been lexed.
    pub(super) rejection: Option<Cause>,
    end: usize,
    /// Whether `end` is the end of the stream.
    is_whole: bool,
}

impl View {
    pub fn new() -> Self {
        let limit = 64 << 20;
        Self { limit, is_closed: false, rejection: None, end: 0, is_whole: false }
    }

    /// Shows the fast scans all but the last character, which may pass the limit or be a `\r`, or
    /// nothing to keep them out. So their own test for the end is the only one that a token needs.
    #[inline]
    pub fn admit_fast_scans(&self, buffer: &Buffer, are_admitted: bool) {
        let last = if are_admitted { self.end.saturating_sub(1) } else { 0 };
        buffer.show(buffer.encoding().floor(buffer.bytes(), last));
    }

    #[inline]
    pub fn of<'b>(&self, buffer: &'b Buffer) -> Input<'b, true> {
        Input { bytes: &buffer.bytes()[..self.end], is_closed: self.is_whole }
    }

    /// Shows all that a scan from `start` may see: one character more than the limit, which tells
    /// that a token of that length has ended.
    #[inline]
    pub fn widen(&mut self, buffer: &Buffer, start: usize) {
        let (bytes, last) = (buffer.bytes(), start.saturating_add(self.limit));
        let begins_char = |&at: &usize| buffer.encoding().begins_char(bytes[at]);
        let end = (last.saturating_add(1)..bytes.len()).find(begins_char).unwrap_or(bytes.len());
        self.end = self.end.max(end);
    }

    /// Shows nothing from `at` on, until it is widened again.
    #[inline]
    pub fn narrow(&mut self, buffer: &Buffer, at: usize) {
        (self.end, self.is_whole) = (at, false);
        self.admit_fast_scans(buffer, false);
    }

    /// Tells a scan from `start` that needs more than it sees whether the stream has ended. The
    /// buffer begins at `offset` in the stream.
    #[inline]
    pub fn reach_end(
        &mut self,
        buffer: &Buffer,
        offset: usize,
        start: usize,
    ) -> Result<bool, StreamError> {
        let (bytes, limit) = (buffer.bytes(), self.limit);
        if self.end - start > limit {
            return Err(StreamError(Cause::PastLimit { offset: offset + start, limit }));
        }
        if let Some(cause) = fault(buffer.pending(), offset + bytes.len(), self.is_closed) {
            return Err(StreamError(cause));
        }
        if let Some(cause) = self.rejection.filter(|_| !self.is_closed) {
            return Err(StreamError(cause));
        }
        self.is_whole = self.is_closed;
        Ok(self.is_closed)
    }

    /// Follows the buffer when its first `dropped` bytes are taken away.
    pub fn shift(&mut self, dropped: usize) {
        self.end -= dropped;
    }
}

/// What is wrong with the bytes at `offset` that make no character, unless more may mend them.
#[inline]
fn fault(pending: &[u8], offset: usize, is_closed: bool) -> Option<Cause> {
    let head = &pending[..pending.len().min(4)];
    let is_invalid = || core::str::from_utf8(head).is_err_and(|error| error.error_len().is_some());
    match *head {
        [] => None,
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] if offset == 0 => Some(Cause::Utf16),
        [0xFE | 0xFF] if offset == 0 && !is_closed => None,
        [byte, ..] if is_invalid() => Some(Cause::NotUtf8 { offset, byte }),
        _ => is_closed.then_some(Cause::EndsInsideCharacter { offset }),
    }
}
