use lexer_runtime::{Lex, Lexer};

fn from_text(text: &str) -> u8 {
    text.len() as u8
}

fn owned(lex: Lexer<Token>) -> u8 {
    lex.slice().len() as u8
}

fn forgetful(_: &mut Lexer<Token>) {}

#[derive(Lex)]
#[lexer(on_error = forgetful)]
enum Token {
    #[token("a+", from_text)]
    Text(u8),
    #[token("b+", owned)]
    Owned(u8),
    #[token("c+", || 1)]
    NoParameter(u8),
}

fn main() {}
