/// Pushes a mode, in two rules.
#[derive(Lex)]
#[lexer(modes(Outer, Inner))]
pub enum Bracket {
    /// `(`
    #[literal("(", push = Inner)]
    #[literal("[", push = Inner)]
    Open,
    /// `)`
    #[literal(")", mode = Inner, pop)]
    Close,
}
