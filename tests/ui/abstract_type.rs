use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(error = dyn std::error::Error, extras = impl Default)]
enum Token {}

#[derive(Lex)]
#[lexer(extras = State +)]
enum Unfinished {}

fn main() {}
