//! Short loops that are unrolled in every build. The lanes' other loops over vectors use `while`,
//! since at `opt-level = "z"` an iterator is a call, around which each vector is saved.

/// A `for` loop over some indices, with a copy of the body for each. At the `opt-level`s 1, `"s"` and
/// `"z"` the compiler may keep the loop, and with it the indexed arrays in memory.
macro_rules! unrolled {
    (for $index:ident in [$($value:literal),*] $body:block) => {
        $({
            let $index: usize = $value;
            $body
        })*
    };
}
pub(super) use unrolled;
