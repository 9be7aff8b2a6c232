#![deny(deprecated)]
use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(skip = r"\s+")]
enum Token {
    #[token("[a-z]+")]
    Ident,
    #[literal("from", ignore_case)]
    From,
    #[token("true|TRUE")]
    True,
    #[token("\n|;")]
    End,
}

// None of these is a mistake.
#[derive(Lex)]
enum Sound {
    #[token("[a-z]+", followed_by = r"\(")]
    Call,
    #[literal("if", ignore_case)]
    If,
    #[token("[a-z]+")]
    #[token("[a-z_]")]
    Ident,
    #[token("[a-z0-9]+")]
    Code,
    #[token("[a-z+]", priority = -1)]
    Lowered,
    #[token("(?m:^) +")]
    Indent,
    #[literal(" ")]
    Space,
    #[token("[^+]")]
    Other,
}

#[derive(Lex)]
#[lexer(bytes, define(letter = "[a-z]"))]
enum SoundInBytes {
    #[token("(?&letter)+")]
    #[token("ab|AB")]
    Word,
    #[token("(?u).")]
    Other,
}

#[derive(Lex)]
#[lexer(allow(overlap))]
enum Allowed {
    #[token("[a-z]+")]
    Ident,
    #[literal("from", ignore_case)]
    From,
}

fn main() {}
