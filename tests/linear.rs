//! Ten times the input takes about ten times the steps, on the inputs that make lexers quadratic.
//! Only debug builds count steps.
#![cfg(debug_assertions)]

#[expect(dead_code, unused_macros, reason = "most of it serves `tests/api`")]
#[path = "api/support.rs"]
mod support;

use lexer_runtime::__private::steps;
use lexer_runtime::{Feed, Lex, Lexer, Reader, Stream, Tokens};
use std::io::Read;
use support::{Trickle, is_batched};

/// Asserts that `work` is linear in the number of repeats in `text`.
#[track_caller]
fn assert_linear(how: &str, text: impl Fn(usize) -> String, work: impl Fn(&str)) {
    let [small, large] = [1_500, 15_000].map(|repeats| {
        let (text, before) = (text(repeats), steps());
        work(&text);
        steps() - before
    });
    assert!(small > 0, "{how}: no step was counted");
    // Work done ahead in a batch is a large part of the smaller count. Quadratic work gives 100.
    assert!(large <= 15 * small, "{how}: {small} steps, and {large} for ten times the input");
}

/// Declares each enum twice: as it is in `few_states`, and with a long rule in `many_states`.
macro_rules! grammars {
    ($($(#$option:tt)* enum $name:ident $(<$lifetime:lifetime>)? { $($variants:tt)* })*) => {
        mod few_states {$(
            #[derive(lexer_runtime::Lex, Clone)]
            $(#$option)*
            pub enum $name $(<$lifetime>)? { $($variants)* }
        )*}

        mod many_states {$(
            #[derive(lexer_runtime::Lex, Clone)]
            $(#$option)*
            pub enum $name $(<$lifetime>)? { $($variants)* #[token("~z{100}")] ManyStates }
        )*}

        #[test]
        fn just_the_grammars_with_many_states_are_scanned_in_batches() {$(
            assert!(!is_batched::<few_states::$name>() && is_batched::<many_states::$name>());
        )*}
    };
}

/// Declares each test twice, once for each size of the grammars.
macro_rules! in_both_sizes {
    ($(fn $name:ident() $body:block)*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn with_few_states() {
                use few_states::*;
                $body
            }

            #[test]
            fn with_many_states() {
                use many_states::*;
                $body
            }
        }
    )*};
}

/// Declares tests of a token type on a text, in each way that the text can be lexed.
macro_rules! linear {
    ($($name:ident: $token:ty, $text:expr;)*) => {in_both_sizes! {$(
        fn $name() {
            assert_linear("in memory", $text, |text| <$token>::lexer(text).for_each(drop));
            assert_linear("with lookahead", $text, |text| look_ahead(<$token>::lexer(text)));
            assert_streams_linear::<$token>($text);
            // It makes batches for a grammar of any size.
            if !is_batched::<$token>() {
                assert_linear("all at once", $text, |text| drop(Tokens::<$token>::new(text)));
            }
        }
    )*}};
}

#[track_caller]
fn assert_streams_linear<T: Stream<State = ()>>(text: impl Fn(usize) -> String) {
    let read = |input: &mut dyn Read| {
        let mut reader = Reader::<T, _>::with_extras(input, ());
        while reader.next_token().unwrap().is_some() {
            reader.location();
        }
    };
    assert_linear("in large reads", &text, |text| read(&mut text.as_bytes()));
    // The buffer is the same for both sizes, and small reads get no batch.
    if is_batched::<T>() {
        assert_linear("pushed behind a backlog", &text, |text| feed::<T>(text, text.len() / 2));
    } else {
        assert_linear("in small reads", &text, |text| read(&mut Trickle(text.as_bytes(), 3)));
        assert_linear("pushed all before any is taken", &text, |text| feed::<T>(text, text.len()));
    }
}

/// Pushes small pieces. After the first `backlog` bytes, it takes one token before each.
fn feed<T: Stream<State = ()>>(text: &str, backlog: usize) {
    let (mut feed, (early, late)) = (Feed::<T>::new(), text.as_bytes().split_at(backlog));
    early.chunks(3).for_each(|piece| feed.push(piece));
    for piece in late.chunks(3) {
        feed.next_token().unwrap();
        feed.push(piece);
    }
    feed.close();
    while feed.next_token().unwrap().is_some() {}
}

/// Peeks, clones and locates at every token, as a parser may.
fn look_ahead<'s, T: Lex<'s, Error: Clone, Extras = ()> + Clone>(mut lex: Lexer<'s, T>) {
    loop {
        lex.clone().nth(1);
        lex.peek();
        lex.location();
        if lex.next().is_none() {
            break;
        }
    }
}

fn repeated(before: &str, unit: &str, after: &str) -> impl Fn(usize) -> String {
    move |repeats| [before, &unit.repeat(repeats), after].concat()
}

grammars! {
    enum Escaped {
        #[token(r"'([^'\\]|\\u\{[0-9](_[0-9])*\})*'")]
        Text,
    }

    #[lexer(skip = r"\s+", modes(Code))]
    enum Source {
        #[token(r"/\*([^*]|\*+[^*/])*\*+/")]
        #[token("<!--(?s:.)*?-->")]
        #[nested("(*", "*)")]
        Comment,
        #[token(r#""([^"\\]|\\.)*""#)]
        Str,
        #[token(r"\w+")]
        Word,
        #[token("[-/*<!]")]
        Operator,
        #[literal("{", push = Code)]
        Open,
        #[literal("}", pop)]
        Close,
        #[literal(";", |lex| { lex.location(); lex.emit(Source::Close, lex.span()) })]
        Semi,
    }

    enum Overshooting {
        #[token("[ab]")]
        One,
        #[token("a*c")]
        #[token("(aa)*d")]
        #[token("(aaa)*e")]
        #[token("(ab)*f")]
        #[token("b(ab)*g")]
        Long,
    }

    enum Conditional {
        #[token("a", followed_by = "a*!")]
        #[token("b", not_followed_by = "b*!")]
        #[token("c+", followed_by = "c*!")]
        #[token("d", followed_by = "(dd)*!", not_followed_by = "(ddd)*!")]
        Holds,
        #[token("[a-d!]")]
        Fails,
    }

    #[expect(dead_code, reason = "only the work of filling the fields matters")]
    enum Ambiguous<'s> {
        #[token("(?<left>(a|aa)*)(?<right>(a*)*)b")]
        Split { left: &'s str, right: &'s str },
        #[token("(?<one>a)")]
        One(char),
    }

    #[lexer(more = "@", more = "@*!")]
    enum Ended {
        #[token("<(?<tag>[ab]+)>", closed_by = r"\k<tag>")]
        #[literal("[", closed_by = "aaaaaaaaaaaa]")]
        Closed,
        #[token("x+y?", until = "y[xy]*z")]
        #[token("[yz]")]
        Text,
    }

    #[lexer(unmatched_span = run)]
    enum Runs {
        #[token("a*b")]
        #[token("c", followed_by = "c*d")]
        Found,
    }

    #[lexer(unmatched_span = attempt)]
    enum Attempts {
        #[token("a*b")]
        #[token("c", followed_by = "c*d")]
        Found,
    }

    /// What is peeked in the first mode reads to the end of the input, and so does what the second mode
    /// takes in its place. Each is a token of another length.
    #[lexer(modes(Peeked, Taken, Longer))]
    enum Retried {
        #[literal("<", mode = *)]
        #[literal("<<<")]
        #[literal("<<<<<<<", mode = Longer)]
        Less,
        #[token("<[^>]*>")]
        #[token("<[^!]*!", mode = Taken)]
        #[token("<[^?]*[?]", mode = Longer)]
        Tag,
    }
}

linear! {
    a_long_closer_that_almost_comes_is_linear: Ended, |n| format!("<{0}b>{0}{0}", "a".repeat(n));
    a_long_closer_with_a_short_period_is_linear: Ended, |n| format!("<{0}>{1}", "ab".repeat(n), ("ab".repeat(n / 2) + "b").repeat(4));
    a_plain_closer_that_almost_comes_is_linear: Ended, repeated("[", "a", "");
    an_until_that_never_comes_is_linear: Ended, repeated("", "xy", "");
    an_until_that_comes_at_the_end_is_linear: Ended, repeated("", "xy", "z");
    a_token_of_many_parts_is_linear: Ended, repeated("", "@", "y");
    a_run_of_failed_scans_is_linear: Runs, repeated("", "a", "");
    a_run_of_failed_conditions_is_linear: Runs, repeated("", "c", "");
    failed_attempts_are_linear: Attempts, repeated("", "a", "");
    attempts_whose_conditions_fail_are_linear: Attempts, repeated("", "c", "");
    unclosed_comments_are_linear: Source, repeated("", "/* ", "");
    unclosed_lazy_comments_are_linear: Source, repeated("", "<!--a", "");
    unclosed_strings_are_linear: Source, repeated("", "\\\"", "");
    unclosed_comments_around_nested_ones_are_linear: Source, repeated("", "/* (* a *) ", "");
    unclosed_comments_across_mode_changes_are_linear: Source, repeated("", "/* { ; ", "");
    a_string_of_escapes_is_linear: Source, repeated("\"", r"\n\\", "\"");
    long_escapes_are_linear: Escaped, repeated("'", r"\u{1}\u{2} ", "'");
    long_escapes_that_lead_nowhere_are_linear: Escaped, repeated(r"'\u{1}\u{", "1_", "'");
    deep_comments_are_linear: Source, |depth| "(*".repeat(depth) + &"*)".repeat(depth);
    deep_comments_left_open_are_linear: Source, repeated("", "(* ", "");
    deep_modes_are_linear: Source, |depth| "{a".repeat(depth) + &"};".repeat(depth);
    one_long_line_is_linear: Source, repeated("\n", "é; ", "\n;");
    one_huge_token_is_linear: Source, repeated("a ", "éa", " a");
    one_huge_skip_is_linear: Source, repeated("a", " \r\n", "a");
    nothing_but_errors_is_linear: Source, repeated("", "?🦀", "");
    several_rules_that_overshoot_are_linear: Overshooting, repeated("", "a", "");
    rules_that_overshoot_in_turn_are_linear: Overshooting, repeated("", "ab", "");
    context_that_is_found_is_linear: Conditional, repeated("", "a", "!");
    context_that_is_missing_is_linear: Conditional, repeated("", "a", "");
    forbidden_context_that_is_found_is_linear: Conditional, repeated("", "b", "!");
    forbidden_context_that_is_missing_is_linear: Conditional, repeated("", "b", "");
    context_that_fails_at_every_length_is_linear: Conditional, repeated("", "c", "");
    context_that_holds_and_fails_in_turn_is_linear: Conditional, repeated("", "d", "!");
    ambiguous_groups_are_linear: Ambiguous, repeated("", "a", "b");
    ambiguous_groups_that_fail_are_linear: Ambiguous, repeated("", "a", "");
}

in_both_sizes! {
    fn a_million_escapes_take_a_few_steps_each() {
        let (text, before) = (repeated("\"", r"\n", "\"")(1_000_000), steps());
        assert_eq!(Source::lexer(&text).count(), 1);
        assert!((1..10 * text.len()).contains(&(steps() - before)));
    }

    fn a_bump_after_each_token_is_linear() {
        assert_linear("in memory", repeated("", "/* a ", ""), |text| {
            let mut lex = Source::lexer(text);
            while lex.next().is_some() {
                lex.bump(usize::from(lex.remainder().starts_with(' ')));
            }
        });
    }

    fn a_peek_that_a_mode_change_drops_at_each_token_is_linear() {
        assert_linear("in memory", repeated("", "/* a ", ""), |text| {
            let mut lex = Source::lexer(text);
            while lex.next().is_some() {
                lex.peek();
                lex.push_mode(SourceMode::Code);
            }
        });
    }

    fn peeked_tokens_that_read_far_and_are_dropped_are_linear() {
        let drops: [fn(&mut Lexer<Retried>); 4] = [
            |lex| lex.set_mode(RetriedMode::Taken),
            |lex| lex.bump(1),
            |lex| lex.seek(lex.span().end + 1),
            |lex| {
                for mode in [RetriedMode::Longer, RetriedMode::Peeked, RetriedMode::Taken] {
                    lex.peek();
                    lex.push_mode(mode);
                }
            },
        ];
        for drop_peeked in drops {
            assert_linear("in memory", repeated("", "<", ""), |text| {
                let mut lex = Retried::lexer(text);
                while lex.peek().is_some() {
                    drop_peeked(&mut lex);
                    lex.next();
                    lex.set_mode(RetriedMode::Peeked);
                }
            });
        }
    }

    fn giving_text_back_at_each_token_is_linear() {
        assert_linear("in memory", repeated("", "<", ""), |text| {
            let mut lex = Retried::lexer(text);
            while lex.next().is_some() {
                lex.seek(lex.span().start + 1);
            }
        });
    }

    fn the_count_shows_work_that_is_quadratic() {
        let [small, large] = [100, 1_000].map(|length| {
            let (text, before) = ("a".repeat(length), steps());
            assert!((0..length).all(|start| Overshooting::lexer(&text[start..]).next().is_some()));
            steps() - before
        });
        assert!(large > 50 * small, "{small} steps, and {large} for ten times the input");
    }
}
