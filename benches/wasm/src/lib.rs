//! The benchmark's grammars, for `race.mjs` to call.

use std::sync::Mutex;

static TEXT: Mutex<String> = Mutex::new(String::new());
static BYTES: Mutex<Vec<u8>> = Mutex::new(Vec::new());

/// Room for the caller to write an input to.
#[unsafe(no_mangle)]
extern "C" fn room(length: usize) -> *mut u8 {
    let mut bytes = BYTES.lock().unwrap();
    bytes.resize(length, 0);
    bytes.as_mut_ptr()
}

/// Makes what was written the input of every lexer.
#[unsafe(no_mangle)]
extern "C" fn load() {
    *TEXT.lock().unwrap() = String::from_utf8(BYTES.lock().unwrap().clone()).unwrap();
}

/// Exports a function that gives the checksum of the input's tokens, without the errors.
macro_rules! export {
    ($side:ident, $token:ident, $name:expr) => {
        #[unsafe(export_name = concat!($name, "_", stringify!($side)))]
        extern "C" fn $side() -> u64 {
            let text = crate::TEXT.lock().unwrap();
            let (mut lex, mut sum) = ($token::lexer(&text), 0u64);
            while let Some(item) = lex.next() {
                if let Ok(token) = item {
                    let (start, end) = (lex.span().start as u64, lex.span().end as u64);
                    sum = sum.rotate_left(5) ^ (token as u64 + 2 * start + 8 * end);
                }
            }
            sum
        }
    };
}

include!("grammar.rs");
include!("../../src/grammars/rust_with.rs");

macro_rules! modules {
    ($($name:ident)*) => {$(
        mod $name {
            include!(concat!("../../src/grammars/", stringify!($name), ".rs"));
            export!(ours, Ours, stringify!($name));
            export!(logos, Theirs, stringify!($name));
        }
    )*};
}

modules!(json rust c python unicode);
