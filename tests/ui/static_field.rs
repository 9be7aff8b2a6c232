use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[token("a+")]
    #[token("b+")]
    Word(&'static str),
    #[token("c+")]
    Text(std::borrow::Cow<'static, str>),
}

fn main() {}
