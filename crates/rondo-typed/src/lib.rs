//! What Rondo's checker learns about a file, for the stages after it.
