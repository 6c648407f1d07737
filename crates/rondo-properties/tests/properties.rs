//! A short soak, from a fixed seed.

use std::io::Write;

use rondo_properties::{Ocaml, Settings, soak};

#[test]
fn every_property_holds() {
    holds(&Settings { programs: 400, ..Settings::default() });
}

#[test]
fn the_back_ends_agree() {
    let ocaml = Ocaml::find().unwrap();
    if ocaml.is_none() {
        assert!(std::env::var_os("RONDO_REQUIRE_OCAML").is_none(), "this test needs OCaml");
        // The test harness would swallow what `eprintln!` prints.
        return writeln!(std::io::stderr(), "skipped the_back_ends_agree: it needs OCaml").unwrap();
    }
    holds(&Settings { programs: 12, only_back_ends: true, ocaml, ..Settings::default() });
}

fn holds(settings: &Settings) {
    let (census, findings) = soak(settings, |_| ());
    if let Some(finding) = findings.first() {
        panic!("{finding}");
    }
    // A property shows nothing if no program meets its premise.
    for (name, count) in census.counts() {
        assert!(count > 0, "none of the {name}\n{census}");
    }
}
