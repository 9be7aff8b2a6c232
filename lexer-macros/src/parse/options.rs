//! `#[lexer(…)]` on the enum.

use super::list::{self, Vocabulary, group, set, value};
use super::rule::{self, Heading};
use super::{generics, logos, text};
use crate::errors::{Errors, spanning, suggest};
use crate::model::{Check, Options, Rule, UnmatchedSpan};
use crate::syntax::{Attribute, Expr, Path, Segment, Shape, Type};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, LitInt, Result, Token};

/// A mode's number is a byte.
const MOST_MODES: usize = 256;

pub const OPTIONS: Vocabulary = Vocabulary {
    place: "the enum",
    words: &[
        "skip",
        "more",
        "define",
        "error",
        "on_error",
        "extras",
        "bytes",
        "modes",
        "on_end",
        "unmatched_span",
        "display",
        "graph",
        "verify",
        "allow",
        "max_states",
        "crate",
        "ignore_case",
        "type",
        "lifetime",
    ],
    elsewhere: |word| match word {
        "name" | "unmatched" => Some("it belongs in `#[lexer(…)]` on a variant".into()),
        "mode" => None,
        _ if rule::OPTIONS.words.contains(&word) => Some("write it after a rule's pattern".into()),
        _ => logos::enum_option(word).map(Into::into),
    },
};

const CHECKS: Vocabulary =
    Vocabulary { place: "`allow`", words: &Check::WORDS, elsewhere: |_| None };

/// The options, and the enum's own `skip` and `more` rules.
pub fn parse(attributes: &[Attribute], errors: &mut Errors) -> (Options, Vec<Rule>) {
    let mut options = Options::default();
    // A rule may name a mode that is declared after it, so these wait for all the options.
    let mut written_rules = Vec::new();
    for attribute in attributes {
        options.malformed_pieces.extend(logos::subpatterns(attribute));
        match attribute.name.as_str() {
            "lexer" => written_rules.extend(own_attribute(&mut options, attribute, errors)),
            "token" | "literal" | "nested" => {
                let message = "a rule belongs on a variant\n\
                               help: for text to drop, write a pattern in `#[lexer(skip = \"…\")]`";
                errors.add(attribute, message);
            }
            "logos" => {
                logos::reject_attribute("logos", attribute, errors);
                guess_from_logos(&mut options, attribute);
            }
            other => logos::reject_attribute(other, attribute, errors),
        }
    }
    let mut rules = Vec::new();
    for (heading, written) in written_rules {
        list::tokens(written, errors, &mut |input, errors| {
            rules.extend(rule::parse(input, heading, None, &options, errors))
        });
    }
    (options, rules)
}

/// Reads one `#[lexer(…)]`, and gives its rules as they are written.
fn own_attribute(
    options: &mut Options,
    attribute: &Attribute,
    errors: &mut Errors,
) -> Vec<(Heading, TokenStream)> {
    let mut rules = Vec::new();
    list::attribute(attribute, errors, &mut |input, errors| {
        list::options(input, &OPTIONS, errors, &mut |word, key, input, errors| match word {
            "skip" => rule_tokens(input, key).map(|rule| rules.push((Heading::Token, rule))),
            "more" => rule_tokens(input, key).map(|rule| rules.push((Heading::More, rule))),
            _ => {
                let written = list::salvage(input);
                option(options, word, key, input, errors)
                    .inspect_err(|_| guess(options, word, key, written))
            }
        });
    });
    rules
}

fn guess_from_logos(options: &mut Options, attribute: &Attribute) {
    options.bytes = options.bytes.take().or(logos::bytes(attribute));
    list::attribute(attribute, &mut Errors::default(), &mut |input, ignored| {
        list::options(input, &OPTIONS, ignored, &mut |word, key, input, _| {
            guess(options, word, key, list::salvage(input));
            Ok(())
        });
    });
}

/// Takes what it can from an option that has an error, where other code depends on it.
fn guess(options: &mut Options, word: &str, key: &Ident, written: TokenStream) {
    let first_type = |input: ParseStream| {
        let ty = input.parse().and_then(concrete).ok();
        input.parse::<TokenStream>().map(|rest| (ty, !rest.is_empty()))
    };
    let (ty, has_maker) = first_type.parse2(written.clone()).unwrap_or_default();
    match word {
        "extras" => options.extras = options.extras.take().or(ty),
        "error" if options.error.is_none() => {
            options.error = ty;
            options.on_error = options.on_error.take().or(has_maker.then(stand_in));
        }
        "on_error" => options.on_error = options.on_error.take().or_else(|| Some(stand_in())),
        "modes" => {
            let mut modes = options.modes.take().unwrap_or_default();
            list::tokens(written, &mut Errors::default(), &mut |input, ignored| {
                list::items(input, ignored, &mut |input, _| declare_mode(&mut modes, input));
            });
            options.modes = Some(modes).filter(|modes| !modes.is_empty());
        }
        "type" => {
            let parse = |input: ParseStream| generics::assignment(input, key);
            options.types.extend(parse.parse2(written));
        }
        "lifetime" => options.lifetime = options.lifetime.take().or(syn::parse2(written).ok()),
        "bytes" => options.bytes = Some(key.clone()),
        "display" => options.display = Some(key.clone()),
        "graph" => options.graph = Some(key.clone()),
        _ => {}
    }
}

/// For an `on_error` with a mistake in it. With none, the error type would need `From`.
fn stand_in() -> Expr {
    syn::parse_quote!(|_, _| loop {})
}

