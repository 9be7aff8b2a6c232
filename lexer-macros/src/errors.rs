//! Collects the mistakes in one enum, and guesses what a misspelt word was meant to be.

use lexer_automata::Gather;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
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
    pub fn add(&mut self, at: &dyn ToTokens, message: &str) {
        self.push(spanning(at, message));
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
        let (mut said, mut tokens) = (Vec::new(), TokenStream::new());
        for error in &self.errors {
            let mut words = error.to_string();
            if words != NO_MODES {
                words += &format!("{:?}", error.span());
            }
            if !said.contains(&words) {
                said.push(words);
                error.to_compile_error().to_tokens(&mut tokens);
            }
        }
        self.warnings.to_tokens(&mut tokens);
        tokens
    }
}

/// An error that covers all of `at`.
pub fn spanning(at: &dyn ToTokens, message: &str) -> syn::Error {
    syn::Error::new_spanned(at, message)
}

/// The choice that `word` is most likely a slip for.
pub fn closest<'a>(word: &str, choices: &[&'a str]) -> Option<&'a str> {
    let (mut best, mut least) = (None, usize::MAX);
    for &choice in choices {
        let distance = distance(word, choice);
        if distance < least && distance <= (choice.len() / 3).max(1) {
            (best, least) = (Some(choice), distance);
        }
    }
    best
}

/// A line of help for a `word` that is none of the `choices`, which are `plural`.
pub fn suggest(word: &str, plural: &str, choices: &[impl AsRef<str>]) -> String {
    let choices = choices.iter().map(AsRef::as_ref).gather();
    match closest(word, &choices) {
        Some(choice) => format!("help: did you mean `{choice}`?"),
        None => format!("help: the {plural} are `{}`", choices.join("`, `")),
    }
}

/// The insertions, deletions, changes and swaps between two words, in either case.
pub fn distance(a: &str, b: &str) -> usize {
    let letters = |word: &str| word.to_lowercase().chars().gather();
    let (a, b) = (letters(a), letters(b));
    let mut table = vec![(0..=b.len()).gather()];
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
