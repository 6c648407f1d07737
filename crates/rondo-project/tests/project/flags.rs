use expect_test::{Expect, expect};
use rondo_project::Flags;

use crate::support::{self, project, read};

fn check(text: &str, expected: Expect) {
    support::check(text, |_, stanza| vec![stanza.flags.all.join(" ")], expected);
}

#[test]
fn the_defaults_follow_the_language_version() {
    check(
        "dune: (library (name a)) (vendored_dirs vendored)
         later/dune-project: (lang dune 3.13)
         later/dune: (library (name b))
         latest/dune-project: (lang dune 3.21)
         latest/dune: (library (name c))
         vendored/dune: (library (name d) (flags -g))",
        expect![[r#"
            a in /
              -w @1..3@5..28@30..39@43@46..47@49..57@61..62-40 -strict-sequence -strict-formats -short-paths -keep-locs
            b in /later
              -w @1..3@5..28@31..39@43@46..47@49..57@61..62@67@69-40 -strict-sequence -strict-formats -short-paths -keep-locs
            c in /latest
              -short-paths -keep-locs -warn-error +a
            d in /vendored
              -g -w -a -alert -all
        "#]],
    );
}

#[test]
fn env_is_inherited_from_the_workspace_down_but_not_into_a_project() {
    check(
        "dune-workspace: (lang dune 3.0) (profile release) (env (_ (flags :standard -workspace)))
         dune: (env (dev (flags -dev)) (release (flags :standard -root -gone)) (_ (flags -other)))
         a/dune: (env (_ (flags (:standard \\ -gone) -outer)))
         a/b/dune: (library (name b) (flags :standard -own))
         inner/dune-project: (lang dune 3.0)
         inner/dune: (library (name inner))",
        expect![[r#"
            b in /a/b
              -w -40 -workspace -root -outer -own
            inner in /inner
              -w -40 -workspace
        "#]],
    );
}

#[test]
fn included_flags_come_from_the_sources_or_the_build() {
    check(
        "dune: (library (name a) (flags (:include written) (:include made) (:include absent) %{odd} -last))
         written: (-open A)
         _build/default/made: (-open \"B\")",
        expect![[r#"
            a in /
              -open A -open B -last
              Warning at dune `(:include absent)`: these flags are left out: `absent` is not built yet
                help: run `dune build absent` at the project's root
              Warning at dune `%{odd}`: these flags are left out: Rondo cannot tell the value of `%{odd}`
                help: check its spelling, or write the value in its place
        "#]],
    );
}

#[test]
fn the_digest() {
    let workspace = read(&project(
        "dune: (library (name a) (flags -strict-sequence -w +a-4 -open A -warn-error -rectypes -alert -all -w=-9
         | -open B.C -nolabels -no-strict-sequence -nostdlib -I +threads))",
    ));
    expect![[r#"
        Flags {
            all: [],
            opens: [
                "A",
                "B.C",
            ],
            warnings: [
                W(
                    "+a-4",
                ),
                Alert(
                    "-all",
                ),
                W(
                    "-9",
                ),
            ],
            includes: [
                "/ocaml/lib/ocaml/threads",
            ],
            rectypes: false,
            nolabels: true,
            strict_sequence: false,
            nopervasives: false,
            nostdlib: true,
        }
    "#]]
    .assert_debug_eq(&Flags { all: Vec::new(), ..workspace.stanzas[0].flags.clone() });
}
