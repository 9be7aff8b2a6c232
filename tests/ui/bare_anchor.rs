use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[token("^#[a-z]+")]
    Directive,
    #[token("//.*$")]
    Comment,
}

fn main() {}
