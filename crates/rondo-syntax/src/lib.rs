//! Rondo's lexer, parser and lossless syntax tree.
