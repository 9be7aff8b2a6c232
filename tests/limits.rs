//! What builds with no option, what stops at which limit, and that raising a limit works.

use lexer_automata::pattern::{Case, PatternErrorKind};
use lexer_automata::{Encoding, Grammar, Limit, Limits, ModeId, Parser, Rule, compile};
use lexer_runtime::Lex;

const HUGE: Limits = Limits { max_states: usize::MAX };

/// A grammar in which the rule under test stands between two harmless ones.
struct Trial {
    encoding: Encoding,
    limits: Limits,
    modes: usize,
    pieces: Vec<String>,
    followed_by: Option<&'static str>,
    groups: Vec<String>,
}

impl Default for Trial {
    fn default() -> Self {
        let (limits, pieces, followed_by, groups) = Default::default();
        Self { encoding: Encoding::Utf8, limits, modes: 1, pieces, followed_by, groups }
    }
}

impl Trial {
    /// With the pieces `p0` to `p{count}`, where `@` in `link` is the piece before.
    fn chain(first: &str, link: &str, count: usize) -> Self {
        let links = (0..count).map(|index| link.replace('@', &format!("(?&p{index})")));
        Self { pieces: [first.to_owned()].into_iter().chain(links).collect(), ..Self::default() }
    }

    /// The limit that `pattern` passes. It must get the blame.
    fn passes(&self, pattern: &str) -> Option<Limit> {
        let mut parser = Parser::new(self.encoding, self.limits);
        for (index, text) in self.pieces.iter().enumerate() {
            parser.define(&format!("p{index}"), text);
        }
        let mut parse = |text| parser.regex(text, Case::Sensitive);
        let pattern = match parse(pattern).map_err(|error| error.kind) {
            Ok(pattern) => pattern,
            Err(PatternErrorKind::TooLarge(limit, _)) => return Some(limit),
            Err(other) => panic!("{other:?}"),
        };
        let rule = Rule {
            followed_by: self.followed_by.map(|text| parse(text).unwrap()),
            modes: (0..self.modes).map(ModeId::new).collect(),
            groups: self.groups.clone(),
            ..Rule::new(pattern)
        };
        let [before, after] = ["%+", "@+"].map(|text| Rule::new(parse(text).unwrap()));
        let Self { encoding, modes, limits, .. } = *self;
        let rules = vec![before, rule, after];
        let error = compile(&Grammar { encoding, modes, rules, limits }).err()?;
        assert_eq!(error.rule.index(), 1);
        Some(error.limit)
    }
}

fn passes(pattern: &str) -> Option<Limit> {
    Trial::default().passes(pattern)
}

fn nest(open: &str, close: &str, depth: usize) -> String {
    format!("{}a{}", open.repeat(depth), close.repeat(depth))
}

/// Runs `test` on as much stack as the compiler gives to a macro.
fn on_compilers_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(8 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn seven_hundred_keywords_in_either_case_need_no_option() {
    let mut seed = 1u32;
    let mut letter = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        b'a' + (seed >> 24) as u8 % 26
    };
    let mut parser = Parser::new(Encoding::Utf8, Limits::default());
    let mut patterns = Vec::new();
    for index in 0..700 {
        let word: Vec<u8> = (0..5 + index % 14).map(|_| letter()).collect();
        patterns.push(parser.literal(&word, Case::Ignored).unwrap());
    }
    patterns.extend([r"[\p{L}_]\w*", r"\s+"].map(|re| parser.regex(re, Case::Ignored).unwrap()));
    let grammar = Grammar::new(Encoding::Utf8, patterns.into_iter().map(Rule::new).collect());
    assert_eq!(compile(&grammar).unwrap().useless, []);
}

#[test]
fn unicode_classes_with_counts_need_no_option() {
    #[derive(Lex, Debug, PartialEq)]
    enum Token {
        #[token(r"\p{L}{1,10}")]
        Letters,
        #[token(r"_\w{1,100}")]
        Word,
    }
    let text = format!("{}_{}", "é".repeat(11), "中".repeat(101));
    let lengths = Token::lexer(&text).spanned().map(|(token, span)| (token.unwrap(), span.len()));
    let letters = |length| (Token::Letters, length);
    assert!(lengths.eq([letters(20), letters(2), (Token::Word, 301), letters(3)]));
    let bytes = Trial { encoding: Encoding::Bytes, ..Trial::default() };
    assert_eq!(bytes.passes(r"(?u)\p{L}{1,10}"), None);
}

