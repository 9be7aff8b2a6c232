use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[lexer(unmatched)]
    WithFields(char, u8),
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
