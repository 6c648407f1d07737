//! Types, paths and signatures as source text.
//!
//! A [`Printer`] words the parts of one message: it may cut what is long, and marks with `/2` a
//! type that has the name of another. [`signature`] writes a module's whole interface, which
//! parses, and seals the module that it came from. [`ForOcaml`] writes one that OCaml accepts.
//!
//! Invariants:
//! - A name is the shortest that is right in scope. A hidden one is never printed: it gives way to
//!   the name under which the same thing is exported, or to its definition. Failing both, a message
//!   has `_` for the module without a name, as in `M._.t`.
//! - The text and the work are bounded by the [`limits`], however much a type graph shares.
//! - Printing unifies nothing, and leaves no fault in the store.

mod anchors;
mod cases;
mod classes;
mod constraints;
mod copies;
mod declarations;
mod items;
mod knots;
pub mod limits;
mod modules;
mod ocaml;
mod phrase;
mod public;
mod scope;
mod spelling;
mod text;
mod types;
mod variables;

use rondo_normalize::Cx;
use rondo_types::{Key, Path, Scoped, Type};

pub use anchors::{Anchor, Anchored, Position};
pub use limits::TooLarge;
pub use ocaml::{Bunches, Described, ForOcaml};
pub use spelling::holder;

use copies::Copies;
use limits::Budget;
use public::StandIns;
use scope::Scope;
use spelling::Namesakes;
use variables::Variables;

/// Prints the types of one message. A variable, or a type, keeps its name from call to call.
pub struct Printer {
    purpose: Purpose,
    /// Whether a type keeps its own path, although a copy of it has a shorter one.
    is_literal: bool,
    scope: Scope,
    copies: Copies,
    stand_ins: StandIns,
    namesakes: Namesakes,
    variables: Variables,
    budget: Budget,
    /// Counts the paths printed for which the scope has no name.
    unnamed: usize,
    /// Present if OCaml is to read the text.
    ocaml: Option<ocaml::Restrictions>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Message,
    Signature,
}

impl Printer {
    /// `visible` lists the modules whose components can be named bare, innermost last.
    pub fn new(visible: Vec<Path>) -> Printer {
        Printer::for_purpose(Purpose::Message, visible)
    }

    /// A printer for the steps from one type to the next, in which `Set.Make(Int).t` and its copy
    /// `Ints.t` must read differently.
    pub fn literal(visible: Vec<Path>) -> Printer {
        Printer { is_literal: true, ..Printer::new(visible) }
    }

    fn for_purpose(purpose: Purpose, visible: Vec<Path>) -> Printer {
        Printer {
            purpose,
            is_literal: false,
            scope: Scope::new(visible),
            copies: Copies::default(),
            stand_ins: StandIns::default(),
            namesakes: Namesakes::default(),
            variables: Variables::default(),
            budget: Budget::new(purpose),
            unnamed: 0,
            ocaml: None,
        }
    }

    /// A type that is being inferred, whose variables are all written `'a`.
    pub fn ty(&mut self, cx: &mut Cx<'_>, ty: Type) -> String {
        self.run(cx, |printer, cx| {
            printer.prepare(cx, &[ty]);
            printer.whole_type(cx, ty)
        })
    }

    /// The type of a definition: a variable that was not generalised is written `'_weak1`.
    pub fn scheme(&mut self, cx: &mut Cx<'_>, ty: Type) -> String {
        self.run(cx, |printer, cx| printer.value_type(cx, ty))
    }

    pub fn path(&mut self, cx: &mut Cx<'_>, path: Path) -> String {
        self.run(cx, |printer, cx| printer.name(cx, path))
    }

    /// One component of `module`, as it would stand in a signature.
    pub fn component(&mut self, cx: &mut Cx<'_>, module: Path, key: Key) -> String {
        self.run(cx, |printer, cx| printer.lone_item(cx, module, key))
    }

    fn run<T>(&mut self, cx: &mut Cx<'_>, work: impl FnOnce(&mut Self, &mut Cx<'_>) -> T) -> T {
        self.budget = Budget::new(self.purpose);
        cx.speculate(|cx| work(self, cx)).0
    }
}

/// The interface of `module`, as the text of a `.mli` file in which `visible` are open.
///
/// A type that the interface cannot name is left abstract, and a value of such a type is left in
/// a comment.
pub fn signature(cx: &mut Cx<'_>, module: Path, visible: Vec<Path>) -> Result<String, TooLarge> {
    let mut printer = Printer::for_purpose(Purpose::Signature, visible);
    let text = printer.run(cx, |printer, cx| printer.interface(cx, module));
    if printer.budget.is_exceeded { Err(TooLarge) } else { Ok(text) }
}
