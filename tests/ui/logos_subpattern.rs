use lexer_runtime::Lex;

#[derive(Lex)]
#[logos(subpattern digit = "[0-9]", utf8 = false, type S = &[u8])]
#[lexer(define(digits = "(?&digit)+"))]
enum Token<S> {
    #[token("(?&digits)")]
    Int(S),
    #[token(r"\.(?&digit)[(?&digit)_]*")]
    Fraction,
    #[literal(b"\xFF")]
    Mark,
}

fn main() {}
