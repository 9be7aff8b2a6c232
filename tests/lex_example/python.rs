//! The expected tokens are those of Python 3.11's `tokenize`.

use crate::run::{assert_error, assert_tokens, lexed};

#[test]
fn blocks_open_and_close_with_their_margins() {
    assert_tokens(
        "py",
        "a\n b\n   c\n d\n  e\nf\n",
        "Name(a) Newline(\n) Indent( ) Name(b) Newline(\n) Indent(   ) Name(c) Newline(\n) \
         Dedent() Name(d) Newline(\n) Indent(  ) Name(e) Newline(\n) Dedent() Dedent() Name(f) \
         Newline(\n)",
    );
    assert_tokens("py", " a\n", "Indent( ) Name(a) Newline(\n) Dedent()");
}

#[test]
fn blank_lines_and_comments_leave_blocks_alone() {
    assert_tokens(
        "py",
        "a\n  b\n\n \n# c\n     # d\n  e\n",
        "Name(a) Newline(\n) Indent(  ) Name(b) Newline(\n) Comment(# c) Comment(# d) Name(e) \
         Newline(\n) Dedent()",
    );
}

#[test]
fn a_tab_reaches_a_multiple_of_eight_and_a_form_feed_starts_again() {
    assert_tokens(
        "py",
        "a\n\tb\n        c\n  \td\n  \x0Ce\n",
        "Name(a) Newline(\n) Indent(\t) Name(b) Newline(\n) Name(c) Newline(\n) Name(d) \
         Newline(\n) Dedent() Name(e) Newline(\n)",
    );
}

#[test]
fn brackets_and_backslashes_join_lines() {
    assert_tokens(
        "py",
        "(a, # b\n  [\n\n]\n)\n",
        "Op(() Name(a) Op(,) Comment(# b) Op([) Op(]) Op()) Newline(\n)",
    );
    assert_tokens("py", "a \\\n  b \\\r\nc\r\n", "Name(a) Name(b) Name(c) Newline(\r\n)");
}

#[test]
fn the_last_line_needs_no_line_end() {
    assert_tokens("py", "a\n b", "Name(a) Newline(\n) Indent( ) Name(b) Newline() Dedent()");
    assert_tokens("py", "a # b", "Name(a) Comment(# b) Newline()");
    assert_tokens(
        "py",
        "a\n b\n # c",
        "Name(a) Newline(\n) Indent( ) Name(b) Newline(\n) Comment(# c) Dedent()",
    );
    assert_tokens("py", "a\n b\n  ", "Name(a) Newline(\n) Indent( ) Name(b) Newline(\n) Dedent()");
}

#[test]
fn a_string_ends_at_its_first_unescaped_closer() {
    assert_tokens("py", "'''a''\n\\''''''\n", "String('''a''\n\\'''') String('') Newline(\n)");
    assert_tokens(
        "py",
        "\"\"\"a\"\"\"\" b\" r\"\\\"\"\n",
        "String(\"\"\"a\"\"\") String(\" b\") String(r\"\\\"\") Newline(\n)",
    );
    assert_tokens("py", "'a\\\r\nb'\n", "String('a\\\r\nb') Newline(\n)");
}

#[test]
fn numbers_take_what_they_can() {
    assert_tokens(
        "py",
        "0x_f 0b1_0 1_0.e-1j .5 1e5J 00 0777 1if 1..a 1__0\n",
        "Number(0x_f) Number(0b1_0) Number(1_0.e-1j) Number(.5) Number(1e5J) Number(00) \
         Number(0) Number(777) Number(1) Name(if) Number(1.) Op(.) Name(a) Number(1) Name(__0) \
         Newline(\n)",
    );
}

#[test]
fn operators_take_what_they_can() {
    assert_tokens(
        "py",
        "**= //= >>= -> := ... .. <> != @=\n",
        "Op(**=) Op(//=) Op(>>=) Op(->) Op(:=) Op(...) Op(.) Op(.) Op(<) Op(>) Op(!=) Op(@=) \
         Newline(\n)",
    );
}

#[test]
fn names_may_be_unicode() {
    assert_tokens("py", "größe 変数 _1\n", "Name(größe) Name(変数) Name(_1) Newline(\n)");
}

#[test]
fn every_prefix_goes_with_every_quote() {
    let prefixes = "B b F f R r U u BR Br bR br FR Fr fR fr RB Rb rB rb RF Rf rF rf".split(' ');
    let quoted =
        |prefix| ["'", "\"", "'''", "\"\"\""].map(|quote| format!("{prefix}{quote}a{quote}"));
    let strings: Vec<_> = prefixes.flat_map(quoted).collect();
    let expected: String = strings.iter().map(|string| format!("String({string}) ")).collect();
    assert_tokens("py", &strings.join(" "), &(expected + "Newline()"));
    assert_tokens("py", "ur'' bf''", "Name(ur) String('') Name(bf) String('') Newline()");
}

#[test]
fn a_dedent_to_no_open_block_is_an_error_and_blocks_still_pair_up() {
    let source = "a\n    b\n      c\n  d\n  e\nf\n";
    assert_error("py", source, "4:1: error: this dedent matches no outer indentation level");
    let tokens = lexed("py", source).tokens();
    assert_eq!((tokens.matches("Indent").count(), tokens.matches("Dedent").count()), (2, 2));
}

#[test]
fn what_is_left_open_is_an_error() {
    assert_error("py", "a = '''b\n", "1:5: error: this string is never closed");
    assert_error("py", "a = (b\n", "2:1: error: the input ends before a bracket is closed");
    assert_error("py", "a)\n", "1:2: error: unexpected character ')'");
    for source in ["a \\\n", "a \\\r\n"] {
        assert_error("py", source, r"1:3: error: unexpected character '\\'");
    }
}

#[test]
fn any_token_without_a_margin_closes_every_block() {
    let block = "Name(a) Newline(\n) Indent( ) Name(b) Newline(\n) Dedent()";
    let lines = [
        ("1", "Number(1)"),
        ("b''", "String(b'')"),
        ("'''\n'''", "String('''\n''')"),
        ("@", "Op(@)"),
        ("(\nc\n)", "Op(() Name(c) Op())"),
    ];
    for (line, tokens) in lines {
        assert_tokens("py", &format!("a\n b\n{line}\n"), &format!("{block} {tokens} Newline(\n)"));
    }
    for mistake in ["?", ")", "'''"] {
        let run = lexed("py", format!("a\n b\n{mistake}\n"));
        assert_eq!((run.tokens(), run.status), (format!("{block} Newline(\n)"), 1));
    }
}

#[test]
fn a_joined_line_has_no_margin() {
    assert_tokens(
        "py",
        "a\n b(\nc,\n   d) \\\ne\n f\n",
        "Name(a) Newline(\n) Indent( ) Name(b) Op(() Name(c) Op(,) Name(d) Op()) Name(e) \
         Newline(\n) Name(f) Newline(\n) Dedent()",
    );
}
