//! The problems of objects and classes.

use rondo_diagnostics::{Advice, Code, Diagnostic, Span};
use rondo_names::{ArgLabel, Name};
use rondo_normalize::row_in;
use rondo_types::Type;

use super::words::arguments;
use super::{Problem, Words};
use crate::Difference;

#[derive(Debug)]
pub(crate) enum ObjectProblem {
    NoMethod { object: Type, name: Name },
    NotInAncestor(Name),
    AncestorAlone,
    OutsideMethod,
    NotAVariable(Name),
    Immutable(Name),
    Mutability(Name),
    DefinedTwice(Name),
    NothingToOverride(Option<Name>),
    Undefined { names: Vec<Name>, is_class: bool },
    SameHash(Name, Name),
    NotClosed(Type),
    UnfinishedType(Type),
    UnfinishedParent(Name),
    UnfinishedClass(Name),
    ParentLacksArguments,
    ParametersOfClassType,
    VirtualInstance(Name),
    Arity { name: Name, expected: usize, found: usize },
    ExtraArgument(ArgLabel),
    Constraint(Difference),
    EarlyUse,
    ClosedSelf(Type),
    EscapingSelf,
    WeakClass(Type),
    UnboundInMethod { name: Name, ty: Type, variable: Type },
}

impl Problem for ObjectProblem {
    fn word(self, words: &mut Words<'_>, span: Span) -> Diagnostic {
        use ObjectProblem::*;
        let new = |code, message: String| Diagnostic::new(code, span, message);
        let invalid = |message: String| new(Code::InvalidObject, message);
        match self {
            NoMethod { object, name } => words.no_method(span, object, name),
            NotInAncestor(name) => invalid(format!("this ancestor does not define the method {}", words.name(name)))
                .help("call it on the object itself"),
            AncestorAlone => invalid("an ancestor can only be used to call a method".into())
                .help("name the object, as in `object (self)`, and use that"),
            OutsideMethod => invalid("only a method or an initialiser can use the object, or its variables".into())
                .note("the object does not exist yet when its variables and its parents' arguments are computed")
                .help("share the value by a `let` before `object`"),
            NotAVariable(name) => invalid(format!("{} is not an instance variable", words.name(name)))
                .help("declare it with `val`"),
            Immutable(name) => invalid(format!("the instance variable {} is not mutable", words.name(name)))
                .help("declare it with `val mutable`"),
            Mutability(name) => invalid(format!("the instance variable {} is mutable in only one of its declarations", words.name(name))),
            DefinedTwice(name) => new(Code::DuplicateName, format!("{} is given twice in this object", words.name(name))),
            NothingToOverride(name) => {
                let subject = name.map_or("this parent".to_owned(), |name| words.name(name));
                invalid(format!("{subject} is marked `!`, but replaces no definition")).help("remove the `!`, or check the name")
            }
            Undefined { names, is_class } => {
                let names: Vec<String> = names.into_iter().take(20).map(|it| words.name(it)).collect();
                let (what, help) = if is_class { ("class", "define each, or declare the class `virtual`") } else { ("object", "define each") };
                invalid(format!("this {what} leaves {} undefined", names.join(", "))).help(help)
            }
            SameHash(first, second) => new(Code::InvalidType, format!("the methods {} and {} have the same hash", words.name(first), words.name(second)))
                .help("rename one"),
            NotClosed(ty) => new(Code::InvalidType, format!("{} is not an object type whose methods are all known", words.ty(ty))),
            UnfinishedType(ty) => new(Code::CyclicType, format!("the methods of {} are needed before they are known", words.ty(ty)))
                .help("define that type first, or list its methods here"),
            UnfinishedParent(name) => new(Code::CyclicType, format!("the members of {} are needed before they are known", words.name(name)))
                .note("a class can use itself and its heirs, but cannot inherit from them")
                .help("move what these classes share to one that inherits from none of them"),
            UnfinishedClass(name) => new(Code::NeedsAnnotation, format!("the class {} is still being inferred here", words.name(name)))
                .note("it uses what is declared here")
                .help("use a class type in its place, or give its module a signature"),
            ParentLacksArguments => new(Code::InvalidApplication, "this parent has not been given all its arguments".into()),
            ParametersOfClassType => new(Code::InvalidDeclaration, "a class type cannot take arguments".into())
                .help("write them where it is used, as in `class c : int -> t`"),
            VirtualInstance(name) => invalid(format!("the class {} is virtual, so it has no objects of its own", words.name(name)))
                .help("inherit from it, and define what it leaves undefined"),
            Arity { name, expected, found } => new(
                Code::WrongArity,
                format!("the class {} takes {} in brackets, but is given {found}", words.name(name), arguments(expected)),
            ),
            ExtraArgument(label) => new(Code::InvalidApplication, match label.name() {
                Some(name) => format!("the class has no parameter labelled {}", words.name(name)),
                None => "the class has no parameter left for this argument".into(),
            }),
            Constraint(difference) => new(
                Code::TypeMismatch,
                format!("the class does not have this type: {}", difference.describe(words.cx.names())),
            )
            .help(difference.remedy()),
            EarlyUse => new(Code::InvalidRecursion, "a `let` at the start of this class may use a class before it is defined".into())
                .help("move that `let` after a parameter, or into a method"),
            ClosedSelf(ty) => new(Code::TypeMismatch, format!("this class fixes the type of its object as {}", words.ty(ty)))
                .note("an heir may have more methods, so that type must stay open")
                .help("coerce the object where it is used, as in `(self :> t)`"),
            EscapingSelf => new(Code::TypeMismatch, "the type of this class's object would be used outside the class".into())
                .note("each heir gives it another type")
                .help("coerce the object where it leaves the class, as in `(self :> t)`"),
            WeakClass(variable) => new(Code::WeakType, format!("the type of this class holds {}, which cannot be generalised", words.ty(variable)))
                .note("it belongs to something that all the objects of the class share")
                .help("annotate that with its whole type"),
            UnboundInMethod { name, ty, variable } => new(
                Code::InvalidDeclaration,
                format!("the method {} has type {}, where {} is not a parameter of the class", words.name(name), words.ty(ty), words.ty(variable)),
            )
            .help("annotate the method, quantify the variable as in `method m : 'a. …`, or add a parameter"),
        }
    }
}

impl Words<'_> {
    fn no_method(&mut self, span: Span, object: Type, name: Name) -> Diagnostic {
        let (ty, method) = (self.ty(object), self.name(name));
        let Some(row) = row_in(self.cx, object).filter(|row| row.is_object()) else {
            let message =
                format!("{method} is called on a value of type {ty}, which is not an object");
            return Diagnostic::new(Code::TypeMismatch, span, message);
        };
        let diagnostic = Diagnostic::new(
            Code::TypeMismatch,
            span,
            format!("an object of type {ty} has no method {method}"),
        );
        let near = self.cx.names().nearest(name, row.fields.iter().map(|field| field.tag));
        diagnostic.advise(near.map(|near| Advice::did_you_mean(span, self.cx.names().text(near))))
    }
}
