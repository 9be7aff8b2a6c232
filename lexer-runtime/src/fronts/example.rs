//! The token type of the examples on methods.

/// Opens an example, with the `Token` of [`Lexer`](crate::Lexer)'s own example hidden in it.
macro_rules! example {
    () => {
        r#"```
# use lexer_runtime::*;
# #[derive(Lex, Clone, Debug, PartialEq)]
# #[lexer(skip = r"\s+", extras = usize, modes(Code, Prose))]
# enum Token<'s> {
#     #[token("[a-z]+")] Word(&'s str),
#     #[token("[0-9]+")] Int(u32),
#     #[literal("=")] Equals,
#     #[token(".+", mode = Prose)] Line(&'s str),
# }"#
    };
}
pub(crate) use example;
