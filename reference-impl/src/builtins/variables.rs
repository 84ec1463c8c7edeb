//! The built-in variables.

use crate::value::Value;

/// The variables that exist before a script starts.
pub(crate) const PREDEFINED: [&str; 10] =
    ["PI", "$fn", "$fa", "$fs", "$t", "$preview", "$vpt", "$vpf", "$vpr", "$vpd"];

/// Rule `special.defaults`: the values of [`PREDEFINED`].
pub(crate) fn predefined(has_old_viewport: bool) -> [Value; 10] {
    let vector = |numbers: [f64; 3]| Value::from(numbers.map(Value::from).to_vec());
    let (rotation, distance) =
        if has_old_viewport { ([0.0; 3], 500.0) } else { ([55.0, 0.0, 25.0], 140.0) };
    let [pi, fragments, angle, size, time] =
        [std::f64::consts::PI, 0.0, 12.0, 2.0, 0.0].map(Value::from);
    let [target, field] = [vector([0.0; 3]), 22.5.into()];
    [
        pi,
        fragments,
        angle,
        size,
        time,
        true.into(),
        target,
        field,
        vector(rotation),
        distance.into(),
    ]
}
