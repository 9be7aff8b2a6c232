//! One rule: its pattern, then a callback and options in any order.

use super::list::{self, Vocabulary, set, value};
use super::{logos, text};
use crate::errors::{Errors, NO_MODES, distance, spanning, suggest};
use crate::model::{Fate, Matcher, ModeChange, Options, Rule, Text};
use crate::syntax::{Expr, Form};
use lexer_automata::Gather;
use lexer_automata::ModeId;
use lexer_automata::pattern::Case;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Error, Ident, Lit, LitInt, LitStr, Result, Token};

/// The attribute in which a rule is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Heading {
    Token,
    Literal,
    Nested,
    /// `more(…)` on the enum.
    More,
}

pub const OPTIONS: Vocabulary = Vocabulary {
    place: "a rule",
    words: &[
        "priority",
        "ignore_case",
        "skip",
        "followed_by",
        "not_followed_by",
        "until",
        "closed_by",
        "mode",
        "push",
        "pop",
        "switch",
    ],
    elsewhere: |word| match word {
        "name" => Some("write `#[lexer(name = \"…\")]` on the variant".into()),
        _ => logos::rule_option(word).map(Into::into),
    },
};

/// How an option is written.
pub fn example(word: &str) -> String {
    match word {
        "priority" => "priority = 1".into(),
        "followed_by" | "not_followed_by" | "until" | "closed_by" => format!("{word} = \"…\""),
        "mode" | "push" | "switch" => format!("{word} = Name"),
        _ => word.into(),
    }
}

/// `variant` is `None` for a `skip` or `more` rule of the enum.
pub fn parse(
    input: ParseStream,
    heading: Heading,
    variant: Option<usize>,
    options: &Options,
    errors: &mut Errors,
) -> Option<Rule> {
    let before = errors.count();
    let (text, matcher) = head(input, heading, options).map_err(|error| errors.push(error)).ok()?;
    let mut tail = Tail::default();
    list::items(input, errors, &mut |input, errors| tail.item(input, heading, options, errors));
    Some(Rule {
        variant,
        text,
        matcher,
        callback: tail.callback,
        priority: tail.priority.unwrap_or(0),
        case: tail
            .case
            .or(options.case.filter(|_| heading != Heading::Nested))
            .unwrap_or(Case::Sensitive),
        fate: tail.fate.unwrap_or(match (heading, variant) {
            (Heading::More, _) => Fate::More,
            (_, Some(_)) => Fate::Kept,
            (_, None) => Fate::Skipped,
        }),
        followed_by: tail.followed_by,
        not_followed_by: tail.not_followed_by,
        until: tail.until,
        closed_by: tail.closed_by,
        modes: tail.modes.unwrap_or_else(|| vec![ModeId(0)]),
        change: tail.change,
        is_flawed: errors.count() > before,
    })
}

fn head(input: ParseStream, heading: Heading, options: &Options) -> Result<(Text, Matcher)> {
    let first = text(input, heading, options)?;
    let matcher = match heading {
        Heading::Token | Heading::More => Matcher::Regex,
        Heading::Literal => Matcher::Literal,
        Heading::Nested if !text::is_next(input) => {
            return Err(spanning(
                &first.literal,
                "`nested` takes two delimiters, as in `#[nested(\"/*\", \"*/\")]`",
            ));
        }
        Heading::Nested => {
            let close = text(input, heading, options)?;
            if let Some(empty) = [&first, &close].iter().find(|text| text.bytes.is_empty()) {
                return Err(spanning(&empty.literal, "a delimiter cannot be empty"));
            }
            if close.bytes == first.bytes {
                let delimiter = first.literal.to_token_stream();
                let message = format!(
                    "delimiters that are the same cannot nest\nhelp: write `#[literal({delimiter}, closed_by = {delimiter})]`"
                );
                return Err(spanning(&close.literal, &message));
            }
            Matcher::Nested { close }
        }
    };
    Ok((first, matcher))
}

