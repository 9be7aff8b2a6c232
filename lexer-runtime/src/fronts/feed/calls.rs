//! The calls that a `Feed` and a `Reader` both have.

/// Declares them for a type that reaches its feed by the fields given.
macro_rules! stream_calls {
    ($($feed:ident)?) => {
        /// The bytes of the last token, from the start of the stream.
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push(b"  size=");
        /// stream.next_token()?;
        /// assert_eq!(stream.span(), 2..6);
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        #[inline(always)]
        pub fn span(&self) -> crate::Span {
            self$(.$feed)?.last_span()
        }

        /// The text of the last token.
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push(b"007 ");
        /// assert_eq!(stream.next_token()?, Some(Ok(Token::Int(7))));
        /// assert_eq!(stream.slice(), "007"); // as it was written
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        #[inline]
        pub fn slice(&self) -> &T::Text {
            self$(.$feed)?.last_text()
        }

        /// The line and column at which the last token starts.
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push(b"\n  ? ");
        /// assert!(matches!(stream.next_token()?, Some(Err(_))));
        /// assert_eq!(stream.location().to_string(), "2:3"); // where to point the message
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        pub fn location(&self) -> crate::Location {
            self$(.$feed)?.start_location()
        }

        /// The line and column just past the last token.
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push(b"size=");
        /// stream.next_token()?;
        /// assert_eq!(stream.end_location().column, 5);
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        pub fn end_location(&self) -> crate::Location {
            self$(.$feed)?.location_past()
        }

        /// The user's state.
        ///
        #[doc = example!()]
        /// let stream = Feed::<Token>::with_extras(7);
        /// assert_eq!(*stream.extras(), 7);
        /// ```
        pub fn extras(&self) -> &T::State {
            self$(.$feed)?.state.extras()
        }

        /// The user's state, to change.
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push(b"a b ");
        /// while stream.next_token()?.is_some() {
        ///     *stream.extras_mut() += 1;
        /// }
        /// assert_eq!(*stream.extras(), 2);
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        pub fn extras_mut(&mut self) -> &mut T::State {
            self$(.$feed)?.state.extras_mut()
        }

        /// The mode after the last token.
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push_mode(TokenMode::Prose);
        /// assert_eq!(stream.mode(), TokenMode::Prose);
        /// ```
        pub fn mode(&self) -> T::StreamMode {
            Mode::from_index(self$(.$feed)?.state.place.modes.current())
        }

        /// How many modes have been pushed and not popped.
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push_mode(TokenMode::Prose);
        /// assert_eq!(stream.mode_depth(), 1); // something is still open
        /// ```
        pub fn mode_depth(&self) -> usize {
            self$(.$feed)?.state.place.modes.depth()
        }

        /// The current mode and all that are pushed.
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push_mode(TokenMode::Prose);
        /// assert_ne!(stream.modes(), Modes::default());
        /// ```
        pub fn modes(&self) -> Modes<T::StreamMode> {
            Modes::of(&self$(.$feed)?.state.place.modes)
        }

        /// Replaces the current mode. Like each change of mode, it holds for all the text after the
        /// last token if it is made before the next is asked for.
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push(b"say: 1 = 2\n");
        /// if stream.next_token()? == Some(Ok(Token::Word("say"))) {
        ///     stream.set_mode(TokenMode::Prose);
        /// }
        /// assert_eq!(stream.next_token()?, Some(Ok(Token::Line(": 1 = 2"))));
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        pub fn set_mode(&mut self, mode: T::StreamMode) {
            self$(.$feed)?.state.modes_to_change().set(mode.index());
        }

        /// Enters `mode`, and remembers the current one for [`pop_mode`](Self::pop_mode).
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push(b"A title\n");
        /// stream.push_mode(TokenMode::Prose);
        /// assert_eq!(stream.next_token()?, Some(Ok(Token::Line("A title"))));
        /// # Ok::<(), Box<dyn std::error::Error>>(())
        /// ```
        pub fn push_mode(&mut self, mode: T::StreamMode) {
            self$(.$feed)?.state.modes_to_change().push(mode.index());
        }

        /// Returns to the mode before the last push, and gives the one that it left. With nothing
        /// pushed it gives `None` and changes nothing.
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push_mode(TokenMode::Prose);
        /// assert_eq!((stream.pop_mode(), stream.mode()), (Some(TokenMode::Prose), TokenMode::Code));
        /// ```
        pub fn pop_mode(&mut self) -> Option<T::StreamMode> {
            self$(.$feed)?.state.modes_to_change().pop().map(Mode::from_index)
        }

        /// Replaces the current mode and all that are pushed.
        ///
        #[doc = example!()]
        /// let mut stream = Feed::<Token>::new();
        /// stream.push_mode(TokenMode::Prose);
        /// stream.set_modes(Modes::default()); // starts afresh after an error
        /// assert_eq!(stream.mode_depth(), 0);
        /// ```
        pub fn set_modes(&mut self, modes: Modes<T::StreamMode>) {
            modes.restore(self$(.$feed)?.state.modes_to_change());
        }
    };
}
pub(crate) use stream_calls;
