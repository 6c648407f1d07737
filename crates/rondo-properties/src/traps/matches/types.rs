//! The types of a match's columns, and their values. All may mention one unknown type, `a`.

use crate::traps::parts::{Draft, fill};

pub(super) const PRELUDE: &str = "\
type key = Name of int | Number of int * int
type count = Zero | Many of int";

/// The constructors that `ty` may have, and what each says that `a` is.
const WITNESSES: [(&str, Known); 10] = [
    ("Int", Known::Int),
    ("Key", Known::Key),
    ("Count", Known::Count),
    ("Maybe", Known::Maybe),
    ("(Tag $)", Known::Tag),
    ("Text", Known::Text),
    ("Float", Known::Float),
    ("Small", Known::Int),
    ("(Index $)", Known::Key),
    ("Total", Known::Count),
];

/// The definition of `ty`, with the constructors for these types.
pub(super) fn witness_type(candidates: &[Known]) -> String {
    let constructors = WITNESSES.iter().filter(|(_, known)| candidates.contains(known));
    let constructors = constructors.map(|&(text, known)| {
        let argument = if text.contains('$') { "int -> " } else { "" };
        let name = text.trim_matches(|it: char| !it.is_alphabetic());
        format!(" | {name} : {argument}{} ty", Type::Known(known).written())
    });
    format!("type _ ty ={}", constructors.collect::<String>())
}

/// The types that `a` may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Known {
    Int,
    Key,
    Count,
    Maybe,
    Tag,
    Text,
    Float,
}

impl Known {
    pub(super) const ALL: [Known; 7] =
        [Known::Key, Known::Count, Known::Maybe, Known::Int, Known::Tag, Known::Text, Known::Float];
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Type {
    Known(Known),
    /// `a`
    Unknown,
    /// `a ty`
    Witness,
    /// `(a, known) same`. Most values of `a` leave it empty, so it stands under an option or a
    /// `lazy`.
    Equal(Known),
    Option(Box<Type>),
    Lazy(Box<Type>),
    Cell(Box<Type>),
    Array(Box<Type>),
    Pair(Box<Type>, Box<Type>),
}

/// One way to build a value of a type. The same text serves as a pattern.
#[derive(Clone)]
pub(super) struct Head {
    /// It has a `$` for each argument.
    pub text: &'static str,
    pub arguments: Vec<Type>,
    /// What it says that `a` is.
    pub equation: Option<Known>,
}

pub(super) const LAZY: &str = "(lazy $)";
pub(super) const CELL: &str = "{ contents = $ }";
pub(super) const INT: Type = Type::Known(Known::Int);

impl Type {
    pub(super) fn draw(draft: &mut Draft, candidates: &[Known], depth: usize) -> Type {
        let inner = |draft: &mut Draft| Box::new(Type::draw(draft, candidates, depth - 1));
        match draft.below(if depth == 0 { 5 } else { 13 }) {
            0 | 1 => Type::Witness,
            2 | 3 => Type::Unknown,
            4 => Type::Known(draft.one_of(&Known::ALL)),
            5 | 12 => Type::Lazy(Box::new(Type::Equal(draft.one_of(candidates)))),
            6 => Type::Option(Box::new(Type::Equal(draft.one_of(candidates)))),
            7 => Type::Lazy(inner(draft)),
            8 => Type::Option(inner(draft)),
            9 => Type::Cell(inner(draft)),
            10 => Type::Array(inner(draft)),
            _ => Type::Pair(inner(draft), inner(draft)),
        }
    }

    pub(super) fn written(&self) -> String {
        match self {
            Type::Known(Known::Int) => "int".to_owned(),
            Type::Known(Known::Key) => "key".to_owned(),
            Type::Known(Known::Count) => "count".to_owned(),
            Type::Known(Known::Maybe) => "int option".to_owned(),
            Type::Known(Known::Tag) => "[ `A | `B of int | `C ]".to_owned(),
            Type::Known(Known::Text) => "string".to_owned(),
            Type::Known(Known::Float) => "float".to_owned(),
            Type::Unknown => "a".to_owned(),
            Type::Witness => "a ty".to_owned(),
            Type::Equal(known) => fill("(a, $) same", &Type::Known(*known).written()),
            Type::Option(inner) => fill("$ option", &inner.written()),
            Type::Lazy(inner) => fill("$ lazy_t", &inner.written()),
            Type::Cell(inner) => fill("$ ref", &inner.written()),
            Type::Array(inner) => fill("$ array", &inner.written()),
            Type::Pair(left, right) => format!("({} * {})", left.written(), right.written()),
        }
    }

