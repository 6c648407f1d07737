//! Programs as S-expressions, for dumps and for tests.
//!
//! ```
//! let program = rondo_ir::text::read("(fn double (n) (+ n n)) (double 21)").unwrap();
//! assert_eq!(
//!     rondo_ir::text::print(&program),
//!     "(fn double/0 (v0) (+ v0 v0))\n(fn main/1 () (double/0 21))\n(main main/1)\n",
//! );
//! ```
//!
//! | At the top | Meaning |
//! | --- | --- |
//! | `(fn f (x…) e…)` | A function. A suffix such as `/3` tells it from others of its name |
//! | `(data &0 tag field…)` | A constant block of literals and earlier blocks |
//! | `(main f)` | Names the main function |
//! | `e…` | The body of the main function, if none is named |
//!
//! | Expression | Meaning |
//! | --- | --- |
//! | `1`, `1.5`, `1l`, `1L`, `1n`, `"a\n"`, `&0` | An integer, and constants |
//! | `(constant 1)`, `(float-bits 1)` | A constant integer; any float |
//! | `Not_found`, `(exception E)` | A predefined constructor; a fresh one |
//! | `x`, `$0`, `#0`, `self` | A local, a global, a capture, the closure |
//! | `(let x e e…)`, `(set x e)`, `(set $0 e)` | Binding and assignment |
//! | `uninitialised`, `(demand e e)`, `unreachable` | The nodes of those names |
//! | `(closure f e…)`, `(closures ((x f e…)…) e)` | Closures and their captures |
//! | `(f e…)`, `(call f closure e…)`, `(@ e e…)` | Calls, and an application |
//! | `(send m 109 o e…)`, `(send-at e o e…)` | Calls of methods: by a name with its hash, and by an index |
//! | `(+ e e)`, `(%addint e e)`, `(Int.Add e e)` | A primitive: by a short name, OCaml's, or its own |
//! | `(tuple e…)`, `(block tag e…)`, `(array e…)` | Fresh data |
//! | `(. e 0)`, `(. e 0 e)` | Reads a field; writes one |
//! | `(hole 1)`, `(closure-hole 1)`, `(module-hole 1)`, `(patch e e)` | Placeholders |
//! | `(module (7…) e…)`, `(.m e 7)`, `(.m e 7 e)` | Module records, with numbers for names |
//! | `(import M x)`, `(import-constructor M E)`, `(import-class 0 M c)`, `(import-module M F)` | Imports |
//! | `(external f e…)`, `(format "%d")` | An external, without its linkage or type; a format |
//! | `(do e…)`, `(if e e e)` | A sequence and a conditional |
//! | `(switch e (0 e)… (#0 e)… (_ e))`, `(strings e ("a" e)… e)` | Choices on integers and tags, and on strings |
//! | `(catch e 0 (x…) e)`, `(exit 0 e…)` | Exits, with numbers for labels |
//! | `(try e x e)`, `(raise e)`, `(reraise e)` | Exceptions |
//! | `(while e e…)`, `(for x e e e…)`, `(down x e e e…)` | Loops |
//!
//! Printing and then reading gives the same program, but for the numbering of its nodes, locals and
//! labels, and for this: a shared expression, literal or layout becomes one for each use, and the
//! place of a form is its line.

mod error;
mod literal;
mod primitives;
mod print;
mod read;
mod tree;

pub use error::{ReadError, ReadProblem};
pub use print::print;
pub use read::read;
