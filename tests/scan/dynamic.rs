//! A token type whose tables are built at run time. It does by hand what the derive emits.

use crate::calls::{Call, Subject, call_back};
use crate::spec::{Change, GROUPS, Hooks, Item, MODES, Match, Rule, unmatched_span};
use lexer_automata::pattern::Case;
use lexer_automata::tables::{GroupPlan, GroupSearch, SlotPlace};
use lexer_automata::{
    self as automata, CloserPart, Encoding, Grammar, Limits, ModeId, Parser, Role,
};
use lexer_runtime::__private::{
    self as private, Automaton, Borrowed, Glue, Lexeme, Mode, ModeStack, Outcome, Path, Rows,
    Sizes, Stream, Tables, UnmatchedSpan, Words, Zones, force_path,
};
use lexer_runtime::{ErrorKind, Lex, LexError, Lexer, Location, Modes, Source, Span};
use std::cell::{Cell, RefCell};
use std::marker::PhantomData;

const MEMO_WORDS: usize = 8;
const OPEN: usize = 128;
const GROUP_WORDS: usize = 1024;
/// How many rules have a token in `__UNITS`.
const UNITS: usize = 6;

thread_local!(static LOADED: Cell<Option<(&'static Tables, &'static [Rule])>> = const { Cell::new(None) });
thread_local!(static PLANS: Cell<&'static [GroupPlan]> = const { Cell::new(&[]) });

thread_local!(pub static PATH: Cell<Option<Path>> = const { Cell::new(None) });
thread_local!(pub static HOOKS: RefCell<Hooks> = RefCell::default());

/// Makes `rules` this thread's grammar. False if they are too large for the test's types.
pub fn load(rules: &[Rule], encoding: Encoding) -> bool {
    let limits = Limits { max_states: 2_000 };
    let mut parser = Parser::new(encoding, limits);
    let unused = automata::Rule { modes: Vec::new(), ..lower(&Rule::token(""), &mut parser) };
    let numbered = |(index, rule)| match (is_unit(rules, index), lower(rule, &mut parser)) {
        (true, rule) => [rule, unused.clone()],
        (false, rule) => [unused.clone(), rule],
    };
    let lowered = rules.iter().enumerate().flat_map(numbered).collect();
    let grammar = Grammar { encoding, modes: MODES.into(), rules: lowered, limits };
    let Ok(compiled) = automata::compile(&grammar) else { return false };
    let tables = compiled.tables;
    if tables.memo_words > MEMO_WORDS
        || 2 * tables.open_contexts > OPEN
        || tables.group_plans.iter().any(|plan| plan.nfa_words > GROUP_WORDS)
    {
        return false;
    }
    PLANS.set(tables.group_plans.clone().leak());
    let tables = Box::leak(Box::new(Tables { unmatched: unmatched_span(rules), ..leak(tables) }));
    HOOKS.take();
    PATH.set(None);
    LOADED.set(Some((tables, rules.to_vec().leak())));
    true
}

pub fn leak(tables: automata::tables::Tables) -> Tables {
    let automata::tables::Zones { quit, accelerated, skip, restart_skip, restart } = tables.zones;
    let zones = Zones { quit, accelerated, skip, restart_skip, restart };
    let cell = if tables.cell.bytes() == 2 { private::Cell::Narrow } else { private::Cell::Wide };
    let (rows, columns) = (Rows::new(tables.rows.leak(), cell, zones), tables.columns as usize);
    Tables {
        encoding: match tables.encoding {
            Encoding::Utf8 => private::Encoding::Utf8,
            Encoding::Bytes => private::Encoding::Bytes,
        },
        columns,
        looks_behind: tables.looks_behind,
        likely: private::Likely::groups(&rows, columns, &tables.runs, tables.likely_ends),
        has_blanks: tables.has_blanks,
        unmatched: UnmatchedSpan::Character,
        rows,
        byte_columns: tables.byte_columns.leak().first_chunk().unwrap(),
        wide_columns: tables.wide_columns.leak(),
        kinds: tables.kinds.leak(),
        starts: Words(tables.starts.leak()),
        first_moves: Words(tables.first_moves.leak()),
        runs: tables.runs.leak(),
        detours: tables.detours.leak(),
        verdicts: Words(tables.verdicts.leak()),
        contexts: Words(tables.contexts.leak()),
        memo_states: Words(tables.memo_states.leak()),
        memo_contexts: Words(tables.memo_contexts.leak()),
        closers: tables.closers.leak(),
        groups: Words(tables.groups.leak()),
    }
}

fn lower(rule: &Rule, parser: &mut Parser) -> automata::Rule {
    let mut regex = |text: &String| parser.regex(text, Case::Sensitive).unwrap();
    let followed_by = rule.followed_by.as_ref().map(&mut regex);
    let not_followed_by = rule.not_followed_by.as_ref().map(&mut regex);
    let until = rule.until.as_ref().map(&mut regex);
    let is_group = |byte: &u8| matches!(byte, b'X' | b'Y');
    let parts = |closer: &str| {
        let pieces = closer.as_bytes().chunk_by(|one, next| !is_group(one) && !is_group(next));
        let part = |piece: &[u8]| match piece {
            [byte] if is_group(byte) => CloserPart::Group(usize::from(byte - b'X')),
            text => CloserPart::Text(text.into()),
        };
        pieces.map(part).collect()
    };
    let (pattern, role) = match (&rule.closer, &rule.closed_by) {
        (Some(close), _) => (
            parser.literal(rule.pattern.as_bytes(), Case::Sensitive).unwrap(),
            Role::Nested { open: rule.pattern.clone().into(), close: close.clone().into() },
        ),
        (_, Some(closer)) => (regex(&rule.pattern), Role::Closed(parts(closer))),
        _ => {
            (regex(&rule.pattern), if rule.skip && !rule.acts() { Role::Skip } else { Role::Token })
        }
    };
    let modes = rule.modes().iter().map(|&mode| ModeId(mode.into())).collect();
    let groups = if rule.has_groups() { GROUPS.map(String::from).into() } else { Vec::new() };
    automata::Rule {
        pattern,
        followed_by,
        not_followed_by,
        until,
        modes,
        priority: rule.priority,
        role,
        groups,
    }
}

/// The table of tokens without fields is a constant. So each rule has two numbers, of which it
/// uses the even one if its token comes from that table, and else the odd one.
fn index_of(number: u32) -> usize {
    assert!(number % 2 == 1, "a token without fields was not taken from the table");
    number as usize / 2
}

/// Half of the rules that could take their token from the table do.
fn is_unit(rules: &[Rule], index: usize) -> bool {
    let rule = &rules[index];
    let is_chosen = index < UNITS && (index + rules.len() / 2).is_multiple_of(2);
    is_chosen && !rule.skip && !rule.acts() && !rule.has_groups()
}

fn rule(number: u32) -> &'static Rule {
    &LOADED.get().unwrap().1[index_of(number)]
}

