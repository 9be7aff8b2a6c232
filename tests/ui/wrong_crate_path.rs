use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(crate = crate::runtime, display)]
enum Token {
    #[token("[0-9]+")]
    Number(u8),
}

fn main() {}
