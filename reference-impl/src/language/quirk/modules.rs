//! Other answers about the built-in modules and the tree that they make.

use super::Quirk;

quirk_table! {
    table 6;

    SINGLE_CHILD_UNGROUPED = "single-child-ungrouped", Release, TreeNodes,
    "`children(i)` with a number gives the child with no group around it, so a `#`, `%` or `!` before it is lost.";

    BLOCK_ASSIGNED_BEFORE_PARAMETERS = "block-assigned-before-parameters", Release, TreeFragments,
    "A built-in module takes its parameters after its block's assignments, so in `offset(1) { $fn = 8; ... }` the offset has that `$fn` too.";

    FEWER_POSITIONAL_PARAMETERS = "fewer-positional-parameters", Release, TreeParameters,
    "The later parameters of a built-in module, such as `d`, `delta`, `invert` and those of `text` after `font`, can be given only by name.";

    EXTRUDE_WITHOUT_H = "extrude-without-h", Release, TreeParameters,
    "`linear_extrude` has no `h`, so `linear_extrude(h = 5)` is 100 high.";

    EXTRUDE_WITHOUT_V = "extrude-without-v", Release, TreeParameters,
    "`linear_extrude` has no `v`, and always extrudes straight up.";

    EXTRUDE_WITHOUT_SEGMENTS = "extrude-without-segments", Release, TreeParameters,
    "`linear_extrude` has no `segments`.";

    SLICES_BELOW_ONE_IGNORED = "slices-below-one-ignored", Release, TreeParameters,
    "`linear_extrude` chooses the number of slices itself if `slices` is below 1, and does not make one.";

    ROTATE_EXTRUDE_WITHOUT_A = "rotate-extrude-without-a", Release, TreeParameters,
    "`rotate_extrude` has no `a`, so `rotate_extrude(a = 90)` is a full turn.";

    ROTATE_EXTRUDE_WITHOUT_START = "rotate-extrude-without-start", Release, TreeParameters,
    "`rotate_extrude` has no `start`.";

    FULL_TURN_STARTS_AT_180 = "full-turn-starts-at-180", Release, TreeParameters,
    "`rotate_extrude(angle = 360)` starts on -X, as one with no angle does, and not on +X.";

    IMPORT_WITHOUT_ID = "import-without-id", Release, TreeParameters,
    "`import` has no `id`.";

    IMPORT_BESIDE_INCLUDING_FILE = "import-beside-including-file", Release, TreeParameters,
    "In an included file, `import` and `surface` look for their file beside the file that includes it.";

    POINTS_KEPT_AS_GIVEN = "points-kept-as-given", Release, TreeParameters,
    "`polygon` and `polyhedron` keep their lists as they are given, and do not mend or drop what is faulty.";

    NO_TREE_AFTER_ERROR = "no-tree-after-error", Release, TreeExport,
    "After an error the tree is empty, and does not hold the top-level statements that were complete.";

    OLD_EXPORT_FORM = "old-export-form", Release, TreeExport,
    "The export is spelt as 2021.01's, with other defaults for `linear_extrude`, `import`, `text` and `color`, and matrices as `echo` prints them.";

    FILES_EXPORTED_RELATIVE = "files-exported-relative", Release, TreeExport,
    "The export names a file relative to the main file's folder, and not by its whole path as the WebAssembly build does.";

    FRAGMENTS_ALWAYS_CLAMPED = "fragments-always-clamped", Development, TreeFragments,
    "Every module raises `$fa` and `$fs` to 0.01, as the round shapes do, and a negative `$fn` to 0.";

    POLYHEDRON_WITHOUT_TRIANGLES = "polyhedron-without-triangles", Development, TreeParameters,
    "`polyhedron` has no `triangles`, the former name of `faces`.";

    TEXT_TAKES_EM = "text-takes-em", Development, TreeParameters,
    "`text` takes `em`, which replaces `size`.";

    XKCD_COLOURS = "xkcd-colours", Development, TreeParameters,
    "`color` knows the names of the xkcd colour survey, as in `\"xkcd:acid green\"`.";

    ROTATE_EXTRUDE_CONVEXITY_FROM_2 = "rotate-extrude-convexity-from-2", Development, TreeParameters,
    "The `convexity` of `rotate_extrude` is at least 2.";
}

/// Those of this table that 2026.07 has.
pub(in crate::language) const IN_2026_07: &[Quirk] = &[
    Quirk::FILES_EXPORTED_RELATIVE,
    Quirk::FRAGMENTS_ALWAYS_CLAMPED,
    Quirk::POLYHEDRON_WITHOUT_TRIANGLES,
    Quirk::TEXT_TAKES_EM,
    Quirk::XKCD_COLOURS,
    Quirk::ROTATE_EXTRUDE_CONVEXITY_FROM_2,
];
