//! The generated programs that the checker is timed on.
//!
//! In a template, `$i` is the number of the repetition, `$j` the next number, and `$r` the next
//! around a ring.

use super::Outcome;
use super::checking::Project;

/// Stands where only the whole of a workload shows that an `int` is needed.
pub(super) const INT: &str = "(* int *) 0";
pub(super) const INDEPENDENT_FILES: &str = "independent-files";

pub(super) const ORDINARY: &str = include_str!("../../bench/templates/ordinary.ml");
pub(super) const SMALL: &str = include_str!("../../bench/templates/small.ml");

#[derive(Clone)]
pub(super) struct File {
    pub(super) name: String,
    pub(super) text: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Peer {
    Accepts,
    Absent,
    /// Absent, and the program needs `--cycles all`.
    AbsentWithCycles,
}

pub(super) struct Workload {
    pub(super) name: &'static str,
    pub(super) peer: Peer,
    /// Chosen so that OCaml 5.3, if it accepts the program, takes about a second.
    size: usize,
    generate: fn(usize) -> Vec<File>,
}

const fn workload(
    name: &'static str,
    peer: Peer,
    size: usize,
    generate: fn(usize) -> Vec<File>,
) -> Workload {
    Workload { name, peer, size, generate }
}

pub(super) const WORKLOADS: &[Workload] = &[
    workload("ordinary", Peer::Accepts, 60, ordinary),
    workload("wide-variant", Peer::Accepts, 6000, wide_variant),
    workload("ring", Peer::Accepts, 200, |size| ring(size, true)),
    workload("dense-group", Peer::Accepts, 5625, dense_group),
    workload("set-map-groups", Peer::Accepts, 100, |size| set_map(size, "module rec")),
    workload("set-map-one-group", Peer::Accepts, 20, |size| set_map(size, "and")),
    workload("functor-fixpoints", Peer::Accepts, 800, functor_fixpoints),
    workload("functor-chain", Peer::Accepts, 60, functor_chain),
    workload("nesting", Peer::Accepts, 75, nesting),
    workload("include-chain", Peer::Accepts, 170, include_chain),
    workload("signature-chain", Peer::Accepts, 250, signature_chain),
    workload("abbreviation-chain", Peer::Accepts, 240, abbreviation_chain),
    workload("doubling-chain", Peer::Accepts, 46, doubling_chain),
    workload("no-signatures", Peer::Absent, 1000, |size| ring(size, false)),
    workload("file-cycle", Peer::Absent, 1000, file_cycle),
    workload(INDEPENDENT_FILES, Peer::Absent, 1000, independent_files),
    workload("cyclic-types", Peer::AbsentWithCycles, 2000, cyclic_types),
];

impl Workload {
    pub(super) fn project(&self, times: usize) -> Project {
        let cycles = (self.peer == Peer::AbsentWithCycles).then(|| "--cycles=all".to_owned());
        Project { files: (self.generate)(self.size * times), options: cycles.into_iter().collect() }
    }
}

/// Turns each file's last [`INT`] into a string.
pub(super) fn plant_error(files: &[File]) -> Outcome<Vec<File>> {
    if !files.iter().any(|file| file.text.contains(INT)) {
        Err("the workload has no place for an error")?;
    }
    let plant = |File { name, text }: &File| {
        let wrong = text.rsplit_once(INT).map(|(before, after)| format!("{before}\"0\"{after}"));
        File { name: name.clone(), text: wrong.unwrap_or_else(|| text.clone()) }
    };
    Ok(files.iter().map(plant).collect())
}

pub(super) fn fill(template: &str, index: usize, count: usize) -> String {
    let numbers = [("$i", index), ("$j", index + 1), ("$r", (index + 1) % count)];
    numbers.iter().fold(template.into(), |text, (hole, it)| text.replace(hole, &it.to_string()))
}

fn repeat(count: usize, template: &str) -> String {
    (0..count).map(|index| fill(template, index, count)).collect()
}

fn one_file(parts: &[&str]) -> Vec<File> {
    vec![File { name: "main.ml".into(), text: parts.concat() }]
}

fn many_files(count: usize, template: &str) -> Vec<File> {
    let file = |index| File { name: format!("m{index}.ml"), text: fill(template, index, count) };
    (0..count).map(file).collect()
}

/// Makes a group of members that each begin with `and`.
fn group(members: &str) -> String {
    members.replacen("and", "module rec", 1)
}

fn ordinary(size: usize) -> Vec<File> {
    one_file(&[&repeat(size, &format!("module Part$i = struct\n{ORDINARY}end\n"))])
}

fn wide_variant(size: usize) -> Vec<File> {
    // OCaml allows few more constructors with arguments.
    const NODES: usize = 200;
    one_file(&[
        "type t =\n",
        &repeat(size, "  | Leaf$i\n"),
        &repeat(NODES, "  | Node$i of int * t\n"),
        "let step = function\n",
        &repeat(size, "  | Leaf$i -> Leaf$r\n"),
        &repeat(NODES, "  | Node$i (n, t) -> Node$r (n + $i, t)\n"),
        &format!("let _ = step (Node1 ({INT}, Leaf0))\n"),
    ])
}

fn ring(size: usize, has_signatures: bool) -> Vec<File> {
    let signature = " : sig
  type t = Stop of int | Next of M$r.t
  val size : t -> int
  val make : int -> t
end";
    let body = " = struct
  type t = Stop of int | Next of M$r.t
  let size = function Stop n -> n | Next rest -> 1 + M$r.size rest
  let make n = if n = 0 then Stop $i else Next (M$r.make (n - 1))
end\n";
    let member = ["and M$i", if has_signatures { signature } else { "" }, body].concat();
    one_file(&[&group(&repeat(size, &member)), &format!("let _ = M0.size (M0.make ({INT}))\n")])
}

/// Every member mentions every member, in `size` mentions altogether.
fn dense_group(size: usize) -> Vec<File> {
    let members = size.isqrt();
    let variant = format!("type t = Stop of int{}", repeat(members, " | To$i of M$i.t"));
    let cases = repeat(members, "    | To$i x -> M$i.size x\n");
    let member = format!(
        "and M$i : sig\n  {variant}\n  val size : t -> int\nend = struct\n  {variant}
  let size = function\n    | Stop n -> n\n{cases}end\n"
    );
    one_file(&[&group(&repeat(members, &member)), &format!("let _ = M0.(size (Stop ({INT})))\n")])
}

fn set_map(size: usize, keyword: &str) -> Vec<File> {
    let members = " Key$i : sig
  type t = Atom of int | Set of Set$i.t | Map of int Map$i.t
  val compare : t -> t -> int
end = struct
  type t = Atom of int | Set of Set$i.t | Map of int Map$i.t
  let rank = function Atom _ -> 0 | Set _ -> 1 | Map _ -> 2
  let compare a b =
    match a, b with
    | Atom a, Atom b -> Int.compare a b
    | Set a, Set b -> Set$i.compare a b
    | Map a, Map b -> Map$i.compare Int.compare a b
    | _ -> rank a - rank b
end
and Set$i : Set.S with type elt = Key$i.t = Set.Make (Key$i)
and Map$i : Map.S with type key = Key$i.t = Map.Make (Key$i)\n";
    let text = repeat(size, &format!("{keyword}{members}")).replacen(keyword, "module rec", 1);
    one_file(&[&text, &format!("let _ = Set0.singleton (Map (Map0.singleton (Atom 1) ({INT})))\n")])
}

fn functor_fixpoints(size: usize) -> Vec<File> {
    let fixpoint = "module type S$i = sig
  type t = Leaf of int | Pair of t * t
  val sum : t -> int
end
module Step$i (Self : S$i) = struct
  type t = Self.t = Leaf of int | Pair of t * t
  let sum = function Leaf n -> n | Pair (a, b) -> Self.sum a + Self.sum b
end
module rec Fix$i : S$i = Step$i (Fix$i)\n";
    one_file(&[&repeat(size, fixpoint), &format!("let _ = Fix0.sum (Leaf ({INT}))\n")])
}

/// A signature of 200 components, through `size` functors.
fn functor_chain(size: usize) -> Vec<File> {
    let link = "module F$j (X : S) : S with type t = X.t = struct include X let f0 x = f0 x end
module M$j = F$j (M$i)\n";
    one_file(&[
        "module type S = sig\n  type t\n",
        &repeat(100, "  type u$i\n  val f$i : t -> u$i option\n"),
        "end\nmodule M0 = struct\n  type t = int\n",
        &repeat(100, "  type u$i = int list\n  let f$i x = Some [ x + $i ]\n"),
        "end\n",
        &repeat(size, link),
        &format!("let _ = M{size}.f99 ({INT})\n"),
    ])
}

fn nesting(size: usize) -> Vec<File> {
    let level = "module Alias = Inner
module Copy = struct include Alias end
type t = Copy.t
let get (x : t) = Alias.get x
end\n";
    one_file(&[
        &"module Inner = struct\n".repeat(size + 1),
        "type t = int\nlet get (x : t) = x\nend\n",
        &level.repeat(size),
        &format!("let _ = Inner.Copy.get ({INT})\n"),
    ])
}

fn include_chain(size: usize) -> Vec<File> {
    let link = "module M$j = struct
  include M$i
  type t$j = Wrap$j of t$i | Base$j of base
  let f$j (x : base) = Wrap$j (f$i (first x))
end\n";
    one_file(&[
        "module M0 = struct type base = int type t0 = base let first (x : base) = x let f0 = first end\n",
        &repeat(size, link),
        &format!("let _ = M{size}.f1 ({INT})\n"),
    ])
}

/// Chains of includes in signatures and in structures, whose ends are matched.
fn signature_chain(size: usize) -> Vec<File> {
    let link = "module type S$j = sig include S$i val f$i : t -> t end
module M$j = struct include M$i let f$i (x : t) = x end\n";
    one_file(&[
        "module type S0 = sig type t = int end\nmodule M0 = struct type t = int end\n",
        &repeat(size, link),
        &format!("module Sealed : S{size} = M{size}\nlet _ = Sealed.f0 ({INT})\n"),
    ])
}

fn abbreviation_chain(size: usize) -> Vec<File> {
    one_file(&[
        "type 'a t0 = 'a list\n",
        &repeat(size, "type 'a t$j = 'a t$i\nlet f$j (x : int t$j) = 1 :: x\n"),
        &format!("let _ = f{size} [ {INT} ]\n"),
    ])
}

/// Two chains whose last types are equal, and have 2^`size` leaves.
fn doubling_chain(size: usize) -> Vec<File> {
    one_file(&[
        "type a0 = int\ntype b0 = int\n",
        &repeat(size, "type a$j = a$i * a$i\ntype b$j = b$i * b$i\n"),
        &format!("module M : sig val f : a{size} -> b{size} end = struct\n"),
        &format!("  let f (x : b{size}) : a{size} = x\nend\n"),
        &format!("let g x = {}M.f x{} = {INT}\n", "fst (".repeat(size), ")".repeat(size)),
    ])
}

fn file_cycle(size: usize) -> Vec<File> {
    let file = format!(
        "type t = Stop of int | Next of M$r.t
let size = function Stop n -> n | Next rest -> 1 + M$r.size rest
let make n = if n = 0 then Stop $i else Next (M$r.make (n - 1))
let sample () = M$r.make ({INT})\n"
    );
    many_files(size, &file)
}

fn independent_files(size: usize) -> Vec<File> {
    many_files(size, SMALL)
}

/// Two cycles of abbreviations, one twice as long as the other, that unfold to the same tree.
fn cyclic_types(size: usize) -> Vec<File> {
    let cycle = |count, link| repeat(count, link).replacen("and", "type", 1);
    one_file(&[
        &cycle(size, "and a$i = int * (unit -> a$r)\n"),
        &cycle(2 * size, "and b$i = int * (unit -> b$r)\n"),
        "let convert (x : a0) : b1 = x\n",
        &format!("let _ = fun x -> fst (snd (convert x) ()) = {INT}\n"),
    ])
}

/// Files of ordinary code, each of which uses the one before it.
pub(super) fn layered_files(count: usize) -> Vec<File> {
    let mut files = many_files(count, &[ORDINARY, SMALL].concat());
    for (index, file) in files.iter_mut().skip(1).enumerate() {
        file.text += &format!("let total () = M{index}.total () + total ()\n");
    }
    files
}
