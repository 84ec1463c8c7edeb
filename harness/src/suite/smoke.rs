//! A first case that any implementation can run, to catch a miswired command.
//!
//! Without it, a command that prints nothing would pass every case that echoes nothing.

use scad_reference::Options;

use crate::compare::diff;
use crate::judge::Judge;
use crate::report::CaseResult;
use crate::target::PRIVATE_TEMPORARY_FOLDER;
use crate::{
    Compared, Observation, Outcome, Program, Subject, TargetError, Transcript, Verdict, compare,
};

pub(super) const ID: &str = "smoke";
const PHRASE: &str = "smoke test";

/// The failed case and what is probably wrong, unless the target's ECHO records get through.
pub(crate) fn check(subject: &Subject) -> Result<Option<(CaseResult, String)>, TargetError> {
    if let Some(other) = &subject.against
        && let Some((case, problem)) = check(other)?
    {
        return Ok(Some((case, format!("In {}, which it is held against: {problem}", other.name))));
    }
    if let Some(question) = &subject.question {
        return check_tool(subject, question.smoke());
    }
    let program = Program::new(format!("echo(\"{PHRASE}\");\n"));
    let observation = subject.run(&program)?;
    let Transcript { echoes, outcome, .. } = &observation.transcript;
    let expected = Transcript::read(format!("ECHO: \"{PHRASE}\"").as_bytes(), Outcome::Completed);
    let is_wired = *outcome == Outcome::Completed && echoes.iter().any(|it| it.contains(PHRASE));
    if let (true, Some(Err(cause))) = (is_wired, &observation.transcript.tree) {
        let problem = format!(
            "The smoke case failed: {cause}. With --tree it has to write CSG to {{tree}}, to {{output}} or to standard output, or to the request's `tree`."
        );
        let mut result = CaseResult::new(ID, "The target exports the tree of a script.", program);
        (result.verdict, result.expected) = (Verdict::WrongTree, Some(expected));
        result.observation = Some(observation);
        return Ok(Some((result, problem)));
    }
    // How it prints a string is for the corpus to judge, provided that it always prints it so.
    if is_wired
        && (*echoes == expected.echoes
            || subject.run(&program)?.transcript == observation.transcript)
    {
        return Ok(None);
    }
    let mut problem = format!("The smoke case failed: {}", symptom(&observation));
    let printed = String::from_utf8_lossy(&[&observation.output[..], &observation.log].concat())
        .to_lowercase();
    let misses_script =
        ["open input file", "no such file", "enoent"].iter().any(|it| printed.contains(it))
            && printed.contains(Program::MAIN);
    let mut hints: Vec<&str> = subject.wiring_hints.iter().map(String::as_str).collect();
    if misses_script && !hints.contains(&PRIVATE_TEMPORARY_FOLDER) {
        hints.push(PRIVATE_TEMPORARY_FOLDER);
    }
    if observation.cause.as_deref().is_some_and(|cause| cause.starts_with("no answer")) {
        hints.push("It has to answer each request with one line of JSON that repeats its `id`, and flush its output.");
    }
    for hint in hints {
        problem = format!("{problem} {hint}");
    }
    let verdict = compare(&expected, &observation.transcript, Compared::Echoes);
    let mut result = CaseResult::new(ID, "The target runs a script and prints its echo.", program);
    result.verdict = if verdict.is_failure() { verdict } else { Verdict::WrongOutcome };
    result.difference = diff(&expected, &observation.transcript, Compared::Echoes);
    result.expected = Some(expected);
    result.observation = Some(observation);
    Ok(Some((result, problem)))
}

fn check_tool(
    subject: &Subject,
    (program, contract): (Program, &str),
) -> Result<Option<(CaseResult, String)>, TargetError> {
    let mut alone = subject.clone();
    alone.against = None;
    let judge = Judge::new(&alone, Options::default(), Compared::Echoes);
    let trial = judge.run(program)?;
    if trial.verdict == Verdict::Pass {
        return Ok(None);
    }
    let difference = judge.difference(&trial);
    let mut result = CaseResult::new(ID, "The tool takes a script of a few lines.", trial.program);
    result.verdict = if trial.verdict.is_failure() { trial.verdict } else { Verdict::WrongOutcome };
    (result.expected, result.observation) =
        (Some(trial.expected.observation.transcript), Some(trial.actual));
    result.difference = difference;
    let hints = [contract].into_iter().chain(subject.wiring_hints.iter().map(String::as_str));
    let problem = format!(
        "The smoke case failed: {}. {}",
        result.verdict_text(),
        Vec::from_iter(hints).join(" ")
    );
    Ok(Some((result, problem)))
}

fn symptom(observation: &Observation) -> String {
    let holds_phrase = |bytes: &[u8]| String::from_utf8_lossy(bytes).contains(PHRASE);
    let cause = observation.cause.as_deref().unwrap_or("no cause given");
    let Observation { transcript, output, log, .. } = observation;
    match transcript.outcome {
        Outcome::TimedOut => format!(
            "the target did not finish ({cause}). It has to run the script and exit, with no window \
             or prompt. If it is only slow, raise --timeout."
        ),
        Outcome::Exhausted => format!("the target reached a limit on a one-line script ({cause})."),
        Outcome::Crashed => format!(
            "the target failed on a valid script ({cause}). It has to exit 0 when a script runs to \
             its end, even one with no geometry."
        ),
        Outcome::Stopped | Outcome::Refused | Outcome::Unsupported => {
            "the target reported an error for a valid script with no geometry.".to_owned()
        }
        Outcome::Completed if transcript.echoes.iter().any(|echo| echo.contains(PHRASE)) => {
            "the target answered the same script in two ways.".to_owned()
        }
        Outcome::Completed if holds_phrase(log) => "the echo went to the console, but it is the \
            output file that is read. Leave {output} out of the command to have the console read."
            .to_owned(),
        Outcome::Completed if holds_phrase(output) => {
            format!("the echo has to be a line of its own that reads `ECHO: \"{PHRASE}\"`.")
        }
        Outcome::Completed if output.is_empty() && log.is_empty() => "the target printed nothing. \
            It has to print ECHO lines to standard output or error, or write them to {output}."
            .to_owned(),
        Outcome::Completed => "the script's echo is not in what the target printed.".to_owned(),
    }
}
