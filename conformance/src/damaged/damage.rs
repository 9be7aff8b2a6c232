//! The harm that comes to files: slips of the hand, lost text, and an early end.

use fastrand::Rng;

/// The most bytes of a file that go into one case.
pub const EXCERPT: usize = 8 << 10;
const MOST_EDITS: usize = 12;

/// What opens a token or breaks one, and characters of each length in UTF-8.
const INSERTS: [&str; 24] = [
    "\"", "'", "\\", "\\u12", "\\x", "\n", "\r\n", "\t", "\0", "/*", "*/", "b'", "-", ".", "e+",
    "0", "tru", "`", "@", "é", "\u{A0}", "語", "\u{FEFF}", "🦀",
];

/// An excerpt of `text` with some edits. It begins at a line, unless that is very long.
pub fn damaged(text: &str, rng: &mut Rng) -> String {
    let start = place(text, rng).min(text.floor_char_boundary(text.len().saturating_sub(EXCERPT)));
    let line = text[..start].rfind('\n').map_or(0, |at| at + 1);
    let start = if start - line < EXCERPT { line } else { start };
    let mut text = text[start..text.floor_char_boundary(start + EXCERPT)].to_owned();
    for _ in 0..rng.usize(1..=MOST_EDITS) {
        let at = place(&text, rng);
        let after = |bytes: usize| text.ceil_char_boundary(at + bytes);
        let insert = INSERTS[rng.usize(..INSERTS.len())];
        match rng.u8(..16) {
            0 => text.truncate(at),
            1..4 => text.replace_range(at..after(rng.usize(1..40)), ""),
            4..8 => text.replace_range(at..after(1), insert),
            _ => text.insert_str(at, insert),
        }
    }
    text
}

fn place(text: &str, rng: &mut Rng) -> usize {
    text.floor_char_boundary(rng.usize(..=text.len()))
}
