//! Generated programs that use one large thing many times, or reach it by a long way. Their cost
//! would grow with the square of their size if each use paid for the whole.

use super::workloads::{File, INT, fill, one_file, repeat};

/// The file `m0.ml`, and then `count` more. In their template, `$j` is a file's own number.
fn files_after(first: String, count: usize, template: &str) -> Vec<File> {
    let texts = (0..count).map(|index| fill(template, index, count));
    let file = |(index, text)| File { name: format!("m{index}.ml"), text };
    [first].into_iter().chain(texts).enumerate().map(file).collect()
}

pub(super) fn shared_interface(size: usize) -> Vec<File> {
    let message = "type request$i = { key$i : int; tag$i : char }
type reply$i = Refused$i | Granted$i of int
let serve$i request = Granted$i request.key$i\n";
    let client = format!(
        "open M0
let answer = match serve$i {{ key$i = {INT}; tag$i = 'x' }} with Granted$i n -> n | Refused$i -> 0\n"
    );
    files_after(repeat(4 * size, message), size, &client)
}

pub(super) fn file_chain(size: usize) -> Vec<File> {
    let first = "type 'a stack = 'a list
module type S = sig type t end
module Unit = struct type t = int let step = 1 end
let stack = [ 0 ]\n";
    let link = format!(
        "type 'a stack = 'a M$i.stack
module type S = M$i.S
module Unit = struct include M$i.Unit end
module Sealed : S = Unit
let stack : Unit.t stack = (Unit.step + {INT}) :: M$i.stack\n"
    );
    files_after(first.into(), size, &link)
}

pub(super) fn same_fields(size: usize) -> Vec<File> {
    let rows = repeat(size, "type row$i = { key : int; stamp : float; column$i : bool }\n");
    one_file(&[
        &format!("module Schema = struct\n{rows}end\n{rows}"),
        &repeat(size, "let bare$i key = { key; stamp = 0.; column$i = true }\n"),
        &repeat(size, "let far$i key = { Schema.key; stamp = 0.; column$i = true }\n"),
        &repeat(size, "let key$i (row : Schema.row$i) = row.Schema.key\n"),
        &format!("let _ = key0 (far0 {INT})\n"),
    ])
}

pub(super) fn one_argument(size: usize) -> Vec<File> {
    one_file(&[
        "module type STORE = sig\n  type key\n",
        &repeat(size, "  val get$i : key -> int\n"),
        "end\nmodule Store = struct\n  type key = int\n",
        &repeat(size, "  let get$i key = key * $i\n"),
        "end\n",
        &repeat(
            size,
            "module Client$i (S : STORE) = struct let ask = S.get$i end
module Session$i = Client$i (Store)
module View$i : STORE with type key = int = Store
let packed$i = (module Store : STORE)\n",
        ),
        &format!("let _ = Session0.ask {INT}\n"),
    ])
}

pub(super) fn record_setters(size: usize) -> Vec<File> {
    one_file(&[
        "type settings = {\n",
        &repeat(size, "  option$i : int;\n"),
        "}\nlet default = {\n",
        &repeat(size, "  option$i = 0;\n"),
        "}\n",
        &repeat(size, "let with$i option$i settings = { settings with option$i }\n"),
        "let chosen = List.fold_left (fun settings set -> set 1 settings) default [\n",
        &repeat(size, "  with$i;\n"),
        "]\n",
        &format!("let () = print_int (with0 {INT} chosen).option1\n"),
    ])
}

pub(super) fn deep_argument(size: usize) -> Vec<File> {
    let (ends, path) = (" end".repeat(size + 1), ".Inner".repeat(size - 1));
    one_file(&[
        "module type DEEP = ",
        &"sig type t val zero : t module Inner :\n".repeat(size),
        &format!("sig{ends}\nmodule Deep = "),
        &"struct type t = int let zero = 0 module Inner =\n".repeat(size),
        &format!("struct{ends}\nmodule Same (X : DEEP) = X\n"),
        "module Once = struct include Same (Deep) end\n",
        "module Twice = struct include Same (Once) end\n",
        &format!("let _ = Twice{path}.zero = {INT}\n"),
    ])
}

pub(super) fn growing_variants(size: usize) -> Vec<File> {
    one_file(&[
        "type level0 = [ `Ground ]\nlet height0 `Ground = 0\n",
        &repeat(
            size,
            "type level$j = [ level$i | `Stair$j of int | `Landing$j ]
let height$j = function #level$i as below -> height$i below | `Stair$j n -> n | `Landing$j -> $j\n",
        ),
        &format!("let _ = height{size} (`Stair1 {INT})\n"),
    ])
}

pub(super) fn constraint_chain(size: usize) -> Vec<File> {
    one_file(&[
        "module type S0 = sig\n",
        &repeat(size, "  type t$i\n  val zero$i : t$i\n"),
        "end\n",
        &repeat(size, "module type S$j = S$i with type t$i = int\n"),
        &format!("module Whole : S{size} = struct\n"),
        &repeat(size, "  type t$i = int\n  let zero$i = 0\n"),
        &format!("end\nlet _ = Whole.zero0 = {INT}\n"),
    ])
}
