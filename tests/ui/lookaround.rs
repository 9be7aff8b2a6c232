use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[token(r"[a-z]+(?=\()")]
    Call,
    #[token(r"[0-9]+\.(?!\.)")]
    Float,
    #[token("(?<=a)b")]
    Behind,
}

fn main() {}
