//! String interpolation through modes: code holds strings, which hold code, to any depth.
//!
//! ```text
//! cargo run --example interpolation
//! ```

use lexer_runtime::Lex;

#[derive(Lex, Debug, PartialEq)]
#[lexer(verify, modes(Code, Str), skip = r"\s+")]
enum Token<'s> {
    #[literal("\"", push = Str)]
    OpenQuote,
    #[literal("\"", mode = Str, pop)]
    CloseQuote,

    #[token(r#"([^"\\$]|\\.)+"#, mode = Str)]
    #[literal("$", mode = Str)]
    Text(&'s str),

    #[literal("${", mode = Str, push = Code)]
    OpenHole,
    /// It pushes too, so that its `}` does not end the hole around it.
    #[literal("{", push = Code)]
    OpenBrace,
    #[literal("}", pop)]
    CloseBrace,

    #[token(r"[a-zA-Z_][a-zA-Z_0-9]*")]
    Name(&'s str),
    #[token("[0-9]+")]
    Number(u64),
    #[token("[-+*/=(),:]")]
    Punct(char),
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let source = r#"say("Dear ${name}, you owe $${sum({tea: 3}) + 1} ${late("by ${days} days")}")"#;
    println!("{source}\n");

    let mut lex = Token::lexer(source);
    let mut depth = 0;
    while let Some(token) = lex.next() {
        // An opener and its closer both stand at the outer depth.
        let indent = 2 * depth.min(lex.mode_depth());
        println!("{:indent$}{:?}", "", token?);
        depth = lex.mode_depth();
    }
    if depth > 0 {
        return Err("a string or a brace is never closed".into());
    }
    Ok(())
}
