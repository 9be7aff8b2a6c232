use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(followed_by, unmatched)]
#[token(" +")]
enum Token {
    #[lexer(priority = 1)]
    #[literal("a")]
    A,
    #[literal("b", name = "bee")]
    B,
    #[lexer(bytes)]
    C,
    D(#[token("[0-9]")] u8),
}

fn main() {}
