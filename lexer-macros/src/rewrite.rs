//! Finds and replaces parameters in the tokens of a type.

use crate::syntax::with_parentheses;
use lexer_automata::Gather;
use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Ident, Lifetime};

/// What to write for a tree, if anything, given the trees before it and after it.
type Replace<'a> = &'a dyn Fn(&[TokenTree], &TokenTree, &[TokenTree]) -> Option<TokenStream>;

fn map(code: TokenStream, replace: Replace) -> TokenStream {
    let trees = code.into_iter().gather();
    let each = |(index, tree): (usize, &TokenTree)| {
        replace(&trees[..index], tree, &trees[index + 1..]).unwrap_or_else(|| match tree {
            TokenTree::Group(old) => {
                let inside = match map(old.stream(), replace) {
                    // Only the old group keeps the fragments in it whole.
                    same if same.to_string() == old.stream().to_string() => return quote!(#old),
                    array if old.delimiter() == Delimiter::Bracket => with_parentheses(array),
                    other => other,
                };
                let mut new = Group::new(old.delimiter(), inside);
                new.set_span(old.span());
                new.into_token_stream()
            }
            other => other.to_token_stream(),
        })
    };
    let parts = trees.iter().enumerate().map(each);
    quote!(#(#parts)*)
}

fn is_punct(tree: Option<&TokenTree>, c: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

/// Whether `trees` begin with `::`.
fn is_path_separator(trees: &[TokenTree]) -> bool {
    matches!(trees.first(), Some(TokenTree::Punct(first)) if first.spacing() == Spacing::Joint)
        && is_punct(trees.first(), ':')
        && is_punct(trees.get(1), ':')
}

/// Writes each type in place of the parameter of its name.
pub fn types(code: TokenStream, types: &[(Ident, TokenStream)]) -> TokenStream {
    map(code, &|before, tree, after| {
        let TokenTree::Ident(word) = tree else { return None };
        let (_, ty) = types.iter().find(|(name, _)| name == word)?;
        // A lifetime, an associated type as in `Iterator<Item = …>`, a macro, or the end of a path.
        let is_other = is_punct(before.last(), '\'')
            || is_punct(after.first(), '=')
            || is_punct(after.first(), '!')
            || is_path_separator(&before[before.len().saturating_sub(2)..]);
        (!is_other).then(|| if is_path_separator(after) { quote!(<#ty>) } else { ty.clone() })
    })
}

/// Writes `new` in place of the lifetime whose name, without its apostrophe, is `old`.
pub fn lifetime(code: TokenStream, old: &str, new: &Lifetime) -> TokenStream {
    map(code, &|before, tree, after| renamed((before, tree, after), old, new))
}

/// What to write for a tree that is one half of the lifetime `old`.
fn renamed(
    (before, tree, after): (&[TokenTree], &TokenTree, &[TokenTree]),
    old: &str,
    new: &Lifetime,
) -> Option<TokenStream> {
    let is_old =
        |tree: Option<&TokenTree>| matches!(tree, Some(TokenTree::Ident(word)) if word == old);
    if is_punct(Some(tree), '\'') && is_old(after.first()) {
        return Some(new.to_token_stream());
    }
    (is_punct(before.last(), '\'') && is_old(Some(tree))).then(TokenStream::new)
}

/// Gives `source` to each `&` with no lifetime, and writes it for `'_`. The parameters and results of
/// `fn(…)` and `Fn(…)` have lifetimes of their own, and stay. So does an expression, where `&` is
/// an operator.
pub fn elided(code: TokenStream, source: &Lifetime) -> TokenStream {
    map(code, &|before, tree, after| match (before.last(), tree) {
        (Some(TokenTree::Ident(word)), TokenTree::Group(group))
            if group.delimiter() == Delimiter::Parenthesis
                && ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|name| word == name) =>
        {
            Some(tree.to_token_stream())
        }
        (_, TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            Some(tree.to_token_stream())
        }
        _ if before.iter().any(|tree| is_punct(Some(tree), ';')) || ends_in_result(before) => {
            Some(tree.to_token_stream())
        }
        _ if is_punct(Some(tree), '&') && !after.first().is_some_and(starts_lifetime) => {
            Some(quote!(& #source))
        }
        _ => renamed((before, tree, after), "_", source),
    })
}

/// Whether the first trees of a type end inside the result of a function.
fn ends_in_result(trees: &[TokenTree]) -> bool {
    // The angle brackets that are open since the `->`.
    let mut open: Option<usize> = None;
    for (index, tree) in trees.iter().enumerate() {
        let TokenTree::Punct(punct) = tree else { continue };
        open = match punct.as_char() {
            '>' if is_punct(trees[..index].last(), '-') => open.or(Some(0)),
            '>' => open.and_then(|open| open.checked_sub(1)),
            '<' => open.map(|open| open + 1),
            ',' | '+' => open.filter(|&open| open > 0),
            _ => open,
        };
    }
    open.is_some()
}

fn starts_lifetime(tree: &TokenTree) -> bool {
    syn::parse2::<Lifetime>(tree.to_token_stream()).is_ok() || is_punct(Some(tree), '\'')
}

/// Whether `code` holds this lifetime.
pub fn mentions(code: TokenStream, lifetime: &Lifetime) -> bool {
    any(code, &|before, tree| {
        is_punct(before.last(), '\'')
            && matches!(tree, TokenTree::Ident(word) if *word == lifetime.ident)
    })
}

/// Whether `code` has `Self` or a macro, either of which may hide a lifetime.
pub fn may_hide_lifetime(code: TokenStream) -> bool {
    any(code, &|_, tree| {
        is_punct(Some(tree), '!') || matches!(tree, TokenTree::Ident(word) if word == "Self")
    })
}

/// Whether a tree at any depth passes `test`, which is given the trees before it too.
fn any(code: TokenStream, test: &dyn Fn(&[TokenTree], &TokenTree) -> bool) -> bool {
    let trees = code.into_iter().gather();
    trees.iter().enumerate().any(|(index, tree)| match tree {
        TokenTree::Group(group) => any(group.stream(), test),
        _ => test(&trees[..index], tree),
    })
}
