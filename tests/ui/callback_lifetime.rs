use lexer_runtime::{Lex, Lexer};

fn word<'a>(lex: &'a mut Lexer<'a, Token<'a>>) -> &'a str {
    lex.slice()
}

fn length<'a>(lex: &'a mut Lexer<'a, Owned>) -> usize {
    lex.slice().len()
}

#[derive(Lex)]
enum Token<'s> {
    #[token("[a-z]+", word)]
    Word(&'s str),
}

#[derive(Lex)]
enum Owned {
    #[token("[a-z]+", length)]
    Length(usize),
}

#[derive(Lex)]
enum Forever {
    #[token("[a-z]+", |lex| lex.slice())]
    Word(&'static str),
}

fn keep(_: &'static str) {}

#[derive(Lex)]
enum Escaping {
    #[token("[a-z]+", |lex| keep(lex.slice()))]
    Word,
}

fn main() {}
