//! Finds the longest word of a text.

/* Comments /* nest */ in Rust. */
fn longest<'a>(text: &'a str) -> Option<&'a str> {
    text.split([' ', '\n']).max_by_key(|word| word.len())
}

fn main() {
    let text = r#"a "raw" string,
on two lines"#;
    let größe = longest(text).map_or(0, str::len);
    for r#try in 1..2 {
        println!("{} {}", 1.max(größe) + r#try, 1.0 / 2e3_f64);
    }
    assert_eq!(b"abc"[0], b'a');
}
