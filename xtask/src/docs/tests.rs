use std::collections::BTreeSet;

use scad_conformance::{Compared, Dialect, Quirk};
use scad_corpus::claim::{Claim, Ending, documents};
use scad_reference::Origin;

use super::verdict::{Verdict, bears_out, judge};
use super::witness::{dialects_of, notices, reference};
use super::*;

#[test]
fn the_generated_pages_are_fresh() {
    let stale: Vec<_> = stale_pages().unwrap().into_iter().map(|(path, _)| path).collect();
    assert!(stale.is_empty(), "{stale:?} out of date; run `cargo xtask docs`");
}

#[test]
fn every_link_within_the_checkout_leads_somewhere() {
    let suite = Suite::embedded().unwrap();
    let (rules, claims) = (rules::page(&suite).unwrap(), claims::page(&suite).unwrap());
    for page in [&rules, &claims] {
        let links = page.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        let is_local = |link: &&str| link.starts_with(['#', '.']) || link.contains(".md");
        for link in links.filter(is_local).filter(|link| !link.starts_with("https:")) {
            let (path, fragment) = link.split_once('#').unwrap_or((link, ""));
            let target = match path {
                "" => page,
                "rules.md" => &rules,
                "claims.md" => &claims,
                _ => {
                    assert!(crate::root().join("docs").join(path).exists(), "{link}");
                    continue;
                }
            };
            let headings = target.lines().filter(|line| line.starts_with("##"));
            let mut anchors = headings.map(|h| markdown::anchor(h.trim_start_matches(['#', ' '])));
            assert!(fragment.is_empty() || anchors.any(|anchor| anchor == fragment), "{link}");
        }
    }
}

#[test]
fn the_verdict_follows_from_the_prediction_and_the_snapshots() {
    let suite = Suite::embedded().unwrap();
    let verdict = |case: &str, echo: &[&str], outcome, quirks: &[Quirk]| {
        let echo = (!echo.is_empty()).then(|| echo.iter().map(|&it| it.to_owned()).collect());
        let quirks = quirks.to_vec();
        let claim = Claim { case: case.to_owned(), echo, outcome, quirks, ..Claim::default() };
        judge(&suite, &claim).map(|judged| judged.verdict).map_err(|error| error.to_string())
    };
    let (agreed, disputed) =
        ("parameter/default-from-declaration", "argument/special-default-invisible");
    let quirk = [Quirk::DEFAULT_IN_CALLER_SCOPE];
    assert_eq!(verdict(agreed, &["\"file\""], None, &[]), Ok(Verdict::Holds));
    assert_eq!(verdict(agreed, &["\"caller\""], None, &quirk), Ok(Verdict::Refuted));
    assert_eq!(verdict(agreed, &[], Some(Ending::Error), &quirk), Ok(Verdict::Refuted));
    let (stable, later) = Dialect::RELEASES.split_at(1);
    for (echo, releases) in [("\"default\"", stable), ("\"caller\"", later)] {
        assert_eq!(
            verdict(disputed, &[echo], None, &[]),
            Ok(Verdict::HoldsOnlyIn(releases.into()))
        );
    }
    // The fork prints something else, and has no say.
    assert_eq!(verdict("special/preview-default", &["true"], None, &[]), Ok(Verdict::Holds));
    for (refusal, expected) in [
        (verdict(agreed, &["\"caller\""], None, &[]), "must name the `quirks`"),
        (verdict(agreed, &["\"file\""], None, &quirk), "true without them"),
        (verdict(agreed, &[], None, &[]), "needs either a prediction"),
        (verdict("no/such-case", &["1"], None, &[]), "there is no case"),
    ] {
        assert!(refusal.as_ref().is_err_and(|error| error.contains(expected)), "{refusal:?}");
    }
}

#[test]
fn the_quirks_of_a_refuted_claim_make_it_true() {
    let suite = Suite::embedded().unwrap();
    let mut faults = String::new();
    for document in &documents().unwrap() {
        for judged in claims::judge_all(&suite, document).unwrap() {
            let Claim { says, quirks, .. } = judged.claim;
            for &(dialect, _) in judged.against.iter().filter(|_| !quirks.is_empty()) {
                let all = dialect.quirks().iter().chain(quirks.iter().copied()).collect();
                let actual = reference(judged.case, dialect, all);
                if !bears_out(judged.claim, &actual) {
                    let id = &judged.case.id;
                    faults += &format!("\n{says}\n{id} in {dialect} with {quirks:?}:\n{actual}");
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn every_quirk_from_a_document_has_its_claim() {
    let claims = documents().unwrap().into_iter().flat_map(|document| document.claims);
    let named: BTreeSet<_> = claims.flat_map(|claim| claim.quirks).collect();
    let from_documents = Quirk::all().filter(|quirk| quirk.origin() == Origin::Document);
    let unnamed: Vec<_> = from_documents.filter(|quirk| !named.contains(quirk)).collect();
    assert!(unnamed.is_empty(), "no claim in corpus/claims/ names {unnamed:?}");
}

/// The quirks that change only warnings, and so show only when warnings are compared.
const ONLY_IN_WARNINGS: &[Quirk] = &[
    Quirk::SOME_BAD_ARGUMENTS_UNREPORTED,
    Quirk::SEARCH_WARNS_WHEN_MISSING,
    Quirk::NO_EXPERIMENTAL_FUNCTIONS,
];

fn is_caught(suite: &Suite, dialect: Dialect, quirk: Quirk) -> bool {
    let compared = match ONLY_IN_WARNINGS.contains(&quirk) {
        true => Compared::EchoesAndWarnings,
        false => Compared::Echoes,
    };
    let mut cases: Vec<_> = suite.cases.iter().filter(|case| case.applies_to(dialect)).collect();
    cases.sort_by_key(|case| !case.rules.contains(&quirk.rule()));
    cases.into_iter().any(|case| notices(suite, case, (dialect, quirk), compared))
}

#[test]
fn each_quirk_flipped_alone_fails_a_case() {
    let suite = Suite::embedded().unwrap();
    let mut faults = String::new();
    for quirk in Quirk::all().filter(|quirk| !quirk.needs_tree()) {
        for dialect in dialects_of(quirk) {
            if !is_caught(&suite, dialect, quirk) {
                faults += &format!("`{quirk}`, flipped in {dialect}\n");
            }
        }
    }
    assert!(
        faults.is_empty(),
        "add a case whose ECHO records or outcome change with each of these \
         (or, if only warnings can, add it to ONLY_IN_WARNINGS):\n{faults}"
    );
}
