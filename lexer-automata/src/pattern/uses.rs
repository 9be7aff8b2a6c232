//! Lets `regex-syntax` parse `(?&name)`, which it does not know.
//!
//! It is given `(?:name)`, or `\p{name}` inside a class. Both keep every offset.

use crate::gather::Gather;
use regex_syntax::ast::{Ast, Span};
use std::ops::Range;

/// Text that looks like the use of a piece. It may yet turn out to be escaped, or in a comment.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Suspect {
    pub span: Range<usize>,
    pub in_class: bool,
}

impl Suspect {
    pub fn name<'a>(&self, text: &'a str) -> &'a str {
        &text[self.span.start + "(?&".len()..self.span.end - ")".len()]
    }
}

/// In the order of the text, and all taken to be outside classes.
pub(super) fn suspects(text: &str) -> Vec<Suspect> {
    let at = |(start, opener): (usize, &str)| {
        let rest = &text[start + opener.len()..];
        let name = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
        let backslashes = start - text[..start].trim_end_matches('\\').len();
        let span = start..start + opener.len() + name + 1;
        (name > 0 && rest[name..].starts_with(')') && backslashes & 1 == 0)
            .then_some(Suspect { span, in_class: false })
    };
    text.match_indices("(?&").filter_map(at).gather()
}

pub(super) fn patch(text: &str, suspects: &[Suspect]) -> String {
    let mut patched = String::new();
    for suspect in suspects {
        let name = suspect.name(text);
        patched += &text[patched.len()..suspect.span.start];
        patched += &if suspect.in_class { format!(r"\p{{{name}}}") } else { format!("(?:{name})") };
    }
    let rest = &text[patched.len()..];
    patched + rest
}

/// The places of the suspects that begin in `span`.
pub(super) fn within(suspects: &[Suspect], span: &Span) -> Range<usize> {
    let place = |offset| suspects.partition_point(|suspect| suspect.span.start < offset);
    place(span.start.offset)..place(span.end.offset)
}

/// Marks the suspects that lie in a class of `ast`.
pub(super) fn mark_classes(ast: &Ast, suspects: &mut [Suspect]) {
    match ast {
        Ast::ClassBracketed(class) => {
            let places = within(suspects, &class.span);
            suspects[places].iter_mut().for_each(|suspect| suspect.in_class = true);
        }
        Ast::Repetition(repetition) => mark_classes(&repetition.ast, suspects),
        Ast::Group(group) => mark_classes(&group.ast, suspects),
        Ast::Alternation(list) => list.asts.iter().for_each(|ast| mark_classes(ast, suspects)),
        Ast::Concat(list) => list.asts.iter().for_each(|ast| mark_classes(ast, suspects)),
        _ => {}
    }
}
