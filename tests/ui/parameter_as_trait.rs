use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(type S = &str)]
enum Bound<S, U: S> {
    Both(S, U),
}

#[derive(Lex)]
#[lexer(type S = [u8; 1])]
enum Predicate<S, U>
where
    U: Into<Box<dyn S>>,
{
    Both(S, U),
}

fn main() {}
