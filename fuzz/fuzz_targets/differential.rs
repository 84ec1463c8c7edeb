//! Generated programs into the reference and the target that `SCAD_FUZZ_TARGET` names.
#![no_main]

use std::sync::LazyLock;

use scad_conformance::cli::Differential;

static TARGET: LazyLock<Differential> = LazyLock::new(|| {
    Differential::from_environment().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        std::process::exit(2)
    })
});

libfuzzer_sys::fuzz_target!(init: { LazyLock::force(&TARGET); }, |bytes: &[u8]| {
    if let Err(fault) = TARGET.agrees(bytes) {
        panic!("{fault}");
    }
});
