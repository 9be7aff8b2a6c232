//! The spans are those of rustc's lexer.

use crate::run::{assert_error, assert_tokens};

/// Each of `texts` is one token of this kind.
#[track_caller]
fn assert_each(kind: &str, texts: &[&str]) {
    let expected: Vec<_> = texts.iter().map(|text| format!("{kind}({text})")).collect();
    assert_tokens("rs", &texts.join(" "), &expected.join(" "));
}

#[test]
fn a_dot_after_digits_belongs_to_them_unless_a_dot_or_a_name_follows() {
    assert_tokens(
        "rs",
        "1..2 1.0 1.max(2) 1. 1._a 1.é 1.e3",
        "Integer(1) DotDot(..) Integer(2) Float(1.0) Integer(1) Dot(.) Ident(max) OpenParen(() \
         Integer(2) CloseParen()) Float(1.) Integer(1) Dot(.) Ident(_a) Integer(1) Dot(.) Ident(é) \
         Integer(1) Dot(.) Ident(e3)",
    );
}

#[test]
fn a_literal_includes_its_prefix_and_suffix() {
    assert_each("Integer", &["0xFF_u8", "0b1_0", "0o7i8", "1_usize", "1f32"]);
    assert_each("Float", &["1e5", "1_E-_5f32", "1.5e+3_f64", "1.0f32"]);
    assert_each("Char", &["'a'", "'é'x", r"'\''", r"'\\'", r"'\u{1F328}'", r"b'\xFF'", "'\"'"]);
    assert_each("String", &[r#""a\"\\""#, "b\"a\\\n b\"", r#"c"é"x"#]);
    assert_each("RawString", &[r#"r"\""#, r##"br#"""#é"##, r###"cr##""#"##"###]);
    assert_tokens("rs", "0x1e+5", "Integer(0x1e) Plus(+) Integer(5)");
}

#[test]
fn lifetimes_stand_beside_characters() {
    assert_each("Lifetime", &["'a", "'_", "'static", "'r#fn", "'größe"]);
    assert_tokens("rs", "<'a,'b>'c'", "Lt(<) Lifetime('a) Comma(,) Lifetime('b) Gt(>) Char('c')");
}

#[test]
fn identifiers_may_be_raw_or_unicode() {
    assert_each("Ident", &["r#fn", "_", "_1", "br", "fnord", "変数", "e\u{301}"]);
}

#[test]
fn a_raw_string_ends_at_as_many_hashes_as_opened_it_up_to_255() {
    for count in [1, 2, 17, 255] {
        let (all, fewer) = ("#".repeat(count), "#".repeat(count - 1));
        let string = format!("r{all}\"a\"{fewer} b\"{all}");
        assert_tokens("rs", &format!("{string}#"), &format!("RawString({string}) Pound(#)"));
    }
    let source = format!("r{0}\"\"{0}", "#".repeat(256));
    assert_error("rs", &source, "1:1: error: a raw string may have at most 255 hashes");
}

#[test]
fn comments_nest() {
    assert_each("BlockComment", &["/**/", "/***/", "/*/ */", "/* a /* b */ // */"]);
}

#[test]
fn what_is_left_open_is_an_error_at_its_start() {
    assert_error("rs", "a /* /* */", "1:3: error: this comment is never closed");
    assert_error("rs", "a r#\"b\"", "1:3: error: this string is never closed");
    assert_error("rs", "a \"b", "1:3: error: this string is never closed");
}

#[test]
fn a_shebang_is_a_first_line_that_is_no_attribute() {
    assert_tokens("rs", "#!/bin/a 'b\n#!", "Shebang(#!/bin/a 'b) Pound(#) Not(!)");
    assert_tokens("rs", "#![", "Pound(#) Not(!) OpenBracket([)");
    assert_tokens("rs", "#!/*/**/*/\n[", "Pound(#) Not(!) BlockComment(/*/**/*/) OpenBracket([)");
    assert_tokens("rs", "#!/// doc\n[", "Shebang(#!/// doc) OpenBracket([)");
}

#[test]
fn a_shebang_stays_one_wherever_the_input_ends() {
    for text in ["#!", "#! ", "#!/", "#!/*", "#!/*/*[", "#!/**/", "#!/*/**/[", "#!// [", "#!/*!*/["]
    {
        assert_each("Shebang", &[text]);
    }
    assert_tokens("rs", "#!\r\n", "Shebang(#!)");
    assert_tokens("rs", "#!/* a\nb", "Shebang(#!/* a) Ident(b)");
}

#[test]
fn an_attribute_may_follow_comments_of_any_depth() {
    let comment = "/* ".repeat(10_000) + &" */".repeat(10_000);
    assert_tokens(
        "rs",
        &format!("#! //// a\n{comment}["),
        &format!("Pound(#) Not(!) LineComment(//// a) BlockComment({comment}) OpenBracket([)"),
    );
}

#[test]
fn a_raw_string_may_end_the_input_with_or_without_a_suffix() {
    for text in [r#"r"""#, r#"r""a"#, r##"r#""#"##, r##"r#""#é"##] {
        assert_each("RawString", &[text]);
    }
    assert_tokens("rs", r#"r"""a""#, r#"RawString(r"") String("a")"#);
}
