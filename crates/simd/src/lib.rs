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

use std::sync::LazyLock;

use fearless_simd::Level;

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

/// The function behind [`vectorized!`].
#[doc(hidden)]
#[inline(always)]
pub fn run<T>(work: impl FnOnce() -> T) -> T {
    fearless_simd::dispatch!(CHOSEN.1, _ => work())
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
