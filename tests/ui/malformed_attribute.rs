use lexer_runtime::Lex;

const WORD: &str = "[a-z]+";

#[derive(Lex)]
#[lexer(skip " +", display = true, max_states = "many", verify, verify)]
enum Token {
    #[token]
    Bare,
    #[token = "a"]
    Assigned,
    #[token(WORD)]
    Constant,
    #[literal('b')]
    Character,
    #[literal("c", "d")]
    Two,
    #[literal("e" priority = 1)]
    NoComma,
    #[literal("f", priority = 3000000000)]
    Priority,
    #[literal("g", |_| (), |_| ())]
    Callbacks,
    #[literal("h", |a b)]
    Closure,
}

fn main() {}
