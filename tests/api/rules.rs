//! Which rule wins, and what its pattern and options mean.

use crate::support::cut;
use lexer_runtime::Lex;

#[derive(Lex, Debug, PartialEq)]
#[lexer(skip = " +")]
enum Basic {
    #[literal("if")]
    If,
    #[token("[a-z]*")]
    Word,
    #[literal("else", priority = 1)]
    Else,
    #[literal(".")]
    #[literal("...")]
    Dots,
    #[token("1|12")]
    Number,
    #[token("[A-Z]+", priority = -1)]
    Upper,
    #[literal("SELECT", ignore_case, priority = 1)]
    Select,
    #[literal("END")]
    End,
    #[token("#.*", skip)]
    #[token("@")]
    Comment,
}

#[test]
fn the_longest_match_wins_whatever_the_priority() {
    assert_eq!(cut(Basic::lexer("iffy elsewhere ENDS")), "Word(iffy) Word(elsewhere) Upper(ENDS)");
}

#[test]
fn a_tie_goes_to_the_higher_priority_and_then_to_the_first_rule() {
    assert_eq!(cut(Basic::lexer("if else END")), "if(if) else(else) END(END)");
}

#[test]
fn a_failed_longer_match_backs_up() {
    assert_eq!(cut(Basic::lexer(".....")), "Dots(...) Dots(.) Dots(.)");
}

#[test]
fn an_alternation_offers_its_longest_branch() {
    assert_eq!(cut(Basic::lexer("121")), "Number(12) Number(1)");
}

#[test]
fn an_empty_match_gives_way_to_an_error_of_one_character() {
    assert_eq!(cut(Basic::lexer("é🦀a")), "Unmatched(é) Unmatched(🦀) Word(a)");
    assert_eq!(cut(Basic::lexer("")), "");
}

#[test]
fn ignore_case_folds_a_literal_as_unicode_does() {
    assert_eq!(
        cut(Basic::lexer("select SeLeCt ſelect")),
        "SELECT(select) SELECT(SeLeCt) SELECT(ſelect)"
    );
}

#[test]
fn a_variant_can_be_skipped() {
    assert_eq!(cut(Basic::lexer("a # b\nc")), "Word(a) Unmatched(\n) Word(c)");
}

#[test]
fn skip_rules_count_as_written_before_the_variants() {
    #[derive(Lex)]
    #[lexer(skip = "a")]
    #[lexer(skip("[bB]", priority = -1))]
    enum Token {
        #[token("[a-z]")]
        Letter,
    }
    assert_eq!(cut(Token::lexer("aBbc")), "Letter(b) Letter(c)");
}

#[test]
fn a_piece_is_a_group_and_may_use_later_pieces() {
    #[derive(Lex)]
    #[lexer(define(pair = "(?&bit)(?&bit)", bit = "0|1"))]
    enum Token {
        #[token("x(?&pair)+")]
        Pairs,
    }
    assert_eq!(cut(Token::lexer("x01101")), "Pairs(x0110) Unmatched(1)");
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(skip = " +")]
enum Context {
    #[token(r"<#(.|\n)*?#>")]
    Lazy,
    #[token(r"\[.*?\]", followed_by = "!")]
    Loud,
    #[token("[0-9]+", not_followed_by = "x")]
    Number,
    #[token("[a-z]+", followed_by = r" *\(")]
    Call,
    #[literal("@", ignore_case, followed_by = "q", not_followed_by = "qq")]
    At,
    #[nested("/*", "*/")]
    Comment,
    #[literal("/*!")]
    Bang,
    #[token(r"(?s:.)", priority = -1)]
    Other,
}

#[test]
fn a_lazy_pattern_ends_at_its_first_terminator() {
    assert_eq!(cut(Context::lexer("<#a\n#> <##>")), "Lazy(<#a\n#>) Lazy(<##>)");
}

#[test]
fn a_condition_only_filters_the_one_match_of_a_lazy_pattern() {
    assert_eq!(cut(Context::lexer("[]!")), "Loud([]) Other(!)");
    assert_eq!(cut(Context::lexer("[]]!")), "Other([) Other(]) Other(]) Other(!)");
}

#[test]
fn a_rule_offers_its_longest_match_whose_condition_holds() {
    assert_eq!(cut(Context::lexer("12x 3")), "Number(1) Other(2) Other(x) Number(3)");
}

#[test]
fn context_of_any_length_is_not_consumed() {
    assert_eq!(cut(Context::lexer("fn     ( g")), "Call(fn) Other(() Other(g)");
}

#[test]
fn both_conditions_must_hold_and_ignore_case_covers_them() {
    assert_eq!(cut(Context::lexer("@Q")), "@(@) Other(Q)");
    assert_eq!(cut(Context::lexer("@qQ")), "Other(@) Other(q) Other(Q)");
}

#[test]
fn nested_text_ends_at_the_closer_that_balances() {
    assert_eq!(cut(Context::lexer("/* /*/ */ */*/")), "Comment(/* /*/ */ */) Other(*) Other(/)");
}

#[test]
fn nested_text_competes_with_the_length_of_its_opener() {
    assert_eq!(cut(Context::lexer("/*!*/")), "/*!(/*!) Other(*) Other(/)");
}

#[test]
fn nested_text_left_open_is_one_error_to_the_end() {
    assert_eq!(cut(Context::lexer("1/* /* */ 2")), "Number(1) Unclosed(/* /* */ 2)");
}

#[derive(Lex, Debug, PartialEq)]
#[lexer(skip = r"\s")]
enum Anchored {
    #[token(r"\Aa")]
    First,
    #[token(r"a\z")]
    Last,
    #[token("(?m:^)a")]
    Opens,
    #[token("a(?m:$)")]
    Closes,
    #[token(r"\ba\b")]
    Alone,
    #[token(r"\w")]
    Letter,
}

#[test]
fn anchors_look_at_the_text_around_the_token() {
    assert_eq!(
        cut(Anchored::lexer("a a éa a\na a")),
        "First(a) Alone(a) Letter(é) Letter(a) Closes(a) Opens(a) Last(a)"
    );
}

#[test]
fn anchors_see_the_text_before_a_seek() {
    let mut lex = Anchored::lexer("éa ");
    lex.seek(2);
    assert_eq!(cut(lex), "Letter(a)");
}

#[test]
fn every_kind_of_rule_streams() {
    assert_streams!(Basic, "if iffy ..... 121 é🦀 ſelect # b\r\nc ..");
    assert_streams!(Context, "<#a\n#> []! []]! 12x fn   ( @qQ /* /*/ é*/ */ /*! <# /* /* */");
    assert_streams!(Anchored, "a a éa a\na a");
}
