//! Seeded inputs, for the kinds of text that no fetched crate holds.

use crate::grammars;

const SIZE: usize = 2_000_000;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn word(&mut self, (first, letters, longest): Script) -> String {
        (0..2 + self.below(longest - 1))
            .filter_map(|_| char::from_u32(first as u32 + self.below(letters) as u32))
            .collect()
    }

    fn sentence(&mut self, script: Script) -> String {
        (0..2 + self.below(8)).map(|_| self.word(script)).collect::<Vec<_>>().join(" ")
    }
}

/// The first letter, the number of letters, and the length of the longest word.
type Script = (char, usize, usize);

const LATIN: Script = ('a', 26, 10);
/// Cyrillic, Greek, Chinese and Hangul.
const FOREIGN: [Script; 4] = [('а', 32, 10), ('α', 25, 10), ('一', 6000, 4), ('가', 9000, 4)];

/// Fills in random templates. `W` is a word, `S` a sentence, `N` a number and `K` an SQL keyword.
fn fill(templates: &[&str], scripts: &[Script]) -> String {
    let keywords = grammars::find("sql").map_or(&[("", "")][..], |sql| sql.any_case);
    let (mut random, mut text) = (Random(1), String::new());
    while text.len() < SIZE {
        let script = random.pick(scripts);
        for (index, part) in random.pick(templates).split('%').enumerate() {
            let (hole, rest) = part.split_at(index.min(1));
            text += &match hole {
                "W" => random.word(script),
                "S" => random.sentence(script),
                "N" => random.below(100_000).to_string(),
                "K" if random.below(2) == 0 => random.pick(keywords).1.to_uppercase(),
                "K" => random.pick(keywords).1.into(),
                _ => String::new(),
            };
            text += rest;
        }
    }
    text
}

/// Keywords are drawn evenly from all 600, which is the worst case for the cache.
pub fn sql() -> String {
    let templates = [
        "SELECT %W, %W.%W AS %W FROM %W WHERE %W = %N AND %K %K;\n",
        "insert into %W (%W, %W) values (%N, '%S');\n",
        "CREATE %K %W (\n    %W %K NOT NULL,\n    %W %K(%N) %K %K\n);\n",
        "ALTER %K %W %K %K %K %K;\n",
        "update %W set %W = %W + %N where %K %K (%W);\n",
        "-- %S\n",
    ];
    fill(&templates, &[LATIN])
}

pub fn foreign_names() -> String {
    let templates = [
        "let %W = %W(%W, %N);\n",
        "if %W.%W > %W {\n",
        "    return %W + %W;\n}\n",
        "fn %W(%W: %W) -> %W {\n",
    ];
    fill(&templates, &FOREIGN)
}

pub fn foreign_comments() -> String {
    let templates = [
        "// %S\n",
        "/// %S, %S\n",
        "let message = \"%S\";\n",
        "if count > %N { report(\"%S\"); } // %S\n",
    ];
    fill(&templates, &FOREIGN)
}

pub fn foreign_json() -> String {
    let templates = [r#"{"id":%N,"name":"%W","text":"%S"},"#, r#"{"%W":["%W","%S"],"ok":true},"#];
    format!("[{}null]", fill(&templates, &FOREIGN))
}

/// The same, as writers that keep to ASCII save it.
pub fn escaped_json() -> String {
    let escape = |c: char| if c.is_ascii() { c.into() } else { format!("\\u{:04x}", u32::from(c)) };
    foreign_json().chars().map(escape).collect()
}

/// Code with interpolated strings, so that the mode changes every few tokens.
pub fn interpolated() -> String {
    let templates =
        ["%W = \"%S {%W} %W\";\n", "%W(\"%W{%W + %N}%W{%W(\"%W\")}\", %W);\n", "%W = %N;\n"];
    fill(&templates, &[LATIN])
}
