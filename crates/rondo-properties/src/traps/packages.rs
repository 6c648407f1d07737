//! Two modules agree on what a signature shows, and differ in their order, their secrets and the
//! routes that they take. As packages they must hold just what it shows, and so be equal.

use super::parts::{Draft, routes};

const HASH: &str = "external hash : int -> int -> int -> 'a -> int = \"caml_hash\"";

/// A component: its specification, its definition, and what reads it as the number `#` from `P`.
const COMPONENTS: &[[&str; 3]] = &[
    ["val v# : int", "«let v# = #¦let v# = 0 let v# = #¦include struct let v# = # end»", "P.v#"],
    ["val v# : int option", "let v# = Some #", "(match P.v# with Some n -> n | None -> 0)"],
    [
        "type t# = C# of int val v# : t#",
        "type t# = C# of int let v# = C# #",
        "(let P.C# n = P.v# in n)",
    ],
    [
        "module N# : sig val v : int end",
        "module N# = struct «¦let secret = «1¦2» »let v = #«¦ let last x = x» end",
        "P.N#.v",
    ],
    [
        "module N# : sig val v : int end",
        "module H# = struct let secret = «1¦2» let v = # end module N# = H#",
        "P.N#.v",
    ],
];

const SECRETS: &[&str] = &[
    "let secret# = «1¦2»",
    "let secret# x = x",
    "exception Secret#",
    "module Secret# = struct let v = «1¦2» end",
    "open struct let secret# = «1¦2» end",
];

pub(super) fn write(draft: &mut Draft) {
    let components: Vec<_> = (1..=1 + draft.below(3))
        .map(|number| draft.one_of(COMPONENTS).map(|it| it.replace('#', &number.to_string())))
        .collect();
    let specs: Vec<_> = components.iter().map(|[spec, ..]| spec.as_str()).collect();
    draft.add(&format!("module type S = sig {} end", specs.join(" ")));
    for (module, package) in [("A", "a"), ("B", "b")] {
        let mut items: Vec<_> = components.iter().map(|[_, item, _]| item.clone()).collect();
        for _ in 0..draft.below(3) {
            items.push(draft.one_of(SECRETS).replace('#', &draft.fresh()));
        }
        draft.shuffle(&mut items);
        draft.add(&format!("module {module} «¦¦: S »= struct\n  {}\nend", items.join("\n  ")));
        let last = routes::pass(draft, module, Some("S"), 2);
        draft.add(&format!(
            "let {package} = (module «{last}¦{last}¦struct include {last} end» : S)"
        ));
    }
    let checks =
        components.iter().zip(1..).map(|([.., read], n)| format!("assert ({read} = {n}); "));
    draft.add(&format!("let read (module P : S) = {}0", checks.collect::<String>()));
    let (ruse, check) = draft.one_of(&[
        ("reading", ""),
        ("comparison", "assert (a = b); "),
        ("hash", "assert (hash 10 100 0 a = hash 10 100 0 b); "),
    ]);
    draft.ruse = ruse;
    draft.need(if ruse == "hash" { HASH } else { "" });
    draft.add(&format!("let main = {check}read a + read b"));
}
