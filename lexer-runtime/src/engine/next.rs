//! From what the scanner finds to the next item.

use super::automaton::{Automaton, BatchingOf, Slot};
use super::depth::Callbacks;
use super::error::{ErrorKind, LexError};
use super::field::Lexeme;
use super::outcome::Outcome;
use super::place::PlaceOf;
use super::source::{Sealed, Source};
use super::state::Engine;
use super::window::UnsupportedCall;
use crate::scan::{Batching, Found, IS_BYTEWISE, Match, Room, Scanner};
use crate::tables::RuleId;
use core::{mem, ptr};

/// The owner of an engine, which is what the user's code is given.
pub(crate) trait Front<'s> {
    type Source: Source + ?Sized;
    type Token: Automaton;
    type Error;

    fn engine(&mut self) -> &mut Engine<'s, Self::Source, Self::Token, Self::Error>;

    /// The token of a rule that has no fields, and is all that the rule comes to.
    fn unit(found: Found) -> Option<Self::Token>;

    /// The token of a rule that fills fields from its text alone. `None` for anything else that can
    /// be found, and for an invalid value.
    fn filled(found: Found, lexeme: Lexeme<'s, Self::Source>) -> Option<Self::Token>;

    /// The same, for just those rules whose one field is their text.
    fn sliced(found: Found, lexeme: Lexeme<'s, Self::Source>) -> Option<Self::Token>;

    /// For a rule for which `plain` gave `None`.
    fn act(&mut self, rule: RuleId) -> Outcome<Self::Token, Self::Error>;

    /// For text that no rule matches.
    fn unmatched(&mut self) -> Outcome<Self::Token, Self::Error>;

    fn end(&mut self) -> Outcome<Self::Token, Self::Error>;

    fn fail(&mut self, error: LexError) -> Self::Error;
}

pub(crate) type Item<'s, F> = Result<<F as Front<'s>>::Token, <F as Front<'s>>::Error>;

#[inline(always)]
pub(crate) fn next<'s, F: Front<'s>, P: Batching>(front: &mut F) -> Option<Item<'s, F>> {
    // This stands before the loop, or it would pay for all that the compiler prepares for that.
    let engine = front.engine();
    let mut has_next = false;
    if engine.is_idle() {
        if P::is_batched() {
            let Engine { scanner, place, source, .. } = engine;
            if let Some(token) = pop_bare::<F>(scanner, place, source) {
                return Some(Ok(token));
            }
        } else if IS_BYTEWISE {
            // A debug build spends most of a short token's time on moving its match. So make none.
            let found = engine.byte_ahead();
            if found.0 == Found::UNMATCHED.0 && !F::Token::errors_call_back() {
                return unmatched_byte(front);
            } else if let Some(token) = F::unit(found) {
                engine.enter_byte();
                return Some(Ok(token));
            }
        }
    } else if F::Token::CALLS_BACK && !engine.may_go_on() {
        return None;
    } else {
        has_next = engine.has_next();
    }
    while !has_next {
        let engine = front.engine();
        let glance = engine.glance::<P>();
        // A debug build would call a function for each move of a match.
        let matched = &mut if glance.is_match() {
            engine.scanner.take(&glance)
        } else {
            let Some(matched) = engine.finish::<P>(&glance) else { continue };
            matched
        };
        engine.place.enter(matched);
        let span = (engine.place.start, matched.end);
        if let Some(token) = plain::<F>(matched.found, engine.source, span) {
            return Some(Ok(token));
        } else if engine.place.is_over::<F::Token>(matched.found) {
            return None;
        }
        if let Some(item) = item(front, *matched) {
            return Some(item);
        }
        has_next = F::Token::CALLS_BACK && front.engine().has_next();
    }
    front.engine().take_next()
}

/// The item that `next` will give. The lexer shows no change until then.
#[inline(always)]
pub(crate) fn peek<'a, 's: 'a, F: Front<'s>>(front: &'a mut F) -> Option<&'a Item<'s, F>> {
    if !front.engine().show_waiting() {
        // Only the second call can recur, so the first's frame does not pile up on the stack.
        if let Err(scanned) = look_ahead_plainly(front) {
            look_ahead_fully(front, scanned);
        }
    }
    front.engine().peeked()
}

