//! Faults: what a target does wrong, found by experiment on the target itself.
