//! What to write for a lookahead. A condition means the same only at the very end of a pattern
//! that has no lazy quantifier.

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, Flag, Flags};

/// The help for the lookahead at byte `start` of `text`. `option` is the condition that is like it.
pub(super) fn help(text: &str, start: usize, option: &str) -> String {
    // Plain groups of the same length, so that the rest of the pattern can be parsed.
    let stand_ins = [("(?=", "(?:"), ("(?!", "(?:"), ("(?&", "(?:"), ("(?<=", "(?:.")];
    let plain = stand_ins.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to));
    let ast = Parser::new().parse(&plain).ok();
    let before = match &ast {
        Some(Ast::Concat(parts)) => parts.asts.split_last(),
        _ => None,
    };
    let before = before
        .filter(|(last, _)| matches!(last, Ast::Group(group) if group.span.start.offset == start));
    match before {
        Some((_, before)) if !before.iter().any(is_lazy) => {
            format!("write it after the pattern, as `{option} = \"…\"`")
        }
        Some(_) if option == "followed_by" => {
            "to stop before some text, make the repetition greedy and write `until = \"…\"`, which \
             holds for the whole token; add `followed_by` if that text must come\n\
             note: `followed_by` alone would not make a lazy repetition go on"
                .into()
        }
        Some(_) => format!(
            "rewrite the lazy repetition as a greedy one that cannot pass the token's end, and add \
             `{option} = \"…\"`\n\
             note: `{option}` alone would not make a lazy repetition go on"
        ),
        None => format!(
            "`{option} = \"…\"` tests the text after the whole token, so an alternative that ends \
             in a lookahead needs a rule of its own\n\
             help: for `((?!end).)+`, write `.+` with `until = \"end\"`; to except some words, put \
             a rule for them first"
        ),
    }
}

/// With the flag `U` it counts as lazy, whatever its quantifiers.
fn is_lazy(ast: &Ast) -> bool {
    let swaps = |flags: &Flags| flags.flag_state(Flag::SwapGreed) == Some(true);
    match ast {
        Ast::Flags(set) => swaps(&set.flags),
        Ast::Repetition(repetition) => !repetition.greedy || is_lazy(&repetition.ast),
        Ast::Group(group) => group.flags().is_some_and(swaps) || is_lazy(&group.ast),
        Ast::Alternation(list) => list.asts.iter().any(is_lazy),
        Ast::Concat(list) => list.asts.iter().any(is_lazy),
        _ => false,
    }
}