#[test]
fn an_exploding_automaton_stops_at_the_states() {
    assert_eq!(passes("[ab]*a[ab]{40}"), Some(Limit::DfaStates));
    assert_eq!(passes("[ab]*?a[ab]{40}c"), Some(Limit::DfaStates));
    let condition = Trial { followed_by: Some("[ab]*a[ab]{40}c"), ..Trial::default() };
    assert_eq!(condition.passes("x"), Some(Limit::DfaStates));
    let bytes = Trial { encoding: Encoding::Bytes, ..Trial::default() };
    assert_eq!(bytes.passes(r"(?u)\w*a\w{12}"), Some(Limit::DfaStates));
}

#[test]
fn nested_counts_and_doubling_pieces_stop_before_they_are_written_out() {
    assert_eq!(passes("((a{100}){100}){100}"), Some(Limit::NfaStates));
    assert_eq!(passes("((a{4000000000}){4000000000}){4000000000}"), Some(Limit::NfaStates));
    for first in ["a", r"\p{L}"] {
        assert_eq!(Trial::chain(first, "@@", 70).passes("(?i)(?&p70)"), Some(Limit::NfaStates));
    }
}

#[test]
fn many_optional_parts_stop_at_the_transitions_or_the_work() {
    assert_eq!(passes("a?{5000}"), Some(Limit::Transitions));
    assert_eq!(passes(r"(\b|a|\B){900}x"), Some(Limit::Transitions));
    assert_eq!(passes("(a??){1000}b"), Some(Limit::Work));
}

#[test]
fn one_state_with_countless_moves_stops_at_the_work() {
    let letters: String = ('一'..).take(1_500).collect();
    let any = Trial::chain(".", "@|@", 16);
    assert_eq!(any.passes(&format!("(?&p16)x|{letters}")), Some(Limit::Work));
    let condition = Trial { followed_by: Some("(?&p16)x"), ..any };
    assert_eq!(condition.passes(&format!("x|{letters}")), Some(Limit::Work));
}

#[test]
fn a_rule_that_is_too_dear_to_judge_is_taken_to_win() {
    let useless = |count: u32| {
        let mut parser = Parser::new(Encoding::Utf8, Limits::default());
        let mut parse = |text: &str| parser.regex(text, Case::Sensitive).unwrap();
        let followed_by = Some(parse("[0-9]{900};"));
        let rule = Rule { followed_by, ..Rule::new(parse(&format!("[a-z]{{1,{count}}}"))) };
        compile(&Grammar::new(Encoding::Utf8, vec![rule.clone(), rule])).unwrap().useless.len()
    };
    assert_eq!((useless(3), useless(3_000)), (1, 0));
}

