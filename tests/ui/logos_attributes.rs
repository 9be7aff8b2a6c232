use lexer_runtime::Lex;

#[derive(Lex)]
#[logos(skip r"\s+")]
#[lexer(subpattern digit = "[0-9]", error(String, make))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token("if", ignore(case))]
    If,
    #[token("[0-9]+", callback = |lex| lex.slice().len())]
    Number(usize),
    #[token("#.*", logos::skip)]
    Comment,
    #[token("%.*", allow_greedy = true)]
    Remark,
}

fn main() {}
