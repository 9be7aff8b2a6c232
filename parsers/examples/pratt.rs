//! A calculator: a hand-written Pratt parser that looks ahead with `peek`, and words its errors
//! with `name`.
//!
//! ```text
//! cargo run --manifest-path parsers/Cargo.toml --example pratt -- '2 * (3 + 4) ^ 2'
//! ```

use lexer_runtime::{Lex, Lexer};

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lexer(skip = r"\s+", verify)]
enum Token {
    #[token(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    #[lexer(name = "a number")]
    Number(f64),
    #[literal("+")]
    Plus,
    #[literal("-")]
    Minus,
    #[literal("*")]
    Times,
    #[literal("/")]
    Over,
    #[literal("^")]
    Power,
    #[literal("(")]
    Open,
    #[literal(")")]
    Close,
}

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Whole,
    Sum,
    Product,
    Sign,
    Power,
}

type Operation = fn(f64, f64) -> f64;

impl Token {
    /// The operator's level, that of its right side, and what it does.
    fn infix(self) -> Option<(Level, Level, Operation)> {
        Some(match self {
            Self::Plus => (Level::Sum, Level::Sum, |a, b| a + b),
            Self::Minus => (Level::Sum, Level::Sum, |a, b| a - b),
            Self::Times => (Level::Product, Level::Product, |a, b| a * b),
            Self::Over => (Level::Product, Level::Product, |a, b| a / b),
            Self::Power => (Level::Power, Level::Sign, f64::powf),
            _ => return None,
        })
    }
}

/// The parser recurses, so the input must not choose how deep.
const MOST_DEPTH: usize = 200;

struct Parser<'s> {
    lex: Lexer<'s, Token>,
}

impl Parser<'_> {
    /// Reads on for as long as operators bind more tightly than `floor`.
    fn expression(&mut self, floor: Level, depth: usize) -> Result<f64, String> {
        if depth > MOST_DEPTH {
            return Err(self.error(format!("nested more than {MOST_DEPTH} deep")));
        }
        let mut value = self.operand(depth)?;
        while let Some(&Ok(token)) = self.lex.peek()
            && let Some((level, right, operation)) = token.infix()
            && level > floor
        {
            self.lex.next();
            let place = self.lex.location();
            value = operation(value, self.expression(right, depth + 1)?);
            if !value.is_finite() {
                return Err(format!("{place}: {} has no finite result here", token.name()));
            }
        }
        Ok(value)
    }

    fn operand(&mut self, depth: usize) -> Result<f64, String> {
        match self.next()? {
            Some(Token::Number(value)) if value.is_finite() => Ok(value),
            Some(Token::Number(_)) => Err(self.error("the number is too large".into())),
            Some(Token::Minus) => Ok(-self.expression(Level::Sign, depth + 1)?),
            Some(Token::Open) => {
                let value = self.expression(Level::Whole, depth + 1)?;
                self.expect(Some(Token::Close)).map(|()| value)
            }
            found => Err(self.expected(Some(Token::Number(0.)), found)),
        }
    }

    /// `None` is the end of the input, here and below.
    fn next(&mut self) -> Result<Option<Token>, String> {
        self.lex.next().transpose().map_err(|error| self.error(error.to_string()))
    }

    fn expect(&mut self, wanted: Option<Token>) -> Result<(), String> {
        let found = self.next()?;
        if found == wanted { Ok(()) } else { Err(self.expected(wanted, found)) }
    }

    fn expected(&self, wanted: Option<Token>, found: Option<Token>) -> String {
        let name = |token: Option<Token>| token.map_or("the end", |token| token.name());
        self.error(format!("expected {}, found {}", name(wanted), name(found)))
    }

    fn error(&self, message: String) -> String {
        format!("{}: {message}", self.lex.location())
    }
}

fn calculate(source: &str) -> Result<f64, String> {
    let mut parser = Parser { lex: Token::lexer(source) };
    let value = parser.expression(Level::Whole, 0)?;
    parser.expect(None).map(|()| value)
}

fn main() -> std::process::ExitCode {
    parsers::run("2 * (3 + 4) ^ 2", calculate)
}

#[test]
fn operators_bind_as_in_arithmetic() {
    let cases = [("1 + 2 * 3", 7.), ("(1 + 2) * 3", 9.), ("8 - 4 - 2", 2.), ("8 / 4 / 2", 1.)];
    let powers = [("2 ^ 3 ^ 2", 512.), ("-2 ^ 2", -4.), ("2 ^ -1 * 3", 1.5), ("1.5e2 - -1", 151.)];
    for (source, value) in cases.into_iter().chain(powers) {
        assert_eq!(calculate(source), Ok(value), "{source}");
    }
}

#[test]
fn errors_say_what_was_expected_and_what_was_found() {
    for (source, error) in [
        ("1 + * 2", "1:5: expected a number, found *"),
        ("(1\n 2", "2:2: expected ), found a number"),
        ("(1 + 2 ", "1:8: expected ), found the end"),
        ("1)", "1:2: expected the end, found )"),
        ("", "1:1: expected a number, found the end"),
        ("1 € 2", "1:3: unexpected character '€' at byte 2"),
        ("1 / 0", "1:3: / has no finite result here"),
        ("1e999", "1:1: the number is too large"),
    ] {
        assert_eq!(calculate(source), Err(error.into()));
    }
}

#[test]
fn length_is_free_and_depth_is_bounded() {
    assert_eq!(calculate(&("1+".repeat(100_000) + "0")), Ok(100_000.));
    for opener in ["(", "-", "1^"] {
        assert!(calculate(&opener.repeat(100_000)).unwrap_err().ends_with("more than 200 deep"));
    }
}
