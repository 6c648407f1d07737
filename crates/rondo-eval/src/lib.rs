//! Rondo's bytecode machine, heap and primitives.
