//! Makes Cargo rebuild the crate when a snapshot changes.

fn main() {
    println!("cargo::rerun-if-changed=cases");
    println!("cargo::rerun-if-changed=trees");
}
