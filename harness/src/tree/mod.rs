//! The tree of shapes that a CSG export describes.
