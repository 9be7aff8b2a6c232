//! Measures the lexer beside logos and re2c. `docs/speed.md` has the method and the figures.

mod builds;
mod chart;
mod checksum;
mod corpus;
mod features;
mod generated;
mod grammars;
mod re2c;
mod stream;
mod throughput;
mod timing;
mod usage;
mod work;
mod worst;

use corpus::Corpus;
use lexer_runtime::__private::{Path, limit_path};
use std::path::PathBuf;
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
usage: cargo run --release --manifest-path benches/Cargo.toml [--features sql] -- [OPTION]... [FILE]...

Each FILE, or each file in a folder, is measured too. Its extension chooses the grammar.
Without one of the first nine options, --files, --usage, --features, --reader and --worst run.

  --files        whole files, beside logos and re2c
  --usage        short inputs, a parser, second lexers, errors, clones, `bump` and adapters
  --features     groups, conditions, modes, locations, fields, closers and `Tokens`
  --reader       Token::reader beside Token::lexer
  --worst        inputs that make other lexers quadratic
  --paths        each scan path that this processor has
  --huge         a stream of 5 GB (give it alone, since it reports the process's peak memory)
  --builds       build times and sizes, from a crate in the temporary folder
  --save FOLDER  write the inputs there, for the race in WebAssembly
  --path NAME    choose as a processor would that has Scalar, Avx2 (the default) or Avx512
  --only TEXT    only the inputs, or the rows of --usage, --features and --worst, whose names hold TEXT
  --chart FILE   draw the result of --files as SVG";

enum Part {
    Files,
    Usage,
    Features,
    Reader,
    Worst,
    Paths,
    Huge,
    Builds,
    Save(PathBuf),
}

#[derive(Default)]
struct Options {
    parts: Vec<Part>,
    only: String,
    path: Option<Path>,
    chart: Option<PathBuf>,
    files: Vec<PathBuf>,
}

fn main() -> ExitCode {
    if std::env::args_os().any(|argument| argument == "--help" || argument == "-h") {
        println!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    match parse().and_then(run) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn parse() -> Result<Options> {
    let (mut options, mut arguments) = (Options::default(), std::env::args_os().skip(1));
    while let Some(argument) = arguments.next() {
        match argument.to_str().unwrap_or_default() {
            "--files" => options.parts.push(Part::Files),
            "--usage" => options.parts.push(Part::Usage),
            "--features" => options.parts.push(Part::Features),
            "--reader" => options.parts.push(Part::Reader),
            "--worst" => options.parts.push(Part::Worst),
            "--paths" => options.parts.push(Part::Paths),
            "--huge" => options.parts.push(Part::Huge),
            "--builds" => options.parts.push(Part::Builds),
            "--save" => options.parts.push(Part::Save(arguments.next().ok_or(USAGE)?.into())),
            "--path" => {
                let name = arguments.next().ok_or(USAGE)?;
                let path = Path::available().find(|path| name == *format!("{path:?}"));
                options.path = Some(path.ok_or("this processor has no such path")?);
            }
            "--only" => options.only = arguments.next().ok_or(USAGE)?.display().to_string(),
            "--chart" => options.chart = Some(arguments.next().ok_or(USAGE)?.into()),
            other if other.starts_with('-') => return Err(USAGE.into()),
            _ => options.files.push(argument.into()),
        }
    }
    if options.parts.is_empty() {
        options.parts = vec![Part::Files, Part::Usage, Part::Features, Part::Reader, Part::Worst];
    }
    if options.chart.is_some() && !options.parts.iter().any(|part| matches!(part, Part::Files)) {
        return Err("--chart draws the result of --files, so give that too".into());
    }
    Ok(options)
}

fn run(options: Options) -> Result<()> {
    if cfg!(debug_assertions) {
        eprintln!("note: this is a debug build; pass --release for the other figures");
    }
    limit_path(options.path.unwrap_or(Path::Avx2));
    let all = || -> Result<Vec<_>> {
        let named =
            options.files.iter().map(|path| corpus::named(path)).collect::<Result<Vec<_>>>()?;
        Ok(Corpus::fetch()?.inputs()?.into_iter().chain(named.into_iter().flatten()).collect())
    };
    let inputs = || -> Result<Vec<_>> {
        Ok(all()?.into_iter().filter(|input| input.name.contains(&options.only)).collect())
    };
    for part in &options.parts {
        match part {
            Part::Files => {
                let rows = throughput::run(&inputs()?);
                match &options.chart {
                    Some(_) if rows.is_empty() => {
                        return Err("no real input is left to draw".into());
                    }
                    Some(path) => std::fs::write(path, chart::draw(&rows))?,
                    None => {}
                }
            }
            Part::Usage => usage::run(&all()?, &options.only),
            Part::Features => features::run(&all()?, &options.only),
            Part::Reader => {
                let inputs = inputs()?;
                stream::run(&inputs)?;
                println!();
                features::run_streamed(&inputs);
            }
            Part::Worst => worst::run(&options.only),
            Part::Paths => throughput::paths(&inputs()?),
            Part::Huge => stream::huge()?,
            Part::Builds => builds::run()?,
            Part::Save(folder) => throughput::save(&inputs()?, folder)?,
        }
        println!();
    }
    Ok(())
}
