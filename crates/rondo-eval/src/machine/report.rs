//! The text of an uncaught exception.

use rondo_ir::{Predefined, tag};

use crate::runtime::Runtime;
use crate::value::Value;

/// The exceptions whose one argument is a tuple, which is shown as if its parts were the arguments.
const WITH_LOCATION: [Predefined; 3] =
    [Predefined::MatchFailure, Predefined::AssertFailure, Predefined::UndefinedRecursiveModule];

/// Without types, only integers and strings can be shown.
pub(super) fn describe(runtime: &Runtime, exception: Value) -> String {
    if exception.tag() == tag::EXTENSION {
        return text(exception.field(0));
    }
    let constructor = exception.field(0);
    let arguments: Vec<_> =
        match WITH_LOCATION.iter().any(|&known| runtime.predefined(known) == constructor) {
            true => exception.field(1).fields().map(argument).collect(),
            false => exception.fields().skip(1).map(argument).collect(),
        };
    format!("{}({})", text(constructor.field(0)), arguments.join(", "))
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

fn argument(value: Value) -> String {
    match value {
        _ if value.is_int() => value.as_int().to_string(),
        _ if value.has_tag(tag::STRING) => format!("\"{}\"", text(value)),
        _ => "_".to_owned(),
    }
}

fn text(string: Value) -> String {
    if string.has_tag(tag::STRING) {
        String::from_utf8_lossy(string.bytes()).into_owned()
    } else {
        "_".to_owned()
    }
}
