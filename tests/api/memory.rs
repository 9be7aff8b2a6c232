//! What a lexer allocates, counted for each thread.

use lexer_runtime::__private::Path;
use lexer_runtime::{Filter, Lex};
use std::alloc::{GlobalAlloc, Layout, System};
use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, Read};

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    /// The bytes held, and the most that have been.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

fn note(change: isize) {
    let (held, most) = HELD.get();
    HELD.set((held + change, most.max(held + change)));
}

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        note(layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        note(-(layout.size() as isize));
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The most bytes that `work` holds at once. It has a new thread, so no spare buffer helps it.
fn peak(work: impl FnOnce() + Send) -> usize {
    let measure = || {
        HELD.set((0, 0));
        work();
        HELD.get().1 as usize
    };
    std::thread::scope(|scope| scope.spawn(measure).join().unwrap())
}

#[derive(Lex, Clone, Debug, PartialEq)]
#[lexer(skip = " +", modes(Code))]
enum Token<'s> {
    #[token(r"\w+")]
    Word(&'s str),
    #[token("<(?<body>[^>]*)>")]
    Tag(&'s str),
    #[nested("(", ")")]
    Comment,
    #[literal("{", push = Code)]
    Open,
    #[literal(";", |lex| lex.emit(Token::Open, lex.span()))]
    Semi,
    #[token("~z{100}")]
    ManyStates,
}

const KB: usize = 1024;
/// A little less than a batch takes.
const BATCH: usize = 90 * KB;

/// False in a build, or on a processor, that has no lanes.
fn has_batches() -> bool {
    Path::best() != Path::Scalar
}

#[test]
fn names_without_keywords_get_batches_unless_a_rule_would_leave_them() {
    macro_rules! is_batched {
        ($($rule:meta)?) => {{
            #[derive(Lex)]
            #[lexer(skip = " ")]
            enum Small {
                #[token(r"\w+")]
                $(#[$rule])?
                Name,
            }
            crate::support::is_batched::<Small>()
        }};
    }
    assert!(is_batched!());
    assert!(!is_batched!(literal("#", |lex| lex.bump(1))));
    assert!(!is_batched!(literal("#", followed_by = "!")));
    assert!(!is_batched!(literal("#", closed_by = "!")));
}

#[test]
fn the_allocator_counts() {
    assert_eq!(peak(|| drop(std::hint::black_box(vec![1u8; KB]))), KB);
}

#[test]
fn a_lexer_takes_under_128_kb_whatever_the_input() {
    for unit in ["a ", "word ", "é", "?", "<", "(", "<a> ", "a;"] {
        let text = unit.repeat(300 * KB / unit.len());
        let heap = peak(|| Token::lexer(&text).for_each(drop));
        assert!(heap + size_of_val(&Token::lexer("")) < 128 * KB, "{heap} bytes for {unit:?}");
        assert!(unit != "a " || (heap >= BATCH) == has_batches(), "{heap} bytes");
    }
}

#[test]
fn a_feed_stays_small_while_its_tokens_are_taken_and_after_bytes_that_are_no_text() {
    let heap = peak(|| {
        let mut feed = lexer_runtime::Feed::<Token>::new();
        for round in 0..500 {
            feed.push(&if round == 250 { vec![0xFF] } else { b"a ".repeat(2_000) });
            while let Ok(Some(_)) = feed.next_token() {}
        }
    });
    assert!(heap < 128 * KB && (heap >= BATCH) == has_batches(), "{heap}");
}

#[test]
fn a_feed_allocates_nothing_for_a_callback_that_emits_one_token() {
    let mut feed = lexer_runtime::Feed::<Token>::new();
    feed.push(b";;;;");
    let mut take_two = move || {
        assert_eq!(feed.next_token(), Ok(Some(Ok(Token::Open))));
        assert_eq!(feed.next_token(), Ok(Some(Ok(Token::Semi))));
    };
    take_two();
    assert_eq!(peak(&mut take_two), 0);
}

#[test]
fn tokens_keep_eight_bytes_for_each_beyond_the_token_itself() {
    let text = "a b ".repeat(50_000);
    peak(|| {
        let tokens = lexer_runtime::Tokens::<Token>::new(&text);
        assert_eq!(HELD.get().0 as usize, 100_000 * (size_of::<Token>() + 8), "{}", tokens.len());
    });
}

#[test]
fn making_a_lexer_and_lexing_a_short_line_allocate_nothing() {
    let long = "a ".repeat(100_000);
    assert_eq!(peak(|| drop(Token::lexer(&long))), 0);
    assert_eq!(peak(|| assert_eq!(Token::lexer("a { <b> (c) d ? e f g h i").count(), 11)), 0);
}

#[test]
fn cloning_and_peeking_allocate_nothing_in_a_long_input_or_a_deep_stack() {
    let text = "{".repeat(1_000) + ";" + &"a ".repeat(100_000);
    let mut lex = Token::lexer(&text);
    lex.nth(5_000);
    lex.peek();
    let look_ahead = move || {
        let mut clone = lex.clone();
        clone.nth(2);
        assert_eq!(clone.peek(), Some(&Ok(Token::Word("a"))));
    };
    assert_eq!(peak(look_ahead), 0);
}

/// The heap that a reader takes, and whether it reaches the end.
fn streamed(input: impl Read + Send, limit: usize) -> (usize, bool) {
    let mut ended = false;
    let heap = peak(|| {
        let mut reader = Token::reader(input).with_limit(limit);
        while !ended {
            let Ok(item) = reader.next_token() else { break };
            ended = item.is_none();
        }
    });
    (heap, ended)
}

#[test]
fn a_readers_memory_does_not_grow_with_the_input() {
    let text = "some words <and a tag> (and (comments)); é ? ".repeat(60_000);
    let (heap, ended) = streamed(text.as_bytes(), usize::MAX);
    assert!(ended && heap < 256 * KB, "{heap} bytes");
}

#[test]
fn a_reader_with_a_batch_stays_small_however_its_tokens_are_cut() {
    let words: String = (1..2_000).map(|length| "a".repeat(length) + " ").collect();
    let (heap, ended) = streamed(("a ".repeat(2_000) + &words).as_bytes(), usize::MAX);
    assert!(ended && heap < 256 * KB, "{heap} bytes");
}

#[test]
fn an_endless_token_stops_at_the_limit() {
    for byte in [b'a', b' ', b'<', b'('] {
        let (heap, ended) = streamed(io::repeat(byte), 512 * KB);
        assert!(!ended && heap < 3 * 512 * KB + 256 * KB, "{heap} bytes");
    }
}

/// One variant borrows twice, so a token of it cannot be rebuilt from a copy of its text.
#[derive(Lex, Debug, PartialEq)]
#[lexer(skip = "#.*\n", extras = usize)]
enum Setting<'s> {
    #[token(r"(?<key>\w+)=(?<value>\w+)")]
    Pair { key: &'s str, value: &'s str },
    #[token(";.*\n", |lex| { lex.extras += 1; Filter::Skip })]
    #[token("!.*\n", |lex| Filter::Emit(lex.slice().trim().into()))]
    Note(Cow<'s, str>),
}

#[test]
fn a_reader_stays_small_while_rules_or_callbacks_skip() {
    #[derive(Lex, Debug, PartialEq)]
    #[lexer(skip("#.*\n", |lex| lex.extras += 1), extras = usize)]
    enum Counted<'s> {
        #[token(r"\w+=\w+", |lex| lex.slice())]
        Pair(&'s str),
    }

    let text = format!("#{}\n", "x".repeat(99)).repeat(20_000) + "a=b";
    let heap = peak(|| {
        let pair = Setting::Pair { key: "a", value: "b" };
        assert_eq!(Setting::reader(text.as_bytes()).next_token().unwrap(), Some(Ok(pair)));
        let mut reader = Counted::reader(text.as_bytes());
        assert_eq!(reader.next_token().unwrap(), Some(Ok(Counted::Pair("a=b"))));
        assert_eq!(*reader.extras(), 20_000);
    });
    assert!(heap < 256 * KB, "{heap}");
}

#[test]
fn a_reader_stays_small_where_tokens_borrow_and_callbacks_ignore_the_lexer() {
    #[derive(Lex, Debug, PartialEq)]
    enum Line<'s> {
        #[token("x+\n", |_| "blank")]
        Text(&'s str),
    }

    let text = format!("{}\n", "x".repeat(99)).repeat(20_000);
    let heap = peak(|| {
        let mut reader = Line::reader(text.as_bytes());
        for _ in 0..20_000 {
            assert_eq!(reader.next_token().unwrap(), Some(Ok(Line::Text("blank"))));
        }
    });
    assert!(heap < 256 * KB, "{heap}");
}

#[test]
fn a_readers_callbacks_may_skip_or_lend_as_they_choose() {
    assert_streams!(Setting, &*";é\n;\n!one\na=b#\n;two\n?!three\n".repeat(50));
}

#[test]
#[cfg(feature = "forbid-unsafe")]
fn a_safe_reader_gives_up_its_copies_after_64_mib_and_loses_nothing() {
    let text = format!(";{}\n", "x".repeat(10 * KB)).repeat(8_000) + "!end\n";
    let heap = peak(|| {
        let mut reader = Setting::reader(text.as_bytes());
        assert_eq!(reader.next_token().unwrap_err().kind(), io::ErrorKind::OutOfMemory);
        let mut calls =
            std::iter::repeat_with(|| reader.next_token().ok().map(|next| format!("{next:?}")));
        assert_eq!(calls.by_ref().take(3).flatten().next().unwrap(), r#"Some(Ok(Note("!end")))"#);
        assert_eq!(*reader.extras(), 8_000);
    });
    assert!(heap < 65 * KB * KB, "{heap}");
}
