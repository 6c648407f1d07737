//! Adopted stanzas, built by dune. Each program is run as native code and as bytecode.

mod constraints;
mod editing;
mod functors;
mod interfaces;
mod names;
mod preprocessors;

use std::path::Path;
use std::process::Command;

use crate::{Project, has_dune_and, skip, support};

const PROGRAM: &str = "bin/dune: (executable (name main) (modes byte exe) (libraries shop))";

/// What dune says, and whether it succeeded.
fn dune(folder: &Path, arguments: &[&str]) -> (bool, String) {
    with_rondo(Command::new("dune").current_dir(folder).args(arguments).arg("--root=."))
}

fn with_rondo(command: &mut Command) -> (bool, String) {
    let own = Path::new(env!("CARGO_BIN_EXE_rondo")).parent().unwrap().to_owned();
    let others = std::env::var_os("PATH").unwrap_or_default();
    let path =
        std::env::join_paths([own].into_iter().chain(std::env::split_paths(&others))).unwrap();
    let output = command.env("PATH", path).output().unwrap();
    (
        output.status.success(),
        String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned(),
    )
}

/// A dune that was built outside a release does not know its version.
fn dune_version() -> (u32, u32) {
    let said = Command::new("dune").arg("--version").output().unwrap().stdout;
    let mut numbers =
        str::from_utf8(&said).unwrap().split('.').map(|it| it.parse().unwrap_or(u32::MAX));
    (numbers.next().unwrap(), numbers.next().unwrap_or(0))
}

impl Project {
    /// A project with the library `Shop` in `lib/`, which is adopted, and a program that uses it.
    fn adopted(tree: &str) -> Option<Project> {
        let project = has_dune_and(&[]).then(|| {
            Project::new(&format!("lib/dune: (library (name shop))\n{PROGRAM}\n{tree}"))
        })?;
        project.adopt(&["lib"]);
        Some(project)
    }

    fn adopt(&self, arguments: &[&str]) {
        let answer = support::rondo(self.0.path(), &[&["adopt"], arguments].concat());
        assert_eq!(answer.status, Some(0), "{}", answer.text());
    }

    fn outputs(&self) -> [String; 2] {
        ["main.exe", "main.bc"].map(|name| {
            let program = self.0.path().join("_build/default/bin").join(name);
            let output = Command::new(program).output().unwrap();
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
        })
    }

    /// Builds, with a warning for each of the `weakened` components, and runs the program. Gives what
    /// the build said.
    fn prints(&self, weakened: &[&str], expected: &str) -> String {
        let (is_built, said) = dune(self.0.path(), &["build"]);
        assert!(is_built, "{said}");
        let warnings = said.lines().filter(|it| it.ends_with("[weaker-interface]"));
        assert_eq!(warnings.filter_map(|it| it.split('`').nth(1)).collect::<Vec<_>>(), weakened);
        assert_eq!(self.outputs(), [expected; 2]);
        said
    }

    fn fails_with(&self, text: &str) {
        let (is_built, said) = dune(self.0.path(), &["build"]);
        assert!(!is_built && said.matches(text).count() == 1, "{said}");
    }
}

#[test]
fn a_backtrace_is_on_the_users_lines() {
    let Some(project) = Project::adopted(
        "lib/ping.ml: (* A comment *)\r
         | let hit n = for _ = 1 to n do () done;\r
         | 1 + Pong.hit (n - 1)\r
         lib/pong.ml: exception Out
         |
         | let check n =
         | if n < 0 then
         | raise Out
         | let hit n = for _ = 1 to n do () done; check n; 1 + Ping.hit n
         bin/main.ml: let () = Printexc.record_backtrace true; print_int (Shop.Ping.hit 1)",
    ) else {
        return;
    };
    assert!(dune(project.0.path(), &["build"]).0);
    for said in project.outputs() {
        let places = said.split("file \"").skip(1).filter_map(|it| it.split(", characters").next());
        let places: Vec<String> =
            places.map(|it| it.replace(" (inlined)", "").replace("\", line ", ":")).collect();
        assert!(said.starts_with("Fatal error: exception Shop.Pong.Out"), "{said}");
        assert_eq!(
            places,
            [
                "lib/pong.ml:5",
                "lib/pong.ml:6",
                "lib/ping.ml:3",
                "lib/pong.ml:6",
                "lib/ping.ml:3",
                "bin/main.ml:1"
            ]
        );
    }
}

#[test]
fn a_mere_mention_still_orders_initialisation() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(
        "bin/dune: (executable (name main) (modes byte exe))
         bin/setting.ml: let value = ref \"unset\"
         bin/update.ml: let () = Setting.value := \"set\"
         bin/copy.ml: let () = let module First = Update in () [@@warning \"-60\"]
         | let value = !Setting.value
         bin/main.ml: let () = print_string Copy.value",
    );
    project.adopt(&["--all", "bin"]);
    project.prints(&[], "set");
}

