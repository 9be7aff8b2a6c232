use lexer_runtime::{Lex, Lexer};

fn count(lex: &mut Lexer<Token>) -> usize {
    lex.slice().len()
}

#[derive(Lex)]
#[lexer(skip(" +", count))]
enum Token {
    #[token("a+", count)]
    Value(u8),
    #[token("b+", |lex| lex.slice().len())]
    Unit,
    #[token("c+", |lex| lex.slice().parse::<u8>())]
    Failure(u8),
    #[token("d+", count)]
    Pair(u8, u8),
}

fn main() {}
