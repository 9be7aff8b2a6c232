use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(crate = crate::runtime, display)]
enum Token {
    #[token("[0-9]+")]
    Number(u8),
}

mod inner {
    #[derive(lexer_runtime::Lex)]
    #[lexer(crate = lexer_runtime<u8>, crate = Self)]
    enum Arguments {}
}

fn main() {}
