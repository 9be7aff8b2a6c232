use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(define(digit = "[0-9]"))]
enum Token {
    #[token("[a-z]*+x")]
    Possessive,
    #[token("(?>ab|a)c")]
    Atomic,
    #[token("{digit}+")]
    Flex,
    #[token("[:alpha:]+")]
    Posix,
    #[token(r"\Qa.b\E")]
    Quoted,
    #[token(r"end\Z")]
    End,
    #[token(r"\<=")]
    AtMost,
}

fn main() {}
