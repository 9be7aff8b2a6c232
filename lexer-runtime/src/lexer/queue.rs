//! The tokens that a callback has emitted. Without `alloc` there are never any.

pub(crate) use imp::Queue;

#[cfg(feature = "alloc")]
mod imp {
    use crate::lexer::Overreach;
    use crate::lexer::ahead::Peeked;
    use crate::source::Sealed;
    use crate::{Lex, Lexer, Span};
    use alloc::boxed::Box;
    use alloc::collections::VecDeque;

    #[derive(Clone)]
    pub(crate) struct Queue<T, E, F>(Option<Box<Contents<T, E, F>>>);

    #[derive(Clone)]
    struct Contents<T, E, F> {
        items: VecDeque<(Result<T, E>, Span)>,
        /// Where scanning goes on. It is set, which *seals* the queue, when the callback returns.
        resume: Option<usize>,
        /// In the queue of a peeked token: what that token's callback peeked in its turn.
        held: Option<Peeked<T, E, F>>,
    }

    impl<T, E, F> Queue<T, E, F> {
        pub const NONE: Self = Self(None);

        #[inline(always)]
        pub fn is_empty(&self) -> bool {
            self.0.as_ref().is_none_or(|contents| contents.items.is_empty())
        }

        #[inline]
        pub fn resume(&self) -> Option<usize> {
            self.0.as_ref()?.resume
        }

        /// The next item of a sealed queue.
        #[inline]
        pub fn front(&self) -> Option<&Result<T, E>> {
            self.resume().and(self.0.as_ref()?.items.front()).map(|(item, _)| item)
        }

        /// Takes [`Self::front`].
        pub fn pop(&mut self) -> Option<(Result<T, E>, Span)> {
            self.resume()?;
            self.0.as_mut()?.items.pop_front()
        }

        /// Ends the queue with the callback's own item, after which scanning goes on.
        #[inline(never)]
        pub fn seal(&mut self, own: Option<Result<T, E>>, span: Span) {
            let contents = self.contents();
            contents.resume = Some(span.end);
            contents.items.extend(own.map(|item| (item, span)));
        }

        pub fn unseal(&mut self) -> Option<usize> {
            self.0.as_mut()?.resume.take()
        }

        /// Whether it could keep `peeked`.
        pub(in crate::lexer) fn hold(&mut self, peeked: Peeked<T, E, F>) -> bool {
            self.contents().held = Some(peeked);
            true
        }

        pub(in crate::lexer) fn release(&mut self) -> Option<Peeked<T, E, F>> {
            self.0.as_mut()?.held.take()
        }

        /// Becomes `other`, unless that was never used.
        pub fn adopt(&mut self, other: Self) {
            self.0 = other.0.or(self.0.take());
        }

        #[cfg(feature = "std")]
        #[inline]
        pub fn take(&mut self) -> Option<VecDeque<(Result<T, E>, Span)>> {
            self.0.take().map(|contents| contents.items)
        }

        fn contents(&mut self) -> &mut Contents<T, E, F> {
            self.0.get_or_insert_with(|| {
                Box::new(Contents { items: VecDeque::new(), resume: None, held: None })
            })
        }
    }

    impl<'s, T: Lex<'s>> Lexer<'s, T> {
        /// Queues `token`. From a callback, it comes before the callback's own result. From
        /// elsewhere, it comes before any token that is peeked or has yet to be scanned.
        ///
        /// # Panics
        /// If `span` is no range of whole characters in the input.
        #[track_caller]
        pub fn emit(&mut self, token: T, span: Span) {
            let own = self.span();
            if own.start <= span.start && span.end <= own.end || self.reach(Overreach::Emit) {
                let (start, end) =
                    (span.start - self.offset(), span.end.wrapping_sub(self.offset()));
                let whole =
                    start <= end && self.source.is_boundary(start) && self.source.is_boundary(end);
                assert!(whole, "the span {span:?} is outside the input or inside a character");
                self.ahead.queue.contents().items.push_back((Ok(token), start..end));
                if !self.ahead.in_callback && self.ahead.queue.resume().is_none() {
                    self.seal(None);
                }
            }
        }
    }
}

#[cfg(not(feature = "alloc"))]
mod imp {
    use crate::Span;
    use crate::lexer::ahead::Peeked;
    use core::marker::PhantomData;

    #[derive(Clone)]
    pub(crate) struct Queue<T, E, F>(PhantomData<(T, E, F)>);

    impl<T, E, F> Queue<T, E, F> {
        pub const NONE: Self = Self(PhantomData);

        pub fn is_empty(&self) -> bool {
            true
        }

        pub fn resume(&self) -> Option<usize> {
            None
        }

        pub fn front(&self) -> Option<&Result<T, E>> {
            None
        }

        pub fn pop(&mut self) -> Option<(Result<T, E>, Span)> {
            None
        }

        pub fn seal(&mut self, _: Option<Result<T, E>>, _: Span) {}

        pub fn unseal(&mut self) -> Option<usize> {
            None
        }

        pub(in crate::lexer) fn hold(&mut self, _: Peeked<T, E, F>) -> bool {
            false
        }

        pub(in crate::lexer) fn release(&mut self) -> Option<Peeked<T, E, F>> {
            None
        }

        pub fn adopt(&mut self, _: Self) {}
    }
}
