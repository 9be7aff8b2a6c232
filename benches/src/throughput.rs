//! Whole files, through the plain iterator.

use crate::checksum::Checksum;
use crate::corpus::{Family, Input, Layout, Origin};
use crate::grammars::{self, Grammar};
use crate::re2c::{self, Terminated};
use crate::timing::{Speed, race, shown_mean};
use lexer_runtime::__private::Path;

/// A result, for the chart.
pub struct Row {
    pub name: String,
    pub ours: f64,
    pub re2c: Option<f64>,
}

pub fn each<T>(files: &[T], run: impl Fn(&T) -> Checksum) -> Checksum {
    files.iter().fold(Checksum::default(), |sum, file| sum.join(run(file)))
}

fn shown(speed: Option<Speed>) -> String {
    speed.map_or("-".into(), |speed| format!("{:.2}", speed.ratio))
}

/// The files on which logos gives our tokens. After an error it may go on at another place.
pub fn agreed(grammar: &Grammar, files: &[String]) -> Vec<String> {
    files.iter().filter(|file| (grammar.ours)(file) == (grammar.logos)(file)).cloned().collect()
}

fn prepare(input: &Input) -> Option<(&'static Grammar, Vec<String>)> {
    let Some(grammar) = grammars::find(input.grammar) else {
        eprintln!("note: {}: left out without `--features {}`", input.name, input.grammar);
        return None;
    };
    let files = agreed(grammar, &input.files);
    if files.len() < input.files.len() {
        let (left_out, all) = (input.files.len() - files.len(), input.files.len());
        eprintln!(
            "note: {}: {left_out} of {all} files left out, on which logos gives other tokens",
            input.name
        );
    }
    (!files.is_empty()).then(|| {
        (grammar, if input.layout == Layout::Joined { vec![files.concat()] } else { files })
    })
}

/// Writes each input that is one text to a file, whose extension is the name of its grammar.
pub fn save(inputs: &[Input], folder: &std::path::Path) -> std::io::Result<()> {
    std::fs::create_dir_all(folder)?;
    for input in inputs.iter().filter(|input| input.layout == Layout::Joined) {
        if let Some((grammar, files)) = prepare(input) {
            std::fs::write(folder.join(format!("{}.{}", input.name, grammar.name)), &files[0])?;
        }
    }
    Ok(())
}

pub fn run(inputs: &[Input]) -> Vec<Row> {
    println!("| input | MB | logos, MB/s | ours, MB/s | ours | re2c |\n|---|--:|--:|--:|--:|--:|");
    let mut rows = Vec::new();
    for (input, (grammar, files)) in
        inputs.iter().filter_map(|input| Some((input, prepare(input)?)))
    {
        let terminated: Vec<_> = files.iter().map(|file| Terminated::new(file)).collect();
        let scanner = re2c::find(grammar.name);
        let speeds = race(&[
            &|| each(&files, |file| (grammar.logos)(file)),
            &|| each(&files, |file| (grammar.ours)(file)),
            &|| scanner.as_ref().map(|scan| each(&terminated, scan)).unwrap_or_default(),
        ]);
        let [Some(logos), Some(ours), re2c] = speeds[..] else {
            eprintln!("note: {}: left out, because logos gives other tokens", input.name);
            continue;
        };
        if scanner.is_some() && re2c.is_none() {
            eprintln!("note: {}: re2c gives other tokens", input.name);
        }
        let size = files.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let (name, rates) = (&input.name, [logos, ours].map(|speed| size / speed.seconds));
        println!(
            "| {name} | {size:.1} | {:.0} | {:.0} | {:.2} | {} |",
            rates[0],
            rates[1],
            ours.ratio,
            shown(re2c)
        );
        rows.push((
            (input.family(), input.origin),
            Row { name: name.clone(), ours: ours.ratio, re2c: re2c.map(|speed| speed.ratio) },
        ));
    }
    let groups = [
        ((Family::Source, Origin::Real), "real source code"),
        ((Family::Json, Origin::Real), "real JSON"),
        ((Family::Source, Origin::Generated), "generated source code"),
        ((Family::Json, Origin::Generated), "generated JSON"),
    ];
    for (group, name) in groups {
        let rows: Vec<_> =
            rows.iter().filter(|(own, _)| *own == group).map(|(_, row)| row).collect();
        let ours = shown_mean(rows.iter().map(|row| row.ours));
        let re2c = shown_mean(rows.iter().filter_map(|row| row.re2c));
        println!("| **{name}, geometric mean** | | | | **{ours}** | **{re2c}** |");
    }
    rows.into_iter()
        .filter(|((_, origin), _)| *origin == Origin::Real)
        .map(|(_, row)| row)
        .collect()
}

/// Each scan path, forced, which shows what other processors would get. The JSON grammar has so few
/// states that its iterator takes only one.
pub fn paths(inputs: &[Input]) {
    let paths: Vec<_> = Path::available().collect();
    let names: String = paths.iter().map(|path| format!(" {path:?} |")).collect();
    println!("| input |{names}\n|---|{}", "--:|".repeat(paths.len()));
    let source = inputs.iter().filter(|input| input.family() == Family::Source);
    for (input, (grammar, files)) in source.filter_map(|input| Some((input, prepare(input)?))) {
        let logos = || each(&files, |file| (grammar.logos)(file));
        let ratio = |&path| {
            shown(race(&[&logos, &|| each(&files, |file| (grammar.forced)(file, path))])[1])
        };
        println!(
            "| {} | {} |",
            input.name,
            paths.iter().map(ratio).collect::<Vec<_>>().join(" | ")
        );
    }
}
