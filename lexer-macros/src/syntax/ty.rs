//! Types and paths.

use super::attribute::attributes;
use super::tokens::{binder, eat, expect, group, lifetime, sees, since, whole, wrapper};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Ident, Lifetime, Lit, LitStr, Result};

pub struct Type {
    tokens: TokenStream,
    pub shape: Shape,
}

/// A type as it is written, but for parentheses around it.
pub enum Shape {
    /// `&'a T`
    Shared(Option<Lifetime>, Box<Type>),
    /// `[T]`
    Slice(Box<Type>),
    /// A path, by its last segment.
    Named(Segment),
    /// `dyn Trait`, `impl Trait`, `_`, or a bound
    Abstract,
    Other,
}

pub struct Path {
    tokens: TokenStream,
    /// At least one.
    pub segments: Vec<Segment>,
}

pub struct Segment {
    pub name: Ident,
    pub arguments: Option<Arguments>,
}

/// The first of each kind between `<` and `>`.
#[derive(Default)]
pub struct Arguments {
    pub lifetime: Option<Lifetime>,
    pub ty: Option<Box<Type>>,
}

/// Where a path stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    /// Arguments may follow a name at once, as in `Vec<u8>` and `Fn(u8)`.
    Type,
    Expression,
}

/// `fn(…)` and `use<…>` are read as paths too.
const PATH_KEYWORDS: &[&str] = &["crate", "self", "Self", "super", "try", "fn", "use"];
/// What begins a path that is no trait's.
const NO_TRAIT: &[&str] = &["<", "fn"];

impl Parse for Type {
    fn parse(input: ParseStream) -> Result<Self> {
        let (start, may_be_trait) = (input.cursor(), !sees(input, NO_TRAIT));
        let mut shape = shape(input)?;
        if may_be_trait && matches!(shape, Shape::Named(_) | Shape::Abstract) && eat(input, &["+"])
        {
            bounds(input)?;
            shape = Shape::Abstract;
        }
        Ok(Self { tokens: since(start, input), shape })
    }
}

impl Type {
    /// A type that takes no `+`, as after `&` and `as`.
    pub(super) fn single(input: ParseStream) -> Result<Self> {
        let start = input.cursor();
        let shape = shape(input)?;
        Ok(Self { tokens: since(start, input), shape })
    }

    /// The `T` of a `&T`.
    pub fn referent(&self) -> Option<&Self> {
        let Shape::Shared(_, referent) = &self.shape else { return None };
        Some(referent)
    }

    /// The path's last segment, if that has this name.
    pub fn named(&self, name: &str) -> Option<&Segment> {
        let Shape::Named(last) = &self.shape else { return None };
        (last.name == name).then_some(last)
    }

    /// The `T` of a `name<T>`.
    pub fn argument(&self, name: &str) -> Option<&Self> {
        self.named(name)?.arguments.as_ref()?.ty.as_deref()
    }
}

fn shape(input: ParseStream) -> Result<Shape> {
    if let Some(inside) = wrapped(input) {
        return tuple.parse2(inside);
    }
    if let Some(group) = group(input, Delimiter::Bracket) {
        return array.parse2(group.stream());
    }
    if eat(input, &["&"]) {
        let (lifetime, is_mutable) = (lifetime(input), eat(input, &["mut"]));
        let referent = Type::single(input)?;
        return Ok(if is_mutable {
            Shape::Other
        } else {
            Shape::Shared(lifetime, referent.into())
        });
    }
    if eat(input, &["!"]) {
        return Ok(Shape::Other);
    }
    if eat(input, &["_"]) || lifetime(input).is_some() {
        return Ok(Shape::Abstract);
    }
    if eat(input, &["dyn", "impl"]) || sees(input, &["?"]) {
        return bound(input).map(|()| Shape::Abstract);
    }
    if binder(input)? {
        return shape(input);
    }
    if eat_prefix(input)? {
        return shape(input).map(|_| Shape::Other);
    }
    let last = Path::at(Place::Type, input)?.segments.pop();
    let is_macro = !sees(input, &["!="]) && eat(input, &["!"]);
    if is_macro {
        input.parse::<TokenTree>()?;
    }
    Ok(last.filter(|_| !is_macro).map_or(Shape::Other, Shape::Named))
}

/// What is in parentheses or in a fragment, if such a group is next and stands alone.
fn wrapped(input: ParseStream) -> Option<TokenStream> {
    let ahead = input.fork();
    // `$path::Item` and `$path<u8>` go on after their fragment.
    let goes_on = |group: &Group| {
        group.delimiter() == Delimiter::None && (sees(&ahead, &["::"]) || opens_arguments(&ahead))
    };
    let group = wrapper(&ahead).filter(|group| !goes_on(group))?;
    input.advance_to(&ahead);
    Some(group.stream())
}

/// Any number of bounds. The last may have a `+` after it.
pub fn bounds(input: ParseStream) -> Result<()> {
    while !input.is_empty() && !sees(input, &[",", ">", "as"]) {
        bound(input)?;
        if !eat(input, &["+"]) {
            break;
        }
    }
    Ok(())
}

