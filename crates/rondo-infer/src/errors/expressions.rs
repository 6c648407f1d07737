//! The problems of functions, coercions, packages and `let`.

use rondo_diagnostics::{Advice, Code, Diagnostic, Range, Span};
use rondo_names::{ArgLabel, Name};
use rondo_normalize::head;
use rondo_resolve::hir::Expr;
use rondo_types::{Predefined, Type, TypeKind};

use super::site::Role;
use super::{Problem, Words};
use crate::format::FormatError;

#[derive(Debug)]
pub(crate) enum ExprProblem {
    NotSubtype { source: Type, target: Type, is_simple: bool },
    NotGeneralizable(Type),
    LessGeneral(Type),
    NotAFunction { function: Type, extra: Range },
    TooManyArguments { function: Type, extra: Range },
    WrongLabel { label: ArgLabel, function: Type },
    ArgumentOutOfOrder,
    ArityByEquation(Type),
    Format(FormatError),
    InvalidRecursion,
    ForeignType(Type),
    UnknownPackage,
    NotAPackage(Type),
    OpenPackage(Type),
    RepeatedPackageConstraint,
}

impl Problem for ExprProblem {
    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic {
        use ExprProblem::*;
        let new = |code, message: String| Diagnostic::new(code, span, message);
        let plain = |code, message: &str| Diagnostic::new(code, span, message);
        match self {
            NotSubtype { source, target, is_simple } => {
                let diagnostic = new(
                    Code::TypeMismatch,
                    format!("{} cannot be coerced to {}", words.ty(source), words.ty(target)),
                );
                if is_simple {
                    diagnostic.help("if it is a subtype, give both types, as in `(e : s :> t)`")
                } else {
                    diagnostic.help(
                        "a coercion can only add tags, forget methods or `private`, or narrow a package; \
                         convert the value with a function",
                    )
                }
            }
            NotGeneralizable(ty) => new(
                Code::TypeMismatch,
                format!("this computation cannot have the polymorphic type {}", words.ty(ty)),
            )
            .note("only a value can be polymorphic, since a computation may make a reference")
            .help("make it a function, by naming its argument"),
            LessGeneral(ty) => new(Code::TypeMismatch, format!("this definition is less general than its annotation, {}", words.ty(ty)))
            .note("a quantified variable is tied to another type, by a name, a `_` or a definition beside it")
            .help("give the whole type of each definition that it is used with"),
            NotAFunction { function, extra } => new(
                Code::TypeMismatch,
                format!("this is applied, but its type {} is not a function's", words.ty(function)),
            )
            .advise(words.for_stray_argument(function, Span { range: extra, ..span })),
            TooManyArguments { function, extra } => {
                let extra = Span { range: extra, ..span };
                let message = format!("this function, of type {}, is given too many arguments", words.ty(function));
                let advice = words.for_stray_argument(function, extra);
                new(Code::TypeMismatch, message)
                    .label(extra, "this is one too many")
                    .help("is a `;` missing before it, or a pair of brackets?")
                    .advise(advice)
            }
            WrongLabel { label, function } => {
                let parameter = match label {
                    ArgLabel::None => "no parameter without a label left".to_owned(),
                    ArgLabel::Labelled(name) | ArgLabel::Optional(name) => {
                        format!("no parameter labelled {}", words.name(name))
                    }
                };
                new(Code::InvalidApplication, format!("the function has {parameter}"))
                    .note(format!("its type is {}", words.ty(function)))
                    .advise(label.name().and_then(|name| words.for_label(function, name)))
            }
            ArgumentOutOfOrder => plain(
                Code::InvalidApplication,
                "this argument does not have the label of the next parameter",
            )
            .note("under `--no-labels`, arguments are taken in order"),
            ArityByEquation(ty) => new(
                Code::TypeMismatch,
                format!(
                    "{} has all these parameters only by an equation that one of them brings",
                    words.ty(ty)
                ),
            )
            .help("split the function, as in `fun p -> fun x -> …`"),
            Format(error) => new(Code::InvalidFormat, format!("this format is not valid: {error}")),
            ForeignType(ty) => new(
                Code::TypeMismatch,
                format!(
                    "this value would have a type that mentions {}, which has no meaning here",
                    words.ty(ty)
                ),
            )
            .note(
                "it is inferred together with a value inside a functor, since each uses the other",
            )
            .help("annotate it with its whole type"),
            InvalidRecursion => plain(
                Code::InvalidRecursion,
                "this definition may need its own value before it has one",
            )
            .help(
                "use the recursive names only under `fun` or `lazy`, or as parts of the data \
                 being built",
            ),
            UnknownPackage => {
                plain(Code::NeedsAnnotation, "the module type of this package is not known")
                    .help("annotate it, as in `(module M : S)`")
            }
            NotAPackage(ty) => new(
                Code::TypeMismatch,
                format!(
                    "a package is expected to have the type {}, which is no package type",
                    words.ty(ty)
                ),
            ),
            OpenPackage(ty) => new(
                Code::TypeMismatch,
                format!(
                    "a package of type {} cannot be opened, since that has variables",
                    words.ty(ty)
                ),
            )
            .help("name them with `(type a)`"),
            RepeatedPackageConstraint => {
                plain(Code::InvalidConstraint, "this package type constrains one type twice")
            }
        }
    }
}

impl Words<'_> {
    fn for_stray_argument(&mut self, function: Type, argument: Span) -> Option<Advice> {
        let function = head(self.cx, function);
        let takes_tuple = match self.cx.kind(function) {
            TypeKind::Arrow(_, parameter, result) => {
                let [parameter, result] = [parameter, result].map(|ty| head(self.cx, ty));
                matches!(self.cx.kind(parameter), TypeKind::Tuple(_))
                    && !matches!(self.cx.kind(result), TypeKind::Arrow(..))
            }
            _ => false,
        };
        let site = self.site(argument);
        let is_bracketed = matches!(site.expr, Some(&Expr::Construct(it, _)) if self.hir.references[it].name == Name::CONS);
        let has_tuple = matches!(site.role, Role::Argument(call) if matches!(self.hir.exprs[call.arguments[0].1], Expr::Tuple(_)));
        self.run_on(argument).or(match self.predefined(function) {
            Some(Predefined::Array) if is_bracketed => Some("an array is indexed as `a.(i)`"),
            Some(Predefined::String) if is_bracketed => Some("a string is indexed as `s.[i]`"),
            _ if takes_tuple && !has_tuple => Some("it takes one tuple, as in `f (x, y)`"),
            _ => None,
        }
        .map(Advice::new))
    }

    fn for_label(&mut self, function: Type, wrong: Name) -> Option<Advice> {
        let anything = self.cx.var();
        let parameters = self.parameters_before(function, anything)?;
        let labels: Vec<Name> = parameters.iter().filter_map(|(label, _)| label.name()).collect();
        if labels.is_empty() {
            return Some(Advice::new("give the argument without a label"));
        }
        let near = self.cx.names().nearest(wrong, labels)?;
        Some(Advice::new(format!("did you mean `~{}`?", self.cx.names().text(near))))
    }
}