/// A literal, and the comma after it.
fn text(input: ParseStream, heading: Heading, options: &Options) -> Result<Text> {
    const EXPECTED: &str = "expected a string in double quotes; a macro cannot read a constant";
    if !text::is_next(input) {
        return Err(Error::new(input.span(), EXPECTED));
    }
    let literal = text::literal(input)?;
    let bytes = match &literal {
        Lit::Str(text) if text.suffix().is_empty() => Ok(text.value().into_bytes()),
        Lit::ByteStr(_) if matches!(heading, Heading::Token | Heading::More) => Err(
            "a pattern is a string, not a byte string\nhelp: write `r\"\\xFF\"` for a byte, in a `bytes` lexer",
        ),
        Lit::ByteStr(_) if options.bytes.is_none() => Err(
            "a byte string needs a lexer of bytes\nhelp: put `#[lexer(bytes)]` on the enum, or remove the `b`",
        ),
        Lit::ByteStr(bytes) => Ok(bytes.value()),
        _ => Err("expected a string in double quotes"),
    };
    let bytes = bytes.map_err(|message| Error::new(literal.span(), message))?;
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    Ok(Text { literal, bytes })
}

#[derive(Default)]
struct Tail {
    callback: Option<Expr>,
    priority: Option<i32>,
    case: Option<Case>,
    fate: Option<Fate>,
    followed_by: Option<LitStr>,
    not_followed_by: Option<LitStr>,
    until: Option<LitStr>,
    closed_by: Option<Text>,
    modes: Option<Vec<ModeId>>,
    change: Option<ModeChange>,
}

impl Tail {
    fn item(
        &mut self,
        input: ParseStream,
        heading: Heading,
        options: &Options,
        errors: &mut Errors,
    ) -> Result<()> {
        if !self.is_option(input) {
            return self.callback(input);
        }
        let key = &Ident::parse_any(input)?;
        let word = OPTIONS.look_up(key, errors)?;
        let fail = |message: String| Err(Error::new(key.span(), message));
        match word {
            "mode" | "push" | "switch" if input.peek2(Ident) && input.peek3(Token![::]) => {
                fail(format!("`{word}` takes the name of a mode alone, with no path before it"))
            }
            "ignore_case" | "followed_by" | "not_followed_by" | "until" | "closed_by" if heading == Heading::Nested => {
                fail(format!(
                    "`nested` does not take `{word}`, since its delimiters are plain text\nhelp: use modes, with `push` and `pop`"
                ))
            }
            "skip" if heading == Heading::More => {
                fail("a `more` rule keeps its match, so it does not take `skip`\nhelp: write `skip(…)` in place of `more(…)`".into())
            }
            "until" => set(&mut self.until, key, text::string(input, key)?),
            "closed_by" => {
                let literal = text::value(input, key)?;
                let closer = |input: ParseStream| text(input, Heading::Literal, options);
                set(&mut self.closed_by, key, closer.parse2(literal.into_token_stream())?)
            }
            "ignore_case" => set(&mut self.case, key, case(input, key)?),
            "priority" => set(&mut self.priority, key, priority(input, key)?),
            "followed_by" => set(&mut self.followed_by, key, text::string(input, key)?),
            "not_followed_by" => set(&mut self.not_followed_by, key, text::string(input, key)?),
            "mode" => {
                set(&mut self.modes, key, value::<ModeSet>(input, key, "Name")?.resolve(options)?)
            }
            "push" => {
                self.change(key, ModeChange::Push(mode(&value(input, key, "Name")?, options)?))
            }
            "switch" => {
                self.change(key, ModeChange::Switch(mode(&value(input, key, "Name")?, options)?))
            }
            _ if input.peek(Token![=]) => fail(format!("`{word}` takes no value")),
            "pop" if options.modes.is_none() => Err(no_modes(key)),
            "pop" => self.change(key, ModeChange::Pop),
            _ => set(&mut self.fate, key, Fate::Skipped),
        }
    }

    /// A bare word that is no option is a callback, unless it is a slip for one, or the rule has
    /// its callback already.
    fn is_option(&self, input: ParseStream) -> bool {
        let ahead = input.fork();
        let Ok(word) = Ident::parse_any(&ahead).map(|word| word.to_string()) else { return false };
        let is_bare = ahead.is_empty() || ahead.peek(Token![,]);
        // A program may have a callback named as one of these, which always take a value.
        let is_known =
            OPTIONS.words.contains(&word.as_str()) && !matches!(&*word, "until" | "closed_by");
        ahead.peek(Token![=]) && !ahead.peek(Token![==])
            || is_bare && (is_known || self.callback.is_some() || is_slip(&word))
            || ahead.peek(syn::token::Paren) && (word == "ignore" || is_known)
    }

