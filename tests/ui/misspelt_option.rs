use lexer_runtime::Lex;

#[derive(Lex)]
#[lexer(skpi = " +", extra = u32, allow(unreachble), colour)]
enum Token {
    #[token("[a-z]+")]
    Word,
    #[literal("if", priorty = 1)]
    If,
    #[token("x[0-9]", ignorecase)]
    Register,
    #[token("#.*", skpi)]
    Comment,
    #[lexer(nmae = "a number")]
    #[token("[0-9]+", |lex| lex.extras += 1)]
    Number,
}

fn main() {}
