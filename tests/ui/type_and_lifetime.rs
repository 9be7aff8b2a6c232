use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(type Txet = String, type Text = String, type Text = u8, lifetime = 'b)]
enum Token<'a, Text> {
    #[token("[a-z]+")]
    Word(Text),
    #[token("[0-9]+")]
    Digits(&'a str),
}

#[derive(Lex)]
#[lexer(type = u8, lifetime = nothing, ignore_case = unicode)]
enum Malformed {
    #[literal("a", ignore_case = true)]
    A,
}

#[derive(Lex)]
#[lexer(lifetime = none)]
enum Unrelated<'t> {
    #[token("[a-z]+")]
    Word(&'t str),
}

fn main() {}
