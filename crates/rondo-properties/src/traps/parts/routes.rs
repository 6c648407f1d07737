//! The ways to pass a module on under a new name, and to copy its signature.

use super::{Draft, fill};

/// Each defines `M#` from the module `$`, whose signature is `%`.
const ROUTES: &[&str] = &[
    "module M# = $",
    "module M# = struct include $ end",
    "open struct module H# = «$¦struct include $ end» end\nmodule M# = H#",
    "module O# = struct module Inner = «$¦struct include $ end» end\nmodule M# = O#.Inner",
    "include struct module M# = $ end",
    "module M# : % = $",
    "module M# = ($ <: %)",
    "module rec M# «¦: % »= «$¦struct include $ end»",
    "module M# = rec (Self«¦ : %») «$¦struct include $ end»",
    "module F# (X : %) = «X¦struct include X end»\nmodule M# = F# («$¦struct include $ end»)",
    "module F# (_ : sig end) = «$¦struct include $ end»\nmodule M# = F# (struct end)",
    "module F# () = «$¦struct include $ end»\nmodule M# = F# ()",
    "module F# (X : sig module type T module It : T end) = X.It\n\
     module M# = F# (struct module type T = % module It = $ end)",
    "module O# : sig module Inner : sig end end with module Inner = $ = \
     struct module Inner = $ end\nmodule M# = O#.Inner",
    "module rec O# : sig module Less : sig end module Inner = $ end =\n  \
     struct module Less = $ module Inner = «$¦O#.Less» end\nmodule M# = O#.Inner",
    "module type T# = %\nmodule M# = (val (module $ : T#))",
    "module type T# = %\nmodule M# = (val let module L = $ in (module L : T#))",
];

/// Each is a signature of the module `$`.
const SIGNATURES: &[&str] = &[
    "module type of $",
    "module type of $",
    "module type of struct include $ end",
    "sig include module type of $ end",
    "module type of ($ : module type of $)",
];

pub(crate) fn signature_of(draft: &mut Draft, module: &str) -> String {
    format!("({})", fill(draft.one_of(SIGNATURES), module))
}

/// Passes a module along up to `most` routes, and gives its last name. Unless a `signature` is
/// given, a route that needs one copies the module's.
pub(crate) fn pass(
    draft: &mut Draft,
    module: &str,
    signature: Option<&str>,
    most: usize,
) -> String {
    (0..draft.below(most + 1)).fold(module.to_owned(), |module, _| {
        let signature = signature.map_or_else(|| signature_of(draft, &module), str::to_owned);
        if draft.percent(15) {
            return through_files(draft, &module, &signature);
        }
        let number = draft.fresh();
        let route = draft.one_of(ROUTES).replace('#', &number);
        draft.add(&fill(&route, &module).replace('%', &signature));
        format!("M{number}")
    })
}

/// Ends the file. Perhaps another, with or without an interface, then exports the module again.
pub(crate) fn through_files(draft: &mut Draft, module: &str, signature: &str) -> String {
    draft.end_file(None);
    if !draft.percent(50) {
        return module.to_owned();
    }
    let name = format!("M{}", draft.fresh());
    let is_alias = draft.percent(50);
    let (body, spec) = match is_alias {
        true => (module.to_owned(), format!("«: {signature}¦= {module}»")),
        false => (format!("struct include {module} end"), format!(": {signature}")),
    };
    draft.add(&format!("module {name} = {body}"));
    let interface = draft.choose(&format!("module {name} {spec}"));
    let has_interface = draft.percent(70);
    draft.end_file(has_interface.then_some(&interface));
    name
}
