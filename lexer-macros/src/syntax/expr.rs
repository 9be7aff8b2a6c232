//! Expressions, which here are callbacks.

use super::attribute::attributes;
use super::fragments::with_parentheses;
use super::tokens::{
    angled, binder, eat, expect, group, lifetime, sees, since, until, whole, wrapper,
};
use super::ty::{Path, Type};
use lexer_automata::Gather;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Ident, Lit, Result};

pub struct Expr {
    tokens: TokenStream,
    pub form: Form,
}

/// An expression as it is written, but for parentheses around it.
pub enum Form {
    Literal,
    Path(Path),
    /// A path, called with nothing but literals and paths.
    PlainCall,
    /// `|lex| lex.slice()`, with any name.
    Slicing,
    /// A closure that does more with `lex.slice()`, and nothing else with `lex`.
    OnText,
    /// Any other closure, by its parameters.
    Closure(Vec<Binding>),
    Other,
}

/// A parameter of a closure.
pub enum Binding {
    /// `_`
    Ignored,
    Typed(Type),
    Untyped,
}

/// What may come next in an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    Operand,
    Operator,
}

/// The words that may stand before a closure's parameters.
const MODIFIERS: &[&str] = &["async", "const", "move", "static"];
/// The other words that are no operand.
const KEYWORDS: &[&str] = &[
    "become", "box", "break", "continue", "else", "if", "in", "loop", "match", "mut", "ref",
    "return", "unsafe", "while", "yield",
];

impl Parse for Expr {
    /// Takes the tokens up to a comma, or up to an operand that follows another.
    fn parse(input: ParseStream) -> Result<Self> {
        let (start, mut next) = (input.cursor(), Next::Operand);
        while let Some(after) = step(input, next)? {
            next = after;
        }
        let tokens = since(start, input);
        if tokens.is_empty() {
            return Err(input.error("expected an expression"));
        }
        Ok(Self { form: Form::of(tokens.clone()), tokens: with_parentheses(tokens) })
    }
}

/// Takes one part of an expression, unless that has ended. Outside a group, a comma can be only
/// between a closure's bars or between `<` and `>`, and both are operators after an operand.
fn step(input: ParseStream, next: Next) -> Result<Option<Next>> {
    let starts_operand = next == Next::Operand;
    if input.is_empty() || sees(input, &[",", ";"]) {
        return Ok(None);
    }
    if group(input, Delimiter::None).is_some() {
        return Ok(Some(Next::Operator));
    }
    // In a cast, a `<` after a fragment is an operator.
    let ahead = input.fork();
    if eat(&ahead, &["as"]) && group(&ahead, Delimiter::None).is_some() && sees(&ahead, &["<"]) {
        input.advance_to(&ahead);
        return Ok(Some(Next::Operator));
    }
    if eat(input, &["as", "->"]) {
        return Type::single(input).map(|_| Some(Next::Operator));
    }
    if starts_operand && sees(input, &["<"]) {
        return angled(input).map(|()| Some(Next::Operator));
    }
    if starts_operand && sees(input, &["|"]) {
        return parameters(input).map(|_| Some(Next::Operand));
    }
    // In a pattern no bar opens a closure.
    if eat(input, &["let", "for"]) {
        match sees(input, &["<"]) {
            true => angled(input)?,
            false => drop(until(input, |input| sees(input, &["=", "in"]))?),
        }
        return Ok(Some(Next::Operand));
    }
    if eat(input, MODIFIERS)
        || eat(input, KEYWORDS)
        || eat(input, &["||", "<<"])
        || lifetime(input).is_some()
        || !attributes(input)?.is_empty()
    {
        return Ok(Some(Next::Operand));
    }
    input.step(|cursor| match cursor.token_tree() {
        Some((TokenTree::Punct(punct), rest)) if punct.as_char() != '?' => {
            Ok((Some(Next::Operand), rest))
        }
        Some((TokenTree::Ident(_) | TokenTree::Literal(_), _)) if !starts_operand => {
            Ok((None, *cursor))
        }
        other => Ok(other.map_or((None, *cursor), |(_, rest)| (Some(Next::Operator), rest))),
    })
}

