use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(graph)]
enum Token {
    #[literal(".")]
    DOT,
}

fn main() {}
