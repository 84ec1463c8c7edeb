use super::*;
use crate::fuzz::oracles::{self, Differential};

#[test]
fn the_oracles_accept_the_corpus() {
    for case in scad_corpus::cases().unwrap() {
        let source = &case.program.files[Program::MAIN];
        let checked = [oracles::parses, oracles::round_trips, oracles::evaluates];
        checked.iter().for_each(|oracle| assert_eq!(oracle(source), Ok(()), "{}", case.id));
    }
}

#[test]
fn the_differential_oracle_reports_a_reduced_program() {
    let mut subject = faulty(|_, _| Observation::new("ECHO: \"wrong\"\n", Outcome::Completed));
    subject.dialect = Some(DIALECT);
    let fault = Differential::of(subject, Default::default()).agrees(&[7; 200]).unwrap_err();
    assert!(fault.starts_with("wrong-echo") && fault.lines().count() < 10, "{fault}");
    assert_eq!(Differential::select("reference").unwrap().agrees(&[7; 200]), Ok(()));
    assert!(Differential::select("no-such-target").is_err());
}

#[cfg(unix)]
#[test]
fn the_differential_oracle_guesses_no_dialect() {
    let refusal = Differential::select("cat {input}").err().unwrap().to_string();
    assert!(refusal.contains("--dialect"), "{refusal}");
    assert!(Differential::select("--command 'cat {input}' --dialect 2025.07").is_ok());
}