/// `|…|`
fn parameters(input: ParseStream) -> Result<Vec<Binding>> {
    let ends_pattern = |input: ParseStream| sees(input, &[",", ":", "|"]);
    let mut bindings = Vec::new();
    expect(input, "|")?;
    while !input.is_empty() && !sees(input, &["|"]) {
        let pattern = until(input, ends_pattern)?;
        bindings.push(match eat(input, &[":"]) {
            true => Binding::Typed(input.parse()?),
            false if pattern.to_string() == "_" => Binding::Ignored,
            false => Binding::Untyped,
        });
        if !eat(input, &[","]) {
            break;
        }
    }
    expect(input, "|")?;
    Ok(bindings)
}

impl Form {
    fn of(tokens: TokenStream) -> Self {
        let forms = [wrapped, literal, path, on_text, closure];
        forms.iter().find_map(|&form| whole(tokens.clone(), form)).unwrap_or(Self::Other)
    }
}

fn wrapped(input: ParseStream) -> Result<Form> {
    let group =
        wrapper(input).filter(|_| input.is_empty()).ok_or_else(|| input.error("no group"))?;
    Expr::parse.parse2(group.stream()).map(|inner| inner.form)
}

fn literal(input: ParseStream) -> Result<Form> {
    input.parse::<Lit>().map(|_| Form::Literal)
}

fn path(input: ParseStream) -> Result<Form> {
    let path = Path::in_expression(input)?;
    let Some(arguments) = group(input, Delimiter::Parenthesis) else { return Ok(Form::Path(path)) };
    Ok(whole(arguments.stream(), plain_arguments).unwrap_or(Form::Other))
}

fn plain_arguments(input: ParseStream) -> Result<Form> {
    while !input.is_empty() {
        if !matches!(input.parse::<Expr>()?.form, Form::Literal | Form::Path(_)) {
            return Err(input.error("no plain argument"));
        }
        eat(input, &[","]);
    }
    Ok(Form::PlainCall)
}

fn on_text(input: ParseStream) -> Result<Form> {
    eat(input, &["move"]);
    expect(input, "|")?;
    let lex = input.parse::<Ident>()?.unraw();
    expect(input, "|")?;
    let body = input.parse::<TokenStream>()?.into_iter().gather();
    match after_slice(&body, &lex) {
        Some([]) => Ok(Form::Slicing),
        _ if only_slices(&body, &lex) => Ok(Form::OnText),
        _ => Err(input.error("another use")),
    }
}

/// What follows `lex.slice()`, if the trees begin with that.
fn after_slice<'a>(trees: &'a [TokenTree], lex: &Ident) -> Option<&'a [TokenTree]> {
    use TokenTree::{Group, Ident, Punct};
    let [Ident(name), Punct(dot), Ident(method), Group(call), rest @ ..] = trees else {
        return None;
    };
    let is_call = call.delimiter() == Delimiter::Parenthesis && call.stream().is_empty();
    (name.unraw() == *lex && dot.as_char() == '.' && method == "slice" && is_call).then_some(rest)
}

/// Whether each `lex` begins `lex.slice()`. A macro may hide another use, as in `"{lex:?}"`.
fn only_slices(trees: &[TokenTree], lex: &Ident) -> bool {
    (0..trees.len()).all(|at| match &trees[at..] {
        [
            TokenTree::Ident(_) | TokenTree::Group(_),
            TokenTree::Punct(bang),
            TokenTree::Group(_),
            ..,
        ] if bang.as_char() == '!' => false,
        [TokenTree::Group(group), ..] => only_slices(&group.stream().into_iter().gather(), lex),
        rest @ [TokenTree::Ident(name), ..] if name.unraw() == *lex => {
            after_slice(rest, lex).is_some()
        }
        _ => true,
    })
}

fn closure(input: ParseStream) -> Result<Form> {
    binder(input)?;
    while eat(input, MODIFIERS) {}
    let parameters = parameters(input)?;
    input.parse::<TokenStream>().map(|_| Form::Closure(parameters))
}

impl Expr {
    /// Its parameters, if it is a closure.
    pub fn parameters(&self) -> Option<&[Binding]> {
        match &self.form {
            Form::Slicing | Form::OnText => Some(&[Binding::Untyped]),
            Form::Closure(parameters) => Some(parameters),
            _ => None,
        }
    }

    /// Whether it is a closure that needs only the token's text.
    pub fn is_on_text(&self) -> bool {
        matches!(self.form, Form::Slicing | Form::OnText)
    }
}

impl ToTokens for Expr {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}
