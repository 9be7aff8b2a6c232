//! A token type whose tables are built at run time. It does by hand what the derive emits.

use crate::spec::{Change, GROUPS, MODES, Match, Rule};
use lexer_automata::pattern::Case;
use lexer_automata::{self as automata, Encoding, Grammar, Limits, ModeId, Parser, Role};
use lexer_runtime::__private::{
    Aligned, Automaton, Borrowed, Facts, Lexeme, Mode, Outcome, Stream, Tables, pop_mode,
};
use lexer_runtime::{ErrorKind, Lex, LexError, Lexer, Source};
use std::cell::Cell;
use std::marker::PhantomData;

const FACT_WORDS: usize = 4;
const GROUP_WORDS: usize = 1024;

thread_local!(static LOADED: Cell<Option<(&'static Tables, &'static [Rule])>> = const { Cell::new(None) });

/// Makes `rules` this thread's grammar. False if they are too large for the test's types.
pub fn load(rules: &[Rule], encoding: Encoding) -> bool {
    let limits = Limits { max_states: 2_000 };
    let mut parser = Parser::new(encoding, limits);
    let lowered = rules.iter().map(|rule| lower(rule, &mut parser)).collect();
    let grammar = Grammar { encoding, modes: MODES.into(), rules: lowered, limits };
    let Ok(compiled) = automata::compile(&grammar) else { return false };
    let tables = compiled.tables;
    if tables.fact_words > FACT_WORDS || tables.group_words.iter().any(|&words| words > GROUP_WORDS)
    {
        return false;
    }
    let tables = Box::leak(Box::new(Tables::new(leak(&tables.bytes))));
    LOADED.set(Some((tables, rules.to_vec().leak())));
    true
}

pub fn leak(bytes: &[u8]) -> &'static Aligned<[u8]> {
    fn sized<const N: usize>(bytes: &[u8]) -> &'static Aligned<[u8]> {
        // SAFETY: bytes may be zero. `Box::new` would build the array on the stack.
        let aligned = Box::leak(unsafe { Box::<Aligned<[u8; N]>>::new_zeroed().assume_init() });
        aligned.0[..bytes.len()].copy_from_slice(bytes);
        aligned
    }
    match bytes.len() {
        ..=0x2000 => sized::<0x2000>(bytes),
        0x2001..=0x10000 => sized::<0x10000>(bytes),
        _ => sized::<0x100000>(bytes),
    }
}

fn lower(rule: &Rule, parser: &mut Parser) -> automata::Rule {
    let mut regex = |text: &String| parser.regex(text, Case::Sensitive).unwrap();
    let followed_by = rule.followed_by.as_ref().map(&mut regex);
    let not_followed_by = rule.not_followed_by.as_ref().map(&mut regex);
    let (pattern, role) = match &rule.closer {
        Some(close) => (
            parser.literal(rule.pattern.as_bytes(), Case::Sensitive).unwrap(),
            Role::Nested { open: rule.pattern.clone().into(), close: close.clone().into() },
        ),
        None => (
            regex(&rule.pattern),
            if rule.skip && rule.change.is_none() { Role::Skip } else { Role::Token },
        ),
    };
    let modes = rule.modes().iter().map(|&mode| ModeId(mode.into())).collect();
    let groups = if rule.has_groups() { GROUPS.map(String::from).into() } else { Vec::new() };
    automata::Rule {
        pattern,
        followed_by,
        not_followed_by,
        modes,
        priority: rule.priority,
        role,
        groups,
    }
}

fn rule(number: u32) -> &'static Rule {
    &LOADED.get().unwrap().1[number as usize]
}

#[derive(Debug, PartialEq)]
pub struct Token<S: ?Sized>(pub Match, PhantomData<S>);

impl<S: ?Sized> Clone for Token<S> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AnyMode(pub u8);

impl Mode for AnyMode {
    const SEVERAL: bool = true;

    fn index(self) -> u8 {
        self.0
    }

    fn from_index(index: u8) -> Self {
        Self(index)
    }
}

impl<S: Source + ?Sized> Token<S> {
    fn new(number: u32, lexeme: Lexeme<S>) -> Self {
        let start = lexeme.text().as_ref().as_ptr().addr();
        let span = |group: &S| {
            let bytes = group.as_ref().as_ptr_range();
            bytes.start.addr() - start..bytes.end.addr() - start
        };
        let groups = if rule(number).has_groups() {
            lexeme.groups::<Self, 2, GROUP_WORDS>(number)
        } else {
            [None; 2]
        };
        Self((number as usize, groups.map(|group| group.map(span))), PhantomData)
    }
}

impl<S: ?Sized> Automaton for Token<S> {
    type Facts = Facts<FACT_WORDS>;
    const CALLS_BACK: bool = true;

    fn tables() -> &'static Tables {
        LOADED.get().unwrap().0
    }
}

impl<'s, S: Source + ?Sized> Lex<'s> for Token<S> {
    type Source = S;
    type Error = ErrorKind;
    type Extras = ();
    type Mode = AnyMode;

    fn name(&self) -> &'static str {
        &rule(self.0.0 as u32).pattern
    }

    fn __plain(number: u32, lexeme: Lexeme<'s, S>) -> Option<Self> {
        let rule = LOADED.get().unwrap().1.get(number as usize)?;
        (!rule.skip && rule.change.is_none()).then(|| Self::new(number, lexeme))
    }

    fn __act(lex: &mut Lexer<'s, Self>, number: u32) -> Outcome<Self, ErrorKind> {
        match rule(number).change {
            Some(Change::Push(mode)) => lex.push_mode(AnyMode(mode)),
            Some(Change::Switch(mode)) => lex.set_mode(AnyMode(mode)),
            Some(Change::Pop) => {
                if let Some(outcome) = pop_mode(lex) {
                    return outcome;
                }
            }
            None => {}
        }
        if rule(number).skip {
            Outcome::Skip
        } else {
            Outcome::Emit(Self::new(number, lex.__lexeme()))
        }
    }

    fn __fail(_: &mut Lexer<'s, Self>, error: LexError) -> ErrorKind {
        error.kind()
    }
}

impl<S: Source + ?Sized> Stream for Token<S> {
    type Text = S;
    type Failure = ErrorKind;
    type State = ();
    type Lent<'t> = Self;

    fn relend<'a, 'b>(token: Self::Lent<'a>) -> Result<Self::Lent<'b>, Borrowed<'a, Self::Text>> {
        Ok(token)
    }
}
