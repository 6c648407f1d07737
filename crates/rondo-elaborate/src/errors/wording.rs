//! The wording of the module language's problems.

use rondo_diagnostics::{Code, Diagnostic, Span};
use rondo_normalize::Shape;

use super::{Problem, Words};

impl Words<'_, '_> {
    pub(super) fn problem(&mut self, problem: Problem) -> Diagnostic {
        use Problem::*;
        let span = self.span;
        let new = |code, message: String| Diagnostic::new(code, span, message);
        let plain = |code, message: &str| Diagnostic::new(code, span, message);
        match problem {
            Unbound(reference, module) => self.unbound(reference, module),
            IncludedAgain { key, first } => {
                new(Code::DuplicateName, format!("this brings a second {}", self.key(key)))
                    .label(first, "the first is defined here")
                    .help("remove it from what is included, as in `with type t := t`")
            }
            NotAStructure(module, Shape::Functor(_)) => new(
                Code::InvalidModule,
                format!("{} is a functor, and has no components", self.path(module)),
            )
            .help("apply it first"),
            NotAStructure(module, _) => new(
                Code::InvalidModule,
                format!(
                    "the type of {} is abstract, so it has no known components",
                    self.path(module)
                ),
            ),
            NotAFunctor(module) => new(
                Code::InvalidModule,
                format!("{} is applied, but is not a functor", self.path(module)),
            ),
            WrongApplication { takes_unit: true } => {
                plain(Code::InvalidModule, "this functor can only be applied to `()`")
            }
            WrongApplication { takes_unit: false } => {
                plain(Code::InvalidModule, "this functor needs a module, not `()`")
                    .help("write `struct end` for an empty one")
            }
            CircularApplication(argument) => new(
                Code::CyclicType,
                format!(
                    "{} would fit this functor only by way of this very application",
                    self.path(argument)
                ),
            )
            .note(
                "the parameter asks for a variance or a `private` type, which cannot come from \
                 the result",
            )
            .help("declare that type abstract, with what the parameter asks of it"),
            GenerativeInPath(functor) => new(
                Code::Generativity,
                format!("{} is generative, so its application has no name", self.path(functor)),
            )
            .note("each application makes new types")
            .help("bind the application to a module, and use that"),
            Impure { what, functor } => new(
                Code::Generativity,
                format!(
                    "{what} makes new types, which the body of an applicative functor may not do"
                ),
            )
            .label(
                Span { range: functor, ..span },
                "two applications of this functor to one module must have the same types",
            )
            .help("make the functor generative, with `=>` or a parameter `()`"),
            Linking { defined } => new(
                Code::Linking,
                format!("this application defines {}, but is not that module", self.path(defined)),
            )
            .note(
                "a functor with `defines` may be applied only where its result is the module that \
                 it defines, so that each type is defined once",
            )
            .help("make the application the whole definition of that module"),
            MemberLinking { defined } => new(
                Code::Linking,
                format!("this application defines {}, but does not provide that module", self.path(defined)),
            )
            .help("write `include F (P)` in the structure that `P` names, and define its members nowhere else"),
            CannotAlias(module) => new(
                Code::InvalidModule,
                format!(
                    "a signature cannot have an alias of {}, which is a functor's parameter or \
                     result",
                    self.path(module)
                ),
            )
            .help("write `module M : module type of struct include … end`"),
            Mismatch(failure) => self.mismatch(*failure),
            NothingToConstrain(key) => new(
                Code::InvalidConstraint,
                format!("the signature has no {} to constrain", self.key(key)),
            ),
            BadConstraint { owners, key, declared, difference } => {
                let message = format!(
                    "this constraint does not fit the {}: {}",
                    self.key(key),
                    difference.describe(self.checker.store.names())
                );
                let [new_text, old_text] = owners.map(|owner| self.component(owner, key));
                let diagnostic = new(Code::InvalidConstraint, message)
                    .note(format!("the signature has: {old_text}"))
                    .note(format!("the constraint gives: {new_text}"))
                    .help(
                        "a constraint can only add to what the signature says: leave the \
                         component abstract there, or repeat its definition",
                    );
                declared.into_iter().fold(diagnostic, |it, span| it.label(span, "declared here"))
            }
            ConcretePackageConstraint(name) => new(
                Code::InvalidConstraint,
                format!(
                    "a package type cannot constrain {}, which is not abstract or has parameters",
                    self.name(name)
                ),
            )
            .help("name the constrained module type with `module type`, and use that name"),
            BoxedPackageConstraint(name) => new(
                Code::InvalidConstraint,
                format!(
                    "{} is immediate, but the type that it is given here is not",
                    self.name(name)
                ),
            ),
            NamelessPackage => {
                plain(Code::InvalidType, "this leaves a package type whose module type has no name")
                    .help("define it with `=` instead of `:=`")
            }
            Cycle { cycle, spans, policy } => self.cycle(&cycle, &spans, policy),
            Undefined { name, undefined, sealing } => {
                let undefined = self.path(undefined);
                let diagnostic = new(
                    Code::CyclicType,
                    format!(
                        "the type {} mentions {undefined}, which is still undefined here",
                        self.name(name)
                    ),
                )
                .note(
                    "under `--cycles guarded`, a sealed abbreviation or a functor's argument may \
                     mention only types that are sealed before it",
                )
                .help(format!(
                    "make it a datatype, define {undefined} earlier, or use `--cycles sealed`"
                ));
                sealing.into_iter().fold(diagnostic, |it, span| {
                    it.label(span, format!("{undefined} is defined here"))
                })
            }
            UnfoundedInjectivity(path) if rondo_normalize::module_type(self.checker, path).is_some() => { let subject = self.path(path); self.unfounded_module(&subject) }
UnfoundedInjectivity(path) => new(
                Code::Variance,
                format!(
                    "{} is said to be injective, but that may rest on this very claim",
                    self.path(path)
                ),
            )
            .note(
                "in a recursive group, `!` must follow from definitions, without going round a \
                 cycle of claims",
            )
            .help("remove the `!`, or define the type as a variant or a record"),
            AliasOfChanged { alias, changed } => new(
                Code::InvalidConstraint,
                format!(
                    "this removes a component of {}, of which {} is an alias",
                    self.path(changed),
                    self.path(alias)
                ),
            )
            .help("constrain it with `=` instead of `:=`"),
            WeakType(name, ty) => new(
                Code::WeakType,
                format!(
                    "the type of {}, `{}`, has variables that cannot be generalised",
                    self.name(name),
                    self.printer.scheme(self.checker, ty)
                ),
            )
            .note("only a value can be polymorphic, and nothing here decides these variables")
            .help("annotate it, or make it a function by naming its argument"),
            ConstrainedSubstitution => plain(
                Code::InvalidDeclaration,
                "a type that is defined with `:=` cannot have constraints",
            )
            .help("define it with `=`"),
            ExternalConstant => plain(Code::InvalidDeclaration, "an `external` must be a function"),
            ValueWithoutBody => plain(Code::InvalidDeclaration, "`val` belongs in a signature")
                .help("define the value with `let`"),
        }
    }
}
