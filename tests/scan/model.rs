//! What the manual says of each call on a lexer, written to be read and not to be fast.
//!
//! The oracle finds each match anew, and a peek runs `next` on a copy of the whole model.

use crate::calls::{Subject, call_back, log};
use crate::oracle::{Cursor, Oracle};
use crate::spec::{Change, Hooks, Item, Match};
use lexer_runtime::{ErrorKind, Location, Span};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

const DEEPEST: usize = 256;
/// The line of a log from which on the manual leaves open what happens. How deep callbacks may go
/// through copies of a lexer depends on the stack that they take.
pub const UNSPECIFIED: &str = "too deep in a copy";

pub struct Model<'s> {
    oracle: &'s Oracle,
    hooks: &'s Hooks,
    state: State<'s>,
    /// What the callback that has this lexer has emitted, each with the text of its span.
    emitted: Option<Vec<(Item, &'s str)>>,
    /// How many callbacks are running, on this lexer and on those that it is a copy of.
    depth: usize,
    /// Whether one of them has made this lexer, by `clone` or `morph`.
    is_copy: bool,
}

#[derive(Clone)]
struct State<'s> {
    text: &'s str,
    span: Span,
    /// Where scanning goes on, and the modes.
    cursor: Cursor,
    has_ended: bool,
    /// Emitted items, each with whether `peek` has shown it.
    queue: Vec<(Item, bool)>,
    /// The item that `peek` has lexed, and the state after it. It comes after the queue.
    peeked: Option<Box<(Option<Item>, State<'s>)>>,
}

impl<'s> Model<'s> {
    pub fn new(oracle: &'s Oracle, hooks: &'s Hooks, text: &'s str) -> Self {
        let (span, cursor, queue) = (0..0, Cursor::start(), Vec::new());
        let state = State { text, span, cursor, has_ended: false, queue, peeked: None };
        Self { oracle, hooks, state, emitted: None, depth: 0, is_copy: false }
    }

    /// Also notes in the log where the lexer may think otherwise.
    fn is_too_deep(&self) -> bool {
        if self.depth > DEEPEST && self.is_copy {
            log(UNSPECIFIED.into());
        }
        self.depth > DEEPEST
    }

    fn enqueue(&mut self, item: Item) {
        let queue = &mut self.state.queue;
        let place = queue.iter().position(|&(_, is_shown)| is_shown).unwrap_or(queue.len());
        queue.insert(place, (item, false));
    }

    fn go_to(&mut self, span: Span) {
        self.state.queue.clear();
        self.state.peeked = None;
        if self.state.cursor.more == Some(self.span()) {
            self.state.cursor.more = Some(span.clone());
        }
        (self.state.cursor.at, self.state.span) = (span.end, span);
    }

    /// Handles the next match or the end. What its callbacks emit is queued when they have ended,
    /// even by a panic, which drops what an outer callback has emitted so far.
    fn react(&mut self) -> Option<Result<Match, ErrorKind>> {
        let (outer, nesting) = (self.emitted.replace(Vec::new()), (self.depth, self.is_copy));
        self.depth += 1;
        let is_too_deep = self.is_too_deep();
        let own = catch_unwind(AssertUnwindSafe(|| self.own_item(is_too_deep)));
        let emitted = std::mem::replace(&mut self.emitted, outer);
        (self.depth, self.is_copy) = nesting;
        if let (Some(outer), Err(_)) = (&mut self.emitted, &own) {
            outer.clear();
        }
        for (item, text) in emitted.into_iter().flatten() {
            if std::ptr::eq(text, self.text()) {
                self.enqueue(item);
            }
        }
        own.unwrap_or_else(|payload| resume_unwind(payload))
    }

    fn own_item(&mut self, is_too_deep: bool) -> Option<Result<Match, ErrorKind>> {
        let (oracle, hooks, state) = (self.oracle, self.hooks, &mut self.state);
        let mut is_more = false;
        let (own, callback) = match oracle.find(state.text.as_bytes(), &mut state.cursor) {
            None => {
                state.has_ended = true;
                (None, Some(&hooks.on_end))
            }
            Some((found, span)) => {
                state.span = span;
                let rule = found.as_ref().ok().map(|found| oracle.rule(found.0));
                let callback = rule.map(|rule| &rule.callback).filter(|calls| !calls.is_empty());
                is_more = rule.is_some_and(|rule| rule.more);
                (Some(found).filter(|_| !is_more && !rule.is_some_and(|rule| rule.skip)), callback)
            }
        };
        let own = if callback.is_some() && is_too_deep {
            Some(Err(ErrorKind::TooDeep))
        } else {
            self.join_if(is_more);
            callback.inspect(|calls| call_back(self, calls));
            self.join_if(is_more);
            own
        };
        if let Some(Err(_)) = own {
            call_back(self, &hooks.on_error);
        }
        own
    }

