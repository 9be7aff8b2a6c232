//! Every feature that needs no heap.
#![no_std]
#![forbid(unsafe_code, warnings, missing_docs, unused_qualifications)]

use lexer_runtime::Lex;

/// With `std` linked, a second handler would be an error.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

#[derive(Lex)]
#[lexer(verify, display, graph, skip = " +", modes(Code, Text), extras = usize)]
#[lexer(error = (), on_error = |_, _| (), on_end = |lex| lex.extras += 1)]
enum Token<'s> {
    #[literal("'", switch = Text)]
    Quote,
    #[token("[^']+", mode = Text, not_followed_by = "!")]
    Text(&'s str),
    #[token("(?<whole>[0-9]+)(?:,(?<part>[0-9]+))?")]
    Number { whole: u32, part: Option<u32> },
    #[nested("<", ">", |lex| lex.slice().len())]
    Nested(usize),
    #[lexer(unmatched)]
    Other,
}

/// Reads every field.
pub fn weigh(text: &str) -> usize {
    let weight = |token: Token<'_>| match token {
        Token::Text(text) => text.len(),
        Token::Number { whole, part } => part.unwrap_or(whole) as usize,
        Token::Nested(length) => length,
        Token::Quote | Token::Other => token.name().len(),
    };
    Token::lexer(text).flatten().map(weight).sum()
}
