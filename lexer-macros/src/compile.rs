//! From the model to tables, with each finding of `lexer-automata` put at the attribute at fault.

use crate::errors::Errors;
use crate::fill::{self, Plan, Supply};
use crate::model::{Check, Fate, Lexer, Matcher, Rule, SourceLifetime};
use crate::{advice, closer, syntax, useless, warnings};
use lexer_automata::Gather;
use lexer_automata::pattern::{Case, Doubt, PatternError, PatternErrorKind};
use lexer_automata::{self as automata, Grammar, Limit, Parser, Pattern, Role, TooLarge};
use quote::ToTokens;
use syn::LitStr;

pub struct Compiled<'a> {
    /// For each rule, how it fills its variant. `None` where it need not, or cannot.
    pub plans: Vec<Option<Plan<'a>>>,
    /// How the `unmatched` variant is filled.
    pub unmatched: Option<Plan<'a>>,
    /// `None` if there were errors. Else its rules are those of the model.
    pub automaton: Option<(Grammar, automata::Compiled)>,
}

pub fn compile<'a>(lexer: &'a Lexer, errors: &mut Errors) -> Compiled<'a> {
    let options = &lexer.options;
    let mut lowering = Lowering {
        lexer,
        parser: Parser::new(options.encoding(), options.limits()),
        errors,
        passed_class_limit: false,
    };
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
        if let Some(rule) = rule {
            sources.push(source);
            grammar.rules.push(rule);
        }
    }

    let unmatched = lexer.variants.iter().find(|variant| variant.is_unmatched);
    let unmatched = unmatched.and_then(|variant| lowering.fill(variant.syntax, Supply::Unmatched));

    let automaton = build(lexer, &mut grammar, &mut sources, errors);
    if let Some(automaton) = &automaton {
        for (rule, message) in (useless::Judge { lexer, rules: &sources, automaton }).messages() {
            errors.add(&rule.text.literal, &message);
        }
        warnings::rules(lexer, errors, &sources, &grammar, automaton);
    }
    let automaton = automaton.filter(|_| errors.count() == 0);
    if let (Some(key), Some(automaton)) = (&options.verify, &automaton) {
        automata::verify(&grammar, &automaton.tables).unwrap_or_else(|error| {
            match error.rule().and_then(|rule| sources.get(rule.index())) {
                Some(rule) => errors.add(&rule.text.literal, &error.to_string()),
                None => errors.add(key, &error.to_string()),
            }
        });
    }
    Compiled { plans, unmatched, automaton: automaton.map(|automaton| (grammar, automaton)) }
}

/// Drops the groups that are too large to find, where only a callback could want them. If a rule is
/// too large, reports it and tries once without it, to find the other mistakes.
fn build(
    lexer: &Lexer,
    grammar: &mut Grammar,
    sources: &mut Vec<&Rule>,
    errors: &mut Errors,
) -> Option<automata::Compiled> {
    let mut first = automata::compile(grammar);
    // A callback may never ask for its groups, so they are not worth an error.
    while let Some(rule) =
        first.as_ref().err().and_then(|error| spare_groups(error, grammar, sources))
    {
        warnings::large_groups(lexer, errors, sources[rule]);
        grammar.rules[rule].groups.clear();
        first = automata::compile(grammar);
    }
    let mut report = |culprit: Option<&&Rule>, error: TooLarge| match culprit {
        Some(rule) => errors.add(
            &rule.text.literal,
            &format!("{} makes the lexer too large: {error}", advice::name(lexer, rule)),
        ),
        None => errors.add(&lexer.input.ident, &error.to_string()),
    };
    let first = match first {
        Ok(automaton) => return Some(automaton),
        Err(first) => first,
    };
    report(sources.get(first.rule.index()), first);
    // Where the first try may have taken seconds, a second is not worth the wait.
    if first.limit != Limit::DfaStates || lexer.options.max_states.is_some() || sources.is_empty() {
        return None;
    }
    sources.remove(first.rule.index());
    grammar.rules.remove(first.rule.index());
    let second = match automata::compile(grammar) {
        Ok(automaton) => return Some(automaton),
        Err(second) => second,
    };
    // Rules that are too large only together are one mistake.
    let rules = vec![grammar.rules.get(second.rule.index())?.clone()];
    let alone = automata::compile(&Grammar { rules, ..*grammar }).err()?;
    report(sources.get(second.rule.index()), alone);
    None
}

