use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[token(r#"(['"]).*?\1"#)]
    Numbered,
    #[token(r"(?<q>#+).*?\k<q>")]
    Named,
    #[token(r"(?P<q>#+).*?(?P=q)")]
    Python,
}

fn main() {}
