use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(skip = r"\s+")]
enum Token {
    #[token("[a-z]+")]
    Ident,
    #[literal("let")]
    Let,
    #[literal("\n")]
    Newline,
    #[literal("0")]
    Zero,
    #[literal("1")]
    One,
    #[token("[01]")]
    Bit,
    #[literal("+")]
    Plus,
    #[token("[-+]", priority = 2)]
    Sign,
    #[token("[A-Z]+")]
    #[literal("X")]
    Upper,
    #[token("<", followed_by = "=")]
    Less,
    #[literal("<=")]
    AtMost,
    #[literal("*")]
    Star,
    #[literal("*")]
    Times,
}

#[derive(Lex)]
#[lexer(bytes, skip = r"[\x80-\xFF]", skip = r"\xFF")]
enum Bytes {}

fn main() {}
