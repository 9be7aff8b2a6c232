//! The tables, and the types that are sized for them.

use super::emitter::Emitter;
use crate::model::{Lexer, UnmatchedSpan};
use lexer_automata::Encoding;
use lexer_automata::tables::{Cell, Tables, Zones};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// With more states inside keywords, the single scan mispredicts so often that batches always pay.
const FEW_STATES: usize = 50;

impl Emitter<'_> {
    pub(super) fn automaton(&self) -> TokenStream {
        let (generics, bounds) = self.lexer.input.generics.for_impl();
        let (token, calls_back) = (&self.token, self.lexer.calls_back());
        let has_end = self.lexer.options.on_end.is_some();
        let errors_call_back = self.lexer.errors_call_back();
        let tables = self.compiled.automaton.as_ref().map(|(_, automaton)| &automaton.tables);
        let room = tables
            .map_or(quote!(0, 0, 0, 0, false, false, false, __lex::Unbatched), |tables| {
                self.room(tables)
            });
        let tables =
            tables.map_or(quote!(::core::unreachable!()), |tables| constant(tables, self.lexer));
        let needs_match = (0..self.lexer.rules.len()).any(|rule| self.needs_match(rule));
        let slot = |is_used| if is_used { quote!(__lex::Option<__lex::Match>) } else { quote!(()) };
        let (more_slot, match_slot) = (slot(self.lexer.has_more()), slot(needs_match));
        let stack = match self.lexer.options.modes() {
            [] | [_] => quote!(OneMode),
            _ => quote!(ModeStack),
        };
        quote! {
            #[automatically_derived]
            impl #generics __lex::Automaton for #token #bounds {
                type ScanRoom = __lex::Sizes<#room>;
                type MoreSlot = #more_slot;
                type MatchSlot = #match_slot;
                type ModeStack = __lex::#stack;
                const CALLS_BACK: __lex::bool = #calls_back;
                const HAS_END: __lex::bool = #has_end;

                #[inline(always)]
                fn errors_call_back() -> __lex::bool {
                    #errors_call_back
                }

                #[inline(always)]
                fn tables() -> &'static __lex::Tables {
                    #tables
                }
            }
        }
    }

    /// Whether batches pay for a caller that takes one token at a time. Names among other tokens are
    /// mispredicted less than keywords, so for them batches pay only if nothing leaves one.
    fn is_batched(&self, tables: &Tables) -> bool {
        let leaves_batches = self.lexer.calls_back()
            || self.lexer.options.modes().len() > 1
            || !tables.verdicts.is_empty()
            || !tables.closers.is_empty();
        tables.keyword_states > FEW_STATES || tables.has_names && !leaves_batches
    }

    /// The arguments of `Sizes`.
    fn room(&self, tables: &Tables) -> TokenStream {
        let (words, open) = (tables.memo_words, 2 * tables.open_contexts);
        let sets: usize = if words == 0 { 0 } else { 2 };
        let mut group_words = 0;
        for (index, rule) in self.lexer.rules.iter().enumerate() {
            if rule.closed_by.is_some() {
                group_words = tables.group_plans[index].nfa_words.max(group_words);
            }
        }
        let (verdicts, closers) = (!tables.verdicts.is_empty(), !tables.closers.is_empty());
        let long_errors =
            !matches!(self.lexer.options.unmatched_span, None | Some(UnmatchedSpan::Character));
        let batching = if self.is_batched(tables) { quote!(Batched) } else { quote!(Unbatched) };
        quote!(#words, #sets, #open, #group_words, #verdicts, #closers, #long_errors, __lex::#batching)
    }
}

/// A block whose value is the tables. The sections that the hot loops read are statics, so that
/// they are aligned, and are not copied into each unit of code that uses them.
fn constant(tables: &Tables, lexer: &Lexer) -> TokenStream {
    let unmatched = match lexer.options.unmatched_span.unwrap_or(UnmatchedSpan::Character) {
        UnmatchedSpan::Character => quote!(Character),
        UnmatchedSpan::Attempt => quote!(Attempt),
        UnmatchedSpan::Run => quote!(Run),
    };
    let &Tables { looks_behind, has_blanks, zones, .. } = tables;
    let [likeliest, likely] = tables.likely_ends;
    let Zones { quit, accelerated, skip, restart_skip, restart } = zones;
    let columns = tables.columns as usize;
    let encoding = if tables.encoding == Encoding::Utf8 { quote!(Utf8) } else { quote!(Bytes) };
    let cell = if tables.cell == Cell::Narrow { quote!(Narrow) } else { quote!(Wide) };
    let aligned = |name: TokenStream, bytes: &[u8]| {
        let (length, bytes) = (bytes.len(), Literal::byte_string(bytes));
        quote!(static #name: __lex::Aligned<[__lex::u8; #length]> = __lex::Aligned(*#bytes);)
    };
    let statics = [
        aligned(quote!(ROWS), &tables.rows),
        aligned(quote!(BYTE_COLUMNS), &tables.byte_columns),
        aligned(quote!(WIDE_COLUMNS), &tables.wide_columns),
        aligned(quote!(FIRST_MOVES), &tables.first_moves),
        aligned(quote!(RUNS), &tables.runs),
        aligned(quote!(DETOURS), &tables.detours),
    ];
    let text = Literal::byte_string;
    let (kinds, starts) = (text(&tables.kinds), text(&tables.starts));
    let (verdicts, contexts) = (text(&tables.verdicts), text(&tables.contexts));
    let (memo_states, memo_contexts) = (text(&tables.memo_states), text(&tables.memo_contexts));
    let (closers, groups) = (text(&tables.closers), text(&tables.groups));
    quote! {
        #(#statics)*
        const CHECKED: __lex::Rows = __lex::Rows::new(&ROWS.0, __lex::Cell::#cell, __lex::Zones {
            quit: #quit,
            accelerated: #accelerated,
            skip: #skip,
            restart_skip: #restart_skip,
            restart: #restart,
        });
        const TABLES: &__lex::Tables = &__lex::Tables {
            encoding: __lex::Encoding::#encoding,
            columns: #columns,
            looks_behind: #looks_behind,
            likely: __lex::Likely::groups(&CHECKED, #columns, &RUNS.0, [#likeliest, #likely]),
            has_blanks: #has_blanks,
            unmatched: __lex::UnmatchedSpan::#unmatched,
            rows: CHECKED,
            byte_columns: &BYTE_COLUMNS.0,
            wide_columns: &WIDE_COLUMNS.0,
            kinds: #kinds,
            starts: __lex::Words(#starts),
            first_moves: __lex::Words(&FIRST_MOVES.0),
            runs: &RUNS.0,
            detours: &DETOURS.0,
            verdicts: __lex::Words(#verdicts),
            contexts: __lex::Words(#contexts),
            memo_states: __lex::Words(#memo_states),
            memo_contexts: __lex::Words(#memo_contexts),
            closers: #closers,
            groups: __lex::Words(#groups),
        };
        TABLES
    }
}
