//! Runs a loop with the widest vector instructions the processor has.
//!
//! Fernfall's inner loops are plain Rust over fixed-size arrays. [`vectorized!`] compiles such a
//! loop once per instruction set and picks one at run time. Rust neither fuses nor reorders
//! floating-point operations, so every choice gives the same bits.
//!
//! ```
//! let mut values = [1.0_f32, 4.0, 9.0];
//! simd::vectorized!(values.iter_mut().for_each(|value| *value = value.sqrt()));
//! assert_eq!(values, [1.0, 2.0, 3.0]);
//! ```
//!
//! The environment variable `FERNFALL_SIMD` caps the choice at `portable`, `sse4.2` or `avx2`.

mod shuffles;

use std::sync::LazyLock;

use fearless_simd::Level;
#[doc(hidden)]
pub use fearless_simd::dispatch;
pub use fearless_simd::{Simd, SimdBase, f32x16 as Vector};
pub use shuffles::{LANES, Shuffles};

/// Evaluates an expression with vector instructions enabled.
///
/// Only code inlined into the expression gains them: mark its callees `#[inline(always)]`.
#[macro_export]
macro_rules! vectorized {
    ($work:expr) => {
        $crate::run(
            #[inline(always)]
            || $work,
        )
    };
}

/// Like [`vectorized!`], for a loop that is seldom run. It is compiled only for AVX2 and for any
/// processor, which halves the time to build it.
#[macro_export]
macro_rules! vectorized_sparingly {
    ($work:expr) => {
        $crate::run_sparingly(
            #[inline(always)]
            || $work,
        )
    };
}

/// Like [`vectorized!`], and binds a name to the instruction set. That has [`Shuffles`], and
/// makes [`Vector`]s, for arithmetic in which the compiler would pick the wrong loop to widen.
///
/// ```
/// use simd::Shuffles;
///
/// let bits = simd::with_shuffles!(shuffles => shuffles.differences([0; 16], [1; 16]));
/// assert_eq!(bits, u16::MAX);
/// ```
#[macro_export]
macro_rules! with_shuffles {
    ($shuffles:ident => $work:expr) => {
        $crate::dispatch!($crate::chosen(), $shuffles => $work)
    };
}

/// The instruction set behind [`with_shuffles!`].
#[doc(hidden)]
pub fn chosen() -> Level {
    CHOSEN.1
}

/// The function behind [`vectorized!`].
#[doc(hidden)]
#[inline(always)]
pub fn run<T>(work: impl FnOnce() -> T) -> T {
    fearless_simd::dispatch!(CHOSEN.1, _ => work())
}

/// The function behind [`vectorized_sparingly!`].
#[doc(hidden)]
#[inline(always)]
pub fn run_sparingly<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if let Some(avx2) = CHOSEN.1.as_avx2() {
        return fearless_simd::Simd::vectorize(avx2, work);
    }
    work()
}

/// The name of the instruction set in use.
pub fn level() -> &'static str {
    CHOSEN.0
}

/// The instruction sets this processor can run, from `portable` up.
pub fn levels() -> Vec<&'static str> {
    supported().into_iter().map(|(name, _)| name).collect()
}

static CHOSEN: LazyLock<(&str, Level)> = LazyLock::new(|| {
    let cap = std::env::var("FERNFALL_SIMD").unwrap_or_default();
    let supported = supported();
    *supported.iter().find(|(name, _)| *name == cap).unwrap_or(&supported[supported.len() - 1])
});

fn supported() -> Vec<(&'static str, Level)> {
    let portable = ("portable", Some(Level::baseline()));
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    let levels = {
        let best = Level::new();
        [
            portable,
            ("sse4.2", best.as_sse4_2().map(Level::Sse4_2)),
            ("avx2", best.as_avx2().map(Level::Avx2)),
            ("avx512", best.as_avx512().map(Level::Avx512)),
        ]
    };
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    let levels = [portable];
    levels.into_iter().filter_map(|(name, level)| Some((name, level?))).collect()
}
