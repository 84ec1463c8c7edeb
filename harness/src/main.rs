//! The `scad-conformance` command.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    scad_conformance::cli::main(std::env::args_os())
}
