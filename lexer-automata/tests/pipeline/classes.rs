//! Classes under ASCII folding and with pieces in them, against the `regex` crate.

use lexer_automata::pattern::{Case, Expr};
use lexer_automata::{Encoding, Limits, Parser};
use regex_automata::meta::Regex;

const CLASSES: [&str; 16] = [
    "k",
    "é",
    "[k]",
    "[^s]",
    "[X-b]",
    r"[^\x00-K]",
    "[a-z--K]",
    "[a-m&&[^E]]",
    "[a-f~~D-K]",
    "[[:upper:]]",
    "[[:^lower:]]",
    r"\p{Lu}",
    r"\P{Ll}",
    r"[^\p{gc!=Lu}]",
    r"\W",
    ".",
];

/// ASCII, letters past it, and the two that Unicode folds into it.
fn probes() -> impl Iterator<Item = char> {
    ('\0'..='\x7F').chain(['é', 'É', 'ſ', '\u{212A}'])
}

fn assert_members(parser: &mut Parser, class: &str, case: Case, oracle: impl Fn(char) -> bool) {
    let pattern = parser.regex(class, case).unwrap();
    let mut expr = pattern.expr();
    while let Expr::Concat(parts) = expr {
        assert_eq!(parts.len(), 1);
        expr = parts[0].expr();
    }
    let Expr::Set(set) = expr else { panic!("{class} is no set") };
    probes().for_each(|c| assert_eq!(set.contains(c.into()), oracle(c), "{c:?} in {class}"));
}

fn matcher(pattern: &str) -> impl Fn(char) -> bool + use<> {
    let regex = Regex::new(pattern).unwrap();
    move |c| regex.is_match(&c.to_string())
}

#[test]
fn ascii_folding_is_unicodes_on_ascii_and_none_past_it() {
    let mut parser = Parser::new(Encoding::Utf8, Limits::default());
    for class in CLASSES {
        let (folded, exact) = (matcher(&format!("(?i){class}")), matcher(class));
        let oracle = |c: char| if c.is_ascii() { folded(c) } else { exact(c) };
        assert_members(&mut parser, class, Case::IgnoredInAscii, oracle);
        assert_members(&mut parser, &format!("(?-i){class}"), Case::IgnoredInAscii, &exact);
    }
}

#[test]
fn a_piece_in_a_class_means_what_its_text_would() {
    for class in CLASSES {
        let mut parser = Parser::new(Encoding::Utf8, Limits::default());
        parser.define("inner", class);
        parser.define("piece", "(?&inner)");
        let text = if class == "." { r"[^\n]" } else { class };
        for outer in ["[(?&piece)]", "[^0(?&piece)]", "[0-z--(?&piece)]", "(?i)[^(?&piece)]"] {
            let oracle = matcher(&outer.replace("(?&piece)", text));
            assert_members(&mut parser, outer, Case::Sensitive, oracle);
        }
    }
}

#[test]
fn a_class_that_ignores_case_leaves_that_of_a_piece_which_keeps_it() {
    let mut parser = Parser::new(Encoding::Utf8, Limits::default());
    parser.define("exact", "(?-i)[A-Cé]");
    let exact = matcher("[A-Cé]");
    for class in CLASSES.into_iter().filter(|&class| class != ".") {
        let folded = matcher(&format!("(?i){class}"));
        let mut check = |outer: &str, oracle: fn(bool, bool) -> bool| {
            let outer = outer.replace('@', class);
            assert_members(&mut parser, &outer, Case::Ignored, |c| oracle(exact(c), folded(c)));
        };
        check("[(?&exact)@]", |exact, folded| exact || folded);
        check("[^@(?&exact)]", |exact, folded| !exact && !folded);
        check("[@~~[^(?&exact)]]", |exact, folded| exact == folded);
    }
}
