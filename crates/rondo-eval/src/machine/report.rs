//! The text of an uncaught exception.

use rondo_ir::{Predefined, tag};

use crate::{ValueRef, View};

/// The exceptions whose one argument is a tuple, which is shown as if its parts were the arguments.
const WITH_LOCATION: [Predefined; 3] =
    [Predefined::MatchFailure, Predefined::AssertFailure, Predefined::UndefinedRecursiveModule];

/// Without types, only integers and strings can be shown.
pub(super) fn describe<'a>(
    exception: ValueRef<'a>,
    predefined: impl Fn(Predefined) -> ValueRef<'a>,
) -> String {
    let parts = fields(exception);
    let [constructor, arguments @ ..] = &parts[..] else { return "_".to_owned() };
    if matches!(exception.view(), View::Block { tag: tag::EXTENSION, .. }) {
        return name(exception);
    }
    let has_location = WITH_LOCATION.iter().any(|&known| predefined(known).is(*constructor));
    let arguments: Vec<_> = match arguments {
        &[location] if has_location => fields(location).into_iter().map(argument).collect(),
        _ => arguments.iter().copied().map(argument).collect(),
    };
    format!("{}({})", name(*constructor), arguments.join(", "))
}

/// What the program's printers made of a description. An early read keeps its exception's name,
/// which the library's words leave out, since that is what the manual and the warnings call it.
pub(super) fn reworded(description: &str, words: &[u8]) -> String {
    let (name, words) =
        (Predefined::UndefinedRecursiveModule.name(), String::from_utf8_lossy(words));
    match description.strip_prefix(name) {
        Some(arguments) if arguments.starts_with('(') => {
            format!("{words}\n  which is {description}")
        }
        _ => words.into_owned(),
    }
}

fn fields(value: ValueRef) -> Vec<ValueRef> {
    if let View::Block { fields, .. } = value.view() { fields } else { Vec::new() }
}

fn argument(value: ValueRef) -> String {
    match value.view() {
        View::Int(number) => number.to_string(),
        View::String(bytes) => format!("\"{}\"", String::from_utf8_lossy(bytes)),
        _ => "_".to_owned(),
    }
}

fn name(constructor: ValueRef) -> String {
    match fields(constructor).first().map(|name| name.view()) {
        Some(View::String(bytes)) => String::from_utf8_lossy(bytes).into_owned(),
        _ => "_".to_owned(),
    }
}
