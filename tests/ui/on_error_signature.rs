use lexer_runtime::{Lex, LexError, Lexer};

fn tied<'a>(_: &'a Lexer<'a, Tied>, error: LexError) -> LexError {
    error
}

#[derive(Lex)]
#[lexer(on_error = tied)]
enum Tied {}

fn describe(_: &Lexer<OtherType>, error: LexError) -> String {
    error.to_string()
}

#[derive(Lex)]
#[lexer(on_error = describe)]
enum OtherType {}

#[derive(Lex)]
#[lexer(error = u8, on_error = |_, _)]
enum Malformed {}

fn main() {}
