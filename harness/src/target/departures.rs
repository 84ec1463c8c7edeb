//! Where a binary is known to depart from the dialect that is recorded from it.
