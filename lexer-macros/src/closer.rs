//! Reads the text of `closed_by`, in which `\k<name>` stands for a group of the opener.

use crate::errors::suggest;
use lexer_automata::{CloserPart, Pattern};

/// The name by which a field or a callback gets the text between the opener and the closer.
pub const BODY: &str = "body";

/// The parts of `text`. Each group that they name is added to `groups`, unless it is there.
pub fn parts(
    mut text: &[u8],
    opener: &Pattern,
    groups: &mut Vec<String>,
) -> Result<Vec<CloserPart>, String> {
    const REFERENCE: &[u8] = br"\k<";
    let names = opener.group_names();
    if text.is_empty() {
        return Err("a closer cannot be empty\nhelp: write the text that ends the token".into());
    } else if names.contains(&BODY) {
        return Err(format!(
            "with `closed_by`, `{BODY}` is the text between the opener and the closer\nhelp: rename the opener's group `{BODY}`"
        ));
    }
    let mut parts = Vec::new();
    while let Some(at) = text.windows(REFERENCE.len()).position(|window| window == REFERENCE) {
        let rest = &text[at + REFERENCE.len()..];
        let end = rest.iter().position(|&byte| byte == b'>');
        let end = end.ok_or("this `\\k<` is never closed\nhelp: write `\\k<name>`")?;
        let name = String::from_utf8_lossy(&rest[..end]).into_owned();
        if !names.contains(&name.as_str()) {
            let help = match names[..] {
                [] => format!("help: add `(?<{name}>…)` to a `#[token]` pattern"),
                _ => suggest(&name, "groups", &names),
            };
            return Err(format!("the opener has no group named `{name}`\n{help}"));
        }
        let place = groups.iter().position(|group| *group == name).unwrap_or(groups.len());
        if place == groups.len() {
            groups.push(name);
        }
        parts.push(CloserPart::Text(text[..at].into()));
        parts.push(CloserPart::Group(place));
        text = &rest[end + 1..];
    }
    parts.push(CloserPart::Text(text.into()));
    if parts.len() > CloserPart::MOST {
        let most = CloserPart::MOST / 2;
        return Err(format!(
            "a closer can repeat at most {most} groups\nhelp: put one group around neighbours"
        ));
    }
    parts.retain(|part| *part != CloserPart::Text(Vec::new()));
    Ok(parts)
}
