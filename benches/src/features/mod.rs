//! Each built-in feature, beside the best callback that a user of logos would write for it.

mod conditions;
mod endings;
mod fields;
mod groups;
mod location;
mod modes;
mod streamed;

use crate::corpus::{Family, Input};
use crate::work::{self, Text, Work};
use crate::{generated, grammars};

pub use streamed::run as run_streamed;

pub fn run(inputs: &[Input], only: &str) {
    let (source, all_json) = (work::real(inputs, Family::Source), work::real(inputs, Family::Json));
    let of = |name| Vec::from_iter(source.iter().filter(|text| text.grammar.name == name));
    let (rust, c, json) = (of("rust"), of("c"), Vec::from_iter(&all_json));
    let code = [&rust[..], &c[..]].concat();
    let interpolated =
        Text { name: "generated", grammar: &grammars::c::GRAMMAR, text: generated::interpolated() };
    let works = [
        Work::whole("a named group for a string's body", &json, groups::BODY),
        Work::whole(
            "two groups, in `module::name` and in `1.5`",
            &[&rust[..], &json[..]].concat(),
            groups::PAIRS,
        ),
        Work::whole("a condition on each identifier", &code, conditions::CALLS),
        Work::whole("a condition that reads to the line's end", &code, conditions::STATEMENTS),
        Work::whole("a mode for each string", &json, modes::STRINGS),
        Work::whole("a mode change every few tokens", &[&interpolated], modes::INTERPOLATED),
        Work::whole("`location()` for each token", &code, location::LOCATED),
        Work::whole("fields on most tokens", &rust, [fields::theirs, fields::ours]),
        Work::in_parts("`nested` comments", &c, endings::NESTED),
        Work::whole("comments by `closed_by`", &c, endings::CLOSED),
        Work::whole("text `until` a delimiter", &code, endings::UNTIL),
        Work::by_grammar("`Tokens` on source code", &source, |grammar| grammar.stored),
        Work::by_grammar("`Tokens` on JSON", &all_json, |grammar| grammar.stored),
    ];
    work::report(&works, only);
}
