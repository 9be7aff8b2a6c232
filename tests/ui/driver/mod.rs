//! Each kind of mistake, and the message for it. `TRYBUILD=overwrite` writes the messages anew.

#[test]
fn each_mistake_gets_one_message_at_its_place() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}

#[test]
fn no_message_names_what_only_generated_code_uses() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/ui")).unwrap();
    let paths = files.map(|file| file.unwrap().path());
    let messages: Vec<_> =
        paths.filter(|path| path.extension() == Some("stderr".as_ref())).collect();
    assert!(!messages.is_empty());
    for path in messages {
        let text = std::fs::read_to_string(&path).unwrap();
        for name in ["__private", "__lex", "__runtime"] {
            assert!(!text.contains(name), "{} mentions `{name}`", path.display());
        }
    }
}
