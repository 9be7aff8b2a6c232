//! From the model to tables, with each finding of `lexer-automata` put at the attribute at fault.

use crate::advice;
use crate::errors::Errors;
use crate::fill::{self, Plan};
use crate::model::{Fate, Lexer, Matcher, Rule};
use lexer_automata::pattern::{Case, PatternError, PatternErrorKind};
use lexer_automata::{self as automata, Grammar, Limit, Parser, Pattern, Role};
use quote::ToTokens;
use syn::LitStr;

pub struct Compiled<'a> {
    /// For each rule, how it fills its variant. `None` where it need not, or cannot.
    pub plans: Vec<Option<Plan<'a>>>,
    /// `None` if there were errors. Else its rules are those of the model.
    pub automaton: Option<(Grammar, automata::Compiled)>,
}

pub fn compile<'a>(lexer: &'a Lexer, errors: &mut Errors) -> Compiled<'a> {
    let options = &lexer.options;
    let mut lowering =
        Lowering { lexer, parser: Parser::new(options.encoding(), options.limits()), errors };
    lowering.pieces();
    let (mut plans, mut sources) = (Vec::new(), Vec::new());
    let modes = options.modes().len().max(1);
    let mut grammar = Grammar {
        encoding: options.encoding(),
        modes,
        rules: Vec::new(),
        limits: options.limits(),
    };
    for source in &lexer.rules {
        let (rule, plan) = lowering.rule(source);
        plans.push(plan);
        sources.extend(rule.as_ref().map(|_| source));
        grammar.rules.extend(rule);
    }

    let automaton = build(lexer, &mut grammar, &mut sources, errors);
    for useless in automaton.iter().flat_map(|automaton| &automaton.useless) {
        if let Some(message) = advice::useless(lexer, &sources, useless) {
            errors.add(&sources[useless.rule.index()].text.literal, message);
        }
    }
    let automaton = automaton.filter(|_| errors.count() == 0);
    if let (Some(key), Some(automaton)) = (&options.verify, &automaton)
        && let Err(error) = automata::verify(&grammar, &automaton.tables)
    {
        match error.rule().and_then(|rule| sources.get(rule.index())) {
            Some(rule) => errors.add(&rule.text.literal, error),
            None => errors.add(key, error),
        }
    }
    Compiled { plans, automaton: automaton.map(|automaton| (grammar, automaton)) }
}

/// If a rule is too large, reports it and tries once without it, to find the other mistakes.
fn build(
    lexer: &Lexer,
    grammar: &mut Grammar,
    sources: &mut Vec<&Rule>,
    errors: &mut Errors,
) -> Option<automata::Compiled> {
    let too_large = match automata::compile(grammar) {
        Ok(automaton) => return Some(automaton),
        Err(too_large) => too_large,
    };
    if grammar.rules.is_empty() {
        errors.add(&lexer.input.ident, too_large);
        return None;
    }
    let culprit = sources.remove(too_large.rule.index());
    errors.add(
        &culprit.text.literal,
        format!("{} makes the lexer too large: {too_large}", advice::name(lexer, culprit)),
    );
    grammar.rules.remove(too_large.rule.index());
    // A second wait of several seconds is not worth it.
    (too_large.limit == Limit::DfaStates).then(|| automata::compile(grammar).ok())?
}

struct Lowering<'a, 'e> {
    lexer: &'a Lexer<'a>,
    parser: Parser,
    errors: &'e mut Errors,
}

impl<'a> Lowering<'a, '_> {
    fn pieces(&mut self) {
        let pieces = &self.lexer.options.pieces;
        for (name, text) in pieces {
            self.parser.define(&name.to_string(), &text.value());
        }
        for (name, text) in pieces {
            match self.parser.check_piece(&name.to_string()) {
                // The rules that use it say so, once each, and not every piece on the way.
                Err(PatternError { kind: PatternErrorKind::TooLarge(..), .. }) | Ok(()) => {}
                Err(error) => self.report(text, &error, None),
            }
        }
    }

    fn report(&mut self, at: impl ToTokens, error: &PatternError, rule: Option<&Rule>) {
        // A broken piece has a message of its own.
        if !matches!(error.kind, PatternErrorKind::BrokenPiece(_)) {
            self.errors.add(at, advice::pattern(self.lexer, error, rule));
        }
    }

    /// The rule, unless it has errors, and the plan for its fields.
    fn rule(&mut self, source: &Rule) -> (Option<automata::Rule>, Option<Plan<'a>>) {
        let pattern = self.pattern(source);
        let followed_by = self.context(source.followed_by.as_ref(), source.case);
        let not_followed_by = self.context(source.not_followed_by.as_ref(), source.case);
        let Some(pattern) = pattern else { return (None, None) };
        let plan = self.plan(source, &pattern);
        let (Ok(followed_by), Ok(not_followed_by), false) =
            (followed_by, not_followed_by, source.is_flawed)
        else {
            return (None, plan);
        };
        let is_silent =
            source.fate == Fate::Skipped && source.callback.is_none() && source.change.is_none();
        let role = match &source.matcher {
            Matcher::Nested { close } => {
                Role::Nested { open: source.text.bytes.clone(), close: close.bytes.clone() }
            }
            _ if is_silent => Role::Skip,
            _ => Role::Token,
        };
        let groups = plan.as_ref().map(|plan| plan.groups.clone()).unwrap_or_default();
        let (modes, priority) = (source.modes.clone(), source.priority);
        (
            Some(automata::Rule {
                pattern,
                followed_by,
                not_followed_by,
                modes,
                priority,
                role,
                groups,
            }),
            plan,
        )
    }

    fn pattern(&mut self, source: &Rule) -> Option<Pattern> {
        let text = &source.text;
        let parsed = match source.matcher {
            Matcher::Regex => self.parser.regex(&text.shown(), source.case),
            Matcher::Literal | Matcher::Nested { .. } => {
                self.parser.literal(&text.bytes, source.case)
            }
        };
        let pattern =
            parsed.map_err(|error| self.report(&text.literal, &error, Some(source))).ok()?;
        if let Some(message) = advice::literal_like(self.lexer, source, &pattern) {
            self.errors.warn(text.literal.span(), "literal_like", &message);
        }
        Some(pattern)
    }

    fn context(&mut self, text: Option<&LitStr>, case: Case) -> Result<Option<Pattern>, ()> {
        let parse = |text: &LitStr| {
            self.parser.regex(&text.value(), case).map_err(|error| self.report(text, &error, None))
        };
        text.map(parse).transpose()
    }

    fn plan(&mut self, source: &Rule, pattern: &Pattern) -> Option<Plan<'a>> {
        let fills = source.callback.is_none() && source.fate == Fate::Kept && !source.is_flawed;
        let variant = self.lexer.variant_of(source).filter(|_| fills)?;
        fill::plan(variant, pattern)
            .map_err(|errors| errors.into_iter().for_each(|error| self.errors.push(error)))
            .ok()
    }
}
