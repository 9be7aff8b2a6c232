use lexer_runtime::Lex;

struct MyError;
struct State;

#[derive(Lex)]
#[lexer(error = MyError)]
enum NoConversion {}

#[derive(Lex)]
#[lexer(extras = State)]
enum NoDefault {}

#[derive(Lex)]
#[lexer(extras = Misspelt, error = Unknown)]
enum UnknownTypes {}

fn main() {
    NoDefault::lexer("");
}
