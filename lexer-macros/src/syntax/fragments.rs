//! Keeps the grouping of the fragments from `macro_rules!`.
//!
//! The compiler ignores an invisible group that a derive has taken out of its list and given back. So
//! with `1 + 2` for `$k`, `$k * 2` would be 5.

use super::tokens::whole;
use super::ty::Path;
use lexer_automata::Gather;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::TokenStreamExt;
use syn::parse::Parse;
use syn::{Lifetime, Lit};

/// The same code, with parentheses around each fragment at its top level that could fall apart.
pub fn with_parentheses(code: TokenStream) -> TokenStream {
    let (trees, mut grouped) = (code.into_iter().gather(), TokenStream::new());
    for (index, tree) in trees.iter().enumerate() {
        match tree {
            TokenTree::Group(fragment)
                if trees.len() > 1
                    && needs_parentheses(&trees[..index], fragment, &trees[index + 1..]) =>
            {
                let mut group = Group::new(Delimiter::Parenthesis, TokenTree::clone(tree).into());
                // As the macro's own, they are not called needless.
                group.set_span(Span::call_site().located_at(fragment.span()));
                grouped.append(group);
            }
            _ => grouped.append(tree.clone()),
        }
    }
    grouped
}

/// What stays without them may be no expression, as in `$ty::new()`, `$path { x }` and `$min..=$max`.
fn needs_parentheses(before: &[TokenTree], fragment: &Group, after: &[TokenTree]) -> bool {
    let inside = fragment.stream();
    if fragment.delimiter() != Delimiter::None {
        return false;
    }
    match (before, after) {
        (_, [TokenTree::Punct(punct), ..]) if punct.as_char() == ':' => false,
        // Else the `<` would open its arguments.
        ([.., TokenTree::Ident(word)], [TokenTree::Punct(punct), ..]) if word == "as" => {
            punct.as_char() == '<'
        }
        _ if inside.clone().into_iter().count() < 2 => false,
        (_, [TokenTree::Punct(punct), TokenTree::Ident(_), ..]) if punct.as_char() == '.' => true,
        _ => {
            whole(inside.clone(), Path::parse).is_none()
                && whole(inside.clone(), <Lit as Parse>::parse).is_none()
                && whole(inside, <Lifetime as Parse>::parse).is_none()
        }
    }
}
