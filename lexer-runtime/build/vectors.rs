//! Chooses the vector code by the target's features, the profile and the compiler's version.

use std::env::{var, var_os};
use std::process::Command;

/// The minor version of Rust in which the AVX-512 intrinsics became stable.
const AVX512_SINCE: u32 = 89;

pub fn choose() {
    println!(r#"cargo::rustc-check-cfg=cfg(lanes, avx512)"#);
    println!(r#"cargo::rustc-check-cfg=cfg(vectors, values("x86", "neon", "wasm", "none"))"#);

    let target = |name: &str| var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default();
    let has = |feature: &str| target("FEATURE").split(',').any(|own| own == feature);
    let is_on = |feature: &str| var_os(format!("CARGO_FEATURE_{feature}")).is_some();
    // Unoptimised vectors are slower than none, so only this project's tests compile them.
    let is_optimised = var("OPT_LEVEL").is_ok_and(|level| level != "0") || is_on("__COUNT_STEPS");
    let vectors = match target("ARCH").as_str() {
        _ if !is_optimised || is_on("FORBID_UNSAFE") || target("ENDIAN") != "little" => "none",
        "x86_64" if has("sse2") => "x86",
        "aarch64" if has("neon") => "neon",
        "wasm32" if has("simd128") => "wasm",
        _ => "none",
    };
    println!(r#"cargo::rustc-cfg=vectors="{vectors}""#);

    // The lanes need memory, and on x86 only `std` can ask what the processor has.
    if vectors != "none" && is_on(if vectors == "x86" { "STD" } else { "ALLOC" }) {
        println!("cargo::rustc-cfg=lanes");
        if vectors == "x86" && minor_version().is_some_and(|minor| minor >= AVX512_SINCE) {
            println!("cargo::rustc-cfg=avx512");
        }
    }
}

fn minor_version() -> Option<u32> {
    let output = Command::new(var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    // A nightly may date from before the features of its version.
    let is_early = version.contains("nightly") || version.contains("dev");
    version.split('.').nth(1)?.parse::<u32>().ok()?.checked_sub(is_early.into())
}