    fn callback(&mut self, input: ParseStream) -> Result<()> {
        let callback: Expr = input.parse()?;
        let message = match callback.form {
            Form::Literal => {
                "expected a callback or an option\nhelp: a rule has one pattern, and a variant may have several rules"
            }
            _ if logos::is_skip(&callback) => {
                "`logos::skip` is logos's callback\nhelp: write the option `skip`"
            }
            _ if self.callback.is_some() => {
                "a rule takes one callback\nhelp: call both from one closure"
            }
            _ => {
                check_arity(&callback, &["lex"])?;
                self.callback = Some(callback);
                return Ok(());
            }
        };
        Err(spanning(&callback, message))
    }

    fn change(&mut self, key: &Ident, change: ModeChange) -> Result<()> {
        let message = "a rule takes one of `push`, `pop` and `switch`\nhelp: make the other change in a callback";
        set(&mut self.change, key, change).map_err(|_| Error::new(key.span(), message))
    }
}

/// Whether a word is surely meant as an option, as `skpi` and `Pop` are. `top` may be a function.
fn is_slip(word: &str) -> bool {
    let letters = |word: &str| {
        let mut counts = [0usize; 256];
        word.to_lowercase().bytes().for_each(|byte| counts[usize::from(byte)] += 1);
        counts
    };
    distance(word, "ignore_case") <= 2
        || ["skip", "pop"]
            .iter()
            .any(|option| distance(word, option) <= 1 && letters(word) == letters(option))
}

/// What follows `ignore_case`.
pub fn case(input: ParseStream, key: &Ident) -> Result<Case> {
    if input.parse::<Option<Token![=]>>()?.is_none() {
        return Ok(Case::Ignored);
    }
    match input.parse::<Ident>() {
        Ok(word) if word == "ascii" => Ok(Case::IgnoredInAscii),
        _ => Err(Error::new(key.span(), "`ignore_case` stands alone, or is `ignore_case = ascii`")),
    }
}

fn priority(input: ParseStream, key: &Ident) -> Result<i32> {
    let number: LitInt = value(input, key, "1")?;
    number.base10_parse().map_err(|_| Error::new(number.span(), "a priority must fit in an `i32`"))
}

/// A closure must have these parameters.
pub fn check_arity(callback: &Expr, parameters: &[&str]) -> Result<()> {
    match callback.parameters() {
        Some(written) if written.len() != parameters.len() => {
            let message = format!(
                "this closure has the wrong number of parameters\nhelp: write `|{}| …`",
                parameters.join(", ")
            );
            Err(spanning(callback, &message))
        }
        _ => Ok(()),
    }
}

enum ModeSet {
    All,
    Named(Vec<Ident>),
}

impl Parse for ModeSet {
    fn parse(input: ParseStream) -> Result<Self> {
        if input.parse::<Option<Token![*]>>()?.is_some() {
            return Ok(Self::All);
        }
        if !input.peek(syn::token::Bracket) {
            return Ok(Self::Named(vec![input.parse()?]));
        }
        let list;
        syn::bracketed!(list in input);
        let names = list.parse_terminated(Ident::parse, Token![,]);
        // What is left unread would be a second error.
        list.parse::<proc_macro2::TokenStream>()?;
        let names = names?.iter().cloned().gather();
        if names.is_empty() { Err(list.error("expected a mode")) } else { Ok(Self::Named(names)) }
    }
}

impl ModeSet {
    fn resolve(self, options: &Options) -> Result<Vec<ModeId>> {
        match self {
            Self::All => Ok((0..options.modes().len().max(1)).map(ModeId::new).gather()),
            Self::Named(names) => {
                let mut modes = Vec::new();
                for name in names {
                    modes.push(mode(&name, options)?);
                }
                Ok(modes)
            }
        }
    }
}

fn mode(name: &Ident, options: &Options) -> Result<ModeId> {
    let modes = options.modes.as_ref().ok_or_else(|| no_modes(name))?;
    modes.iter().position(|mode| mode.unraw() == name.unraw()).map(ModeId::new).ok_or_else(|| {
        let names = modes.iter().map(ToString::to_string).gather();
        let help = suggest(&name.to_string(), "modes", &names);
        Error::new(name.span(), format!("there is no mode named `{name}`\n{help}"))
    })
}

fn no_modes(at: &Ident) -> Error {
    Error::new(at.span(), NO_MODES)
}
