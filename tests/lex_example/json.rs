//! Expected values follow RFC 8259.

use crate::run::{assert_tokens, lexed};

#[test]
fn numbers_strings_and_names_are_tokens() {
    assert_tokens(
        "json",
        r#"-0 1.5E+3 "\u00e9\/\"" null false"#,
        r#"Number(-0) Number(1.5E+3) String("\u00e9\/\"") Null(null) False(false)"#,
    );
}

#[test]
fn what_the_grammar_forbids_is_an_error() {
    for source in ["+1", "1.", ".5", "'a'", r#""\x""#, r#""\u12""#, "\"\t\"", "\"open", "True"] {
        assert_eq!(lexed("json", source).status, 1, "{source}");
    }
}
