use std::sync::Arc;

use rondo_names::Name;
use rondo_types::{Predefined, Store, Type, TypeKind};

use super::format_type;

/// The six types of a format, or what is wrong with it.
fn describe(text: &str) -> String {
    let mut store = Store::new(Arc::default());
    let format6 = store.fresh_root(Name::UNDERSCORE, 0);
    match format_type(&mut store, format6, text.as_bytes()) {
        Ok(ty) => show(&store, ty, &mut Vec::new()),
        Err(error) => error.to_string(),
    }
}

fn show(store: &Store, ty: Type, variables: &mut Vec<Type>) -> String {
    let parts: Vec<_> = store.children(ty).iter().map(|&it| show(store, it, variables)).collect();
    match store.kind(ty) {
        TypeKind::Arrow(_, parameter, _) => match store.kind(parameter) {
            TypeKind::Arrow(..) => format!("({}) -> {}", parts[0], parts[1]),
            _ => parts.join(" -> "),
        },
        TypeKind::Con(path, _) => Predefined::of(path)
            .map_or_else(|| format!("<{}>", parts.join(", ")), |it| it.name().to_owned()),
        _ => {
            if !variables.contains(&ty) {
                variables.push(ty);
            }
            let position = variables.iter().position(|&it| it == ty).unwrap();
            char::from(b'a' + position as u8).to_string()
        }
    }
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(describe(text), expected);
}

#[test]
fn each_conversion_takes_its_arguments() {
    check("%%%!%,", "<a, b, c, d, d, a>");
    check("%Lx%l %nd%0c", "<int64 -> int -> nativeint -> char -> a, b, c, d, d, a>");
    check("%*.*f%-*s", "<int -> int -> float -> int -> string -> a, b, c, d, d, a>");
    check("%a%t", "<(a -> b -> c) -> b -> (a -> c) -> d, a, c, e, e, d>");
}

#[test]
fn scanning_conversions_take_readers_and_may_be_ignored() {
    check("%r%_r%_d%_[]a-z]", "<a -> b, c, d, (c -> a) -> (c -> e) -> f, f, b>");
}

#[test]
fn a_substitution_shares_its_values_but_not_its_channel() {
    check("%{%d%}", "<<int -> a, b, c, d, d, a> -> e, f, g, h, h, e>");
    check("%_(%d%)%_{%s%}", "<int -> a, b, c, d, d, a>");
    check(
        "%(%a%)",
        "<<(a -> b -> c) -> b -> d, a, c, e, e, d> -> (f -> b -> g) -> b -> h, f, g, i, i, h>",
    );
}

#[test]
fn boxes_and_tags_hold_conversions() {
    check("@[<hov %d>@{<%s>@%%d@%c@@%B", "<int -> string -> char -> bool -> a, b, c, d, d, a>");
}

#[test]
fn errors_say_which_conversion_is_at_fault() {
    check("ab%", "the conversion at character 3 is unfinished");
    check("%d%(%y%)", "the conversion at character 5 is `%y`, which does not exist");
    check("%+s", "the conversion at character 1 is `%s`, which does not take the flag `+`");
    check("%_*d", "the conversion at character 1 cannot have both `_` and `*`");
    check("%(%}", "the conversion at character 1 is not closed by `%)`");
    check("%[a%b]", "the conversion at character 1 has a lone `%` in its set: write `%%`");
}

#[test]
fn nesting_is_bounded() {
    let text = "%(".repeat(2_000) + &"%)".repeat(2_000);
    check(&text, "the conversion at character 2001 is nested more than 1000 deep");
}
