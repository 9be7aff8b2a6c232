//! The encodings that `fill` reads.

use crate::run::{Run, Scratch, example};

fn filled(content: &[u8]) -> Run {
    let file = Scratch::new("txt", content);
    Run::of(example("fill").args(["7", &file.0]).spawn().unwrap())
}

#[test]
fn utf16_with_a_mark_is_decoded_in_either_byte_order() {
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<u8> = "\u{FEFF}a b\r\ngrößer🦀".encode_utf16().flat_map(unit).collect();
        assert_eq!(
            filled(&bytes),
            Run { status: 0, out: "a b\ngrößer🦀\n".into(), err: "".into() }
        );
        for lost in [1, 2] {
            let run = filled(&bytes[..bytes.len() - lost]);
            assert!(run.status == 1 && run.err.contains("not valid UTF-16"), "{run:?}");
        }
    }
}

#[test]
fn utf32_is_refused_by_name() {
    let run = filled(b"\xFF\xFE\0\0a\0\0\0");
    assert!(run.status == 1 && run.err.contains("UTF-32"), "{run:?}");
}
