//! What each rule says, in a sentence.
//!
//! A line of `rules.txt` is `SYSTEM-NAME  MEANING`, or else `# SOURCE`, which says where the rules
//! below it come from.

use crate::System;

pub struct Rule {
    /// Im's rules serve both of its systems.
    pub system: System,
    /// As a derivation or a refusal has it.
    pub name: &'static str,
    /// With its system before it, as in `rmc-24`.
    pub full_name: &'static str,
    pub source: &'static str,
    pub meaning: &'static str,
}

pub fn rules() -> impl Iterator<Item = Rule> {
    let mut source = "";
    include_str!("rules.txt").lines().filter_map(move |line| {
        if let Some(heading) = line.strip_prefix("# ") {
            source = heading;
            return None;
        }
        let (full_name, meaning) = line.split_once("  ")?;
        let (system, name) = full_name.split_once('-')?;
        let system = System::ALL.into_iter().find(|it| it.name() == system)?;
        Some(Rule { system, name, full_name, source, meaning })
    })
}
