//! Any text gives systems or problems, and a system that converges has finite bounds.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let entries = ifs_core::coefficients::parse(&String::from_utf8_lossy(bytes));
    for system in entries.into_iter().flatten().filter_map(|entry| entry.system.ok()).take(1) {
        assert!((system.probabilities().iter().sum::<f64>() - 1.0).abs() < 1e-9);
        if system.check_convergence().is_ok() {
            assert!(system.bounds_within(1e-2).is_finite());
        }
    }
});
