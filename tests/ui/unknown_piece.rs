use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(define(digit = "[0-9]", broken = "[a-", digit = "[0-7]", number = 5))]
enum Token {
    #[token("(?&digits)+")]
    Number,
    #[token("x(?&broken)")]
    UsesBroken,
    #[token("y(?&number)")]
    UsesMalformed,
}

#[derive(Lex)]
enum Undefined {
    #[token("(?&letter)+")]
    Word,
}

fn main() {}
