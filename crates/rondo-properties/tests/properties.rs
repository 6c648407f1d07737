//! A short soak, from a fixed seed.

use rondo_properties::{Settings, soak};

#[test]
fn every_property_holds() {
    let (census, findings) = soak(&Settings { programs: 400, ..Settings::default() }, |_| ());
    if let Some(finding) = findings.first() {
        panic!("{finding}");
    }
    // A property shows nothing if no program meets its premise.
    for (name, count) in census.counts() {
        assert!(count > 0, "none of the {name}\n{census}");
    }
}