/// A type that a lexer can hold.
fn concrete(ty: Type) -> Result<Type> {
    if matches!(ty.shape, Shape::Abstract) {
        let message = "expected a concrete type\nhelp: name the type, or write `Box<dyn Trait>`";
        return Err(spanning(&ty, message));
    }
    Ok(ty)
}

fn rule_tokens(input: ParseStream, key: &Ident) -> Result<TokenStream> {
    if input.peek(syn::token::Paren) {
        group(input, key, "\"…\", mode = *")
    } else {
        text::value(input, key).map(ToTokens::into_token_stream)
    }
}

fn option(
    options: &mut Options,
    word: &str,
    key: &Ident,
    input: ParseStream,
    errors: &mut Errors,
) -> Result<()> {
    match word {
        "error" if input.peek(syn::token::Paren) => Err(Error::new(
            key.span(),
            "write `error = MyError`, and `on_error = |lex, _| f(lex)` for a function that makes it",
        )),
        "error" => set(&mut options.error, key, concrete(value(input, key, "MyError")?)?),
        "on_error" => {
            let make = value(input, key, "make_error")?;
            rule::check_arity(&make, &["lex", "error"])?;
            set(&mut options.on_error, key, make)
        }
        "extras" => set(&mut options.extras, key, concrete(value(input, key, "MyState")?)?),
        "on_end" => {
            let finish = value(input, key, "finish")?;
            rule::check_arity(&finish, &["lex"])?;
            set(&mut options.on_end, key, finish)
        }
        "unmatched_span" => {
            let word: Ident = value(input, key, "run")?;
            let span = match word.to_string().as_str() {
                "character" => UnmatchedSpan::Character,
                "attempt" => UnmatchedSpan::Attempt,
                "run" => UnmatchedSpan::Run,
                other => {
                    let help = suggest(other, "choices", &["character", "attempt", "run"]);
                    return Err(Error::new(
                        word.span(),
                        format!("`{key}` cannot be `{other}`\n{help}"),
                    ));
                }
            };
            set(&mut options.unmatched_span, key, span)
        }
        "crate" => {
            let path: Path = value(input, key, "my_crate::lexer_runtime")?;
            // Only what `use` takes.
            let is_type = |part: &Segment| part.arguments.is_some() || part.name == "Self";
            if path.segments.iter().any(is_type) {
                return Err(spanning(&path, "expected the path of a crate, and not a type"));
            }
            set(&mut options.runtime, key, path)
        }
        "ignore_case" => set(&mut options.case, key, rule::case(input, key)?),
        "type" => {
            let (name, ty) = generics::assignment(input, key)?;
            concrete(ty).map(|ty| options.types.push((name, ty)))
        }
        "lifetime" => {
            set(&mut options.lifetime, key, value(input, key, "'a` or `lifetime = none")?)
        }
        "max_states" => {
            let number: LitInt = value(input, key, "100000")?;
            let fail = |_| {
                Error::new(number.span(), "`max_states` takes a count, as in `max_states = 100000`")
            };
            set(&mut options.max_states, key, number.base10_parse().map_err(fail)?)
        }
        "define" => {
            list::tokens(group(input, key, "digit = \"[0-9]\"")?, errors, &mut |input, errors| {
                list::items(input, errors, &mut |input, _| define(options, input));
            });
            Ok(())
        }
        "modes" => {
            let mut modes = Vec::new();
            list::tokens(group(input, key, "Code, Str")?, errors, &mut |input, errors| {
                list::items(input, errors, &mut |input, _| declare_mode(&mut modes, input));
            });
            if modes.is_empty() { Ok(()) } else { set(&mut options.modes, key, modes) }
        }
        "allow" => {
            list::tokens(group(input, key, "unreachable")?, errors, &mut |input, errors| {
                list::options(input, &CHECKS, errors, &mut |word, key, _, _| {
                    if options.allowed.iter().any(|check| check.word() == word) {
                        return Err(list::given_twice(key));
                    }
                    options.allowed.extend(Check::ALL.iter().find(|check| check.word() == word));
                    Ok(())
                });
            });
            Ok(())
        }
        _ if input.peek(Token![=]) => {
            Err(Error::new(key.span(), format!("`{key}` takes no value")))
        }
        "bytes" => set(&mut options.bytes, key, key.clone()),
        "display" => set(&mut options.display, key, key.clone()),
        "graph" => set(&mut options.graph, key, key.clone()),
        _ => set(&mut options.verify, key, key.clone()),
    }
}

fn define(options: &mut Options, input: ParseStream) -> Result<()> {
    let name = Ident::parse_any(input)?.unraw();
    let text = text::string(input, &name)
        .inspect_err(|_| options.malformed_pieces.push(name.to_string()))?;
    if options.pieces.iter().any(|(other, _)| *other == name) {
        return Err(Error::new(
            name.span(),
            format!("the piece `{name}` is defined twice\nhelp: rename or remove one"),
        ));
    }
    options.pieces.push((name, text));
    Ok(())
}

fn declare_mode(modes: &mut Vec<Ident>, input: ParseStream) -> Result<()> {
    let mode: Ident = input.parse().map_err(|error| {
        Error::new(error.span(), "expected a name for a mode, as in `modes(Code, Str)`")
    })?;
    if modes.iter().any(|other| other.unraw() == mode.unraw()) {
        return Err(Error::new(
            mode.span(),
            format!("the mode `{mode}` is declared twice\nhelp: remove one"),
        ));
    }
    if modes.len() == MOST_MODES {
        return Err(Error::new(
            mode.span(),
            format!("a lexer can have at most {MOST_MODES} modes\nhelp: split it, and use `morph`"),
        ));
    }
    modes.push(mode);
    Ok(())
}
