//! Runs a lexer in a program that has no more than its features say. With none it has no
//! allocator, so it would not link if the run time used `alloc` or `std`.
#![no_std]
#![no_main]

#[cfg(feature = "std")]
extern crate std;

#[cfg(not(any(feature = "std", test)))]
mod bare;

use core::ffi::{c_char, c_int};
use lexer_runtime::__private::Path;
use lexer_runtime::{ErrorKind, Lex};

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexer(skip = r"\s+", modes(Code, Text), verify)]
enum Token<'s> {
    #[literal("let")]
    Let,
    #[token(r"\pL+")]
    #[token("[^']+", mode = Text)]
    Word(&'s str),
    #[token(r"(?<low>[0-9]+)\.\.(?<high>[0-9]+)")]
    Range { low: u8, high: u8 },
    #[token("[0-9]+")]
    Number(u8),
    #[nested("/*", "*/")]
    Comment,
    #[literal("'", switch = Text)]
    #[literal("'", mode = Text, switch = Code)]
    Quote,
}

const SOURCE: &str = "let lettré 1..20 /* a /* b */ */ 'x y'\n7. 256";
const ITEMS: [Result<Token, ErrorKind>; 10] = [
    Ok(Token::Let),
    Ok(Token::Word("lettré")),
    Ok(Token::Range { low: 1, high: 20 }),
    Ok(Token::Comment),
    Ok(Token::Quote),
    Ok(Token::Word("x y")),
    Ok(Token::Quote),
    Ok(Token::Number(7)),
    Err(ErrorKind::Unmatched),
    Err(ErrorKind::InvalidValue),
];

fn iterate() {
    let mut lex = Token::lexer(SOURCE);
    assert_eq!(lex.peek(), Some(&Ok(Token::Let)));
    for expected in ITEMS {
        assert_eq!(lex.next().map(|item| item.map_err(|error| error.kind())), Some(expected));
    }
    assert_eq!((lex.slice(), lex.location().line, lex.location().column), ("256", 2, 4));
    assert_eq!(lex.next(), None);
}

/// The bound on callbacks inside each other reads an address on the stack, which an optimiser must keep.
fn nest() {
    #[derive(Lex, Clone)]
    enum Deep {
        #[literal("(", |lex| lex.clone().next().is_some_and(|inner| inner.is_ok()))]
        Open,
        #[literal(".")]
        End,
    }

    let mut bytes = [b'('; 100_000];
    bytes[99_999] = b'.';
    let is_ok = |from: usize| {
        let text = core::str::from_utf8(&bytes[from..]).unwrap();
        Deep::lexer(text).next().is_some_and(|item| item.is_ok())
    };
    assert!(is_ok(99_990) && !is_ok(0));
}

#[cfg(feature = "alloc")]
fn allocate() {
    let (tokens, rest) = Token::scan(SOURCE);
    assert_eq!((tokens.len(), rest), (8, ". 256"));

    let mut lex = Token::lexer(SOURCE);
    lex.push_mode(TokenMode::Code);
    assert_eq!(lex.mode_depth(), 1);

    let all = lexer_runtime::Tokens::<Token>::new(SOURCE);
    assert!(all.iter().eq(ITEMS.iter().flatten()));
    assert_eq!((all.slice(1), all.errors().len()), ("lettré", 2));
}

#[cfg(feature = "alloc")]
fn feed() {
    let (mut feed, mut expected) = (lexer_runtime::Feed::<Token>::new(), ITEMS.into_iter());
    for piece in SOURCE.as_bytes().chunks(1).map(Some).chain([None]) {
        match piece {
            Some(piece) => feed.push(piece),
            None => feed.close(),
        }
        while let Some(item) = feed.next_token().unwrap() {
            assert_eq!(Some(item.map_err(|error| error.kind())), expected.next());
        }
    }
    assert_eq!(expected.next(), None);
}

/// So long a keyword and so much text are scanned in batches, if the build has lanes.
#[cfg(feature = "alloc")]
fn batch() {
    #[derive(Lex, Clone, Copy, Debug, PartialEq)]
    #[lexer(skip = r"\s+")]
    enum Batched<'s> {
        #[literal("let")]
        Let,
        #[token(r"\pL+")]
        Word(&'s str),
        #[token("[0-9]+")]
        Number(u8),
        #[token("~z{100}")]
        ManyStates,
    }

    let source = "let lettré 7 ".repeat(2_000);
    let expected = [Batched::Let, Batched::Word("lettré"), Batched::Number(7)].repeat(2_000);
    assert!(Batched::lexer(&source).eq(expected.into_iter().map(Ok)));
}

#[cfg(feature = "std")]
fn stream() {
    let mut reader = Token::reader(SOURCE.as_bytes());
    for expected in ITEMS {
        let item = reader.next_token().unwrap();
        assert_eq!(item.map(|item| item.map_err(|error| error.kind())), Some(expected));
    }
}

#[unsafe(no_mangle)]
extern "C" fn main(_: c_int, _: *const *const c_char) -> c_int {
    assert_eq!(Some(Path::best()), Path::available().next_back());
    iterate();
    nest();
    #[cfg(feature = "alloc")]
    {
        allocate();
        feed();
        batch();
    }
    #[cfg(feature = "std")]
    stream();
    0
}
