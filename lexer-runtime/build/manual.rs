//! Makes modules of the manual's pages, for rustdoc. Only their links change.

use std::path::Path;
use std::{env, fs, io};

const PAGES: [&str; 7] =
    ["tutorial", "attributes", "runtime", "recipes", "from-logos", "errors", "limits"];

/// A change to a page does not run this again, since that would rebuild every lexer in the
/// workspace. `cargo clean -p lexer-runtime` does.
pub fn write() -> io::Result<()> {
    let mut modules = String::new();
    for page in PAGES {
        // A package has a copy of the pages. In a checkout `docs` is a link, which Windows may lack.
        let read = |folder| fs::read_to_string(format!("{folder}/{page}.md"));
        let Ok(text) = read("docs").or_else(|_| read("../docs")) else { continue };
        modules += &format!("#[doc = {:?}]\npub mod {} {{}}\n", relink(&text), module(page));
    }
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("manual.rs"), modules)
}

fn module(page: &str) -> String {
    page.replace('-', "_")
}

/// Points each link to a page at its module. Of a link to any other file only the text stays.
fn relink(text: &str) -> String {
    let mut parts = text.split("](");
    let mut done = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let link = part.split_once(')').and_then(|(to, rest)| Some((to.split_once(".md")?, rest)));
        match (link, done.rfind('[')) {
            (Some(((page, section), rest)), _) if PAGES.contains(&page) => {
                done += &format!("](crate::manual::{}{section}){rest}", module(page));
            }
            (Some((_, rest)), Some(bracket)) => {
                done.remove(bracket);
                done += rest;
            }
            _ => done += &format!("]({part}"),
        }
    }
    done
}
