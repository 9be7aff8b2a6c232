//! Decides how a rule with no callback fills its variant's fields. It goes by each type as written.

use crate::closer::BODY;
use crate::errors::{closest, spanning};
use crate::syntax::{Field, Member, Shape, Type, Variant};
use lexer_automata::Gather;
use lexer_automata::{Encoding, Pattern};
use syn::{Error, Lifetime};

/// How each field gets its value.
#[derive(Default)]
pub struct Plan<'a> {
    /// The group of each field, in order. If there are none, the one field gets the lexeme.
    pub groups: Vec<String>,
    pub fields: Vec<Fill<'a>>,
}

pub struct Fill<'a> {
    pub member: &'a Member,
    pub presence: Presence,
    /// The field's type, without the `Option` of an optional one.
    pub ty: &'a Type,
    pub conversion: Conversion,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Required,
    Optional,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conversion {
    /// `From<&str>`
    Text,
    /// `From<&[u8]>`
    Bytes,
    /// `FromStr`
    Parsed,
}

/// Where the text for a variant's fields comes from.
#[derive(Clone, Copy)]
pub enum Supply<'p> {
    Pattern(&'p Pattern),
    /// The pattern is the opener of a rule with `closed_by`.
    Opener(&'p Pattern),
    Unmatched,
}

/// Under `lifetime = none`, `unrelated` is the source's lifetime, which the enum does not have.
pub fn plan<'a>(
    variant: &'a Variant,
    supply: Supply,
    unrelated: Option<&Lifetime>,
) -> Result<Plan<'a>, Vec<Error>> {
    let plan = assign(variant, supply)?;
    let message = "this field borrows the token's text, which is not `'static`\n\
                   help: give the enum a lifetime, as in `enum Token<'s>`, and write that here; or use a `String`";
    let mut errors = bad_borrows(&plan, message, &|own| own.ident == "static");
    if let Some(source) = unrelated.filter(|_| errors.is_empty()) {
        let message = "this field borrows the token's text, but under `lifetime = none` its lifetime is not the source's\n\
                       help: use a `String`, or give the rule a callback that returns something else";
        errors = bad_borrows(&plan, message, &|own| own != source);
    }
    if errors.is_empty() { Ok(plan) } else { Err(errors) }
}

/// An error for each field that borrows the text for a lifetime that `is_bad`.
fn bad_borrows(plan: &Plan, message: &str, is_bad: &dyn Fn(&Lifetime) -> bool) -> Vec<Error> {
    let mut errors = Vec::new();
    for fill in &plan.fields {
        if fill.conversion != Conversion::Parsed && borrow(fill.ty).is_some_and(is_bad) {
            errors.push(spanning(fill.ty, message));
        }
    }
    errors
}

/// The `'a` of a `&'a T` or a `Cow<'a, T>`.
fn borrow(ty: &Type) -> Option<&Lifetime> {
    match &ty.shape {
        Shape::Shared(lifetime, _) => lifetime.as_ref(),
        _ => ty.named("Cow")?.arguments.as_ref()?.lifetime.as_ref(),
    }
}

fn assign<'a>(variant: &'a Variant, supply: Supply) -> Result<Plan<'a>, Vec<Error>> {
    let fields = &variant.fields;
    if fields.is_empty() {
        return Ok(Plan::default());
    }
    let names = match (supply, &fields[..]) {
        (Supply::Pattern(pattern), _) => pattern.group_names(),
        (Supply::Unmatched, _) | (_, [Field { member: Member::Unnamed(_), .. }]) => Vec::new(),
        (Supply::Opener(opener), _) => [opener.group_names(), vec![BODY]].concat(),
    };
    let is_always_set = |group: &str| match supply {
        Supply::Opener(_) if group == BODY => true,
        Supply::Pattern(pattern) | Supply::Opener(pattern) => pattern.always_sets(group),
        Supply::Unmatched => false,
    };
    let fail = |message: String| Err(vec![spanning(&variant.list, &message)]);
    let groups: Vec<String> = match (&fields[..], names.len()) {
        ([field], 0) => {
            return Ok(Plan {
                groups: Vec::new(),
                fields: vec![fill(field, Presence::Required, &field.ty)],
            });
        }
        ([Field { member: Member::Unnamed(_), .. }], 1) => {
            names.iter().map(ToString::to_string).gather()
        }
        ([Field { member: Member::Unnamed(_), .. }], count) => {
            return fail(format!(
                "the rule has {count} named groups for this one field\nhelp: keep one name, or give the variant a named field for each"
            ));
        }
        ([Field { member: Member::Unnamed(_), .. }, ..], _) | (_, 0) => {
            return fail(format!(
                "the rule cannot fill {} fields\nhelp: name the fields and give each a group `(?<name>…)` in the pattern, \
                 or give the rule a callback that returns the whole token",
                fields.len()
            ));
        }
        _ => fields.iter().map(|field| field.member.to_string()).gather(),
    };

    let (mut fills, mut errors) = (Vec::new(), Vec::new());
    for (field, group) in fields.iter().zip(&groups) {
        let optional = field.ty.argument("Option");
        if !names.contains(&group.as_str()) {
            let mut spare = names.clone();
            spare.retain(|name| !groups.iter().any(|used| used == name));
            let help = match spare[..] {
                [] => format!("help: add `(?<{group}>…)` to the pattern"),
                _ => format!(
                    "help: give this field the name of its group, which may be `{}`",
                    closest(group, &spare).map_or_else(|| spare.join("` or `"), Into::into)
                ),
            };
            errors.push(spanning(
                &field.member,
                &format!("the pattern has no group named `{group}`\n{help}"),
            ));
        } else if optional.is_none() && !is_always_set(group) {
            let message = format!(
                "the group `{group}` may be absent from a match\nhelp: make this field an `Option`"
            );
            errors.push(spanning(&field.ty, &message));
        }
        fills.push(match optional {
            Some(inner) => fill(field, Presence::Optional, inner),
            None => fill(field, Presence::Required, &field.ty),
        });
    }
    if errors.is_empty() { Ok(Plan { groups, fields: fills }) } else { Err(errors) }
}

fn fill<'a>(field: &'a Field, presence: Presence, ty: &'a Type) -> Fill<'a> {
    let held = ty.referent().or_else(|| ty.argument("Cow")).or_else(|| ty.argument("Box"));
    let conversion = match held {
        Some(held) => view(held),
        None if ty.argument("Vec").is_some_and(is_byte) => Conversion::Bytes,
        None => Conversion::Parsed,
    };
    Fill { member: &field.member, presence, ty, conversion }
}

/// Whether a type is that of the source itself: `&'s str`, or `&'s [u8]`.
pub fn is_source(ty: &Type, lifetime: &Lifetime, encoding: Encoding) -> bool {
    is_text(ty, encoding) && borrow(ty) == Some(lifetime)
}

/// The same, with any lifetime.
pub fn is_text(ty: &Type, encoding: Encoding) -> bool {
    let own = if encoding == Encoding::Utf8 { Conversion::Text } else { Conversion::Bytes };
    ty.referent().map(view) == Some(own)
}

/// Whether a type is `str`, `[u8]` or neither.
fn view(ty: &Type) -> Conversion {
    match &ty.shape {
        Shape::Slice(element) if is_byte(element) => Conversion::Bytes,
        _ if ty.named("str").is_some() => Conversion::Text,
        _ => Conversion::Parsed,
    }
}

fn is_byte(ty: &Type) -> bool {
    ty.named("u8").is_some()
}
