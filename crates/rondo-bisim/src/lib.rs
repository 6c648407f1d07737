//! Weak bisimilarity of types for Rondo.
