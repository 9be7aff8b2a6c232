use lexer_runtime::Lex;

#[derive(Lex)]
#[logos(extras = u32)]
#[lexer(modes = [Code, Text], bytes = true, error(String, describe))]
enum Token {
    #[literal(b"\"", push = Text, |lex| lex.extras += 1)]
    Quote,
}

fn main() {
    let _: Option<Result<Token, String>> = Token::lexer(b"").next();
}
