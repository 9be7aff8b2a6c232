//! Each kind of mistake, and the message for it. `TRYBUILD=overwrite` writes the messages anew.

#[test]
fn each_mistake_gets_one_message_at_its_place() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
