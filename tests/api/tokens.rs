//! `Tokens`.

use lexer_runtime::{Lex, Lexer, Tokens};

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexer(skip = " ", extras = usize, modes(Code, Text), more = "@")]
enum Token<'s> {
    #[token("[a-zé]+")]
    Word(&'s str),
    #[token("[0-9]+")]
    Byte(u8),
    #[literal(";")]
    Semi,
    #[literal("#", count)]
    Counted(usize),
    #[literal("<", push = Text)]
    #[token("[^>]*>", mode = Text, pop)]
    Text,
    #[literal("^", |lex| lex.emit(Token::Semi, 0..1))]
    Back,
}

fn count<'s>(lex: &mut Lexer<'s, Token<'s>>) -> usize {
    lex.extras += 1;
    lex.extras
}

#[test]
fn tokens_hold_what_the_iterator_gives() {
    let text = ("one é;2; ".repeat(300) + "# <a b> @x 300 ? ^").repeat(40);
    let tokens = Tokens::<Token>::with_extras(&text, 7);
    let (mut index, mut errors) = (0, Vec::new());
    for (item, span) in Lexer::<Token>::with_extras(&text, 7).spanned() {
        match item {
            Ok(token) => {
                assert_eq!((&tokens[index], tokens.slice(index)), (&token, &text[span.clone()]));
                assert_eq!(tokens.span(index), span);
                index += 1;
            }
            Err(error) => errors.push((error, span)),
        }
    }
    assert_eq!((tokens.len(), tokens.errors(), errors.len()), (index, &errors[..], 80));
}

#[test]
fn a_callback_may_take_or_peek_at_the_next_token() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Small {
        #[token("[a-z]+")]
        Word,
        #[literal("#", |lex| lex.next().is_some())]
        Tag,
        #[literal("?", |lex| lex.peek().is_some())]
        Ask,
    }
    let text = "# ab ? cd ".repeat(1_000);
    let tokens = Tokens::<Small>::new(&text);
    assert_eq!(tokens.len(), 3_000);
    assert!(tokens.chunks(3).all(|three| three == [Small::Tag, Small::Ask, Small::Word]));
}

#[test]
fn an_offset_finds_the_token_that_holds_it() {
    let indices = |text: &str| -> Vec<_> {
        let tokens = Tokens::<Token>::new(text);
        (0..=text.len()).map(|offset| tokens.index_at(offset)).collect()
    };
    assert_eq!(indices("é ?a;"), [Some(0), Some(0), None, None, Some(1), Some(2), None]);
    assert_eq!(indices(" a^"), [Some(1), Some(0), Some(2), None]);
    assert_eq!(indices(""), [None]);
}

#[test]
#[should_panic = "there is no token 1 among 1"]
fn a_span_past_the_last_token_panics_as_an_index_does() {
    Tokens::<Token>::new("a").span(1);
}

#[test]
fn a_slice_is_from_the_text_that_a_callback_has_gone_on_in() {
    #[derive(Lex, Clone, Debug, PartialEq)]
    #[lexer(skip = " ", skip("#", |lex| *lex = Including::lexer("second text !")))]
    enum Including {
        #[token("[a-z]+")]
        Word,
        #[literal("!", |lex| *lex = Including::lexer("? é third"))]
        Include,
    }
    let tokens = Tokens::<Including>::new("a b # lost").clone();
    let slices = Vec::from_iter((0..tokens.len()).map(|index| tokens.slice(index)));
    assert_eq!(slices, ["a", "b", "second", "text", "", "third"]);
}
