use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(extras = Vec<&'s str>)]
enum Token<'s> {
    #[token("[a-z]+")]
    Word(&'s str),
}

fn main() {
    Token::reader(std::io::empty());
}
