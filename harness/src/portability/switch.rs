//! The ways in which two releases differ, each of which a run can take from either.

use scad_reference::{Dialect, Options, Quirk};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Switch {
    Quirk(Quirk),
    /// What `version()` gives.
    Version,
    /// What the release takes from the Customizer set.
    Set,
    /// Whatever else the dialect decides.
    Rest,
}

/// The release that a model comes from, and the one that it goes to.
#[derive(Clone, Copy)]
pub(super) struct Releases(pub [Dialect; 2]);

impl Releases {
    pub fn differ_in(self, quirk: Quirk) -> bool {
        self.0[0].quirks().has(quirk) != self.0[1].quirks().has(quirk)
    }

    /// The one that has `quirk`, and the other.
    pub fn by(self, quirk: Quirk) -> [Dialect; 2] {
        let [from, to] = self.0;
        if from.quirks().has(quirk) { [from, to] } else { [to, from] }
    }

    pub fn side_of(self, dialect: Dialect) -> Option<usize> {
        self.0.iter().position(|&release| release == dialect)
    }
}

/// The options of both releases for one setting of a model.
#[derive(Clone)]
pub(super) struct Pair {
    pub options: [Options; 2],
    pub steadies_rands: bool,
}

impl Pair {
    pub fn switches(&self) -> Vec<Switch> {
        let [from, to] = &self.options;
        let quirks = Quirk::all().filter(|&quirk| {
            from.quirks.has(quirk) != to.quirks.has(quirk) && quirk != Quirk::VERSION_IS_2021
        });
        let set = (from.parameter_values != to.parameter_values).then_some(Switch::Set);
        quirks.map(Switch::Quirk).chain(set).chain([Switch::Version, Switch::Rest]).collect()
    }

    /// The options that take the switches `old` from the first release, and the others from the second.
    pub fn mixed(&self, old: &[Switch]) -> Options {
        let source = |switch| &self.options[usize::from(!old.contains(&switch))];
        let mut options = source(Switch::Rest).clone();
        for quirk in Quirk::all() {
            let is_version = quirk == Quirk::VERSION_IS_2021;
            let switch = if is_version { Switch::Version } else { Switch::Quirk(quirk) };
            options.quirks.set(quirk, source(switch).quirks.has(quirk));
        }
        options.version = source(Switch::Version).version;
        options.parameter_values.clone_from(&source(Switch::Set).parameter_values);
        options
    }
}