/// The engine has a shorter way for a token that owns data, which it does if `D` is `String`.
#[derive(Debug, PartialEq)]
pub struct Token<S: ?Sized, D = ()>(pub Match, Option<D>, PhantomData<S>);

impl<S: ?Sized, D> Clone for Token<S, D> {
    fn clone(&self) -> Self {
        Self::of(self.0.clone())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AnyMode(pub u8);

impl Mode for AnyMode {
    fn index(self) -> u8 {
        self.0
    }

    fn from_index(index: u8) -> Self {
        Self(index)
    }
}

impl<S: ?Sized, D> Token<S, D> {
    fn of(found: Match) -> Self {
        Self(found, None, PhantomData)
    }
}

impl<S: Source + ?Sized, D> Token<S, D> {
    fn new(number: u32, lexeme: Lexeme<S>) -> Self {
        let start = lexeme.text().as_ref().as_ptr().addr();
        let span = |group: &S| {
            let bytes = group.as_ref().as_ptr_range();
            bytes.start.addr() - start..bytes.end.addr() - start
        };
        let plan = &PLANS.get()[number as usize];
        let found = plan.search.map(|search| match search {
            GroupSearch::OnePass => lexeme.by_one_pass::<Self, 4>(number),
            GroupSearch::Nfa => lexeme.by_nfa::<Self, 4, GROUP_WORDS>(number),
        });
        let offset = |slot: usize| {
            plan.slots.get(slot).map(|&place| match place {
                SlotPlace::AfterStart(bytes) => lexeme.after_start(bytes),
                SlotPlace::BeforeEnd(bytes) => lexeme.before_end(bytes),
                SlotPlace::Searched => found.unwrap()[slot],
            })
        };
        let groups = [0, 2].map(|slot| lexeme.group(offset(slot)?, offset(slot + 1)?));
        Self::of((index_of(number), groups.map(|group| group.map(span))))
    }
}

/// With the path `Scalar`, no batches, as in a grammar that has few states.
pub struct AnyBatching;

impl private::Batching for AnyBatching {
    fn is_batched() -> bool {
        PATH.get() != Some(Path::Scalar)
    }
}

impl<S: ?Sized, D> Automaton for Token<S, D> {
    type ScanRoom = Sizes<MEMO_WORDS, 2, OPEN, GROUP_WORDS, true, true, true, AnyBatching>;
    type MoreSlot = Option<private::Match>;
    type MatchSlot = Option<private::Match>;
    type ModeStack = ModeStack;
    const CALLS_BACK: bool = true;
    /// The model knows nothing of the stack.
    const MOST_STACK: usize = usize::MAX;
    const HAS_END: bool = true;

    fn errors_call_back() -> bool {
        HOOKS.with_borrow(|hooks| !hooks.on_error.is_empty())
    }

    fn tables() -> &'static Tables {
        LOADED.get().unwrap().0
    }
}

/// A constant cannot borrow what a function gives, since `D` might be a cell.
macro_rules! unit {
    ($index:literal) => {
        Some(Token(($index, [None, None]), None, PhantomData))
    };
}

impl<'s, S: Text + ?Sized, D> Lex<'s> for Token<S, D> {
    type Source = S;
    type Error = ErrorKind;
    type Extras = ();
    type Mode = AnyMode;

