//! What a module name means in a stanza.

use expect_test::expect;

use crate::Project;

const TWO_LIBRARIES: &str = "
    shop/dune: (library (name shop) (libraries bank))
    shop/util.ml: type t = Shop let name = \"shop\"
    shop/cart.ml: let owner = Util.Shop let account = Bank.Account.empty let name = Util.name
    shop/unused.ml: let () = print_string \"never\"
    bank/dune: (library (name bank))
    bank/util.ml: type t = Bank let name = \"bank\" exception Closed
    bank/account.ml: let empty = Util.Bank
    bin/dune: (executable (name main) (libraries shop))
    bin/util.ml: let name = \"bin\"
    bin/main.ml: open Shop
    | let () = print_endline (String.concat \" \" [ Cart.name; Util.name; Bank.Util.name ])
";

#[test]
fn each_library_has_its_own_names() {
    let project = Project::new(TWO_LIBRARIES);
    project.accepts("check");
    project.expect(
        "run bin/main.ml",
        expect![[r#"
            shop shop bank
        "#]],
    );
    project.write("bin/main.ml: let _ = Cart.name\n| let _ : Shop.Util.t = Shop.Cart.account");
    project.expect("check", expect![[r#"
        bin/main.ml:1:9: error[unbound-name]: there is no module `Cart` here
        bin/main.ml:2:23: error[type-mismatch]: this expression has type `Bank.Util.t`, but `Shop.Util.t` is expected
        exit 1
    "#]]);
}

#[test]
fn an_unbound_module_of_another_library_gets_its_remedy() {
    let project = Project::new(TWO_LIBRARIES);
    project.write("bin/main.ml: let _ = Cart.name\nbank/more.ml: let _ = Shop.Cart.name");
    let answer = project.answer("check --format=human");
    assert!(answer.contains("help: write `Shop.Cart`, or `open Shop` first"), "{answer}");
    assert!(answer.contains("help: add `shop` to the stanza's `libraries`"), "{answer}");
}

#[test]
fn a_signature_names_siblings_bare_and_others_by_their_wrapper() {
    let project = Project::new(TWO_LIBRARIES);
    project.expect(
        "sig shop/cart.ml",
        expect![[r#"
        val owner : Util.t
        val account : Bank.Util.t
        val name : string
    "#]],
    );
    project.expect(
        "why shop/cart.ml:1 Util.t Bank.Util.t",
        expect![[r#"
        At shop/cart.ml:1, `Util.t` and `Bank.Util.t` differ.

        Substitutions in force: none

        Silent steps:
          Bank.Util.t
            = Bank.Util.t  by a module alias

        Trace:
          Util.t  against  Bank.Util.t

        There they part:
          `Util.t` is a datatype, declared at shop/util.ml:1:6
          `Bank.Util.t` is a datatype, declared at bank/util.ml:1:6
    "#]],
    );
}

#[test]
fn the_graph_has_the_files_that_a_program_uses() {
    Project::new(TWO_LIBRARIES).expect(
        "graph --mermaid bin/main.ml",
        expect![[r#"
            flowchart TD
              n0["1.#160;bank/util.ml"]
              n1["2.#160;bank/account.ml"]
              n2["3.#160;shop/util.ml"]
              n3["4.#160;shop/cart.ml"]
              n4["5.#160;bin/main.ml"]
              n1 -.-> n0
              n3 --> n2
              n3 --> n1
              n4 --> n3
              n4 --> n2
              n4 --> n0
        "#]],
    );
}

#[test]
fn an_exception_is_named_through_its_wrapper() {
    let project = Project::new(TWO_LIBRARIES);
    project.write("bin/main.ml: let () = print_endline (Printexc.to_string Bank.Util.Closed)");
    project.expect(
        "run",
        expect![[r#"
        Bank.Util.Closed
    "#]],
    );
}

#[test]
fn an_error_behind_a_wrapper_is_reported_and_causes_no_more() {
    let project = Project::new(TWO_LIBRARIES);
    project.write("bank/util.ml: type t = Bank let name = ");
    project.expect(
        "check bin/main.ml",
        expect![[r#"
        bank/util.ml:1:25: error[syntax]: expected an expression, found the end of the file
        exit 1
    "#]],
    );
}

#[test]
fn files_of_a_library_may_form_a_cycle() {
    let project = Project::new(
        "lib/dune: (library (name parity))
         lib/even.ml: let test n = n = 0 || Odd.test (n - 1)
         lib/odd.ml: let test n = n <> 0 && Even.test (n - 1)
         bin/dune: (executable (name main) (libraries parity))
         bin/main.ml: let () = Printf.printf \"%b\\n\" (Parity.Even.test 10)",
    );
    project.expect(
        "run",
        expect![[r#"
        true
    "#]],
    );
}

#[test]
fn a_main_module_is_all_that_others_see() {
    let project = Project::new(
        "lib/dune: (library (name shop))
         lib/shop.ml: module Basket = Cart let size = Secret.size
         lib/cart.ml: let size = 1
         lib/secret.ml: let size = 2
         bin/dune: (executable (name main) (libraries shop))
         bin/main.ml: let _ = Shop.Basket.size + Shop.size
         | let _ = Shop.Secret.size",
    );
    project.expect(
        "check",
        expect![[r#"
        bin/main.ml:2:14: error[unbound-name]: `Shop` has no module `Secret`
        exit 1
    "#]],
    );
}

#[test]
fn an_unwrapped_library_shows_all_but_its_private_modules() {
    let project = Project::new(
        "lib/dune: (library (name shop) (wrapped false) (private_modules secret)
         | (modules_without_implementation kinds))
         lib/kinds.mli: type t = Small
         lib/cart.ml: let size = Secret.size
         lib/secret.ml: let size = Kinds.Small
         bin/dune: (executable (name main) (libraries shop))
         bin/main.ml: let _ : Kinds.t = Cart.size
         | let _ = Secret.size
         | let _ = Shop.Cart.size",
    );
    project.expect(
        "check",
        expect![[r#"
        bin/main.ml:2:9: error[unbound-name]: there is no module `Secret` here
        bin/main.ml:3:9: error[unbound-name]: there is no module `Shop` here
        exit 1
    "#]],
    );
}

#[test]
fn stanzas_in_one_folder_do_not_see_each_other() {
    let project = Project::new(
        "dune: (executable (name a) (modules a)) (executable (name b) (modules :standard \\ a))
         a.ml: let _ = Helper.x
         b.ml: let _ = Helper.x
         helper.ml: let x = 1",
    );
    project.expect(
        "check",
        expect![[r#"
        a.ml:1:9: error[unbound-name]: there is no module `Helper` here
        exit 1
    "#]],
    );
}

#[test]
fn siblings_hide_what_the_flags_open_only_in_a_wrapped_library() {
    let project = Project::new(
        "base/dune: (library (name prelude))
         base/prelude.ml: module Text = struct let kind = 'p' end module More = struct let x = 1 end
         wrapped/dune: (library (name w) (libraries prelude) (flags -open Prelude -open More))
         wrapped/text.ml: let kind = \"sibling\" let outer : char = Text.kind
         wrapped/user.mli: val y : string * int
         wrapped/user.ml: let y = (Text.kind, x)
         bare/dune: (library (name b) (wrapped false) (libraries prelude) (flags -open Prelude))
         bare/text.ml: let kind = \"sibling\"
         bare/user.ml: let y : char = Text.kind",
    );
    project.accepts("check");
}

#[test]
fn the_type_of_a_sibling_is_that_of_an_alias_only_in_a_wrapped_library() {
    let project = Project::new(
        "dune: (library (name lib))
         name.ml: type t = A module Inner = struct type t = B end
         user.mli: module Whole : module type of Name module Part : module type of Name.Inner
         user.ml: module Whole = Name module Part = Name.Inner
         client.ml: let _ : Name.t * Name.Inner.t = (User.Whole.A, User.Part.B)
         copy.ml: module Other : module type of Name.Inner = struct type t = B end",
    );
    let files = |answer: String| -> Vec<String> {
        answer.lines().filter_map(|line| Some(line.split_once(':')?.0.to_owned())).collect()
    };
    assert_eq!(files(project.answer("check")), ["copy.ml"]);
    project.write("dune: (library (name lib) (wrapped false))");
    assert_eq!(files(project.answer("check")), ["client.ml", "client.ml"]);
}

#[test]
fn subfolders_join_their_library_with_or_without_their_names() {
    let project = Project::new(
        "flat/dune: (include_subdirs unqualified) (library (name flat))
         flat/top.ml: let x = Deep.x
         flat/a/b/deep.ml: let x = 1
         tree/dune: (include_subdirs qualified) (library (name tree))
         tree/top.ml: let x = A.B.Deep.x + C.total
         tree/shared.ml: let x = 10
         tree/a/near.ml: let x = 100
         tree/a/b/deep.ml: let x = Near.x + Shared.x
         tree/c/c.ml: let total = Inner.x
         tree/c/inner.ml: let x = 1000
         bin/dune: (executable (name main) (libraries flat tree))
         bin/main.ml: let () = Printf.printf \"%d\\n\" (Flat.Deep.x + Tree.Top.x + Tree.A.Near.x)",
    );
    project.expect(
        "run",
        expect![[r#"
        1211
    "#]],
    );
    project.write("tree/wrong.ml: let _ = Deep.x\n| let _ = C.Inner.x");
    project.expect(
        "check",
        expect![[r#"
        tree/wrong.ml:1:9: error[unbound-name]: there is no module `Deep` here
        tree/wrong.ml:2:11: error[unbound-name]: `C` has no module `Inner`
        exit 1
    "#]],
    );
}

#[test]
fn hidden_libraries_lend_their_types_and_not_their_names() {
    let project = Project::new(
        "dune-project: (lang dune 2.9) (implicit_transitive_deps false)
         a/dune: (library (name a))
         a/a.ml: type t = int
         b/dune: (library (name b))
         b/b.ml: let x = 1
         c/dune: (library (name c) (libraries a (re_export b)))
         c/c.ml: let x : A.t = B.x
         d/dune: (library (name d) (libraries c))
         d/d.ml: let _ = C.x + B.x
         | type t = A.t",
    );
    project.expect(
        "check",
        expect![[r#"
        d/d.ml:2:10: error[unbound-name]: there is no module `A` here
        exit 1
    "#]],
    );
}

#[test]
fn select_and_copy_files_bring_files_from_elsewhere() {
    let project = Project::new(
        "dune: (copy_files shared/*.ml)
         | (executable (name main) (libraries (select io.ml from (absent -> io.fast.ml) (-> io.slow.ml))))
         io.fast.ml: let name = 1 + \"unread\"
         io.slow.ml: let name = Words.slow
         shared/words.ml: let slow = \"slow\"
         main.ml: let () = print_endline Io.name",
    );
    project.accepts("check");
    project.accepts("check io.slow.ml");
    project.expect(
        "run",
        expect![[r#"
        slow
    "#]],
    );
}

#[test]
fn a_root_module_reaches_a_library_that_a_sibling_hides() {
    let project = Project::new(
        "log/dune: (library (name log))
         log/log.ml: let level = 1
         app/dune: (library (name app) (libraries log) (root_module root))
         app/log.ml: let level = \"own\"
         app/user.ml: let _ : string * int = (Log.level, Root.Log.level)",
    );
    project.accepts("check");
}

#[test]
fn an_implementation_is_held_to_the_interface_of_its_virtual_module() {
    let project = Project::new(
        "core/dune: (library (name core) (virtual_modules clock))
         core/clock.mli: val now : unit -> Time.t
         core/time.ml: type t = Noon
         real/dune: (library (name real) (implements core))
         real/clock.ml: let now () = Time.Noon",
    );
    project.accepts("check");
    project.write("real/clock.ml: let now () = 12");
    project.expect("check", expect![[r#"
        real/clock.ml:1:5: error[signature-mismatch]: the value `now` of this module does not match its signature: it has `int` where `Time.t` is expected
        exit 1
    "#]]);
}

#[test]
fn flags_hold_for_their_own_stanza() {
    let project = Project::new(
        "a/dune: (library (name a) (flags -rectypes -nolabels -w -8))
         a/a.ml: let self x = x x let f ~x ~y = x - y let g : int -> int -> int = f
         | let first (x :: _) = x let twice act = act (); (act () : int)
         b/dune: (library (name b))
         b/cyclic.ml: let self x = x x
         b/partial.ml: let first (x :: _) = x
         b/strict.ml: let twice act = act (); (act () : int)",
    );
    project.expect("check", expect![[r#"
        a/a.ml:2:40: warning[discarded-value]: this value is not `()`, and is thrown away
        b/cyclic.ml:1:16: error[type-mismatch]: this expression has type `'a -> 'b`, but `'a` is expected
        b/partial.ml:1:11: warning[non-exhaustive]: this does not match `[]`
        b/strict.ml:1:26: error[type-mismatch]: this expression has type `unit`, but `int` is expected
        exit 1
    "#]]);
}

#[test]
fn from_language_3_a_main_module_has_an_empty_interface() {
    let project = Project::new(
        "dune-project: (lang dune 3.0)
         dune: (executable (name main))
         main.ml: let idle = 1",
    );
    project.expect(
        "check",
        expect![[r#"
        main.ml:1:5: warning[unused-value]: the value `idle` is never used
    "#]],
    );
    project.expect(
        "sig main.ml",
        expect![[r#"
        val idle : int
    "#]],
    );
}
