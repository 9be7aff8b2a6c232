use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[token("[a&&b]")]
    EmptyClass,
    #[token(r"a\Ab")]
    Anchor,
    #[token("c", followed_by = "d", not_followed_by = "[a-z]")]
    Condition,
}

fn main() {}
