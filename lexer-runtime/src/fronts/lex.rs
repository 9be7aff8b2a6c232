//! The traits that the derive implements.

use super::example::example;
use super::lexer::{Lexer, fault};
use super::modes::Mode;
#[cfg(feature = "std")]
use super::reader::Reader;
use crate::engine::{Automaton, ErrorKind, LexError, Lexeme, Source};
use crate::scan::Constants;
use crate::tables::RuleId;
#[cfg(feature = "alloc")]
use {crate::engine::Span, alloc::vec::Vec};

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

    /// Handles a rule for which `__plain` gave `None`.
    #[doc(hidden)]
    fn __act(lex: &mut Lexer<'s, Self>, rule: RuleId) -> Option<Result<Self, Self::Error>>;

    #[doc(hidden)]
    fn __fail(lex: &mut Lexer<'s, Self>, error: LexError) -> Self::Error;

    #[doc(hidden)]
    #[inline(always)]
    fn __unmatched(lex: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        fault(lex, ErrorKind::Unmatched)
    }

    /// A group of a rule that has a callback.
    #[doc(hidden)]
    #[inline(always)]
    fn __group(_: RuleId, _: &str, _: Lexeme<'s, Self::Source>) -> Option<&'s Self::Source> {
        None
    }

    #[doc(hidden)]
    #[inline(always)]
    fn __end(_: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>> {
        None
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
    fn relend<'a, 'b>(token: Self::Lent<'a>) -> Result<Self::Lent<'b>, Borrowed<'a, Self::Text>>;

    /// The token that [`Self::relend`] took apart into [`Borrowed::Text`].
    #[doc(hidden)]
    fn rebuild(_variant: u32, _text: &Self::Text) -> Option<Self::Lent<'_>> {
        None
    }

    /// For a rule, or for the end of the input if that is no rule's number.
    #[doc(hidden)]
    fn prospect(_rule: RuleId) -> Prospect {
        Prospect::Opaque
    }
}

/// What a match may come to, as far as that is known before any callback runs.
pub enum Prospect {
    /// A token or an error.
    Certain,
    /// Perhaps nothing, and never a token that is [`Borrowed::Opaque`].
    Detachable,
    /// Anything.
    Opaque,
}

/// A token that borrows from the source.
pub enum Borrowed<'s, S: ?Sized> {
    /// The variant with this number, whose one field is this text.
    Text(u32, &'s S),
    /// Any other.
    Opaque,
}

/// `Default`, with a message in the derive's terms.
#[diagnostic::on_unimplemented(
    message = "`lexer` cannot make the extras, since `{Self}` is not `Default`",
    label = "this call",
    note = "implement `Default` for `{Self}`, or call `Lexer::with_extras(source, extras)`"
)]
pub trait DefaultExtras {
    /// The default.
    fn extras() -> Self;
}

#[diagnostic::do_not_recommend]
impl<X: Default> DefaultExtras for X {
    #[inline(always)]
    fn extras() -> Self {
        Self::default()
    }
}
