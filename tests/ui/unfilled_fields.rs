use lexer_runtime::Lex;

#[derive(Lex)]
enum Token<'s> {
    #[token("a[0-9]+")]
    Two(u8, u8),
    #[token("b(?<key>[a-z]+)=(?<valeu>[0-9]+)")]
    Misspelt { key: &'s str, value: u32 },
    #[token("c(?<key>[a-z]+)")]
    Missing { key: &'s str, value: u32 },
    #[token("d(?<sign>-)?[0-9]")]
    Absent { sign: &'s str },
    #[token("e(?<x>.)(?<y>.)")]
    Ambiguous(char),
}

fn main() {}
