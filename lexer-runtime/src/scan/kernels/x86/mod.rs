//! The kernels for x86-64, and the checks that allow them.

mod avx2;
mod avx512;

pub(super) use avx2::Avx2;
pub(super) use avx512::Avx512;

use std::is_x86_feature_detected as has;

pub(super) fn has_avx2() -> bool {
    has!("avx2") && has!("popcnt")
}

pub(super) fn has_avx512() -> bool {
    has!("avx512vbmi2") && has!("avx512vbmi") && has!("avx512bw") && has!("bmi2") && has_avx2()
}

#[target_feature(enable = "avx2,popcnt")]
pub(super) fn with_avx2<R>(run: impl FnOnce() -> R) -> R {
    run()
}

#[target_feature(enable = "avx512vbmi2,avx512vbmi,avx512bw,bmi2,popcnt")]
pub(super) fn with_avx512<R>(run: impl FnOnce() -> R) -> R {
    run()
}

/// The blanks in `blanks` that follow four others.
#[inline(always)]
fn idle(blanks: u64) -> u64 {
    let pairs = blanks & blanks << 1;
    pairs & pairs << 2 & blanks << 4
}
