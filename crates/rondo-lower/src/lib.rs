//! Lowering of checked programs to Rondo's core IR.
