//! Holds a document's prediction to the snapshots.

use anyhow::{Context, ensure};
use scad_conformance::{Compared, Dialect, Outcome, Transcript};
use scad_corpus::Case;
use scad_corpus::claim::{Claim, Ending};

use super::Suite;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    HoldsOnlyIn(Vec<Dialect>),
    Refuted,
    /// The case is for a dialect that has no binary.
    Proposal,
}

/// A claim with its evidence.
pub struct Judged<'a> {
    pub claim: &'a Claim,
    pub case: &'a Case,
    pub verdict: Verdict,
    /// The snapshots that are not what the claim predicts.
    pub against: Vec<(Dialect, &'a Transcript)>,
}

/// The outcome that `claim` predicts, if it predicts anything about a single run.
pub fn predicted_ending(claim: &Claim) -> Option<Ending> {
    let predicts_output = claim.echo.is_some() || claim.warning.is_some();
    claim.outcome.or(predicts_output.then_some(Ending::Completed))
}

/// Whether `transcript` is as `claim` predicts.
pub fn bears_out(claim: &Claim, transcript: &Transcript) -> bool {
    let ends_so = match predicted_ending(claim) {
        None => true,
        Some(Ending::Completed) => transcript.outcome == Outcome::Completed,
        Some(Ending::Stopped) => transcript.outcome == Outcome::Stopped,
        Some(Ending::Refused) => transcript.outcome == Outcome::Refused,
        Some(Ending::Error) => matches!(transcript.outcome, Outcome::Stopped | Outcome::Refused),
    };
    let warns = |kind: &String| transcript.warnings.iter().any(|warning| warning.kind == kind);
    ends_so
        && claim.echo.as_ref().is_none_or(|echoes| *echoes == transcript.echoes)
        && claim.warning.as_ref().is_none_or(warns)
}

/// The verdict on `claim`, or an error if its entry cannot lead to one.
pub fn judge<'a>(suite: &'a Suite, claim: &'a Claim) -> anyhow::Result<Judged<'a>> {
    let case = suite.case(&claim.case)?;
    let is_proposal = !Dialect::RELEASES.iter().any(|&release| case.applies_to(release));
    let dialects = if is_proposal { &case.dialects } else { Dialect::RELEASES };
    let mut transcripts = Vec::new();
    for &dialect in dialects {
        let expectation = suite.snapshots.get(case, dialect)?;
        let compared =
            claim.warning.as_ref().map_or(Compared::Echoes, |_| Compared::EchoesAndWarnings);
        // A fork has no say where it is not OpenSCAD.
        if expectation.departure.is_some() && !expectation.confirms(compared) {
            continue;
        }
        let transcript = expectation.transcript.as_ref();
        let unconfirmed = || format!("{} is unconfirmed for {dialect}, and shows nothing", case.id);
        transcripts.push((dialect, transcript.with_context(unconfirmed)?));
    }
    let differ = transcripts.windows(2).any(|pair| pair[0].1.echoes != pair[1].1.echoes);
    let (agreeing, against): (Vec<_>, Vec<_>) =
        transcripts.into_iter().partition(|(_, transcript)| bears_out(claim, transcript));

    ensure!(
        is_proposal || predicted_ending(claim).is_some() != claim.releases_differ,
        "it needs either a prediction (`echo`, `outcome`, `warning`) or `releases_differ`"
    );
    let verdict = match agreeing[..] {
        _ if is_proposal => Verdict::Proposal,
        _ if claim.releases_differ && !differ => Verdict::Refuted,
        [] => Verdict::Refuted,
        _ if against.is_empty() => Verdict::Holds,
        _ => Verdict::HoldsOnlyIn(agreeing.iter().map(|&(release, _)| release).collect()),
    };
    ensure!(
        agreeing.is_empty() || claim.quirks.is_empty(),
        "it names quirks, but is true without them"
    );
    ensure!(
        !agreeing.is_empty() || !claim.quirks.is_empty() || is_about_values(case),
        "no snapshot bears it out, so it must name the `quirks` that make it true"
    );
    Ok(Judged { claim, case, verdict, against })
}

/// Only a false claim about scoping or evaluation has to be runnable.
fn is_about_values(case: &Case) -> bool {
    case.rules.iter().all(|rule| ["value.", "operator."].iter().any(|it| rule.id().starts_with(it)))
}
