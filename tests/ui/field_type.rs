use lexer_runtime::Lex;

struct Name;

#[derive(Lex)]
enum Token<'s> {
    #[token("a+")]
    Parsed(Name),
    #[token("b+")]
    Optional(Option<u8>),
    #[token("c(?<name>.+)")]
    Group { name: Name },
    #[token("d+")]
    Slice(&'s [char]),
}

fn main() {}
