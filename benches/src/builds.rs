//! Build times and sizes, from crates outside the workspace, where macros are unoptimised.

use crate::Result;
use crate::corpus::output;
use crate::grammars::{self, Grammar};
use crate::timing::median;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

#[derive(Clone, Copy)]
enum Side {
    Ours,
    Logos,
}

#[derive(Clone, Copy)]
enum Profile {
    Debug,
    Release,
}

/// From where a program calls `next`.
#[derive(Clone, Copy)]
enum Caller {
    Loop,
    /// Thirty functions, each of which gets a copy of `next` in a release build.
    Parser,
}

impl Caller {
    /// An iterator over a number for each token of `text`.
    fn code(self) -> String {
        let step =
            |number| format!("|lex| Some(lex.next()?.map_or({number}, |token| token as usize))");
        match self {
            Self::Loop => "Token::lexer(&text).map(|item| item.map_or(0, |token| token as usize))".into(),
            Self::Parser => format!(
                "{{ let mut lex = Token::lexer(&text); let steps: Vec<fn(&mut Lexer<Token>) -> _> = vec![{}];
                steps.into_iter().cycle().map_while(move |step| step(&mut lex)) }}",
                (0..30).map(step).collect::<Vec<_>>().join(", ")
            ),
        }
    }
}

/// A crate whose program counts the tokens of a file.
struct Project {
    side: Side,
    folder: PathBuf,
}

