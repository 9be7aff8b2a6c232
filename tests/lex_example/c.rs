//! Expected values follow the C standard's translation phases 2 and 3.

use crate::run::{assert_error, assert_tokens};

#[test]
fn a_preprocessor_line_runs_on_through_continuations_and_comments() {
    assert_tokens(
        "c",
        " # define S(x) #x \\\n a ## b /*\n*/ #x\n#\n#endif",
        "Directive(# define) Ident(S) Punct(() Ident(x) Punct()) Punct(#) Ident(x) Ident(a) \
         Punct(##) Ident(b) BlockComment(/*\n*/) Punct(#) Ident(x) Directive(#) Directive(#endif)",
    );
}

#[test]
fn a_header_name_has_no_comments_or_escapes_and_stands_only_after_include() {
    assert_tokens(
        "c",
        "#include <a//b.h> // c\n#include \"d\\\"\n#if e<f>g\n",
        "Directive(#include) HeaderName(<a//b.h>) LineComment(// c) Directive(#include) \
         HeaderName(\"d\\\") Directive(#if) Ident(e) Punct(<) Ident(f) Punct(>) Ident(g)",
    );
}

#[test]
fn only_a_preprocessor_line_may_hold_a_lone_quote() {
    assert_tokens(
        "c",
        "#error don't @\n'a'",
        "Directive(#error) Ident(don) Other(') Ident(t) Other(@) Char('a')",
    );
    assert_error("c", "#error\ndon't", r"2:4: error: unexpected character '\''");
}

#[test]
fn a_continuation_may_stand_anywhere_in_a_token() {
    let tokens = [
        ("Keyword", "while"),
        ("Ident", "whiles"),
        ("Number", ".5e+1'0f"),
        ("Char", r"L'\''"),
        ("String", r#"u8"a\"\\""#),
        ("Punct", "<<="),
        ("Punct", "..."),
        ("Punct", "->"),
        ("LineComment", "// a"),
        ("BlockComment", "/* a */"),
        ("Directive", "#if"),
    ];
    for (kind, text) in tokens {
        for join in ["", "\\\n", "\\\r\n\\\r\n"] {
            let text = text.chars().map(String::from).collect::<Vec<_>>().join(join);
            assert_tokens("c", &format!("{text}\n;"), &format!("{kind}({text}) Punct(;)"));
        }
    }
}

#[test]
fn the_longest_punctuator_or_number_is_taken() {
    assert_tokens(
        "c",
        "a+++b..c 0xE+1 0x1p-2",
        "Ident(a) Punct(++) Punct(+) Ident(b) Punct(.) Punct(.) Ident(c) Number(0xE+1) Number(0x1p-2)",
    );
}

#[test]
fn comments_do_not_nest_and_must_end() {
    assert_tokens("c", "/*/ /* */ */", "BlockComment(/*/ /* */) Punct(*) Punct(/)");
    assert_error("c", "a /* b", "1:3: error: this comment is never closed");
}
