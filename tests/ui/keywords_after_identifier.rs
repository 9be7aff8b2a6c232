use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[token(r"[a-z_]\w*")]
    Ident,
    #[literal("if")]
    If,
    #[literal("else")]
    Else,
}

fn main() {}
