use lexer_runtime::Lex;

#[derive(Lex)]
struct Struct {
    #[token("[a-z]+")]
    word: String,
}

#[derive(Lex)]
union Union {
    byte: u8,
}

fn main() {
    Struct::lexer("").next();
}