#[test]
fn no_name_or_comment_breaks_out() {
    if !has_dune_and(&[]) {
        return;
    }
    let folder = "it's \"a\" $(lib) *)";
    let project = Project::new(&format!(
        "{folder}/dune: (library (name shop))\n{PROGRAM}
         {folder}/a.mli: (** A quote: '\"' *) val text : unit -> string (* end *)
         {folder}/a.ml: let text () = B.text ^ {{|\"*) end|}} ^ __FILE__
         {folder}/b.ml: (** \"] let x = [@ \" *) let text = \"\\n# 1 \\\"\" let again () = A.text ()
         bin/main.ml: let () = print_string (Shop.B.again ())"
    ));
    project.adopt(&[folder]);
    project.prints(&[], &format!("\n# 1 \"\"*) end{folder}/a.ml"));
}

#[test]
fn the_plan_follows_the_profile_and_the_build_folder() {
    let Some(project) = Project::adopted(
        "lib/dune: (library (name shop)) (env (release (flags -open Fast)) (_ (flags)))
         | (rule (with-stdout-to made.ml (echo \"let size = 4\")))
         lib/table.ml: [@@@rondo] let size = Made.size
         bin/main.ml: let () = print_int Shop.Table.size",
    ) else {
        return;
    };
    assert_eq!(dune(project.0.path(), &["build", "--build-dir=elsewhere"]), (true, String::new()));
    assert!(
        dune(project.0.path(), &["build", "--profile=release", "lib/shop.rondo"])
            .1
            .contains("`Fast`")
    );
}

#[test]
fn qualified_folders_may_have_cycles_within_and_between_them() {
    if !has_dune_and(&[]) || dune_version() < (3, 7) {
        return skip("dune 3.7");
    }
    let project = Project::new(&format!(
        "dune-project: (lang dune 3.7)
         lib/dune: (include_subdirs qualified) (library (name shop))\n{PROGRAM}
         lib/base/unit.ml: type t = Unit of int let one = Unit 1
         lib/inner/even.ml: let test n = n = 0 || Odd.test (n - 1) let unit = Base.Unit.one
         lib/inner/odd.ml: let test n = n > 0 && Even.test (n - 1)
         lib/left/node.mli: type t = Stop | Next of Right.Node.t val size : t -> int
         lib/left/node.ml: type t = Stop | Next of Right.Node.t
         | let size = function Stop -> Right.Leaf.size | Next it -> 1 + Right.Node.size it
         lib/right/node.ml: type t = Left.Node.t list let size all = List.length all + Left.Node.size (List.hd all)
         lib/right/leaf.ml: let size = let (Base.Unit.Unit n) = Inner.Even.unit in n
         bin/main.ml: open Shop
         | let () = Printf.printf \"%b %d\" (Inner.Odd.test 3) (Right.Node.size [ Left.Node.Next [ Stop ] ])"
    ));
    project.adopt(&["lib"]);
    project.prints(&[], "true 4");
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
    project.adopt(&["lib"]);
    project.prints(&[], "4");
}

#[test]
fn a_new_library_asks_to_adopt_again_once_it_is_read() {
    let Some(project) = Project::adopted(
        "util/dune: (library (name util))
         util/util.ml: let size = 4
         lib/dune: (library (name shop) (libraries))
         lib/table.ml: [@@@rondo] let size = 3
         bin/main.ml: let () = print_int Shop.Table.size",
    ) else {
        return;
    };
    let file = project.0.path().join("lib/dune");
    std::fs::write(
        &file,
        std::fs::read_to_string(&file).unwrap().replace("(libraries)", "(libraries util)"),
    )
    .unwrap();
    project.prints(&[], "3");
    project.write("lib/table.ml: [@@@rondo] let size = Util.size");
    project.fails_with("run `rondo adopt` on its folder again");
}

/// `--watch` runs a rule again only for its dependencies, which are what dune copies for it.
#[test]
fn the_plan_depends_on_each_source_even_at_the_root() {
    if !has_dune_and(&[]) {
        return;
    }
    let project = Project::new(
        "dune: (executable (name main) (libraries util))
         util/dune: (library (name util))
         util/util.ml: let one = 1
         main.ml: let () = print_int P.one
         p.ml: let one = Map.one let two = Util.one + 1
         map.ml: let one = App.one
         app.ml: let one = 1 let two () = P.two
         app.mli: val one : int val two : unit -> int",
    );
    project.adopt(&["."]);
    assert_eq!(dune(project.0.path(), &["build", "main.exe.rondo"]), (true, String::new()));
    for file in ["main.ml", "p.ml", "map.ml", "app.ml", "app.mli", "util/util.ml"] {
        assert!(project.0.path().join("_build/default").join(file).is_file(), "{file}");
    }
    assert_eq!(dune(project.0.path(), &["exec", "./main.exe"]), (true, "1".to_owned()));
}

#[test]
fn the_commands_of_the_readme_adopt_the_example() {
    if !has_dune_and(&["unix"]) {
        return;
    }
    let readme = std::fs::read_to_string(support::repository().join("README.md")).unwrap();
    let block =
        readme.split("```").find(|it| it.starts_with("sh") && it.contains("rondo adopt")).unwrap();
    let commands: Vec<&str> = block.lines().skip(1).filter(|it| !it.starts_with("cargo")).collect();
    let run = |commands: &str| {
        let scratch = tempfile::tempdir().unwrap();
        let mut shell = Command::new("sh");
        shell
            .args(["-ec", &commands.replace("/tmp", "\"$SCRATCH\"")])
            .env("SCRATCH", scratch.path());
        with_rondo(shell.current_dir(support::repository()))
    };
    let (succeeds, said) = run(&commands.join("\n"));
    assert!(succeeds && said.starts_with("lib/dune:\n"), "{said}");
    let (succeeds, said) = run(&commands.join("\n").replace("rondo adopt", "true"));
    assert!(!succeeds && said.contains("ependency cycle"), "{said}");
}