/// A plain token changes nothing but the span, so it needs no more than to be stored. For any other
/// item this fails, with the match if it has scanned one.
#[inline]
fn look_ahead_plainly<'s, F: Front<'s>>(front: &mut F) -> Result<(), Option<Match>> {
    let engine = front.engine();
    let is_level = engine.scanner.position() == engine.place.end;
    if !engine.is_idle() || !is_level || engine.place.more.get().is_some() {
        return Err(None);
    }
    // A scan that gives no match may have passed skipped text, which a dropped peek must give back.
    let matched = loop {
        let glance = engine.glance::<BatchingOf<F::Token>>();
        if glance.is_match() {
            break engine.scanner.take(&glance);
        } else if let Some(matched) = engine.finish::<BatchingOf<F::Token>>(&glance) {
            break matched;
        }
    };
    let token = plain::<F>(matched.found, engine.source, (matched.start, matched.end));
    engine.keep_plain(token.ok_or(Some(matched))?, matched);
    Ok(())
}

/// Runs `next`, from a match that has been `scanned` if there is one, and then undoes its changes.
#[inline(never)]
fn look_ahead_fully<'s, F: Front<'s>>(front: &mut F, scanned: Option<Match>) {
    let engine = front.engine();
    if engine.reach(UnsupportedCall::Peek) && engine.may_go_on() {
        let mut before = engine.before_peek();
        let first = scanned.and_then(|mut matched| {
            before.position = front.engine().place.end;
            front.engine().place.enter(&mut matched);
            if front.engine().place.is_over::<F::Token>(matched.found) {
                None
            } else {
                item(front, matched)
            }
        });
        let item = first.or_else(|| next::<F, BatchingOf<F::Token>>(front));
        front.engine().keep_peeked(item, before);
    }
}

/// Appends the plain tokens that `next` would give from the batch at hand, and gives their spans.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn drain<'a, 's: 'a, F: Front<'s>>(
    front: &'a mut F,
    tokens: &mut alloc::vec::Vec<F::Token>,
) -> crate::scan::BatchSpans<'a> {
    let engine = front.engine();
    if !engine.is_idle() || engine.place.more.get().is_some() {
        return Default::default();
    }
    let source = engine.source;
    engine.scanner.drain(
        tokens,
        #[inline(always)]
        |found, span| plain::<F>(found, source, span),
    )
}

/// The next token of the batch at hand, if making it runs none of the user's code. The caller asks
/// first whether it scans in batches, or a debug build would pay for the closure and its result.
#[inline(always)]
pub(crate) fn pop_bare<'s, F: Front<'s>>(
    scanner: &mut Scanner<impl Room>,
    place: &mut PlaceOf<F::Token>,
    source: &'s F::Source,
) -> Option<F::Token> {
    scanner.pop_if(
        #[inline(always)]
        |found, (start, end)| {
            let token = match F::unit(found) {
                None if place.more.get().is_none() => {
                    F::sliced(found, Lexeme { source, start, end, own: None })
                }
                token => token,
            }?;
            place.enter(&mut Match::new(found, start, end));
            Some(token)
        },
    )
}

/// The item of the next byte, which no rule matches, where that calls nothing back.
#[inline(always)]
fn unmatched_byte<'s, F: Front<'s>>(front: &mut F) -> Option<Item<'s, F>> {
    let engine = front.engine();
    let at = engine.scanner.position();
    // It is stored in parts and copied whole, which stalls unless other work lies between.
    let error =
        LexError::unmatched(engine.source.raw()[at], engine.offset + at, F::Source::ENCODING);
    engine.enter_byte();
    match front.unmatched() {
        Outcome::Fault(ErrorKind::Unmatched) => Some(Err(front.fail(error))),
        outcome => complete(front, outcome),
    }
}

/// The token of a rule that needs only its text.
#[inline(always)]
pub(crate) fn plain<'s, F: Front<'s>>(
    found: Found,
    source: &'s F::Source,
    (start, end): (usize, usize),
) -> Option<F::Token> {
    match F::unit(found) {
        None => F::filled(found, Lexeme { source, start, end, own: None }),
        token => token,
    }
}

/// The item of a match that is no plain token. `None` if it is skipped, or waits behind the tokens
/// that its callback emitted.
#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
pub(crate) fn item<'s, F: Front<'s>>(front: &mut F, matched: Match) -> Option<Item<'s, F>> {
    let engine = front.engine();
    let outer_emitted = engine.set_emitted_aside();
    let current = mem::replace(&mut engine.current, Slot::of(matched));
    let running = Running { callbacks: engine.callbacks, source: engine.source, front };
    let running_front = &mut *running.front;
    let own = match matched.found {
        Found(rule) if rule < Found::END.0 => {
            let outcome = call(
                running_front,
                #[inline(always)]
                |front| front.act(rule),
            );
            let is_alone = !outer_emitted.is_used() && !running_front.engine().is_waiting();
            match outcome {
                // Held across the calls below, a token that owns data would be copied twice more.
                Outcome::Emit(token) if mem::needs_drop::<F::Token>() && is_alone => {
                    running.end(current);
                    return Some(Ok(token));
                }
                outcome => complete(running_front, outcome),
            }
        }
        Found::END if F::Token::HAS_END => {
            running_front.engine().place.has_ended = true;
            let outcome = call(running_front, F::end);
            complete(running_front, outcome)
        }
        Found::UNMATCHED => {
            let outcome = running_front.unmatched();
            complete(running_front, outcome)
        }
        _ => complete(running_front, Outcome::Fault(ErrorKind::Unclosed)),
    };
    running.end(current);
    if front.engine().release_emitted(outer_emitted) && F::Token::CALLS_BACK {
        front.engine().queue_own(own?);
        return None;
    }
    own
}

