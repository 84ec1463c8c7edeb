//! What a command line adds to a run: library folders and Customizer sets.