    /// The heads that are possible, given what is known of `a`.
    pub(super) fn heads(&self, a: Option<Known>) -> Vec<Head> {
        let head = |text, arguments: &[&Type]| Head {
            text,
            arguments: arguments.iter().copied().cloned().collect(),
            equation: None,
        };
        // Each hole of these is an integer.
        let simple = |texts: &[&'static str]| -> Vec<Head> {
            texts.iter().map(|text| head(text, &vec![&INT; text.matches('$').count()])).collect()
        };
        let witnesses = |all: &[(&'static str, Known)]| -> Vec<Head> {
            let possible = all.iter().filter(|(_, known)| a.is_none_or(|a| a == *known));
            possible
                .map(|&(text, known)| Head { equation: Some(known), ..simple(&[text]).remove(0) })
                .collect()
        };
        match self {
            Type::Known(Known::Int) => simple(&["0", "1", "7"]),
            Type::Known(Known::Key) => simple(&["(Name $)", "(Number ($, $))"]),
            Type::Known(Known::Count) => simple(&["Zero", "(Many $)"]),
            Type::Known(Known::Maybe) => simple(&["None", "(Some $)"]),
            Type::Known(Known::Tag) => simple(&["`A", "(`B $)", "`C"]),
            Type::Known(Known::Text) => simple(&["\"\"", "\"text\""]),
            Type::Known(Known::Float) => simple(&["0.5", "1.5"]),
            Type::Unknown => a.map_or_else(Vec::new, |known| Type::Known(known).heads(a)),
            Type::Witness => witnesses(&WITNESSES),
            Type::Equal(known) => witnesses(&[("Refl", *known)]),
            Type::Option(inner) => vec![head("None", &[]), head("(Some $)", &[inner])],
            Type::Lazy(inner) => vec![head(LAZY, &[inner])],
            Type::Cell(inner) => vec![head(CELL, &[inner])],
            Type::Array(inner) => vec![head("[||]", &[]), head("[| $ |]", &[inner])],
            Type::Pair(left, right) => vec![head("($, $)", &[left, right])],
        }
    }
}

/// Puts the arguments in the holes of a head, in order.
pub(super) fn apply(head: &str, arguments: impl IntoIterator<Item = String>) -> String {
    arguments.into_iter().fold(head.to_owned(), |text, argument| text.replacen('$', &argument, 1))
}

pub(super) enum Value {
    Built(&'static str, Vec<Value>),
    /// A lazy value that raises `Not_found`.
    Raising,
}

impl Value {
    /// The type must have a value.
    pub(super) fn draw(draft: &mut Draft, ty: &Type, a: Known) -> Value {
        let mut heads = ty.heads(Some(a));
        heads.retain(|head| head.arguments.iter().all(|it| !it.heads(Some(a)).is_empty()));
        if matches!(ty, Type::Lazy(_)) && (heads.is_empty() || draft.percent(10)) {
            return Value::Raising;
        }
        let head = &heads[draft.below(heads.len())];
        Value::Built(head.text, head.arguments.iter().map(|ty| Value::draw(draft, ty, a)).collect())
    }

    pub(super) fn may_raise(&self) -> bool {
        match self {
            Value::Built(_, arguments) => arguments.iter().any(Value::may_raise),
            Value::Raising => true,
        }
    }

    /// `effect` is put at the start of each lazy value.
    pub(super) fn written(&self, effect: &str) -> String {
        match self {
            Value::Raising => "(lazy (raise Not_found))".to_owned(),
            Value::Built(LAZY, inner) => format!("(lazy ({effect}{}))", inner[0].written(effect)),
            Value::Built(head, arguments) => {
                apply(head, arguments.iter().map(|it| it.written(effect)))
            }
        }
    }
}