fn bound(input: ParseStream) -> Result<()> {
    if let Some(inside) = wrapped(input) {
        return bound.parse2(inside);
    }
    if lifetime(input).is_some() {
        return Ok(());
    }
    while binder(input)? || eat(input, &["?"]) {}
    trait_path(input)
}

fn trait_path(input: ParseStream) -> Result<()> {
    if sees(input, NO_TRAIT) {
        return Err(input.error("expected a trait"));
    }
    Path::parse(input).map(drop)
}

/// `T: …`, in a `where` clause.
pub fn predicate(input: ParseStream) -> Result<()> {
    Type::parse(input)?;
    expect(input, ":")?;
    bounds(input)
}

/// What is between parentheses: one type, those of a tuple, or a function's parameters.
fn tuple(input: ParseStream) -> Result<Shape> {
    let (mut last, mut has_comma) = (Shape::Other, false);
    while !input.is_empty() {
        attributes(input)?;
        let ahead = input.fork();
        if Ident::parse_any(&ahead).is_ok() && !sees(&ahead, &["::"]) && eat(&ahead, &[":"]) {
            input.advance_to(&ahead);
        }
        last = if eat(input, &["...", ".."]) { Shape::Other } else { Type::parse(input)?.shape };
        if !input.is_empty() {
            expect(input, ",")?;
            has_comma = true;
        }
    }
    Ok(if has_comma { Shape::Other } else { last })
}

/// What is between square brackets. An array's length is left to the compiler.
fn array(input: ParseStream) -> Result<Shape> {
    let element = Type::parse(input)?;
    if !eat(input, &[";"]) {
        return Ok(Shape::Slice(element.into()));
    }
    input.parse::<TokenTree>()?;
    input.parse::<TokenStream>().map(|_| Shape::Other)
}

/// What stands before the rest of a pointer's type or a function's.
fn eat_prefix(input: ParseStream) -> Result<bool> {
    if eat(input, &["extern"]) {
        return input.parse::<Option<LitStr>>().map(|_| true);
    }
    if eat(input, &["*"]) {
        return Ok(eat(input, &["const"]) || expect(input, "mut").map(|()| true)?);
    }
    Ok(eat(input, &["unsafe"]))
}

fn opens_arguments(input: ParseStream) -> bool {
    sees(input, &["<"]) && !sees(input, &["<=", "<<="])
}

impl Path {
    pub fn in_expression(input: ParseStream) -> Result<Self> {
        Self::at(Place::Expression, input)
    }

    fn at(place: Place, input: ParseStream) -> Result<Self> {
        let (start, mut segments) = (input.cursor(), Vec::new());
        if eat(input, &["<"]) {
            Type::parse(input)?;
            if eat(input, &["as"]) {
                trait_path(input)?;
            }
            expect(input, ">")?;
        }
        eat(input, &["::"]);
        loop {
            let name = match sees(input, PATH_KEYWORDS) {
                true => Ident::parse_any(input)?,
                false => input.parse()?,
            };
            segments.push(Segment { name, arguments: arguments(place, input)? });
            if !eat(input, &["::"]) {
                return Ok(Self { tokens: since(start, input), segments });
            }
        }
    }
}

impl Parse for Path {
    fn parse(input: ParseStream) -> Result<Self> {
        Self::at(Place::Type, input)
    }
}

/// What follows a segment's name, if anything.
fn arguments(place: Place, input: ParseStream) -> Result<Option<Arguments>> {
    let ahead = input.fork();
    let has_colons = eat(&ahead, &["::"]);
    if opens_arguments(&ahead) && (has_colons || place == Place::Type) {
        input.advance_to(&ahead);
        return generic_arguments(input).map(Some);
    }
    let Some(list) = group(&ahead, Delimiter::Parenthesis).filter(|_| place == Place::Type) else {
        return Ok(None);
    };
    input.advance_to(&ahead);
    tuple.parse2(list.stream())?;
    if eat(input, &["->"]) {
        shape(input)?;
    }
    Ok(Some(Arguments::default()))
}

/// `<…>`
fn generic_arguments(input: ParseStream) -> Result<Arguments> {
    let mut firsts = Arguments::default();
    expect(input, "<")?;
    while !eat(input, &[">"]) {
        let own = lifetime(&input.fork());
        match (argument(input)?, own) {
            _ if eat(input, &["="]) => drop(argument(input)?),
            _ if eat(input, &[":"]) => bounds(input)?,
            (_, Some(own)) => drop(firsts.lifetime.get_or_insert(own)),
            (ty, None) => firsts.ty = firsts.ty.or(ty.map(Box::new)),
        }
        if !sees(input, &[">"]) {
            expect(input, ",")?;
        }
    }
    Ok(firsts)
}

/// `None` for a constant.
fn argument(input: ParseStream) -> Result<Option<Type>> {
    let ahead = input.fork();
    if let Some(fragment) = group(&ahead, Delimiter::None).filter(|_| sees(&ahead, &[",", ">"])) {
        input.advance_to(&ahead);
        return Ok(whole(fragment.stream(), Type::parse));
    }
    if group(input, Delimiter::Brace).is_some() || input.parse::<Option<Lit>>()?.is_some() {
        return Ok(None);
    }
    Type::parse(input).map(Some)
}

impl ToTokens for Type {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl ToTokens for Path {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}
