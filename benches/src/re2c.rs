//! The scanners that `build.rs` makes, where re2c is installed.

use crate::checksum::Checksum;

/// A text that ends with a byte at which every scanner stops.
pub struct Terminated(Vec<u8>);

impl Terminated {
    pub fn new(text: &str) -> Self {
        Self([text.as_bytes(), &[0xFF]].concat())
    }
}

type Scanner = unsafe extern "C" fn(*const u8) -> Checksum;

pub fn find(grammar: &str) -> Option<impl Fn(&Terminated) -> Checksum> {
    macro_rules! scanners {
        ($($(#[$attribute:meta])* $name:ident,)*) => {{
            unsafe extern "C" {
                $(#[cfg(re2c)] $(#[$attribute])* fn $name(text: *const u8) -> Checksum;)*
            }
            &[$(#[cfg(re2c)] $(#[$attribute])* (stringify!($name), $name as Scanner)),*]
        }};
    }
    let all: &[(&str, Scanner)] = scanners! {
        re2c_json, re2c_rust, re2c_c, re2c_python, re2c_unicode,
        #[cfg(feature = "sql")] re2c_sql,
    };
    let &(_, scanner) = all.iter().find(|(name, _)| name.strip_prefix("re2c_") == Some(grammar))?;
    // SAFETY: a scanner reads no further than the terminator.
    Some(move |text: &Terminated| unsafe { scanner(text.0.as_ptr()) })
}

/// The code and data of a grammar's scanner, where the program `size` is installed.
pub fn bytes(grammar: &str) -> Option<u64> {
    let archive = concat!(env!("OUT_DIR"), "/libre2c_lexers.a");
    let sizes = crate::corpus::output(std::process::Command::new("size").arg(archive)).ok()?;
    let line = sizes.lines().find(|line| line.contains(&format!("-{grammar}.o ")))?;
    line.split_whitespace().nth(3)?.parse().ok()
}