    const __UNITS: private::Constants<Self> = private::constants![
        0 => unit!(0), 1 => None, 2 => unit!(1), 3 => None, 4 => unit!(2), 5 => None,
        6 => unit!(3), 7 => None, 8 => unit!(4), 9 => None, 10 => unit!(5),
    ];

    fn name(&self) -> &'static str {
        &LOADED.get().unwrap().1[self.0.0].pattern
    }

    /// Half of the plain rules may take this way too.
    fn __sliced(number: u32, lexeme: Lexeme<'s, S>) -> Option<Self> {
        if (number / 2).is_multiple_of(2) { Self::__plain(number, lexeme) } else { None }
    }

    fn __plain(number: u32, lexeme: Lexeme<'s, S>) -> Option<Self> {
        let (_, rules) = LOADED.get().unwrap();
        let rule = rules.get(number as usize / 2)?;
        let has_more = rules.iter().any(|rule| rule.more);
        let needs_match = rule.has_groups() && (has_more || rule.closed_by.is_some());
        (!rule.skip && !rule.acts() && !needs_match).then(|| Self::new(number, lexeme))
    }

    fn __act(lex: &mut Lexer<'s, Self>, number: u32) -> Outcome<Self, ErrorKind> {
        match rule(number).change {
            Some(Change::Push(mode)) => lex.push_mode(AnyMode(mode)),
            Some(Change::Switch(mode)) => lex.set_mode(AnyMode(mode)),
            Some(Change::Pop) if lex.pop_mode().is_none() => {
                return Outcome::Fault(ErrorKind::NothingToPop);
            }
            Some(Change::Pop) | None => {}
        }
        let token = Self::new(number, lex.__lexeme());
        let calls = &rule(number).callback;
        if !calls.is_empty() && lex.__is_too_deep() {
            return Outcome::Fault(ErrorKind::TooDeep);
        }
        if rule(number).more {
            return Glue::more(lex, |lex| {
                S::call_back(lex, calls);
                Outcome::Emit(None)
            });
        }
        S::call_back(lex, calls);
        if rule(number).skip { Outcome::Skip } else { Outcome::Emit(token) }
    }

