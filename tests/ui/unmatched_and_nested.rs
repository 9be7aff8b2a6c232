use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[lexer(unmatched)]
    WithField(char),
    #[lexer(unmatched)]
    First,
    #[lexer(unmatched)]
    Second,
    #[nested("/*")]
    OneDelimiter,
    #[nested("'", "'")]
    Same,
    #[nested("(", "")]
    Empty,
    #[nested("begin", "end", ignore_case)]
    Case,
}

fn main() {}
