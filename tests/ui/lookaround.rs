use lexer_runtime::Lex;

#[derive(Lex)]
enum Token {
    #[token(r"[a-z]+(?=\()")]
    Call,
    #[token(r"[0-9]+\.(?!\.)")]
    Float,
    #[token("(?<=a)b")]
    Behind,
    #[token(".+?(?=;)")]
    Lazy,
    #[token("a.+?(?!b)")]
    LazyNegative,
    #[token("((?!--).)+")]
    Inside,
    #[token("c|d(?=e)")]
    Alternative,
    #[token("(?U)f+(?=g)")]
    Swapped,
}

fn main() {}
