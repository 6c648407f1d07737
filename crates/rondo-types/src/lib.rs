//! Rondo's types, paths and signatures.