impl Project {
    fn new(side: Side, root: &Path) -> Result<Self> {
        let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("lexer-runtime");
        let (name, dependency) = match side {
            Side::Ours => ("ours", format!("lexer-runtime = {{ path = {runtime:?} }}")),
            Side::Logos => ("logos", "logos = \"0.16\"".into()),
        };
        let folder = root.join(name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest =
            "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n";
        fs::write(folder.join("Cargo.toml"), format!("{manifest}{dependency}\n"))?;
        let project = Self { side, folder };
        project.write(None, Caller::Loop, 0)?;
        project.cargo(&["fetch"])?;
        Ok(project)
    }

    /// Each `edit` gives another grammar. With none, the program has no lexer.
    fn write(&self, grammar: Option<&Grammar>, caller: Caller, edit: usize) -> Result<()> {
        let (token, lexer) = match grammar {
            Some(grammar) => (self.token_enum(grammar, edit), caller.code()),
            None => (String::new(), "text.bytes().map(usize::from)".into()),
        };
        let read = "std::io::read_to_string(std::io::stdin()).unwrap()";
        let main = format!(
            "fn main() {{ let text = {read}; println!(\"{{}}\", {lexer}.sum::<usize>()); }}"
        );
        Ok(fs::write(self.folder.join("src/main.rs"), format!("{token}\n{main}\n"))?)
    }

    fn token_enum(&self, grammar: &Grammar, edit: usize) -> String {
        let ((library, derive), skip, literal, pattern, any_case) = match self.side {
            Side::Ours => (
                ("lexer_runtime", "Lex"),
                ["lexer(skip(", "))"],
                "literal",
                "token",
                ", ignore_case",
            ),
            Side::Logos => (
                ("logos", "Logos"),
                ["logos(skip(", ", allow_greedy = true))"],
                "token",
                "regex",
                ", ignore(case)",
            ),
        };
        let mut lines = vec![format!("use {library}::*;\n#[derive({derive})]")];
        lines.extend(grammar.skips.iter().map(|text| format!("#[{}{text:?}{}]", skip[0], skip[1])));
        lines.push(format!("enum Token {{\n#[{literal}(\"`{edit}\")] Edited,"));
        for (rules, attribute, option) in [
            (grammar.any_case, literal, any_case),
            (grammar.literals, literal, ""),
            (grammar.patterns, pattern, ""),
        ] {
            lines.extend(
                rules
                    .iter()
                    .map(|(name, text)| format!("#[{attribute}({text:?}{option})] {name},")),
            );
        }
        lines.join("\n") + "\n}"
    }

    /// The seconds that a command takes.
    fn cargo(&self, arguments: &[&str]) -> Result<f64> {
        let mut command = Command::new(env!("CARGO"));
        command.args(arguments).current_dir(&self.folder).env("CARGO_INCREMENTAL", "0");
        let start = Instant::now();
        output(
            command.env("CARGO_TARGET_DIR", "target").env("CARGO_PROFILE_RELEASE_STRIP", "true"),
        )?;
        Ok(start.elapsed().as_secs_f64())
    }

    fn build(
        &self,
        grammar: Option<&Grammar>,
        caller: Caller,
        edit: usize,
        profile: Profile,
    ) -> Result<f64> {
        self.write(grammar, caller, edit)?;
        self.cargo(match profile {
            Profile::Debug => &["build", "--offline"],
            Profile::Release => &["build", "--offline", "--release"],
        })
    }

    fn size(&self, grammar: Option<&Grammar>) -> Result<u64> {
        self.build(grammar, Caller::Loop, 0, Profile::Release)?;
        let program =
            self.folder.join("target/release/user").with_extension(std::env::consts::EXE_EXTENSION);
        Ok(program.metadata()?.len())
    }
}

pub fn run() -> Result<()> {
    let root = std::env::temp_dir().join(format!("lexer-benches-{}", std::process::id()));
    let measured = measure(&[Project::new(Side::Ours, &root)?, Project::new(Side::Logos, &root)?]);
    fs::remove_dir_all(root)?;
    measured
}

fn measure(projects: &[Project; 2]) -> Result<()> {
    println!("| build | ours, s | logos, s | ours over logos |\n|---|--:|--:|--:|");
    let row =
        |name: &str, rounds: usize, build: &dyn Fn(&Project, usize) -> Result<f64>| -> Result<()> {
            let pair = |round| Ok([build(&projects[0], round)?, build(&projects[1], round)?]);
            let pairs = (1..=rounds).map(pair).collect::<Result<Vec<_>>>()?;
            let of = |value: fn(&[f64; 2]) -> f64| median(pairs.iter().map(value).collect());
            println!(
                "| {name} | {:.2} | {:.2} | {:.2} |",
                of(|pair| pair[0]),
                of(|pair| pair[1]),
                of(|pair| pair[0] / pair[1])
            );
            Ok(())
        };
    for (name, profile) in [
        ("first build of the JSON lexer, debug", Profile::Debug),
        ("the same, release", Profile::Release),
    ] {
        row(name, 5, &|project, _| {
            project.cargo(&["clean"])?;
            project.build(grammars::find("json"), Caller::Loop, 0, profile)
        })?;
    }
    let mut empty = Vec::new();
    for project in projects {
        // The dependencies are then there for the rebuilds in both profiles.
        project.build(None, Caller::Loop, 0, Profile::Debug)?;
        empty.push(project.size(None)?);
    }
    for (name, grammar, caller, profile, rounds) in [
        ("rebuild, Unicode identifiers, debug", "unicode", Caller::Loop, Profile::Debug, 5),
        ("rebuild, Unicode identifiers, release", "unicode", Caller::Loop, Profile::Release, 5),
        ("rebuild, 600 keywords, debug", "sql", Caller::Loop, Profile::Debug, 3),
        ("rebuild, Rust, release", "rust", Caller::Loop, Profile::Release, 5),
        ("the same, with `next` called in 30 places", "rust", Caller::Parser, Profile::Release, 5),
    ] {
        if let Some(grammar) = grammars::find(grammar) {
            row(name, rounds, &|project, edit| {
                project.build(Some(grammar), caller, edit, profile)
            })?;
        }
    }

    println!(
        "\n| grammar | our tables, KB | our code, KB | logos, KB | re2c, KB |\n|---|--:|--:|--:|--:|"
    );
    for grammar in grammars::ALL {
        let [ours, logos] = [
            projects[0].size(Some(grammar))? - empty[0],
            projects[1].size(Some(grammar))? - empty[1],
        ];
        let tables = grammar.table_bytes()? as u64;
        let re2c =
            crate::re2c::bytes(grammar.name).map_or("-".into(), |bytes| (bytes / 1000).to_string());
        println!(
            "| {} | {} | {} | {} | {re2c} |",
            grammar.name,
            tables / 1000,
            ours.saturating_sub(tables) / 1000,
            logos / 1000
        );
    }
    Ok(())
}
