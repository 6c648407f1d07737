//! Rondo's checker for signatures, modules and recursive groups.
