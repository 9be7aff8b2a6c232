use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(modes(Code, Text, Code))]
enum Token {
    #[literal("\"", push = Txt)]
    Open,
    #[literal("\"", mode = [Text, Comment], pop)]
    Close,
    #[literal("{", push = Code, pop)]
    Both,
    #[literal("}", mode = TokenMode::Text)]
    Path,
}

#[derive(Lex)]
enum Modeless {
    #[literal("(", push = Inner)]
    Open,
    #[literal(")", mode = Inner, pop)]
    Close,
}

fn main() {}
