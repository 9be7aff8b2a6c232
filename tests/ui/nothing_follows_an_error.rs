use lexer_runtime::{Lex, Lexer};

#[derive(Lex, Debug)]
#[lexer(modes(Code, Text), extras = u32, display, graph)]
enum Token<'s> {
    #[token("[a-z", push = Text)]
    Broken(&'s str),
    #[token("[0-9]+", mode = Text, count)]
    Number(u32),
}

fn count<'s>(lex: &mut Lexer<'s, Token<'s>>) -> u32 {
    lex.extras
}

fn main() {
    let mut lex = Token::lexer("");
    lex.set_mode(TokenMode::Text);
    println!("{} {}", lex.next().unwrap().unwrap(), Token::DOT);
    println!("{:?} {:?}", Token::scan(""), Token::reader(std::io::empty()).next_token());
}
