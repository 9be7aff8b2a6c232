use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[token("[a-z")]
    Unclosed,
    #[token(r"\p{Letters}+")]
    Property,
    #[token("[z-a]x{3,1}")]
    Range,
    #[token(r"0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|[1-9][0-9_]*\q(?:[eE][+-]?[0-9]+)?(?:f32|f64|u8|u16)?")]
    Long,
    #[token("中文\t(x")]
    Wide,
    #[token(r"\$\{[a-z]+}|a{b")]
    Brace,
    #[token("x", followed_by = "[0-9")]
    Condition,
}

fn main() {}
