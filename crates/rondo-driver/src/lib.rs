//! Check and run OCaml programs with Rondo.
