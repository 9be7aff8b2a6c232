//! From what the scanner finds to the next item.

use super::automaton::Automaton;
use super::error::{ErrorKind, LexError};
use super::field::Lexeme;
use super::outcome::Outcome;
use super::queue::Queue;
use super::source::{Sealed, Source};
use super::state::{Callbacks, Engine};
use super::window::Overreach;
use crate::scan::Found;
use crate::tables::RuleId;

/// How many callbacks may run inside each other, by calling `next` or `peek`.
const DEEPEST: u16 = 256;

/// The owner of an engine, which is what the user's code is given.
pub(crate) trait Front<'s> {
    type Source: Source + ?Sized;
    type Token: Automaton;
    type Error;

    fn engine(&mut self) -> &mut Engine<'s, Self::Source, Self::Token, Self::Error>;

    /// The token of a rule that needs only its text. `None` for anything else that can be found,
    /// and for an invalid value.
    fn plain(found: Found, lexeme: Lexeme<'s, Self::Source>) -> Option<Self::Token>;

    /// Handles a rule for which `plain` gave `None`.
    fn act(&mut self, rule: RuleId) -> Outcome<Self::Token, Self::Error>;

    fn unmatched() -> Option<Self::Token>;

    fn end(&mut self) -> Outcome<Self::Token, Self::Error>;

    fn fail(&mut self, error: LexError) -> Self::Error;
}

type Item<'s, F> = Result<<F as Front<'s>>::Token, <F as Front<'s>>::Error>;

#[inline(always)]
pub(crate) fn next<'s, F: Front<'s>>(front: &mut F) -> Option<Item<'s, F>> {
    if F::Token::CALLS_BACK && !front.engine().may_go_on() {
        return None;
    }
    loop {
        let engine = front.engine();
        if engine.is_waiting() {
            if let Some(item) = engine.take_waiting() {
                return item;
            }
        }
        let found = engine.scan();
        if let Some(token) = F::plain(found, engine.lexeme()) {
            return Some(Ok(token));
        }
        if found.0 == Found::END.0 && (!F::Token::HAS_END || engine.place.has_ended) {
            return None;
        }
        if let Some(item) = item(front, found) {
            return Some(item);
        }
    }
}

/// The item that `next` will give. The lexer shows no change until then.
#[inline(always)]
pub(crate) fn peek<'a, 's: 'a, F: Front<'s>>(front: &'a mut F) -> Option<&'a Item<'s, F>> {
    let engine = front.engine();
    if !engine.show_waiting() && engine.reach(Overreach::Peek) && engine.may_go_on() {
        let before = engine.before_peek();
        let item = next(front);
        front.engine().keep_peeked(item, before);
    }
    front.engine().peeked()
}

/// The item of a match that is no plain token. `None` if it is skipped, or waits behind the tokens
/// that its callback emitted.
#[inline(always)]
pub(crate) fn item<'s, F: Front<'s>>(front: &mut F, found: Found) -> Option<Item<'s, F>> {
    if F::Token::CALLS_BACK { call_back(front, found) } else { handle(front, found) }
}

#[inline]
fn call_back<'s, F: Front<'s>>(front: &mut F, found: Found) -> Option<Item<'s, F>> {
    let running = Running::new(front);
    let own = handle(&mut *running.front, found);
    drop(running);
    front.engine().behind_emitted(own)
}

#[inline(always)]
fn handle<'s, F: Front<'s>>(front: &mut F, found: Found) -> Option<Item<'s, F>> {
    let outcome = match found {
        Found::UNMATCHED => match F::unmatched() {
            Some(token) => Outcome::Emit(token),
            None => Outcome::Fault(ErrorKind::Unmatched),
        },
        Found::UNCLOSED => Outcome::Fault(ErrorKind::Unclosed),
        Found::END => {
            front.engine().place.has_ended = true;
            front.end()
        }
        Found(rule) => front.act(rule),
    };
    match outcome {
        Outcome::Emit(token) => Some(Ok(token)),
        Outcome::Skip => None,
        Outcome::Error(error) => Some(Err(error)),
        Outcome::Fault(kind) => {
            let engine = front.engine();
            let (span, bytes) = (engine.place.start..engine.place.end, engine.source.raw());
            let error = LexError::new(kind, span, bytes, engine.offset(), F::Source::ENCODING);
            Some(Err(front.fail(error)))
        }
    }
}

/// Marks the time in which the user's code has the lexer. A panic ends it as a return does.
struct Running<'a, 's, F: Front<'s>> {
    front: &'a mut F,
    outer: Callbacks,
    /// What the callback that called `next` or `peek` has emitted, if anything.
    outer_emitted: Queue<'s, F::Source, <F::Token as Automaton>::ModeStack, Item<'s, F>>,
}

impl<'a, 's, F: Front<'s>> Running<'a, 's, F> {
    #[inline(always)]
    fn new(front: &'a mut F) -> Self {
        let engine = front.engine();
        let (outer, outer_emitted) = (engine.callbacks, engine.set_emitted_aside());
        engine.callbacks = Callbacks { depth: outer.depth + 1, has_lexer: true };
        Self { front, outer, outer_emitted }
    }
}

impl<'s, F: Front<'s>> Drop for Running<'_, 's, F> {
    #[inline(always)]
    fn drop(&mut self) {
        let engine = self.front.engine();
        engine.callbacks = self.outer;
        engine.release_emitted(&mut self.outer_emitted);
    }
}

impl<S: Source + ?Sized, T: Automaton, E> Engine<'_, S, T, E> {
    /// Whether a rule's callback may run. If not, its match is an error.
    #[inline(always)]
    pub fn may_call(&self) -> bool {
        self.callbacks.depth <= DEEPEST
    }

    /// False in the `on_error` that makes that error, which could else go deeper still.
    #[inline(always)]
    fn may_go_on(&self) -> bool {
        self.callbacks.depth == 0 || {
            self.reach(Overreach::Next);
            self.may_call()
        }
    }
}
