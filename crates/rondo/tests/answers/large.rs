//! Large but ordinary programs are checked and run.

use crate::{numbered, output};

const LENGTH: usize = 100_000;
const DEPTH: usize = 5_000;

/// Runs `definitions`, then prints the integer `result`.
#[track_caller]
fn check(definitions: &str, result: &str, expected: usize) {
    let source = format!("{definitions}\nlet () = print_int ({result})");
    assert_eq!(output("run", source), expected.to_string());
}

fn nested(open: &str, core: &str, close: &str) -> String {
    open.repeat(DEPTH) + core + &close.repeat(DEPTH)
}

#[test]
fn top_level_items() {
    let items = format!("let x0 = 0\n{}", numbered(LENGTH, "let x{i+1} = x{i} + 1"));
    check(&items, &format!("x{LENGTH}"), LENGTH);
    assert_eq!(output("sig", items).lines().count(), LENGTH + 1);
}

#[test]
fn a_list() {
    check(&format!("let l = [{}]", numbered(LENGTH, "{i};")), "List.length l", LENGTH);
}

#[test]
fn an_array() {
    check(&format!("let f x = [|{}|]", "x;".repeat(LENGTH)), "Array.length (f 0)", LENGTH);
}

#[test]
fn a_chain_of_conses() {
    check(&format!("let f x = {}[]", "x :: ".repeat(LENGTH)), "List.length (f 0)", LENGTH);
}

#[test]
fn a_sequence() {
    check(&format!("let f r = {}!r", "incr r; ".repeat(LENGTH)), "f (ref 0)", LENGTH);
}

#[test]
fn a_chain_of_lets() {
    check(&format!("let f x = {}x", "let x = x + 1 in ".repeat(LENGTH)), "f 0", LENGTH);
}

#[test]
fn a_chain_of_else_ifs() {
    let chain = numbered(LENGTH, "if x = {i} then {i+1} else");
    check(&format!("let f x = {chain} 0"), &format!("f {}", LENGTH - 1), LENGTH);
}

#[test]
fn operators_that_group_to_the_left() {
    check(&format!("let f x = 0{}", " + x".repeat(LENGTH)), "f 1", LENGTH);
}

#[test]
fn operators_that_group_to_the_right() {
    check(&format!("let f x = {}[]", "x @ ".repeat(LENGTH)), "List.length (f [0])", LENGTH);
}

#[test]
fn nested_brackets() {
    check("", &nested("(1 + ", "0", ")"), DEPTH);
    check("", &nested("succ (", "0", ")"), DEPTH);
    let (pattern, value) = (nested("(_, ", "x", ")"), nested("(0, ", "7", ")"));
    check(&format!("let {pattern} = {value}"), "x", 7);
}

#[test]
fn nested_modules() {
    let modules = nested("module M = struct ", "let x = 7", " end");
    check(&modules, &("M.".repeat(DEPTH) + "x"), 7);
}

#[test]
fn nested_includes() {
    check(&nested("include struct ", "let x = 7", " end"), "x", 7);
}

#[test]
fn many_opens() {
    let items = "open M let y = x + y\n".repeat(LENGTH / 5);
    check(&format!("module M = struct let x = 1 end let y = 0 {items}"), "y", LENGTH / 5);
}

#[test]
fn a_late_open_hides_a_name_that_many_earlier_ones_lack() {
    let opens = "open Fun let a = max_int\n".repeat(50);
    let late = "module M = struct let max_int = 7 end let b = M.(max_int) let c = max_int open M";
    check(&format!("{opens} {late} {opens}"), "a + b + Bool.to_int (c > 7)", 15);
}

#[test]
fn a_chain_of_includes_matches_a_chain_of_signatures() {
    let link = "module type S{i+1} = sig include S{i} val v{i} : t -> int end
        module M{i+1} = struct include M{i} let v{i} (_ : t) = {i} end";
    let base =
        "module type S0 = sig type t val x : t end module M0 = struct type t = int let x = 0 end";
    let sealed = "module M : S2000 = M2000";
    let source = format!("{base}\n{}{sealed}", numbered(2000, link));
    assert_eq!(output("check", source), "");
}

#[test]
fn a_wide_record_is_copied_before_its_new_fields_are_computed() {
    let (fields, values) = (numbered(300, "f{i} : int list;"), numbered(300, "f{i} = [ {i} ];"));
    let source = format!(
        "type t = {{ mutable count : int; {fields} }}
         let old = {{ count = 0; {values} }}
         let next () = old.count <- old.count + 1; Gc.minor (); [ old.count ]
         let copy = {{ old with f7 = next (); f200 = next (); f3 = next () }}
         let () = Gc.full_major ();
           List.iter print_int (copy.count :: copy.f3 @ copy.f7 @ copy.f200 @ copy.f9 @ old.f7)"
    );
    assert_eq!(output("run", source), "032197");
}

#[test]
fn a_package_of_many_submodules_holds_only_its_signature() {
    let source = format!(
        "module type S = sig {} end
         let pack n = (module struct {} end : S)
         let () = assert (pack 1 = pack 2)",
        numbered(300, "module M{i} : sig end"),
        numbered(300, "module M{i} = struct let hidden = n end"),
    );
    assert_eq!(output("run", format!("[@@@warning \"-a\"] {source}")), "");
}
