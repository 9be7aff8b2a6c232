use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(define(list = r"\((?&item)*\)", item = "[a-z]|(?&list)", own = "a(?&own)?"))]
enum Token {
    #[token("(?&list)")]
    List,
}

fn main() {}
