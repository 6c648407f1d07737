//! Adopted stanzas, built by dune. Each program is run as native code and as bytecode.

use std::path::Path;
use std::process::Command;

use crate::{Project, has_dune_and, support};

const PROGRAM: &str = "bin/dune: (executable (name main) (modes byte exe) (libraries shop))";

/// What dune says, and whether it succeeded.
fn dune(folder: &Path, arguments: &[&str]) -> (bool, String) {
    let own = Path::new(env!("CARGO_BIN_EXE_rondo")).parent().unwrap().to_owned();
    let others = std::env::var_os("PATH").unwrap_or_default();
    let path =
        std::env::join_paths([own].into_iter().chain(std::env::split_paths(&others))).unwrap();
    let mut dune = Command::new("dune");
    let output = dune
        .current_dir(folder)
        .env("PATH", path)
        .args(arguments)
        .arg("--root=.")
        .output()
        .unwrap();
    (
        output.status.success(),
        String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned(),
    )
}

impl Project {
    /// A project with the library `Shop` in `lib/`, which is adopted, and a program that uses it.
    fn adopted(tree: &str) -> Option<Project> {
        let project = has_dune_and(&[]).then(|| {
            Project::new(&format!("lib/dune: (library (name shop))\n{PROGRAM}\n{tree}"))
        })?;
        assert_eq!(support::rondo(project.0.path(), &["adopt", "lib"]).status, Some(0));
        Some(project)
    }

    /// Builds, with a warning for each of the `weakened` components, and runs the program.
    fn prints(&self, weakened: &[&str], expected: &str) {
        let (is_built, said) = dune(self.0.path(), &["build"]);
        assert!(is_built, "{said}");
        let warnings = said.lines().filter(|it| it.ends_with("[weaker-interface]"));
        assert_eq!(warnings.filter_map(|it| it.split('`').nth(1)).collect::<Vec<_>>(), weakened);
        for name in ["main.exe", "main.bc"] {
            let program = self.0.path().join("_build/default/bin").join(name);
            let output = Command::new(program).output().unwrap();
            assert_eq!(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()), expected);
        }
    }

    fn fails_with(&self, text: &str) {
        let (is_built, said) = dune(self.0.path(), &["build"]);
        assert!(!is_built && said.matches(text).count() == 1, "{said}");
    }
}

#[test]
fn clients_see_what_the_interfaces_allow_and_follow_edits() {
    let Some(project) = Project::adopted(
        "lib/money.ml: type t = { cents : float; tax : float }
         lib/order.mli: type t val make : Customer.t -> t val total : t -> Money.t
         lib/order.ml: type t = Customer.t let make it = it let total it = { Money.cents = Customer.credit it; tax = 1. }
         lib/customer.ml: type t = { last : Order.t option } exception Unknown
         | let credit c = match c.last with None -> 2. | Some o -> (Order.total o).cents +. 1.
         bin/main.ml: open Shop
         | let () = print_float (Order.total (Order.make { last = Some (Order.make { last = None }) })).cents
         | let () = print_string (Printexc.to_string Customer.Unknown)",
    ) else {
        return;
    };
    project.prints(&[], "3.Shop.Customer.Unknown");
    project.write(
        "lib/money.ml: type t = { tax : float; more : unit list [@default []]; cents : float }",
    );
    project.fails_with("File \"lib/order.ml\", line 1");
    project.write("lib/money.ml: type t = { tax : float; cents : float }");
    project.prints(&[], "3.Shop.Customer.Unknown");
    project.write("bin/main.ml: let _ : Shop.Order.t = { Shop.Customer.last = None }");
    project.fails_with("File \"bin/main.ml\", line 1");
}

#[test]
fn a_cycle_states_what_ocaml_refuses_in_recursive_signatures() {
    let Some(project) = Project::adopted(
        "lib/list.ml: let mine = ()
         lib/item.ml: type t = Leaf of int | Box of Crate.t let compare = compare
         | module type SHOW = sig val show : t -> string end
         | type kind = Small | Large type event = ..
         | module Crate = Crate
         lib/crate.ml: module Items = Set.Make (Item) type t = { items : Items.t; queue : int Stdlib.List.t }
         | module Other = Item
         | module Show : Item.SHOW = struct let show _ = \"item\" end
         | type kind = Item.kind = Small | Large type Item.event += Opened
         | let size crate = Items.cardinal crate.items
         bin/main.ml: open Shop
         | let crate = Crate.{ items = Items.singleton (Other.Leaf 1); queue = [] }
         | let () = Printf.printf \"%d %s\" (Item.Crate.size crate) (Crate.Show.show (Box crate))",
    ) else {
        return;
    };
    project.prints(&["kind", "Opened"], "1 item");
}

