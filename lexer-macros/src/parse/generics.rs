//! `type S = …` and `lifetime = …`: which instance of a generic enum is the token.

use crate::errors::{Errors, suggest};
use crate::model::{Options, Signature, SourceLifetime};
use crate::rewrite;
use crate::syntax::{self, Body, Generics, Item, Name, Parameter, Type, subject};
use lexer_automata::Gather;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, Lifetime, Result, Token};

impl Parse for SourceLifetime {
    fn parse(input: ParseStream) -> Result<Self> {
        if input.peek(Lifetime) {
            return input.parse().map(Self::Named);
        }
        match input.parse::<Ident>()? {
            word if word == "none" => Ok(Self::Unrelated),
            word => Err(Error::new(word.span(), "expected a lifetime or `none`")),
        }
    }
}

/// What follows `type`.
pub fn assignment(input: ParseStream, key: &Ident) -> Result<(Ident, Type)> {
    let parse = || {
        let name = input.parse()?;
        input.parse::<Token![=]>()?;
        Ok((name, input.parse()?))
    };
    let usage = "`type` takes a parameter of the enum and a type, as in `type S = &'s str`";
    parse().map_err(|_: Error| Error::new(key.span(), usage))
}

/// Writes each assigned type in place of its parameter, in the fields and in the options. The
/// generics of `input` become those of an impl for the token. Where the result would not be well
/// formed, as in place of a trait, the parameter stays, and the compiler points at it.
pub fn specialize(input: &mut Item, options: &mut Options, errors: &mut Errors) -> Signature {
    let declared = input.generics.clone();
    let lifetime = source_lifetime(&declared, options, errors);
    let types = assigned_types(&declared, options, &lifetime, errors);
    let argument = |own: &Parameter| rewrite::types(own.name.to_token_stream(), &types);
    let arguments = declared.parameters.iter().map(argument).gather();
    if types.is_empty() {
        return Signature { declared, lifetime, arguments };
    }

    if let Body::Enum(variants) = &mut input.body {
        for variant in variants {
            for field in &mut variant.fields {
                substitute(&mut field.ty, &types);
            }
        }
    }
    for ty in options.extras.iter_mut().chain(&mut options.error) {
        substitute(ty, &types);
    }
    remove_parameters(&mut input.generics, &types);
    let is_declared = declared.lifetimes().any(|own| *own == lifetime);
    if !is_declared && types.iter().any(|(_, ty)| rewrite::mentions(ty.clone(), &lifetime)) {
        input.generics.declare(&lifetime);
    }
    Signature { declared, lifetime, arguments }
}

fn source_lifetime(generics: &Generics, options: &Options, errors: &mut Errors) -> Lifetime {
    let own = generics.lifetimes().gather();
    let chosen = match &options.lifetime {
        None => own.first(),
        Some(SourceLifetime::Unrelated) => None,
        Some(SourceLifetime::Named(name)) => own.iter().find(|own| **own == name).or_else(|| {
            let names = own.iter().map(ToString::to_string).gather();
            let help = match names.is_empty() {
                true => "help: remove this option, or declare the lifetime".into(),
                false => format!("help: write `{}` or `none`", names.join("`, `")),
            };
            errors.add(name, &format!("the enum has no lifetime `{name}`\n{help}"));
            own.first()
        }),
    };
    chosen.map(|&own| own.clone()).unwrap_or_else(|| {
        let mut name = String::from("'s");
        while own.iter().any(|own| own.to_string() == name) {
            name.push('_');
        }
        Lifetime::new(&name, Span::call_site())
    })
}

fn assigned_types(
    generics: &Generics,
    options: &Options,
    source: &Lifetime,
    errors: &mut Errors,
) -> Vec<(Ident, TokenStream)> {
    let names = generics.parameters.iter().filter(|own| matches!(own.name, Name::Type(_)));
    let names = names.map(|own| own.name.to_token_stream().to_string()).gather();
    let mut types: Vec<(Ident, TokenStream)> = Vec::new();
    for (name, ty) in &options.types {
        if !names.contains(&name.to_string()) {
            let help = match names.is_empty() {
                true => format!("help: declare it, as in `enum Token<{name}>`"),
                false => suggest(&name.to_string(), "parameters", &names),
            };
            errors.add(name, &format!("the enum has no type parameter `{name}`\n{help}"));
        } else if types.iter().any(|(other, _)| other == name) {
            errors.add(name, &format!("`{name}` is given a type twice\nhelp: remove one"));
        } else {
            types.push((name.clone(), rewrite::elided(ty.to_token_stream(), source)));
        }
    }
    types
}

/// The bounds on an assigned parameter go with it: the compiler checks them on the type itself.
fn remove_parameters(generics: &mut Generics, types: &[(Ident, TokenStream)]) {
    let is_assigned = |name: &Ident| types.iter().any(|(assigned, _)| assigned == name);
    generics.parameters.retain(|own| !matches!(&own.name, Name::Type(name) if is_assigned(name)));
    generics
        .predicates
        .retain(|predicate| !subject(predicate).is_some_and(|name| is_assigned(&name)));
    let substitute = |code: &mut TokenStream, parse| {
        let rewritten = rewrite::types(code.clone(), types);
        if syntax::whole(rewritten.clone(), parse).is_some() {
            *code = rewritten;
        }
    };
    for parameter in &mut generics.parameters {
        substitute(&mut parameter.bounds, syntax::bounds);
    }
    for predicate in &mut generics.predicates {
        substitute(predicate, syntax::predicate);
    }
}

fn substitute(ty: &mut Type, types: &[(Ident, TokenStream)]) {
    if let Ok(rewritten) = syn::parse2(rewrite::types(ty.to_token_stream(), types)) {
        *ty = rewritten;
    }
}