#[test]
fn dear_classes_stop_before_they_are_expanded() {
    for class in [r"\w", r"(?i:\p{L})", r"(?i:[\s\S])", r"(?i:[[^a]])", r"(?i:[^\x00-\x{10FFFF}])"]
    {
        assert_eq!(passes(&class.repeat(11_000)), Some(Limit::Classes), "{class}");
    }
    let bytes = Trial { encoding: Encoding::Bytes, ..Trial::default() };
    assert_eq!(bytes.passes(&r"(?u:\w)".repeat(1_100)), Some(Limit::Classes));
    assert_eq!(Trial::chain(r"\p{L}", "", 0).passes(&"(?i:(?&p0))".repeat(11_000)), None);
    assert_eq!(passes(&r#"(?i:[^"])"#.repeat(1_000)), None);
}

#[test]
fn a_large_rule_in_many_modes_stops_at_the_cells() {
    let modes = Trial { modes: 256, ..Trial::default() };
    assert_eq!(modes.passes("[ab]*a[ab]{13}"), Some(Limit::Cells));
    assert_eq!(modes.passes("[ab]*a[ab]{3}"), None);
}

#[test]
fn groups_in_a_long_pattern_stop_at_their_memory() {
    let groups = Trial { groups: vec!["x".into()], ..Trial::default() };
    assert_eq!(groups.passes("(?<x>a{1,2000})"), Some(Limit::GroupMemory));
    let raised = Trial { limits: Limits { max_states: 100_000 }, ..groups };
    assert_eq!(raised.passes("(?<x>a{1,2000})"), None);
}

#[test]
fn deep_nesting_stops_without_overflowing_the_stack() {
    on_compilers_stack(|| {
        assert_eq!(passes(&nest("(", ")", 300)), Some(Limit::Depth));
        let huge = Trial { limits: HUGE, ..Trial::default() };
        assert_eq!(huge.passes(&nest("(", ")", 1_000)), None);
        assert_eq!(huge.passes(&nest("(?:", ")*", 499)), None);
        for (open, close) in [("(", ")"), ("[", "]"), ("", "*")] {
            assert_eq!(huge.passes(&nest(open, close, 20_000)), Some(Limit::Depth));
        }
    });
}

#[test]
fn chains_of_pieces_count_as_nesting() {
    on_compilers_stack(|| {
        let chain = |link, count| Trial { limits: HUGE, ..Trial::chain("a", link, count) };
        assert_eq!(chain("x@", 990).passes("(?&p990)"), None);
        assert_eq!(chain("@", 5_000).passes("(?&p5000)"), Some(Limit::Depth));
        let deep = nest("(b|c", ")", 300).replace('a', "@");
        assert_eq!(chain(&deep, 20).passes("(?&p20)"), Some(Limit::Depth));
    });
}

#[test]
fn pieces_in_deep_classes_do_not_pile_up_their_depths() {
    on_compilers_stack(|| {
        let chain = |first, link| Trial { limits: HUGE, ..Trial::chain(first, link, 990) };
        let (class, groups) = (nest("[", "]", 990), nest("(?:", ")", 990));
        let link = nest("[", "]", 20).replace('a', "@");
        assert_eq!(chain(&class, &link).passes("(?&p990)"), None);
        assert_eq!(chain(&groups, &link).passes("(?&p990)"), None);
    });
}

#[test]
fn no_max_states_lifts_a_limit_past_its_ceiling() {
    let huge = Trial { limits: HUGE, ..Trial::default() };
    assert_eq!(huge.passes("((a{1000}){1000}){1000}"), Some(Limit::NfaStates));
    assert_eq!(huge.passes("a?{100000}"), Some(Limit::Transitions));
    assert_eq!(HUGE.of(Limit::DfaStates), 1_000_000);
}

#[test]
fn a_raised_limit_gives_a_lexer_with_wide_cells_and_the_right_tokens() {
    const PATTERN: &str = "[ab]*a[ab]{15}";
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(max_states = 100_000)]
    enum Token {
        #[token("[ab]*a[ab]{15}")]
        Long,
    }
    assert_eq!(passes(PATTERN), Some(Limit::DfaStates));
    let mut parser = Parser::new(Encoding::Utf8, HUGE);
    let rules = vec![Rule::new(parser.regex(PATTERN, Case::Sensitive).unwrap())];
    let grammar = Grammar { limits: HUGE, ..Grammar::new(Encoding::Utf8, rules) };
    assert_eq!(compile(&grammar).unwrap().tables.cell.bytes(), 4);

    let letter = |index: u32| match index.wrapping_mul(index).wrapping_mul(2_654_435_761) >> 27 {
        0 => ' ',
        bits => ['a', 'b'][bits as usize % 2],
    };
    let text: String = (0..20_000).map(letter).collect();
    // A token ends 15 letters after the last `a` of a word that has so many after it.
    let (mut expected, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let word = text[start..].split(' ').next().unwrap();
        let length = word[..word.len().saturating_sub(15)].rfind('a').map(|last| last + 16);
        let end = start + length.unwrap_or(1);
        expected.push((length.map(|_| Token::Long), start..end));
        start = end;
    }
    assert!(expected.iter().filter(|(token, _)| token.is_some()).count() > 100);
    assert!(Token::lexer(&text).spanned().map(|(item, span)| (item.ok(), span)).eq(expected));
}