#[test]
fn functors_and_packages_cross_with_ocamls_layouts() {
    let Some(project) = Project::adopted(
        "lib/plain.ml: module type SIZE = sig val unit : string val size : int end
         | module Parts = struct module Inner = struct let one = 1 end let two = 2 end
         | module Twice (S : SIZE) = struct include Parts let unit = S.unit let size = two * S.size end
         | module Pair (A : sig type t end) = struct type t = { a : A.t; b : A.t } let first p = p.a end
         | let show (module S : SIZE) = string_of_int S.size ^ S.unit
         lib/maker.ml: [@@@rondo] module Fresh = functor (S : Plain.SIZE) => struct let size = S.size end
         lib/user.ml: [@@@rondo] module Base = struct let size = 3 let unit = \"m\" end
         | module Six = Plain.Twice (Base) module Made = Maker.Fresh (Six)
         | module Floats = Plain.Pair (Float) let pair = Floats.{ a = 1.; b = 2. }
         | let text = Plain.show (module Six)
         | module Sum (S : Plain.SIZE) = struct let sum = S.size + Six.Inner.one + Made.size end
         | external root : (float [@unboxed]) -> (float [@unboxed]) = \"caml_sqrt_float\" \"sqrt\" [@@noalloc]
         | let three = root 9.
         bin/main.ml: open Shop
         | module Sum = User.Sum (struct let size = 10 let unit = \"\" end)
         | let () = Printf.printf \"%s %d %g %g %g\" User.text Sum.sum (User.Floats.first User.pair) User.three (User.root 4.)",
    ) else {
        return;
    };
    project.prints(&["Fresh", "t"], "6m 17 1 3 2");
}

#[test]
fn what_no_name_leads_to_still_takes_room() {
    let Some(project) = Project::adopted(
        "lib/plain.ml: module Make () = struct exception Empty let first = 1 type t = Empty
         | open struct module Hidden = struct let second = 2 end end module Shown = Hidden let third = 3 end
         lib/user.ml: [@@@rondo] exception Empty let zero = 0 type tree = Empty
         | include Plain.Make () let sum = first + Shown.second + third
         bin/main.ml: let () = Shop.User.(Printf.printf \"%d %d %d %d %d\" zero first Shown.second third sum)",
    ) else {
        return;
    };
    project.prints(&[], "0 1 2 3 6");
}

#[test]
fn a_new_generated_source_asks_to_adopt_again() {
    let Some(project) = Project::adopted(
        "lib/table.ml: [@@@rondo] let size = Made.size
         bin/main.ml: let () = print_int Shop.Table.size",
    ) else {
        return;
    };
    let file = project.0.path().join("lib/dune");
    let rule = "(rule (with-stdout-to made.ml (echo \"let size = 4\")))";
    std::fs::write(&file, std::fs::read_to_string(&file).unwrap() + rule).unwrap();
    project.fails_with("run `rondo adopt` on its folder again");
    support::rondo(project.0.path(), &["adopt", "lib"]);
    project.prints(&[], "4");
}

#[test]
fn the_example_passes_its_test() {
    if !has_dune_and(&["unix"]) {
        return;
    }
    let original = support::repository().join("test_data/examples/sheet");
    let files = support::entries(&original).into_iter().flat_map(|it| match it.is_dir() {
        true => support::entries(&it),
        false => vec![it],
    });
    let read = |file: std::path::PathBuf| {
        (file.strip_prefix(&original).unwrap().to_owned(), std::fs::read(file).unwrap())
    };
    let copy = support::folder(&files.filter(|it| it.is_file()).map(read).collect::<Vec<_>>());
    assert!(!dune(copy.path(), &["build"]).0, "stock dune refuses the cycle");
    assert_eq!(support::rondo(copy.path(), &["adopt", "lib"]).status, Some(0));
    assert_eq!(dune(copy.path(), &["test"]), (true, String::new()));
}