/// The item that an outcome comes to. It is called once for each kind of match: a copy for each rule
/// would lengthen the user's build, and one for all kinds slows a lexer that meets many errors.
#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
fn complete<'s, F: Front<'s>>(
    front: &mut F,
    outcome: Outcome<F::Token, F::Error>,
) -> Option<Item<'s, F>> {
    let error = match outcome {
        Outcome::Emit(token) => return Some(Ok(token)),
        Outcome::Skip => return None,
        Outcome::Error(error) => return Some(Err(error)),
        Outcome::Fault(kind) => front.engine().error(kind),
    };
    Some(Err(call(front, |front| front.fail(error))))
}

/// Gives the lexer to the user's code.
#[inline(always)]
fn call<'s, F: Front<'s>, R>(front: &mut F, callback: impl FnOnce(&mut F) -> R) -> R {
    if !F::Token::CALLS_BACK {
        return callback(front);
    }
    let outer = front.engine().callbacks;
    front.engine().callbacks = outer.entered();
    let returned = callback(front);
    front.engine().callbacks = outer;
    returned
}

/// Ends the making of an item that panics, and lets the tokens come that were emitted for it.
///
/// Dropping it must stay a few instructions, or the compiler would not inline that. The lexer's
/// address would then escape, and none of its fields could be kept in a register.
struct Running<'a, 's, F: Front<'s>> {
    front: &'a mut F,
    /// The count in the callback that has called `next` or `peek`, if one has.
    callbacks: Callbacks,
    /// The text that the match is in.
    source: &'s F::Source,
}

impl<'s, F: Front<'s>> Running<'_, 's, F> {
    /// Ends it where nothing has panicked, and goes back to the match of an `outer` callback.
    #[inline(always)]
    fn end(self, outer: <F::Token as Automaton>::MatchSlot) {
        let mut running = mem::ManuallyDrop::new(self);
        let source = running.source;
        let engine = running.front.engine();
        // A callback may have put another lexer in the place of its own.
        engine.current = if ptr::eq(engine.source, source) { outer } else { Default::default() };
    }
}

impl<'s, F: Front<'s>> Drop for Running<'_, 's, F> {
    #[inline(always)]
    fn drop(&mut self) {
        let engine = self.front.engine();
        (engine.callbacks, engine.current) = (self.callbacks, Default::default());
        if F::Token::CALLS_BACK {
            engine.queue.release(engine.source);
        }
    }
}

impl<S: Source + ?Sized, T: Automaton, E> Engine<'_, S, T, E> {
    /// Whether nothing waits and no callback is running, in one test.
    #[inline(always)]
    fn is_idle(&self) -> bool {
        self.waiting as u32 | if T::CALLS_BACK { self.callbacks.0 } else { 0 } == 0
    }

    /// In a callback, the rule that it belongs to, if that may have groups.
    #[inline]
    pub fn current_rule(&self) -> Option<RuleId> {
        self.current.get().map(|matched| matched.found.0)
    }

    /// Whether the callback that is to run is one too many. Its match is then an error.
    #[inline(always)]
    pub fn is_too_deep(&self) -> bool {
        T::CALLS_BACK && self.callbacks.are_too_many()
    }

    /// Lets a callback scan. False in the `on_error` that makes a `TooDeep` error, which could
    /// else go deeper still.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn may_go_on(&mut self) -> bool {
        self.callbacks.is_none() || {
            self.reach(UnsupportedCall::Next);
            if !BatchingOf::<T>::is_batched() {
                // `Tokens` may have a batch, which would not follow this scan.
                self.scanner.pause();
            }
            self.callbacks = self.callbacks.before_scan(&mut self.stack_base, T::MOST_STACK);
            !self.is_too_deep()
        }
    }

    #[inline(always)]
    fn error(&self, kind: ErrorKind) -> LexError {
        let span = self.place.start..self.place.end;
        LexError::new(kind, span, self.source.raw(), self.offset, S::ENCODING)
    }
}