    fn __end(lex: &mut Lexer<'s, Self>) -> Outcome<Self, ErrorKind> {
        if lex.__is_too_deep() {
            return Outcome::Fault(ErrorKind::TooDeep);
        }
        S::call_back(lex, &HOOKS.with_borrow(|hooks| hooks.on_end.clone()));
        Outcome::Skip
    }

    fn __fail(lex: &mut Lexer<'s, Self>, error: LexError) -> ErrorKind {
        S::call_back(lex, &HOOKS.with_borrow(|hooks| hooks.on_error.clone()));
        error.kind()
    }
}

impl<S: Text + ?Sized, D> Stream for Token<S, D> {
    type Text = S;
    type Failure = ErrorKind;
    type State = ();
    type StreamMode = AnyMode;
    type Lent<'t> = Self;

    fn change_lifetime<'a, 'b>(
        token: Self::Lent<'a>,
    ) -> Result<Self::Lent<'b>, Borrowed<'a, Self::Text>> {
        Ok(token)
    }
}

/// Only grammars over `str` have callbacks.
pub trait Text: Source {
    fn call_back<D>(_: &mut Lexer<Token<Self, D>>, calls: &[Call]) {
        assert!(calls.is_empty());
    }
}

impl Text for [u8] {}

impl Text for str {
    fn call_back<D>(lex: &mut Lexer<Token<Self, D>>, calls: &[Call]) {
        call_back(lex, calls);
    }
}

/// Makes a `Change` on a lexer, a feed or a reader, and gives the mode that a pop left.
#[macro_export]
macro_rules! change_mode {
    ($subject:expr, $change:expr) => {{
        let mut left = None;
        match $change {
            Change::Push(mode) => $subject.push_mode(AnyMode(mode)),
            Change::Switch(mode) => $subject.set_mode(AnyMode(mode)),
            Change::Pop => left = $subject.pop_mode(),
        }
        left.map(|left| left.0)
    }};
}

impl<'s, D> Subject<'s> for Lexer<'s, Token<str, D>> {
    type Saved = Modes<AnyMode>;

    fn next(&mut self) -> Option<Item> {
        Some((Iterator::next(self)?.map(|token| token.0), self.span()))
    }

    fn peek(&mut self) -> Option<Item> {
        let item = self.peek().cloned()?;
        Some((item.map(|token| token.0), self.peek_span().unwrap()))
    }

    fn emit(&mut self, token: Match, span: Span) {
        self.emit(Token::of(token), span);
    }

    fn bump(&mut self, bytes: usize) {
        self.bump(bytes);
    }

    fn seek(&mut self, offset: usize) {
        self.seek(offset);
    }

    fn change(&mut self, change: Change) -> Option<u8> {
        change_mode!(self, change)
    }

    fn save_modes(&self) -> Self::Saved {
        self.modes()
    }

    fn set_modes(&mut self, saved: Self::Saved) {
        self.set_modes(saved);
    }

    fn morph(&mut self) {
        *self = std::mem::replace(self, Lexer::with_extras("", ())).morph();
    }

    fn include(&mut self, text: &'s str) {
        *self = Lexer::with_extras(text, ());
    }

    fn keep_path(&mut self) {
        PATH.get().inspect(|&path| force_path(self, path));
    }

    fn text(&self) -> &'s str {
        self.source()
    }

    fn slice(&self) -> &'s str {
        self.slice()
    }

    fn span(&self) -> Span {
        self.span()
    }

    fn location(&self) -> Location {
        self.location()
    }

    fn modes(&self) -> (u8, usize) {
        (self.mode().0, self.mode_depth())
    }
}
