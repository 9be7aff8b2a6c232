#![deny(deprecated)]
use lexer_runtime::Lex;

#[derive(Lex)]
enum Token<'s> {
    #[token("([a-z]+):")]
    Label(&'s str),
    // None of these is a mistake.
    #[token("a(b|c)")]
    #[token("d(ef)+")]
    #[token("g((?i)h)i")]
    #[token("([0-9]+)")]
    #[token("(j)(k)")]
    #[token("l(?:m)")]
    #[token("n(o)(?<rest>p)")]
    #[token("q(r)", |lex| lex.slice())]
    Text(&'s str),
    #[token("s(t)")]
    Unit,
}

#[derive(Lex)]
#[lexer(allow(needless_group))]
enum Allowed {
    #[token("([a-z]+):")]
    Label(String),
}

fn main() {}
