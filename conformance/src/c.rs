//! C has no peer here: the check is that real code gives no error.

use crate::Result;
use crate::languages::c::Token;
use crate::tally::Tally;
use std::path::PathBuf;

pub fn check(files: &[PathBuf]) -> Result<Tally> {
    let mut tally = Tally::default();
    for path in files {
        let Some(text) = tally.read(path)? else { continue };
        let mut items = Token::lexer(&text).spanned();
        let error = items.find_map(|(item, span)| Some(format!("{:?} at {span:?}", item.err()?)));
        tally.add(path, &text, Token::lexer(&text).flatten().count(), error);
    }
    Ok(tally)
}
