use lexer_runtime::Lex;

#[derive(Lex)]
enum Text {
    #[token(r"(?-u:\xFF)")]
    Pattern,
    #[literal(b"\xFF")]
    Literal,
}

#[derive(Lex)]
#[lexer(bytes)]
enum Bytes {
    #[token(r"\p{L}+")]
    Letters,
    #[token(b"[a-z]")]
    ByteString,
    #[token(r"(?u)x\b")]
    Boundary,
}

fn main() {}
