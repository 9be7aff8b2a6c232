//! Each built-in feature, beside the best callback that a user of logos would write for it.

mod conditions;
mod endings;
mod fields;
mod groups;
mod location;
mod modes;
mod streamed;

use crate::corpus::{Family, Input};
use crate::work::{self, Text, Work, of, with};
use crate::{generated, grammars};

pub use streamed::run as run_streamed;

pub fn run(inputs: &[Input], only: &str) {
    let (source, json) = (work::real(inputs, Family::Source), work::real(inputs, Family::Json));
    let (source, json) = (Vec::from_iter(&source), Vec::from_iter(&json));
    let (rust, c, quoted) = (of("rust", &source), of("c", &source), with("\"", &json));
    let code = [&rust[..], &c[..]].concat();
    let interpolated =
        Text { name: "generated", grammar: &grammars::c::GRAMMAR, text: generated::interpolated() };
    let works = [
        Work::whole("a named group for a string's body", &quoted, groups::BODY),
        Work::whole(
            "two groups, in `module::name` and in `1.5`",
            &[with("::", &rust), with(".", &json)].concat(),
            groups::PAIRS,
        ),
        Work::whole("a condition on each identifier", &code, conditions::CALLS),
        Work::whole("a condition that reads to the line's end", &code, conditions::STATEMENTS),
        Work::whole("a mode for each string", &quoted, modes::STRINGS),
        Work::whole("a mode change every few tokens", &[&interpolated], modes::INTERPOLATED),
        Work::whole("`location()` for each token", &code, location::LOCATED),
        Work::whole("fields on most tokens", &rust, [fields::theirs, fields::ours]),
        // In a whole file, one stray opener would make an error of all the rest.
        Work::in_parts("`nested` comments", &c, endings::NESTED, |text| text.items().collect()),
        Work::whole("comments by `closed_by`", &c, endings::CLOSED),
        Work::whole("text `until` a delimiter", &with("->", &code), endings::UNTIL),
        Work::by_grammar("`Tokens` on source code", &source, |grammar| grammar.stored),
        Work::by_grammar("`Tokens` on JSON", &json, |grammar| grammar.stored),
    ];
    work::report(&works, only);
}
