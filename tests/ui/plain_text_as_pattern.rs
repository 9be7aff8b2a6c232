use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(skip = "\\")]
enum Token {
    #[token("+=")]
    PlusAssign,
    #[token("(")]
    Open,
    #[token("{")]
    Brace,
    #[token("c++")]
    Cpp,
    #[token("|")]
    Pipe,
    #[token("||")]
    Or,
    #[token("()")]
    Unit,
    #[token("^")]
    Caret,
    #[token("$if")]
    If,
    #[token("[]")]
    Array,
    #[token("f", followed_by = "(")]
    Call,
}

fn main() {}
