// Rust, with Unicode identifiers.

rust_with! { r"[_\p{XID_Start}]\p{XID_Continue}*" }