    /// Makes the last item's text the beginning of the next match.
    fn join_if(&mut self, is_more: bool) {
        if is_more && self.state.cursor.more != Some(self.span()) {
            (self.state.peeked, self.state.cursor.more) = (None, Some(self.span()));
        }
    }
}

/// What a running callback has emitted is not part of a clone.
impl Clone for Model<'_> {
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), emitted: None, is_copy: self.depth > 0, ..*self }
    }
}

impl<'s> Subject<'s> for Model<'s> {
    type Saved = Vec<u8>;

    fn next(&mut self) -> Option<Item> {
        while !self.is_too_deep() {
            if !self.state.queue.is_empty() {
                let (item, _) = self.state.queue.remove(0);
                self.state.span = item.1.clone();
                return Some(item);
            }
            if let Some(peeked) = self.state.peeked.take() {
                self.state = peeked.1;
                return peeked.0;
            }
            let length = self.state.text.len();
            let is_open = |more: &Span| more.end == length && !more.is_empty();
            if self.state.cursor.at == length
                && !self.state.cursor.more.as_ref().is_some_and(is_open)
            {
                self.state.cursor.more = None;
                self.state.span = length..length;
                if self.state.has_ended {
                    return None;
                }
            }
            if let Some(own) = self.react() {
                self.enqueue((own, self.span()));
            }
        }
        None
    }

    fn peek(&mut self) -> Option<Item> {
        if let Some((item, is_shown)) = self.state.queue.first_mut() {
            *is_shown = true;
            return Some(item.clone());
        }
        if self.state.peeked.is_none() && !self.is_too_deep() {
            let before = self.state.clone();
            let item = self.next();
            let after = std::mem::replace(&mut self.state, before);
            self.state.peeked = Some(Box::new((item, after)));
        }
        self.state.peeked.as_ref()?.0.clone()
    }

    fn emit(&mut self, token: Match, span: Span) {
        match &mut self.emitted {
            Some(emitted) => emitted.push(((Ok(token), span), self.state.text)),
            None => self.enqueue((Ok(token), span)),
        }
    }

    fn bump(&mut self, bytes: usize) {
        self.go_to(self.span().start..self.span().end + bytes);
    }

    fn seek(&mut self, offset: usize) {
        let Span { start, end } = self.span();
        self.go_to(if (start..=end).contains(&offset) { start } else { offset }..offset);
    }

    fn change(&mut self, change: Change) -> Option<u8> {
        let left = self.state.cursor.mode();
        self.state.cursor.change(change).then(|| self.state.peeked = None)?;
        matches!(change, Change::Pop).then_some(left)
    }

    fn save_modes(&self) -> Self::Saved {
        self.state.cursor.modes.clone()
    }

    fn set_modes(&mut self, saved: Self::Saved) {
        (self.state.cursor.modes, self.state.peeked) = (saved, None);
    }

    fn morph(&mut self) {
        let Span { start, end } = self.span();
        let end = if self.state.queue.is_empty() { self.state.cursor.at } else { end };
        let (depth, is_copy) = (self.depth, self.depth > 0);
        *self = Self { depth, is_copy, ..Self::new(self.oracle, self.hooks, self.text()) };
        self.go_to(start.min(end)..end);
    }

    fn include(&mut self, text: &'s str) {
        *self = Self::new(self.oracle, self.hooks, text);
    }

    fn text(&self) -> &'s str {
        self.state.text
    }

    fn slice(&self) -> &'s str {
        &self.text()[self.span()]
    }

    fn span(&self) -> Span {
        self.state.span.clone()
    }

    fn location(&self) -> Location {
        self.oracle.locations(self.state.text.as_bytes())[self.state.span.start]
    }

    fn modes(&self) -> (u8, usize) {
        (self.state.cursor.mode(), self.state.cursor.modes.len() - 1)
    }
}
