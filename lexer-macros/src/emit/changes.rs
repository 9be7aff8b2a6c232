//! The code that changes the mode, once for all rules of a kind.

use super::emitter::{Emitter, generated, variable};
use crate::model::{ModeChange, Rule};
use lexer_automata::{Gather, ModeId};
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

impl Emitter<'_> {
    /// A statement that makes the change of `__rule`, if that has one.
    pub(super) fn mode_changes(&self) -> TokenStream {
        let (lex, rule) = (variable("the_lexer"), variable("__rule"));
        let (mut pushes, mut switches, mut pops) = (Vec::new(), Vec::new(), Vec::new());
        for (index, Rule { change, .. }) in self.lexer.rules.iter().enumerate() {
            match *change {
                Some(ModeChange::Push(target)) => pushes.push((index, target)),
                Some(ModeChange::Switch(target)) => switches.push((index, target)),
                Some(ModeChange::Pop) => pops.push(Literal::usize_unsuffixed(index)),
                None => {}
            }
        }
        let push = self.targets(&pushes).map(|(rules, target)| {
            let span = self.lexer.rules[pushes[0].0].text.literal.span();
            let push = quote!(#lex.push_mode(#target));
            let push = quote_spanned!(span=> __lex::needs_alloc!(#push));
            quote!(#rules => { #push; })
        });
        let switch = self
            .targets(&switches)
            .map(|(rules, target)| quote!(#rules => #lex.set_mode(#target),));
        let pop = (!pops.is_empty()).then(|| {
            quote!(#(#pops)|* => if #lex.pop_mode().is_none() {
                return __lex::Outcome::Fault(__runtime::ErrorKind::NothingToPop);
            })
        });
        quote!(match #rule { #push #switch #pop _ => {} })
    }

    /// A pattern for these rules, and an expression for the target of `__rule` among them.
    fn targets(&self, rules: &[(usize, ModeId)]) -> Option<(TokenStream, TokenStream)> {
        let (rule, mode) = (variable("__rule"), self.mode_type().as_ref().map(generated));
        let numbers = rules.iter().map(|&(index, _)| Literal::usize_unsuffixed(index)).gather();
        let names = self.lexer.options.modes();
        let targets = rules.iter().map(|(_, target)| &names[target.index()]).gather();
        let (last, others) = targets.split_last()?;
        let target = quote!(match #rule { #(#numbers => #mode::#others,)* _ => #mode::#last });
        Some((quote!(#(#numbers)|*), target))
    }
}
