//! From attributes to the model.

mod generics;
mod list;
mod logos;
mod options;
mod rule;
mod text;

use crate::errors::Errors;
use crate::model::{Lexer, Matcher, Options, Rule, Variant};
use crate::syntax::{self, Attribute, Body, Item};
use list::Vocabulary;
use rule::Heading;
use syn::ext::IdentExt;

pub fn lexer<'a>(input: &'a mut Item, errors: &mut Errors) -> Lexer<'a> {
    let (mut options, rules) = options::parse(&input.attributes, errors);
    let signature = generics::specialize(input, &mut options, errors);
    let input = &*input;
    let mut lexer = Lexer { input, signature, options, variants: Vec::new(), rules };
    match &input.body {
        Body::Enum(variants) => {
            variants.iter().for_each(|syntax| variant(&mut lexer, syntax, errors))
        }
        Body::Other(keyword) => {
            let message = format!(
                "`Lex` can only be derived for an enum, and this is a {keyword}\nhelp: write an enum with a variant for each kind of token"
            );
            errors.add(keyword, &message);
        }
    }
    let mut names = lexer.variants.iter().map(|variant| &variant.syntax.ident);
    if let Some(dot) = names.find(|name| lexer.options.graph.is_some() && name.unraw() == "DOT") {
        let message = "this variant would hide the constant `DOT` that `graph` adds\n\
                       help: rename it, as in `Dot`";
        errors.add(dot, message);
    }
    lexer
}

fn variant<'a>(lexer: &mut Lexer<'a>, syntax: &'a syntax::Variant, errors: &mut Errors) {
    let index = lexer.variants.len();
    let mut rules = Vec::new();
    let (mut name, mut unmatched) = (None, None);
    for attribute in &syntax.attributes {
        let heading = match attribute.name.as_str() {
            "token" => Heading::Token,
            "literal" => Heading::Literal,
            "nested" => Heading::Nested,
            "lexer" => {
                list::attribute(attribute, errors, &mut |input, errors| {
                    list::options(input, &VARIANT_OPTIONS, errors, &mut |word, key, input, _| {
                        match word {
                            "name" => list::set(&mut name, key, text::string(input, key)?.value()),
                            _ => list::set(&mut unmatched, key, key.clone()),
                        }
                    });
                });
                continue;
            }
            other => {
                logos::reject_attribute(other, attribute, errors);
                continue;
            }
        };
        rules.extend(rule_attribute(attribute, heading, index, &lexer.options, errors));
    }
    for field in &syntax.fields {
        for attribute in &field.attributes {
            if let "token" | "literal" | "nested" | "lexer" | "regex" | "logos" = &*attribute.name {
                let message = "this attribute does nothing on a field\nhelp: put it on the variant";
                errors.add(attribute, message);
            }
        }
    }

    if let Some(key) = unmatched.take_if(|_| syntax.fields.len() > 1) {
        errors.add(&key, "`unmatched` needs a variant with at most one field, for the text\nhelp: remove the others");
    }
    if let Some(first) =
        lexer.variants.iter().find(|other| unmatched.is_some() && other.is_unmatched)
    {
        let first = &first.syntax.ident;
        errors.add(
            &unmatched.take(),
            &format!(
                "only one variant can be `unmatched`, and `{first}` already is\nhelp: remove one"
            ),
        );
    }
    let name = name.unwrap_or_else(|| match &rules[..] {
        [Rule { matcher: Matcher::Literal, text, .. }] => text.shown(),
        _ => syntax.ident.unraw().to_string(),
    });
    lexer.variants.push(Variant { syntax, name, is_unmatched: unmatched.is_some() });
    lexer.rules.append(&mut rules);
}

fn rule_attribute(
    attribute: &Attribute,
    heading: Heading,
    variant: usize,
    options: &Options,
    errors: &mut Errors,
) -> Option<Rule> {
    let mut parsed = None;
    list::attribute(attribute, errors, &mut |input, errors| {
        parsed = rule::parse(input, heading, Some(variant), options, errors)
    });
    parsed
}

const VARIANT_OPTIONS: Vocabulary = Vocabulary {
    place: "a variant",
    words: &["name", "unmatched"],
    elsewhere: |word| {
        if rule::OPTIONS.words.contains(&word) {
            Some(format!(
                "write it after a rule's pattern, as in `#[token(\"…\", {})]`",
                rule::example(word)
            ))
        } else {
            options::OPTIONS
                .words
                .contains(&word)
                .then(|| "it belongs in `#[lexer(…)]` on the enum".into())
        }
    },
};
