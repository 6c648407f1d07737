//! A module holds a cell whose type is weak. It is passed on, out of its file or its recursive
//! group, and two users must not decide the type in two ways.

use super::parts::{Context, Draft, SAMPLE, Sample, fill, routes};

/// Each defines `M` as the structure `$`.
const ORIGINS: &[&str] = &[
    "module «¦rec »M = $",
    "open struct module H = $ end\nmodule M = «H¦H¦struct include H end»",
    "open struct module H = struct module Inner = $ end end\nmodule M = H.Inner",
    "include struct module M = $ end\nopen struct module H = M end\nmodule M = H",
    "open struct module F (_ : sig end) = $ end\nmodule M = F (struct end)",
    "open struct module H = $ end\nmodule O = struct module Inner = H end\nmodule M = O.Inner",
    "module M = (functor (X : sig end) -> $) (struct end)",
    "module M = struct open $ let cell = cell end",
];

pub(super) fn write(draft: &mut Draft) {
    let (samples, context) = (Sample::two(draft), Context::holding(draft, 1));
    match draft.below(5) {
        0..2 => passed_on(draft, samples, &context),
        2 => specified(draft, samples, &context),
        _ => copied(draft, samples, &context),
    }
}

fn cell_of(context: &Context, module: &str) -> String {
    context.unwrap(&format!("{module}.cell"))
}

fn passed_on(draft: &mut Draft, (first, second): (Sample, Sample), context: &Context) {
    draft.ruse = "module";
    let origin = draft.one_of(ORIGINS);
    draft.add(&fill(origin, &format!("struct let cell = {} end", context.wrap("(ref None)"))));
    let mut module = routes::pass(draft, "M", None, 1);
    if draft.percent(60) {
        let signature = routes::signature_of(draft, &module);
        module = routes::through_files(draft, &module, &signature);
    }
    if draft.percent(20) {
        let visit =
            Sample { ty: "X.t", it: "X.it", read: "X.read" }.visit(&cell_of(context, &module));
        return draft.add(&format!(
            "module User (X : {SAMPLE}) = struct let n = {visit} end\n\
             module A = User ({})\nmodule B = User ({})\nlet main = A.n + B.n",
            first.structure(),
            second.structure(),
        ));
    }
    draft.add(&format!("let n = {}", first.visit(&cell_of(context, &module))));
    let module = routes::pass(draft, &module, None, 1);
    draft.add(&format!("let main = n + {}", second.visit(&cell_of(context, &module))));
}

/// Only a module type, or a functor's parameter, has the weak variable.
fn specified(draft: &mut Draft, (first, second): (Sample, Sample), context: &Context) {
    draft.ruse = "module type";
    let structure = format!("struct let cell = {} end", context.wrap("(ref None)"));
    draft.add(&format!(
        "«module type S = module type of {structure}¦\
         open struct module H = {structure} end\nmodule type S = module type of H¦\
         open struct module type T = module type of {structure} end\n\
         module type S = «T¦sig include T end»»"
    ));
    let end_file = |draft: &mut Draft| draft.percent(50).then(|| draft.end_file(None));
    end_file(draft);
    let full =
        format!("struct let cell = {} end", context.wrap(&format!("(ref (Some {}))", first.it)));
    draft.add(&format!(
        "«module M : S = {full}¦module F (X : S) = X\nmodule M = F ({full})¦\
         module M = (val (module {full} : S))»"
    ));
    end_file(draft);
    draft.add(&format!("let main = {}", second.visit(&cell_of(context, "M"))));
}

/// The cell's type is decided to be a type of its own module, which a copy of the signature
/// renames.
fn copied(draft: &mut Draft, (first, second): (Sample, Sample), context: &Context) {
    draft.ruse = "copy";
    let signature = routes::signature_of(draft, "M");
    let content = draft.choose(&format!("«None¦(Some {})¦(Some T.it)»", second.it));
    let body = format!(
        "struct\n  module T = {}\n  let cell = {}\nend",
        second.structure(),
        context.wrap(&format!("(ref {content})")),
    );
    let visit = |draft: &mut Draft, user: &str| {
        let sample = draft.one_of(&[
            Sample { ty: "M.T.t", it: "M.T.it", read: "M.T.read" },
            Sample { ty: "N.T.t", it: "N.T.it", read: "N.T.read" },
        ]);
        let cell = cell_of(context, draft.one_of(&["N", "N", "M"]));
        format!("{user} = struct let go () = {} end", sample.visit(&cell))
    };
    let mut members = vec![
        format!(
            "M = struct\n  module T : {SAMPLE} = {}\n  let cell = {}\nend",
            first.structure(),
            context.wrap("(ref None)"),
        ),
        format!("N «: {signature} = {body}¦= ({body} : {signature})»"),
        visit(draft, "User"),
    ];
    let has_two_users = draft.percent(30);
    members.extend(has_two_users.then(|| visit(draft, "Other")));
    if draft.percent(80) {
        draft.shuffle(&mut members);
        draft.add(&format!("module rec {}", members.join("\nand ")));
    } else {
        draft.add(&format!("module {}", members.join("\nmodule ")));
    }
    draft.add(if has_two_users {
        "let main = User.go () + Other.go ()"
    } else {
        "let main = User.go ()"
    });
}
