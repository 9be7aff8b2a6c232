//! Collects the mistakes in one enum, and guesses what a misspelt word was meant to be.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use std::collections::HashSet;
use std::fmt::Display;
use syn::Ident;

/// One mistake, however many rules name a mode.
pub const NO_MODES: &str =
    "this lexer has no modes\nhelp: declare them on the enum, as in `#[lexer(modes(Code, Str))]`";

#[derive(Default)]
pub struct Errors {
    errors: Vec<syn::Error>,
    warnings: TokenStream,
}

impl Errors {
    pub fn add(&mut self, at: impl ToTokens, message: impl Display) {
        self.push(syn::Error::new_spanned(at.into_token_stream(), message.to_string()));
    }

    pub fn push(&mut self, error: syn::Error) {
        self.errors.push(error);
    }

    pub fn count(&self) -> usize {
        self.errors.len()
    }

    /// On stable Rust a macro can warn only by using something deprecated.
    pub fn warn(&mut self, at: Span, name: &str, message: &str) {
        let (defined, used) = (Ident::new(name, Span::call_site()), Ident::new(name, at));
        self.warnings.extend(quote! {
            const _: () = {
                #[deprecated(note = #message)]
                const fn #defined() {}
                #used()
            };
        });
    }

    pub fn into_tokens(self) -> TokenStream {
        // Several rules of one variant can find the same fault in a field.
        let mut said = HashSet::new();
        let is_new = |error: &syn::Error| {
            let message = error.to_string();
            let place = (message != NO_MODES).then(|| format!("{:?}", error.span()));
            said.insert((message, place))
        };
        let errors = self.errors.into_iter().filter(is_new);
        errors.map(syn::Error::into_compile_error).chain([self.warnings]).collect()
    }
}

/// The choice that `word` is most likely a slip for.
pub fn closest<'a>(word: &str, choices: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let scored = choices.into_iter().map(|choice| (distance(word, choice), choice));
    let near = scored.filter(|&(distance, choice)| distance <= (choice.len() / 3).max(1));
    near.min_by_key(|&(distance, _)| distance).map(|(_, choice)| choice)
}

/// A line of help for a `word` that is none of the `choices`, which are `plural`.
pub fn suggest<'a>(word: &str, plural: &str, choices: impl IntoIterator<Item = &'a str>) -> String {
    let choices: Vec<_> = choices.into_iter().collect();
    match closest(word, choices.iter().copied()) {
        Some(choice) => format!("help: did you mean `{choice}`?"),
        None => format!("help: the {plural} are `{}`", choices.join("`, `")),
    }
}

/// The insertions, deletions, changes and swaps between two words, in either case.
pub fn distance(a: &str, b: &str) -> usize {
    let [a, b]: [Vec<char>; 2] = [a, b].map(|word| word.to_lowercase().chars().collect());
    let mut table = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let change = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            let swap = if swapped { table[i - 2][j - 2] + 1 } else { change };
            row.push(change.min(swap).min(table[i - 1][j] + 1).min(row[j - 1] + 1));
        }
        table.push(row);
    }
    table[a.len()][b.len()]
}
