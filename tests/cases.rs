//! Small grammars on which other lexer generators have gone wrong. Each is a model-made reduction
//! of the public report in its name, and its tokens come from a brute-force scanner.

use lexer_runtime::Lex;

macro_rules! case {
    ($name:ident $(skip $skip:literal)? { $($variant:ident = $pattern:literal,)* } $($input:literal => $tokens:literal,)*) => {
        #[test]
        fn $name() {
            #[derive(Lex)]
            #[lexer(verify, allow(unreachable) $(, skip = $skip)?)]
            enum Token {
                $(#[token($pattern)] $variant,)*
            }
            $(
                let items = Token::lexer($input).spanned();
                let shown = items.map(|(item, span)| format!("{} {span:?}", item.map_or("ERR", |token| token.name())));
                assert_eq!(shown.collect::<Vec<_>>().join(", "), $tokens);
            )*
        }
    };
}

case! {
    hettler_4_1_a_longest_prefix_may_leave_an_error {
        As = "a*",
        Ab = "ab",
    }
    "aaaab" => "As 0..4, ERR 4..5",
    "abc" => "Ab 0..2, ERR 2..3",
    "" => "",
}

case! {
    logos_338_backs_up_out_of_a_loop {
        Pq = "pq",
        R = "r",
        Long = "p[qr]+s",
    }
    "pqr" => "Pq 0..2, R 2..3",
}

case! {
    logos_315_backs_up_to_the_first_character {
        X = "x",
        Y = "y",
        Long = "[xy]*z",
    }
    "xyx" => "X 0..1, Y 1..2, X 2..3",
}

case! {
    logos_279_backs_up_to_a_keyword_not_its_prefix {
        At = "@",
        Open = "@open",
        OpenAll = r"@open\{all\}",
        Name = "@[a-z]+",
        Other = "[ {a-z]",
    }
    "@open{a" => "Open 0..5, Other 5..6, Other 6..7",
}

case! {
    logos_505_a_trailing_separator_is_left_out {
        W = "[a-z]+(-+[a-z]+)*",
    }
    "abc-" => "W 0..3, ERR 3..4",
}

case! {
    logos_54_an_unfinished_exponent_is_a_unit {
        Unit = "em|ex",
        Num = "[0-9]+(e[0-9]+)?",
    }
    "12em" => "Num 0..2, Unit 2..4",
}

case! {
    lexgen_16_backs_up_over_a_shared_prefix {
        Twice = "abcabc",
        C = "abc",
        D = "abd",
    }
    "abcabd" => "C 0..3, D 3..6",
}

case! {
    logos_175_a_greedy_dot_gives_back_its_closer {
        Tag = "<.*>",
    }
    "<a>" => "Tag 0..3",
    "<a> <b>" => "Tag 0..7",
}

case! {
    logos_114_an_optional_suffix_may_be_absent_at_the_end {
        N = "[0-9][0-9]k?",
    }
    "42" => "N 0..2",
}

case! {
    logos_42_a_bad_escape_fails_one_character_at_a_time {
        Str = "'([^'%]|%t|%u)*'",
    }
    "'%x'" => "ERR 0..1, ERR 1..2, ERR 2..3, ERR 3..4",
}

case! {
    logos_55_an_alternation_beats_a_later_identifier {
        Unit = "kg|g|lb",
        Id = "[a-z]+",
        Num = "[0-9]+",
    }
    "5g" => "Num 0..1, Unit 1..2",
}

case! {
    lalrpop_358_a_keyword_pattern_wins_its_tie skip "[ ]+" {
        Bool = "no|yes",
        Id = "[a-z]+",
    }
    "ok yes" => "Id 0..2, Bool 3..6",
}

case! {
    regex2dfa_22_a_dot_may_match_the_repeated_letter {
        M = "m+.n?",
    }
    "mmm" => "M 0..3",
}

case! {
    logos_138_an_error_spans_a_whole_character {
        K = "k",
    }
    "🦀k" => "ERR 0..4, K 4..5",
}

case! {
    lalrpop_491_a_nullable_rule_gives_no_empty_token {
        Xs = "x*",
        Y = "y",
    }
    "z" => "ERR 0..1",
}

case! {
    logos_504_skips_may_follow_each_other skip r"#[^\n]*\n" {
        Id = "[a-z]+",
    }
    "#c\n#c\nx" => "Id 6..7",
}

case! {
    logos_190_a_loop_of_alternatives_ends_at_its_quote {
        Str = "'([^'%]|%.)*'",
    }
    "'aaa'" => "Str 0..5",
}

case! {
    logos_282_an_empty_loop_ends {
        K = "k()*",
    }
    "kk" => "K 0..1, K 1..2",
}

case! {
    logos_457_counted_unicode_classes_build skip "[ ]" {
        Short = r"\p{L}{1,10}",
        Id = r"\p{XID_Start}\p{XID_Continue}+",
    }
    "été x1" => "Short 0..5, Id 6..8",
}
