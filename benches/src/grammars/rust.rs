// Rust, with ASCII identifiers.

rust_with! { "[A-Za-z_][A-Za-z0-9_]*" }
