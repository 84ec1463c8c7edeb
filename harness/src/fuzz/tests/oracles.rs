use crate::Program;
use crate::fuzz::oracles;

#[test]
fn the_oracles_accept_the_corpus() {
    for case in scad_corpus::cases().unwrap() {
        let source = &case.program.files[Program::MAIN];
        let checked = [oracles::parses, oracles::round_trips, oracles::evaluates];
        checked.iter().for_each(|oracle| assert_eq!(oracle(source), Ok(()), "{}", case.id));
    }
}
