//! The items that wait, where there is more than one peeked item.
//!
//! An emitted token comes before whatever `peek` has shown, and otherwise after all that is queued.
//! So the items lie in *layers*. Each begins with an item that was shown, and a new token goes to
//! the end of the `ready` ones on top:
//!
//! ```text
//!                            ready    layers, the next first
//! a callback emits A and B   A B
//! peek() shows A                      [A B]
//! emit(C)                    C        [A B]
//! next() gives C, then A     B
//! ```

use super::place::{PeekOrigin, Peeked, Queued, Span};
use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::{mem, ptr};

/// Items of type `I`, from a text of type `S`, with places of type `P`. Its calls are
/// inlined, and pass on only the address of its heap.
pub(super) struct Queue<'s, S: ?Sized, P, I>(Option<Box<Items<'s, S, P, I>>>);

struct Items<'s, S: ?Sized, P, I> {
    /// What a running callback has emitted. `next` does not give it until that callback ends.
    held: VecDeque<Emitted<'s, S, I>>,
    ready: VecDeque<Emitted<'s, S, I>>,
    /// The next is the last.
    layers: Vec<Layer<'s, S, P, I>>,
}

struct Emitted<'s, S: ?Sized, I> {
    item: I,
    span: Span,
    /// The text that the span is in.
    source: &'s S,
}

impl<S: ?Sized, I: Clone> Clone for Emitted<'_, S, I> {
    fn clone(&self) -> Self {
        Self { item: self.item.clone(), span: self.span.clone(), ..*self }
    }
}

struct Layer<'s, S: ?Sized, P, I> {
    /// The item that was shown, if `peek` lexed it. If not, it is the first of `emitted`.
    peeked: Option<(Peeked<P, I>, PeekOrigin<'s, S>)>,
    emitted: VecDeque<Emitted<'s, S, I>>,
}

impl<'s, S: ?Sized, P, I> Queue<'s, S, P, I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn new() -> Self {
        Self(None)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn is_empty(&self) -> bool {
        match &self.0 {
            Some(items) => items.held.is_empty() && !items.has_released(),
            None => true,
        }
    }

    /// False for a new one.
    #[inline(always)]
    pub fn is_used(&self) -> bool {
        self.0.is_some()
    }

    /// Whether there is an item to pop.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn has_released(&self) -> bool {
        self.0.as_deref().is_some_and(Items::has_released)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn pop(&mut self) -> Option<Queued<'s, S, P, I>> {
        self.0.as_deref_mut()?.pop()
    }

    /// Notes that `peek` shows the first item. False if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn show(&mut self) -> bool {
        self.0.as_deref_mut().is_some_and(Items::show)
    }

    /// The item that `peek` shows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn shown(&self) -> Option<&I> {
        let layer = self.0.as_deref()?.layers.last()?;
        match &layer.peeked {
            Some((peeked, _)) => peeked.item.as_ref(),
            None => layer.emitted.front().map(|emitted| &emitted.item),
        }
    }

    /// The span of the item that `peek` shows, given that of a place.
    pub fn shown_span(&self, span_of: impl FnOnce(&P) -> Span) -> Option<Span> {
        let layer = self.0.as_deref()?.layers.last()?;
        match &layer.peeked {
            Some((peeked, _)) => Some(span_of(&peeked.place)),
            None => layer.emitted.front().map(|emitted| emitted.span.clone()),
        }
    }

    /// Puts an item that `peek` has lexed before all others.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn push_peeked(&mut self, peeked: Peeked<P, I>, origin: PeekOrigin<'s, S>) {
        self.items().push_layer(Some((peeked, origin)));
    }

    /// Drops the first item that `peek` has lexed, and all after it. The result has a source if any
    /// of them had.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn drop_peeked(&mut self) -> Option<PeekOrigin<'s, S>> {
        self.0.as_deref_mut()?.drop_peeked()
    }

    /// Drops all that is not held.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn drop_released(&mut self) {
        if let Some(items) = &mut self.0 {
            items.drop_released();
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn push(&mut self, item: I, span: Span, source: &'s S) {
        self.items().ready.push_back(Emitted { item, span, source });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn hold(&mut self, item: I, span: Span, source: &'s S) {
        self.items().held.push_back(Emitted { item, span, source });
    }

    /// Makes the held items ready. One from another text than `source` is dropped, since its span
    /// means nothing here. True if any item is ready.
    #[inline(always)]
    pub fn release(&mut self, source: &'s S) -> bool {
        Items::release(self.0.as_deref_mut(), source)
    }

    /// Holds what `outer` held.
    #[inline]
    pub fn hold_again(&mut self, outer: Self) {
        if let Some(outer) = outer.0 {
            self.items().held = outer.held;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn items(&mut self) -> &mut Items<'s, S, P, I> {
        self.0.get_or_insert_with(Items::new)
    }
}

impl<S: ?Sized, P: Clone, I: Clone> Queue<'_, S, P, I> {
    /// A copy without the held items, which come before a token that the copy has already passed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    pub fn fork(&self) -> Self {
        Self(self.0.as_deref().map(Items::fork))
    }
}

