use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(skip = concat!(BLANK, "+"))]
enum Token {
    #[token(concat!("[a-z", "+"))]
    Unclosed,
    #[literal(concat!("a", b"b"))]
    Bytes,
}

fn main() {}
