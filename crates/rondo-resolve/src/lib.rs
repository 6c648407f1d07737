//! Rondo's HIR, with lexical names resolved.