impl<'s, S: ?Sized, P, I> Items<'s, S, P, I> {
    #[cold]
    fn new() -> Box<Self> {
        Box::new(Self { held: VecDeque::new(), ready: VecDeque::new(), layers: Vec::new() })
    }

    #[cold]
    fn fork(&self) -> Box<Self>
    where
        P: Clone,
        I: Clone,
    {
        let layer = |layer: &Layer<'s, S, P, I>| Layer {
            peeked: layer.peeked.clone(),
            emitted: layer.emitted.clone(),
        };
        let layers = self.layers.iter().map(layer).collect();
        Box::new(Self { held: VecDeque::new(), ready: self.ready.clone(), layers })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, inline)]
    fn has_released(&self) -> bool {
        !self.ready.is_empty() || !self.layers.is_empty()
    }

    #[inline(never)]
    fn pop(&mut self) -> Option<Queued<'s, S, P, I>> {
        if self.ready.is_empty() {
            let Layer { peeked, emitted } = self.layers.pop()?;
            self.ready = emitted;
            if let Some((peeked, origin)) = peeked {
                return Some(Queued::Peeked(peeked, origin));
            }
        }
        self.ready.pop_front().map(|Emitted { item, span, .. }| Queued::Emitted(item, span))
    }

    #[inline(never)]
    fn show(&mut self) -> bool {
        if !self.ready.is_empty() {
            self.push_layer(None);
        }
        !self.layers.is_empty()
    }

    #[inline(never)]
    fn push_layer(&mut self, peeked: Option<(Peeked<P, I>, PeekOrigin<'s, S>)>) {
        self.layers.push(Layer { peeked, emitted: mem::take(&mut self.ready) });
    }

    #[inline(never)]
    fn drop_peeked(&mut self) -> Option<PeekOrigin<'s, S>> {
        let first = self.layers.iter().rposition(|layer| layer.peeked.is_some())?;
        let origins = self.layers.drain(..=first).filter_map(|layer| Some(layer.peeked?.1));
        origins.reduce(|later, earlier| PeekOrigin {
            source: later.source.or(earlier.source),
            ..earlier
        })
    }

    #[inline(never)]
    fn release(items: Option<&mut Self>, source: &'s S) -> bool {
        let Some(Self { held, ready, .. }) = items else { return false };
        if ready.is_empty() && held.iter().all(|held| ptr::eq(held.source, source)) {
            mem::swap(ready, held);
        }
        while let Some(next) = held.pop_front() {
            if ptr::eq(next.source, source) {
                ready.push_back(next);
            }
        }
        !ready.is_empty()
    }

    #[inline(never)]
    fn drop_released(&mut self) {
        self.ready.clear();
        self.layers.clear();
    }
}
