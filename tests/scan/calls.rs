//! The calls that a parser or a callback makes, and a log of all that they see.

use crate::spec::{Change, Item, Match};
use lexer_runtime::{Location, Span};
use std::cell::RefCell;

/// The number of the first token that is emitted, which no rule has.
const EMITTED: usize = 1000;
/// Callbacks fall silent once the log is this long, so that every sequence of calls ends.
const LONGEST_LOG: usize = 1500;

#[derive(Clone, Debug)]
pub enum Call {
    Next(usize),
    Peek,
    /// A token whose span begins this far from the last item's start, and has this length.
    Emit(isize, usize),
    /// A token between two ends of the last item: 0 is its start, and 1 its end.
    EmitOwn(usize, usize),
    /// Ends the last item after its first character.
    GiveBack,
    Bump(usize),
    /// To this far from the last item's end.
    Seek(isize),
    Change(Change),
    /// Saves the modes, makes these calls, and sets the saved modes again.
    KeepModes(Vec<Call>),
    Morph,
    /// Goes on with a clone.
    Clone,
    /// Reads from a clone, and drops it.
    LookAhead(usize),
    /// Goes on with a new lexer, over the text without this many bytes at its start.
    Include(usize),
    Panic,
}

/// A lexer, or the model of one.
pub trait Subject<'s>: Clone {
    type Saved;

    fn next(&mut self) -> Option<Item>;
    fn peek(&mut self) -> Option<Item>;
    fn emit(&mut self, token: Match, span: Span);
    fn bump(&mut self, bytes: usize);
    fn seek(&mut self, offset: usize);
    /// The mode that a pop left.
    fn change(&mut self, change: Change) -> Option<u8>;
    fn save_modes(&self) -> Self::Saved;
    fn set_modes(&mut self, saved: Self::Saved);
    fn morph(&mut self);
    fn include(&mut self, text: &'s str);
    /// Puts a lexer that has just been made on the scan path of the one that it replaces.
    fn keep_path(&mut self) {}
    fn text(&self) -> &'s str;
    fn slice(&self) -> &'s str;
    fn span(&self) -> Span;
    fn location(&self) -> Location;
    /// The mode, and how many lie under it.
    fn modes(&self) -> (u8, usize);
}

thread_local!(static LOG: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

pub fn log(line: String) {
    LOG.with_borrow_mut(|log| log.push(line));
}

/// The result of `run`, and what the calls saw meanwhile.
pub fn logged<R>(run: impl FnOnce() -> R) -> (R, Vec<String>) {
    LOG.take();
    (run(), LOG.take())
}

/// Makes the calls as a parser that catches panics, and gives what it and the callbacks saw.
pub fn parse<'s>(mut subject: impl Subject<'s>, calls: &[Call]) -> Vec<String> {
    for call in calls {
        let attempt = std::panic::AssertUnwindSafe(|| make(&mut subject, call));
        if let Err(payload) = std::panic::catch_unwind(attempt) {
            assert!(payload.is::<Call>(), "{call:?} panicked by itself");
            log("panicked".into());
        }
    }
    LOG.take()
}

/// Makes the calls as a callback.
pub fn call_back<'s>(subject: &mut impl Subject<'s>, calls: &[Call]) {
    if !calls.is_empty() && LOG.with_borrow(Vec::len) < LONGEST_LOG {
        log(format!("callback at {:?}", subject.span()));
        calls.iter().for_each(|call| make(subject, call));
    }
}

fn make<'s>(subject: &mut impl Subject<'s>, call: &Call) {
    // A stream does not show its text.
    let is_own =
        matches!(call, Call::EmitOwn(..) | Call::GiveBack | Call::Change(_) | Call::KeepModes(_));
    let (text, span) = (if is_own { "" } else { subject.text() }, subject.span());
    let near = |at: usize, distance| text.floor_char_boundary(at.saturating_add_signed(distance));
    match *call {
        Call::Next(count) => (0..count).for_each(|_| log(format!("{:?}", subject.next()))),
        Call::Peek => log(format!("{:?}", subject.peek())),
        Call::Emit(distance, length) => {
            let (start, number) = (near(span.start, distance), LOG.with_borrow(Vec::len));
            subject.emit((EMITTED + number, [None, None]), start..near(start, length as isize));
        }
        Call::EmitOwn(from, to) => {
            let (ends, number) = ([span.start, span.end], LOG.with_borrow(Vec::len));
            subject.emit((EMITTED + number, [None, None]), ends[from]..ends[to]);
        }
        Call::GiveBack => subject.seek(span.start + subject.slice().ceil_char_boundary(1)),
        Call::Bump(bytes) => subject.bump(near(span.end, bytes as isize) - span.end),
        Call::Seek(distance) => subject.seek(near(span.end, distance)),
        Call::Change(change) => log(format!("{:?}", subject.change(change))),
        Call::KeepModes(ref calls) => {
            let saved = subject.save_modes();
            calls.iter().for_each(|call| make(subject, call));
            subject.set_modes(saved);
        }
        Call::Morph => subject.morph(),
        Call::Clone => *subject = subject.clone(),
        Call::LookAhead(count) => {
            let mut clone = subject.clone();
            clone.keep_path();
            make(&mut clone, &Call::Next(count));
        }
        Call::Include(bytes) => subject.include(&text[near(0, bytes as isize)..]),
        // Without the hook, which would print.
        Call::Panic => std::panic::resume_unwind(Box::new(Call::Panic)),
    }
    if matches!(call, Call::Morph | Call::Clone | Call::Include(_)) {
        subject.keep_path();
    }
    let length = (!is_own).then(|| subject.text().len());
    let seen = (length, subject.span(), subject.location(), subject.modes());
    log(format!("after {call:?}: {seen:?}"));
}
