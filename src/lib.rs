//! The examples and the tests of the lexer generator live in this package.
