//! `type S = …` and `lifetime = …`: which instance of a generic enum is the token.

use crate::errors::{Errors, suggest};
use crate::model::{Options, Signature, SourceLifetime};
use crate::rewrite;
use lexer_automata::Gather;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{
    Data, DeriveInput, Error, GenericParam, Generics, Ident, Lifetime, LifetimeParam, Result,
    Token, Type, WherePredicate,
};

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
/// generics of `input` become those of an impl for the token.
pub fn specialize(
    input: &mut DeriveInput,
    options: &mut Options,
    errors: &mut Errors,
) -> Signature {
    let declared = rewrite::copy(&input.generics);
    let lifetime = source_lifetime(&declared, options, errors);
    let types = assigned_types(&declared, options, &lifetime, errors);
    let arguments = declared.params.iter().map(|parameter| match parameter {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Type(parameter) => rewrite::types(parameter.ident.to_token_stream(), &types),
    });
    let arguments: Vec<TokenStream> = arguments.gather();
    if types.is_empty() {
        return Signature { declared, lifetime, arguments };
    }

    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            for field in &mut variant.fields {
                substitute(&mut field.ty, &types);
            }
        }
    }
    for ty in options.extras.iter_mut().chain(&mut options.error) {
        substitute(ty, &types);
    }
    remove_parameters(&mut input.generics, &types);
    let is_declared = declared.lifetimes().any(|parameter| parameter.lifetime == lifetime);
    if !is_declared && types.iter().any(|(_, ty)| rewrite::mentions(ty.clone(), &lifetime)) {
        let parameter = LifetimeParam::new(lifetime.clone());
        input.generics.params.insert(0, GenericParam::Lifetime(parameter));
    }
    Signature { declared, lifetime, arguments }
}

fn source_lifetime(generics: &Generics, options: &Options, errors: &mut Errors) -> Lifetime {
    let own = generics.lifetimes().map(|parameter| &parameter.lifetime).gather();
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
    let names = generics.type_params().map(|own| own.ident.to_string()).gather();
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
    for mut parameter in std::mem::take(&mut generics.params) {
        if !matches!(&parameter, GenericParam::Type(own) if is_assigned(&own.ident)) {
            substitute(&mut parameter, types);
            generics.params.push(parameter);
        }
    }
    let Some(clause) = &mut generics.where_clause else { return };
    let is_kept = |predicate: &WherePredicate| match predicate {
        WherePredicate::Type(bound) => {
            !matches!(&bound.bounded_ty, Type::Path(ty) if ty.path.get_ident().is_some_and(is_assigned))
        }
        _ => true,
    };
    for mut predicate in std::mem::take(&mut clause.predicates) {
        if is_kept(&predicate) {
            substitute(&mut predicate, types);
            clause.predicates.push(predicate);
        }
    }
}

/// Where the result is not well formed, the parameter stays, and the compiler points at it.
fn substitute<T: Parse + ToTokens>(syntax: &mut T, types: &[(Ident, TokenStream)]) {
    if let Ok(rewritten) = syn::parse2(rewrite::types(syntax.to_token_stream(), types)) {
        *syntax = rewritten;
    }
}