/// The rule whose groups are too large to find, if only its callback could want them.
fn spare_groups(error: &TooLarge, grammar: &Grammar, sources: &[&Rule]) -> Option<usize> {
    let rule = error.rule.index();
    let is_spare =
        || sources[rule].calls_back() && !matches!(grammar.rules[rule].role, Role::Closed(_));
    (error.limit == Limit::GroupMemory && is_spare()).then_some(rule)
}

struct Lowering<'a, 'e> {
    lexer: &'a Lexer<'a>,
    parser: Parser,
    errors: &'e mut Errors,
    passed_class_limit: bool,
}

impl<'a> Lowering<'a, '_> {
    fn pieces(&mut self) {
        let pieces = &self.lexer.options.pieces;
        for (name, text) in pieces {
            self.parser.define(&name.to_string(), &text.value());
        }
        for (name, text) in pieces {
            match self.parser.check_piece(&name.to_string()) {
                Ok(doubts) => self.doubt(text, &doubts),
                // The rules that use it say so, once each, and not every piece on the way.
                Err(PatternError { kind: PatternErrorKind::TooLarge(..), .. }) => {}
                Err(PatternError { kind: PatternErrorKind::BrokenPiece(_), .. }) => {}
                Err(error) => self.report(text, &error, None),
            }
        }
    }

    fn report(&mut self, at: impl ToTokens, error: &PatternError, rule: Option<&Rule>) {
        let is_told = match &error.kind {
            PatternErrorKind::BrokenPiece(_) => self.errors.count() > 0,
            PatternErrorKind::UnknownPiece(name) => {
                self.lexer.options.malformed_pieces.contains(name)
            }
            // This limit is on all the patterns together.
            PatternErrorKind::TooLarge(Limit::Classes, _) => {
                std::mem::replace(&mut self.passed_class_limit, true)
            }
            _ => false,
        };
        if !is_told {
            self.errors.add(&at, &advice::pattern(self.lexer, error, rule));
        }
    }

    /// Warns of what is doubtful in a pattern that fills no field.
    fn doubt(&mut self, text: &LitStr, doubts: &[Doubt]) {
        warnings::doubts(self.lexer, self.errors, text.span(), &text.value(), doubts, false);
    }

    /// The rule, unless it has errors, and the plan for its fields.
    fn rule(&mut self, source: &Rule) -> (Option<automata::Rule>, Option<Plan<'a>>) {
        let pattern = self.pattern(source);
        let followed_by = self.context(source.followed_by.as_ref(), source.case);
        let not_followed_by = self.context(source.not_followed_by.as_ref(), source.case);
        let until = self.context(source.until.as_ref(), source.case);
        let Some((pattern, doubts)) = pattern else { return (None, None) };
        let plan = self.plan(source, &pattern);
        let fills_whole = source.ends_with_its_match()
            && plan.as_ref().is_some_and(|plan| plan.groups.is_empty() && !plan.fields.is_empty());
        let (at, text) = (source.text.literal.span(), source.text.shown());
        warnings::doubts(self.lexer, self.errors, at, &text, &doubts, fills_whole);
        let mut groups = wanted_groups(source, &pattern, plan.as_ref());
        let role = self.role(source, &pattern, &mut groups);
        let (Ok(followed_by), Ok(not_followed_by), Ok(until), Some(role), false) =
            (followed_by, not_followed_by, until, role, source.is_flawed)
        else {
            return (None, plan);
        };
        if until.is_some()
            && pattern.is_lazy()
            && (followed_by.is_some() || not_followed_by.is_some())
        {
            let message = "a lazy pattern cannot have both `until` and a condition\n\
                           help: remove the `?` after its repetition, since `until` says where it stops";
            self.errors.add(&source.until, message);
            return (None, plan);
        }
        let (modes, priority) = (source.modes.clone(), source.priority);
        (
            Some(automata::Rule {
                pattern,
                followed_by,
                not_followed_by,
                until,
                modes,
                priority,
                role,
                groups,
            }),
            plan,
        )
    }

    /// Adds to `groups` those that a closer repeats.
    fn role(&mut self, source: &Rule, pattern: &Pattern, groups: &mut Vec<String>) -> Option<Role> {
        let is_silent =
            source.fate == Fate::Skipped && source.callback.is_none() && source.change.is_none();
        Some(match (&source.matcher, &source.closed_by) {
            (Matcher::Nested { close }, _) => {
                Role::Nested { open: source.text.bytes.clone(), close: close.bytes.clone() }
            }
            (_, Some(text)) => {
                let parts = closer::parts(&text.bytes, pattern, groups);
                Role::Closed(
                    parts.map_err(|message| self.errors.add(&text.literal, &message)).ok()?,
                )
            }
            _ if is_silent => Role::Skip,
            _ => Role::Token,
        })
    }

    fn pattern(&mut self, source: &Rule) -> Option<(Pattern, Vec<Doubt>)> {
        let text = &source.text;
        let parsed = match source.matcher {
            Matcher::Regex => self.parser.regex_with_doubts(&text.shown(), source.case),
            Matcher::Literal | Matcher::Nested { .. } => {
                self.parser.literal(&text.bytes, source.case).map(|pattern| (pattern, Vec::new()))
            }
        };
        let (pattern, doubts) =
            parsed.map_err(|error| self.report(&text.literal, &error, Some(source))).ok()?;
        if let Some(message) = advice::literal_like(source, &pattern) {
            let at = text.literal.span();
            warnings::warn(self.lexer, self.errors, Check::LiteralLike, at, &message, "the regex");
        }
        Some((pattern, doubts))
    }

    fn context(&mut self, text: Option<&LitStr>, case: Case) -> Result<Option<Pattern>, ()> {
        let parse = |text: &LitStr| {
            let parsed = self.parser.regex_with_doubts(&text.value(), case);
            let (pattern, doubts) = parsed.map_err(|error| self.report(text, &error, None))?;
            self.doubt(text, &doubts);
            Ok(pattern)
        };
        text.map(parse).transpose()
    }

    fn plan(&mut self, source: &Rule, pattern: &Pattern) -> Option<Plan<'a>> {
        let fills = source.callback.is_none() && source.fate == Fate::Kept && !source.is_flawed;
        let variant = self.lexer.variant_of(source).filter(|_| fills)?;
        let supply = if source.closed_by.is_some() { Supply::Opener } else { Supply::Pattern };
        self.fill(variant, supply(pattern))
    }

    fn fill(&mut self, variant: &'a syntax::Variant, supply: Supply) -> Option<Plan<'a>> {
        let is_unrelated = matches!(self.lexer.options.lifetime, Some(SourceLifetime::Unrelated));
        fill::plan(variant, supply, is_unrelated.then_some(&self.lexer.signature.lifetime))
            .map_err(|errors| errors.into_iter().for_each(|error| self.errors.push(error)))
            .ok()
    }
}

/// The groups that a rule's fields take, or that its callback may ask for.
fn wanted_groups(source: &Rule, pattern: &Pattern, plan: Option<&Plan>) -> Vec<String> {
    let is_wanted = |name: &&str| {
        source.calls_back() || plan.is_some_and(|plan| plan.groups.iter().any(|own| own == name))
    };
    pattern.group_names().into_iter().filter(is_wanted).map(String::from).gather()
}
