//! The public traits and types that name each other: `Lex` makes a `Lexer` and a `Reader`, and those
//! are generic over it. Each type has its methods in a file of its own.

use super::derived::{Borrowed, PossibleItem};
use super::example::example;
use super::modes::Mode;
use crate::engine::{Automaton, Engine, ErrorKind, LexError, Lexeme, Outcome, Source};
use crate::scan::Constants;
use crate::tables::RuleId;
#[cfg(feature = "alloc")]
use {
    super::feed::{state::State, view::View},
    crate::engine::{Span, Window},
    crate::scan::Buffer,
    alloc::vec::Vec,
};

/// A token type that is lexed from a source that lives for `'s`. Only [the derive](macro@crate::Lex)
/// implements it.
pub trait Lex<'s>: Automaton + Sized {
    /// `str`, or `[u8]` under `#[lexer(bytes)]`.
    type Source: Source + ?Sized;
    /// [`LexError`], or the type given as `#[lexer(error = E)]`.
    type Error;
    /// `()`, or the type given as `#[lexer(extras = T)]`.
    type Extras;
    /// `()`, or the enum that `#[lexer(modes(…))]` generates.
    type Mode: Mode;

    /// A name for messages: the variant's `#[lexer(name = "…")]`, else the text of its one
    /// literal, else the variant's own name.
    ///
    #[doc = example!()]
    /// let message = format!("expected {}, found {}", Token::Equals.name(), Token::Int(1).name());
    /// assert_eq!(message, "expected =, found Int");
    /// ```
    fn name(&self) -> &'static str;

    /// A lexer over `source`, for code that is generic over the token type.
    ///
    /// ```
    /// use lexer_runtime::Lex;
    ///
    /// fn count<'s, T: Lex<'s, Source = str, Extras: Default>>(text: &'s str) -> usize {
    ///     T::lexer(text).count()
    /// }
    ///
    /// #[derive(Lex)]
    /// enum Token {
    ///     #[token("[a-z]")]
    ///     Letter,
    /// }
    ///
    /// assert_eq!(count::<Token>("abc"), 3);
    /// ```
    #[inline]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// The tokens before the first error, and the rest of the input, which starts at that error.
    ///
    #[doc = example!()]
    /// assert_eq!(Token::scan("a ? b"), (vec![(Token::Word("a"), 0..1)], "? b"));
    /// ```
    #[cfg(feature = "alloc")]
    fn scan(source: &'s Self::Source) -> (Vec<(Self, Span)>, &'s Self::Source)
    where
        Self::Extras: Default,
    {
        let end = source.as_ref().len();
        let mut tokens = Vec::new();
        for (item, span) in Lexer::with_extras(source, Default::default()).spanned() {
            match item {
                Ok(token) => tokens.push((token, span)),
                Err(_) => return (tokens, &source[span.start..end]),
            }
        }
        (tokens, &source[end..end])
    }

    /// A lexer that reads its input as it goes.
    ///
    #[doc = example!()]
    /// let file = "size = 12".as_bytes();
    /// assert_eq!(Token::reader(file).next_token()?, Some(Ok(Token::Word("size"))));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "std")]
    fn reader<R: std::io::Read>(input: R) -> Reader<Self, R>
    where
        Self: Stream,
        Self::State: Default,
    {
        Reader::with_extras(input, Default::default())
    }

    /// For each rule, its token, if that has no fields and is all that the rule comes to.
    #[doc(hidden)]
    const __UNITS: Constants<Self> = Constants::NONE;

    /// The token of a rule that fills fields from its text alone. `None` for any other number,
    /// even one that no rule has, and for an invalid value.
    #[doc(hidden)]
    fn __plain(rule: RuleId, lexeme: Lexeme<'s, Self::Source>) -> Option<Self>;

    /// The same, for just those rules whose one field is their text.
    #[doc(hidden)]
    fn __sliced(rule: RuleId, lexeme: Lexeme<'s, Self::Source>) -> Option<Self>;

    /// Handles a rule for which `__plain` gave `None`.
    #[doc(hidden)]
    fn __act(lex: &mut Lexer<'s, Self>, rule: RuleId) -> Outcome<Self, Self::Error>;

    #[doc(hidden)]
    fn __fail(lex: &mut Lexer<'s, Self>, error: LexError) -> Self::Error;

    #[doc(hidden)]
    #[inline(always)]
    fn __unmatched(_: &mut Lexer<'s, Self>) -> Outcome<Self, Self::Error> {
        Outcome::Fault(ErrorKind::Unmatched)
    }

    /// A group of a rule that has a callback.
    #[doc(hidden)]
    #[inline(always)]
    fn __group(_: RuleId, _: &str, _: Lexeme<'s, Self::Source>) -> Option<&'s Self::Source> {
        None
    }

    #[doc(hidden)]
    #[inline(always)]
    fn __end(_: &mut Lexer<'s, Self>) -> Outcome<Self, Self::Error> {
        Outcome::Skip
    }
}

/// A token type that a `Feed` or a `Reader` can lex. The derive implements it, unless the
/// extras or the error type could borrow from the reader's buffer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be lexed from a stream",
    note = "a reader reuses its buffer, so `extras`, `error` and the enum's bounds must not mention the source's lifetime"
)]
pub trait Stream: Automaton {
    /// [`Lex::Source`]
    type Text: Source + ?Sized;
    /// [`Lex::Error`]
    type Failure;
    /// [`Lex::Extras`]
    type State;
    /// [`Lex::Mode`]
    type StreamMode: Mode;
    /// The token type, borrowing for `'t`.
    type Lent<'t>: Lex<
            't,
            Source = Self::Text,
            Error = Self::Failure,
            Extras = Self::State,
            Mode = Self::StreamMode,
            ModeStack = Self::ModeStack,
            MoreSlot = Self::MoreSlot,
        >;

    /// The same token with another lifetime, if it does not borrow.
    #[doc(hidden)]
    fn change_lifetime<'a, 'b>(
        token: Self::Lent<'a>,
    ) -> Result<Self::Lent<'b>, Borrowed<'a, Self::Text>>;

    /// The token that [`Self::change_lifetime`] took apart into [`Borrowed::Text`].
    #[doc(hidden)]
    fn rebuild(_variant: u32, _text: &Self::Text) -> Option<Self::Lent<'_>> {
        None
    }

    /// For a rule, or for the end of the input if that is no rule's number.
    #[doc(hidden)]
    fn possible_item(_rule: RuleId) -> PossibleItem {
        PossibleItem::Opaque
    }
}

/// An iterator over the tokens of a text. `Token::lexer(source)` makes one.
///
/// Making one and cloning one allocate nothing. The examples on its methods use this token type:
///
/// ```
/// use lexer_runtime::Lex;
///
/// #[derive(Lex, Clone, Debug, PartialEq)]
/// #[lexer(skip = r"\s+", extras = usize, modes(Code, Prose))]
/// enum Token<'s> {
///     #[token("[a-z]+")]            Word(&'s str),
///     #[token("[0-9]+")]            Int(u32),
///     #[literal("=")]               Equals,
///     #[token(".+", mode = Prose)]  Line(&'s str),
/// }
///
/// let tokens: Result<Vec<_>, _> = Token::lexer("size = 12").collect();
/// assert_eq!(tokens, Ok(vec![Token::Word("size"), Token::Equals, Token::Int(12)]));
/// ```
pub struct Lexer<'s, T: Lex<'s>> {
    /// The user's state, of the type given as `#[lexer(extras = …)]`.
    pub extras: T::Extras,
    pub(super) engine: Engine<'s, T::Source, T, T::Error>,
}

/// A lexer that is handed its input, in pieces that may be cut anywhere. It does no I/O, so it
/// serves async code, ropes and devices.
///
/// It gives the tokens, spans and locations of a [`Lexer`], each as soon as no further input could
/// change it. Callbacks see only their own token, as [in a reader](crate::Reader#callbacks).
///
/// ```
/// use lexer_runtime::{Feed, Lex};
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexer(skip = " ")]
/// enum Token<'s> {
///     #[token("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut feed = Feed::<Token>::new();
/// feed.push(b"one tw");
/// assert_eq!(feed.next_token()?, Some(Ok(Token::Word("one"))));
/// assert_eq!(feed.next_token()?, None);
/// feed.push(b"o");
/// feed.close();
/// assert_eq!(feed.next_token()?, Some(Ok(Token::Word("two"))));
/// # Ok::<(), lexer_runtime::StreamError>(())
/// ```
#[cfg(feature = "alloc")]
pub struct Feed<T: Stream> {
    pub(super) buffer: Buffer,
    pub(super) window: Window,
    pub(super) view: View,
    pub(super) state: StateOf<T>,
}

