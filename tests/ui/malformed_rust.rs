use lexer_runtime::Lex;

#[derive(Lex)]
enum Callbacks {
    #[literal("a", |_| { 1 + })]
    Body(u8),
    #[literal("b", |_| 1 priority = 1)]
    NoComma(u8),
    #[literal("c", |_| 1;)]
    Semicolon(u8),
}

#[derive(Lex)]
#[lexer(extras = Vec<u8 u8>, error = (u8 u8), crate = struct)]
enum Inside {}

#[derive(Lex)]
#[lexer(extras = [u8;], error = 5)]
enum Incomplete {}

fn main() {
    Callbacks::lexer("");
    Inside::lexer("");
    Incomplete::lexer("");
}
