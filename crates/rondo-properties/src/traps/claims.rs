//! A chain of modules, each of which defines its `'a t` as that of the next, and claims a variance
//! and an injectivity for it. Each exports a witness of its definition, so `main` can put them
//! together, and hold the first module's claim against the end of the chain.

use super::parts::{INTEGER, NARROW, PAIR, WIDE, unless_none};
use crate::choices::Choices;

const PRELUDE: &str = "\
type (_, _) same = Refl : ('a, 'a) same
let cast : type a b. (a, b) same -> a -> b = fun Refl x -> x
let flip : type a b. (a, b) same -> (b, a) same = fun Refl -> Refl
let join : type a b c. (a, b) same -> (b, c) same -> (a, c) same = fun Refl Refl -> Refl
";

/// How the last module defines its type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Source,
    Sink,
    Cell,
    Phantom,
    /// As the first module's type, at a larger argument.
    Ring,
}

impl End {
    fn definition(self) -> &'static str {
        match self {
            End::Source => "'a option",
            End::Sink => "('a -> int)",
            End::Cell => "'a option ref",
            End::Phantom => "int",
            End::Ring => "('a * int) X.M0.t",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Sealed,
    Unsealed,
    /// The result of a functor, which is given the next module.
    Applied(&'static str),
    Unpacked,
    Linked,
}

struct Link {
    /// Its type's specification.
    spec: String,
    definition: String,
    form: Form,
}

pub(super) fn write(mut choices: Choices) -> String {
    let end = choices.one_of(&[End::Source, End::Sink, End::Cell, End::Phantom, End::Ring]);
    let is_injective = matches!(end, End::Phantom | End::Ring) && choices.percent(80);
    let claim = if is_injective { "!" } else { choices.one_of(&CLAIMS) };
    let (length, modules) = match choices.below(16) {
        15 if end != End::Ring => (1, own_application(claim, end)),
        size => (1 + size % 3, chain(&mut choices, 1 + size % 3, claim, end)),
    };
    let join = |earlier, id| format!("(join {earlier} (X.M{id}.same ()))");
    let whole = (0..length).fold("Refl".to_owned(), join);
    format!("{PRELUDE}{modules}let whole () = {whole}\n{}\n", exploit(end, &mut choices))
}

/// Defines `X`, with the modules `M0`, `M1`, … in it.
fn chain(choices: &mut Choices, length: usize, claim: &'static str, end: End) -> String {
    let definition =
        |next| if next < length { format!("'a X.M{next}.t") } else { end.definition().to_owned() };
    let links: Vec<_> =
        (1..=length).map(|next| Link::draw(choices, claim, definition(next))).collect();
    let (mut functors, mut members, mut specs) = (String::new(), String::new(), String::new());
    for (id, link) in links.iter().enumerate() {
        specs += &format!("  module M{id} : {}\n", link.signature(&link.definition));
        members += &format!("  module M{id} = {}\n", link.body(id, &links, &mut functors));
    }
    if links.iter().any(|link| link.form == Form::Linked) || choices.percent(30) {
        let declaration = format!("module type WHOLE = rec (X) sig\n{specs}end\n");
        return format!("{declaration}{functors}module X = rec (X : WHOLE) struct\n{members}end\n");
    }
    format!("{functors}module X = rec (X) struct\n{members}end\n")
}

/// A chain of one, whose signature borrows the claim from a functor that is applied to it.
fn own_application(claim: &str, end: End) -> String {
    let definition = end.definition();
    format!(
        "module type T = sig type {claim}'a t end
module X : sig
  module Id : functor (P : T) -> T
  module rec M0 : sig type 'a t = 'a Id(M0).t val same : unit -> ('a t, {definition}) same end
end = struct
  module Id (P : T) = P
  module M0 = struct type 'a t = {definition} let same () = Refl end
end\n"
    )
}

const CLAIMS: [&str; 5] = ["", "+", "-", "!", "+!"];

impl Link {
    /// A lie must mostly be repeated along the chain, or it is caught at once.
    fn draw(choices: &mut Choices, claim: &'static str, definition: String) -> Link {
        let spec = match choices.below(10) {
            0..7 => format!("type {claim}'a t"),
            7 => format!("type {}'a t", choices.one_of(&CLAIMS)),
            8 => format!("type 'a t = {definition}"),
            _ => "type 'a t = 'a t".to_owned(),
        };
        let form = match choices.below(8) {
            0..3 => Form::Sealed,
            3 => Form::Unsealed,
            4 | 5 => Form::Applied(choices.one_of(&["->", "=>"])),
            6 => Form::Unpacked,
            _ => Form::Linked,
        };
        Link { spec, definition, form }
    }

    fn signature(&self, definition: &str) -> String {
        let spec = self.spec.replace(&self.definition, definition);
        format!("sig {spec} val same : unit -> ('a t, {definition}) same end")
    }

    /// The module's definition. The functor that it needs is added to `functors`.
    fn body(&self, id: usize, links: &[Link], functors: &mut String) -> String {
        let structure =
            |definition| format!("struct type 'a t = {definition} let same () = Refl end");
        let (body, signature) = (structure(&self.definition), self.signature(&self.definition));
        match self.form {
            Form::Sealed => format!("({body} : {signature})"),
            Form::Unsealed => body,
            Form::Unpacked => {
                format!("struct module type S = {signature} include (val (module {body} : S)) end")
            }
            Form::Linked => {
                *functors += &format!("module F{id} (X : WHOLE) defines X.M{id} = {body}\n");
                format!("F{id} (X)")
            }
            Form::Applied(arrow) => {
                let next = (id + 1) % links.len();
                let spec = links[next].spec.split(" =").next().unwrap_or_default();
                let definition = self.definition.replace(&format!("X.M{next}"), "P");
                *functors += &format!(
                    "module F{id} = functor (P : sig {spec} end) {arrow} ({} : {})\n",
                    structure(&definition),
                    self.signature(&definition)
                );
                format!("F{id} (X.M{next})")
            }
        }
    }
}

/// Defines `main` from `whole`, the witness that the first type is the end of the chain.
fn exploit(end: End, choices: &mut Choices) -> String {
    const INJECT: &str =
        "let inject : type a b. (a X.M0.t, b X.M0.t) same -> (a, b) same = fun Refl -> Refl";
    let confuse =
        |witness| format!("{INJECT}\nlet main = {} (cast (inject {witness}) 1)", PAIR.read);
    let (from, to) = choices.one_of(&[(NARROW, WIDE), (WIDE, NARROW), (INTEGER, PAIR)]);
    let coerced = |value: &str| {
        let coercion = format!("{} X.M0.t :> {} X.M0.t", from.ty, to.ty);
        format!("(cast (whole ()) (cast (flip (whole ())) {value} : {coercion}))")
    };
    let main = match end {
        End::Ring => return confuse("(whole ())"),
        End::Phantom => return confuse("(join (whole ()) (flip (whole ())))"),
        End::Source => unless_none(to.read, &coerced(&format!("(Some {})", from.it))),
        End::Sink => format!("{} {}", coerced(from.read), to.it),
        End::Cell if choices.percent(50) => format!(
            "let own = ref (Some {}) in let n = {} in n + {}",
            from.it,
            to.visit(&coerced("own")),
            from.visit("own")
        ),
        End::Cell => format!(
            "let own = cast (flip (whole ())) (ref None) in let n = {} in n + {}",
            INTEGER.visit("cast (whole ()) own"),
            PAIR.visit("cast (whole ()) own")
        ),
    };
    format!("let main = {main}")
}
