//! Past a limit there is one error, which names it.

use expect_test::{Expect, expect};

use crate::{error, numbered, output};

const DOUBLINGS: usize = 40;

#[track_caller]
fn check(source: impl AsRef<[u8]>, expected: Expect) {
    expected.assert_eq(&error("check", source));
}

#[test]
fn the_size_of_a_file() {
    check(
        " ".repeat((32 << 20) + 1),
        expect!["[limit]: this file is over the size limit of 32 MiB"],
    );
}

#[test]
fn nesting() {
    check(
        format!("let x = {}1{}", "(".repeat(20_000), ")".repeat(20_000)),
        expect!["[limit]: this is past the nesting limit of 10000 levels"],
    );
}

#[test]
fn the_size_of_an_inferred_type() {
    let pairs = numbered(DOUBLINGS, "let x{i+1} = (x{i}, x{i})");
    check(
        format!("let x0 = fun y -> y\n{pairs}"),
        expect!["[limit]: a type here passes the limit of 1000000 parts"],
    );
}

#[test]
fn a_large_type_without_variables_is_shared_and_printed_in_part() {
    let pairs = format!("let x0 = 0\n{}", numbered(DOUBLINGS, "let x{i+1} = (x{i}, x{i})"));
    assert_eq!(output("run", &pairs), "");
    let mismatch = error("check", format!("{pairs} let () = x{DOUBLINGS}"));
    assert!(mismatch.starts_with("[type-mismatch]") && mismatch.len() < 3_000, "{mismatch}");
    expect!["[limit]: the signature is past the limit of what is printed: 16000000 bytes, 1000000 parts in one item, and modules 256 deep"].assert_eq(&error("sig", pairs));
}

#[test]
fn the_depth_of_a_printed_signature() {
    let modules = "module M = struct ".repeat(5_000) + &" end".repeat(5_000);
    assert!(error("sig", modules).starts_with("[limit]: the signature is past the limit"));
}

const TOWER: &str = "
    module type S = sig type t end
    module A = struct type t = int end
    module F0 (X : S) = struct type t = X.t list end";

#[test]
fn a_tower_of_functors_costs_only_what_is_looked_at() {
    let doubled = numbered(DOUBLINGS, "module F{i+1} (X : S) = F{i} (F{i} (X))");
    let length = format!("let length (x : F{DOUBLINGS}(A).t) = List.length x");
    assert_eq!(output("run", [TOWER, &doubled, &length].join("\n")), "");

    let level = "module F{i+1} (X : S) = struct module L = F{i} (X) module R = F{i} (X) end";
    assert_eq!(output("run", [TOWER, &numbered(DOUBLINGS, level)].join("\n")), "");
}

#[test]
fn the_resolution_of_a_path() {
    let twice = "module Twice (F : S -> S) (X : S) = F (F (X))";
    let doubled = numbered(DOUBLINGS, "module F{i+1} = Twice (F{i})");
    let length = format!("let length (x : F{DOUBLINGS}(A).t) = List.length x");
    let unfolded = "module Same (X : S) = X module G0 = Same".to_owned()
        + &numbered(DOUBLINGS, " module G{i+1} = Twice (G{i})");
    assert_eq!(output("check", [TOWER, twice, &doubled, &length].join("\n")), "");
    let int = format!("let zero : G{DOUBLINGS}(A).t = 0");
    check(
        [TOWER, twice, &unfolded, &int].join("\n"),
        expect![
            "[limit]: checking stopped here, at the limit on work, which starts at 100000000 steps"
        ],
    );
}

#[test]
fn the_matching_of_a_signature() {
    check(
        "module type PLUG = sig
           module type T
           module Fit : sig module type T = T module Fit : T -> sig end end -> sig end
         end
         module type SOCKET = sig module type T = PLUG module Fit : PLUG -> sig end end
         module Connect (X : SOCKET) : PLUG = X",
        expect![
            "[limit]: matching a signature here passes the limit of 1000000 steps, or a depth of 20000"
        ],
    );
}

#[test]
fn exhaustiveness() {
    // Each case fixes three of sixty flags: whether they cover all is a problem of satisfiability.
    let mut rng = fastrand::Rng::with_seed(1);
    let case = |_| {
        let mut flags = ["_"; 60];
        (0..3).for_each(|_| flags[rng.usize(..60)] = if rng.bool() { "true" } else { "false" });
        format!("| {} -> ()\n", flags.join(", "))
    };
    check(
        format!("let f = function\n{}", (0..260).map(case).collect::<String>()),
        expect![
            "[limit]: checking that this match is exhaustive passes the limit of 20000000 steps"
        ],
    );
}

#[test]
fn all_the_work_on_an_item() {
    // No one copy of the row is past a limit, but their sum is. Earlier errors are kept.
    let tags = numbered(400, "| `A{i}");
    let uses = "let _ = widen in\n".repeat(90_000);
    let source =
        format!("let wrong : int = ()\nlet widen (x : [> {tags}]) = x\nlet () = {uses} ()");
    let stderr = crate::ask("check", source).stderr;
    let messages: Vec<_> = stderr.lines().filter_map(|it| Some(it.split_once(": ")?.1)).collect();
    expect![[r#"
        error[type-mismatch]: this expression has type `unit`, but `int` is expected
        error[limit]: checking stopped here, at the limit on work, which starts at 100000000 steps"#]].assert_eq(&messages.join("\n"));
}
