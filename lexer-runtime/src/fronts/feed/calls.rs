//! The calls that a `Feed` and a `Reader` both have.

/// Declares them for a type that reaches its feed by the fields given.
macro_rules! stream_calls {
    ($($feed:ident)?) => {
        /// The bytes of the last token, from the start of the stream.
        #[inline(always)]
        pub fn span(&self) -> crate::Span {
            self$(.$feed)?.last_span()
        }

        /// The text of the last token.
        #[inline]
        pub fn slice(&self) -> &T::Text {
            self$(.$feed)?.last_text()
        }

        /// The line and column at which the last token starts.
        pub fn location(&self) -> crate::Location {
            self$(.$feed)?.start_location()
        }

        /// The line and column just past the last token.
        pub fn end_location(&self) -> crate::Location {
            self$(.$feed)?.location_past()
        }

        /// The user's state.
        pub fn extras(&self) -> &T::State {
            self$(.$feed)?.state.extras()
        }

        /// The user's state, to change.
        pub fn extras_mut(&mut self) -> &mut T::State {
            self$(.$feed)?.state.extras_mut()
        }

        /// The mode after the last token.
        pub fn mode(&self) -> T::StreamMode {
            Mode::from_index(self$(.$feed)?.state.place.modes.current())
        }

        /// How many modes have been pushed and not popped.
        pub fn mode_depth(&self) -> usize {
            self$(.$feed)?.state.place.modes.depth()
        }

        /// The current mode and all that are pushed.
        pub fn modes(&self) -> Modes<T::StreamMode> {
            Modes::of(&self$(.$feed)?.state.place.modes)
        }

        /// Replaces the current mode. Like each change of mode, it holds for all the text after the
        /// last token if it is made before the next is asked for.
        pub fn set_mode(&mut self, mode: T::StreamMode) {
            self$(.$feed)?.state.modes_to_change().set(mode.index());
        }

        /// Enters `mode`, and remembers the current one for [`pop_mode`](Self::pop_mode).
        pub fn push_mode(&mut self, mode: T::StreamMode) {
            self$(.$feed)?.state.modes_to_change().push(mode.index());
        }

        /// Returns to the mode before the last push, and gives the one that it left. With nothing
        /// pushed it gives `None` and changes nothing.
        pub fn pop_mode(&mut self) -> Option<T::StreamMode> {
            self$(.$feed)?.state.modes_to_change().pop().map(Mode::from_index)
        }

        /// Replaces the current mode and all that are pushed.
        pub fn set_modes(&mut self, modes: Modes<T::StreamMode>) {
            modes.restore(self$(.$feed)?.state.modes_to_change());
        }
    };
}
pub(crate) use stream_calls;