/// A lexer that reads its input as it goes. [`Token::reader`](crate::Lex::reader) makes one.
///
/// It gives the tokens, spans and locations of a [`Lexer`](crate::Lexer), however the input is cut
/// into reads. It buffers for itself, and takes under 256 KB while tokens are short. Its buffer
/// grows to hold the longest token, with the text that it had to read to find that token's end.
///
/// ```
/// use lexer_runtime::Lex;
///
/// #[derive(Lex, Debug, PartialEq)]
/// #[lexer(skip = r"\s+")]
/// enum Token<'s> {
///     #[token(r"\w+")]
///     Word(&'s str),
/// }
///
/// let mut words = Token::reader("one two".as_bytes());
/// assert_eq!(words.next_token()?, Some(Ok(Token::Word("one"))));
/// assert_eq!(words.next_spanned()?, Some((Ok(Token::Word("two")), 4..7)));
/// assert_eq!(words.next_token()?, None);
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Callbacks
/// In a stream a callback sees its own token and no more. If it calls `remainder`, `source`,
/// `peek`, `next`, `clone`, `morph` or `bump`, or gives `seek` or `emit` a place outside the token,
/// its result is dropped, and this and every later call give an error of the kind `Unsupported`.
/// That does not depend on how much happens to be in the buffer.
#[cfg(feature = "std")]
pub struct Reader<T: Stream, R> {
    pub(super) feed: Feed<T>,
    pub(super) input: R,
    #[cfg(feature = "forbid-unsafe")]
    pub(super) copies: super::feed::copies::Copies,
}

/// A token that may borrow from the stream for `'t`, or an error.
#[cfg(feature = "alloc")]
pub(super) type Item<'t, T> = Result<<T as Stream>::Lent<'t>, <T as Stream>::Failure>;

#[cfg(feature = "alloc")]
pub(super) type StateOf<T> = State<T, <T as Stream>::State, <T as Stream>::Text, Item<'static, T>>;
