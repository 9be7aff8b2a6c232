// JSON.

grammar! {
    skip [r"[ \t\r\n]+"]
    any_case {}
    literals {
        LBrace "{" RBrace "}" LBracket "[" RBracket "]" Colon ":" Comma "," True "true"
        False "false" Null "null"
    }
    patterns {
        Number r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
        Text r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
    }
}
