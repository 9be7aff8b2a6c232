use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(define(ten = "x{10}", hundred = "(?&ten){10}"))]
enum Token {
    #[token("[a-z]+!")]
    Innocent,
    #[token("[ab]*a[ab]{40}")]
    States,
    #[token("[cd]*c[cd]{40}")]
    StatesToo,
    #[token("((?&hundred){100}){100}")]
    Counts,
}

#[derive(Lex)]
#[lexer(max_states = 1_000_000_000)]
enum Ceiling {
    #[token("((a{1000}){1000}){1000}")]
    Counts,
}

#[derive(Lex)]
enum Groups {
    #[token("(?<digits>[0-9]{1,2000})!")]
    Long(String),
}

fn main() {}
