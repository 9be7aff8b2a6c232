//! The example of modes.

use crate::run::{Run, example};

#[test]
fn a_string_in_a_hole_in_a_string_has_a_hole_of_its_own() {
    let run = Run::of(example("interpolation").spawn().unwrap());
    let inner = r#"
    OpenQuote
      Text("by ")
      OpenHole
        Name("days")
      CloseBrace
      Text(" days")
    CloseQuote
    Punct(')')
  CloseBrace
CloseQuote
Punct(')')
"#;
    assert!(run.status == 0 && run.out.ends_with(inner), "{}", run.out);
}
