//! In a signature, `N` is made from `M`. Then a wider module is given for `M`. Unless `N` is an
//! alias, it must gain nothing, for the module that is given for it may hide anything under the new
//! names.

use super::parts::{Draft, Sample, routes};

/// Each defines `N` from `M`.
const DEFINITIONS: &[&str] = &[
    "module N = struct include M end",
    "module N = struct include struct include M end end",
    "module N = struct include M let base = base end",
    "module A = struct include M end module N = struct include A end",
    "module N : module type of «M¦struct include M end» = M",
    "module N = (M <: module type of M)",
    "module N = rec (Self) struct include M end",
    "module N = M",
];

/// Each specifies `N` from `M`.
const SPECIFICATIONS: &[&str] = &[
    "module N : module type of «M¦struct include M end»",
    "module N : sig include module type of «M¦struct include M end» end",
    "module N : sig val base : int end",
    "module N = M",
];

const NARROW: &str = "sig val base : int end";

pub(super) fn write(draft: &mut Draft) {
    let (hidden, shown) = Sample::two(draft);
    let definition = draft.one_of(DEFINITIONS);
    if draft.percent(65) {
        draft.add(&format!(
            "module Model = struct\n  module M = struct let base = 1 end\n  {definition}\nend"
        ));
        let model = routes::pass(draft, "Model", None, 1);
        draft.add(&format!("module type S = module type of {model}"));
    } else {
        let specification = draft.one_of(SPECIFICATIONS);
        draft.add(&format!("module type S = sig\n  module M : {NARROW}\n  {specification}\nend"));
    }
    let wide = |sample: Sample| format!("struct let base = 1 let extra = {} end", sample.it);
    draft.add(&format!(
        "module Wide = {}\nmodule Given = struct\n  module M = Wide\n  module A = Wide\n  \
         module N = «{}¦{1}¦{1}¦M»\nend",
        wide(shown),
        wide(hidden),
    ));
    let result = "«struct module N = X.N end¦X¦struct include X end¦\
                  struct module N = struct include X.N end end»";
    let narrow = format!("sig module M : {NARROW} module A : {NARROW} module N : {NARROW} end");
    let (ruse, widening) = draft.one_of(&[
        ("argument", "module R = F (Given)"),
        ("argument", "module G (Z : %) = «F (Z)¦struct include F (Z) end»\nmodule R = G (Given)"),
        ("argument", "module G (Z : %) = F (Z)\nmodule R = G (struct include Given end)"),
        ("constraint", "module R : S with module M «=¦=¦:=» Wide = Given"),
        ("constraint", "module G (Z : S with module M = Wide) = Z\nmodule R = G (Given)"),
        ("ascription", "module R = (Given «<:¦:» S)"),
    ]);
    draft.ruse = ruse;
    draft.add(&format!("module F (X : S) = {result}\n{}", widening.replace('%', &narrow)));
    let last = routes::pass(draft, "R", None, 1);
    draft.add(&format!(
        "let main = «{0} {last}.N.extra¦{0} {last}.N.extra¦{last}.N.base»",
        shown.read
    ));
}
