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

// With a lower priority, `Ident` would lose each single letter to `Other`.
#[derive(Lex)]
enum WithCatchAll {
    #[token("[a-z]+")]
    Ident,
    #[literal("if")]
    If,
    #[literal("else")]
    Else,
    #[token("[^ ]")]
    Other,
}

fn main() {}
