use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[token("")]
    Empty,
    #[literal("")]
    EmptyLiteral,
    #[token(r"\z")]
    End,
    #[token("[a-z]*?")]
    Lazy,
}

fn main() {}
