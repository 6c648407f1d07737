//! Ways to look at the types of a program.

use std::sync::Mutex;

use rondo_elaborate::{PROBE, Phrases, Probed, Source, signature_text};
use rondo_names::UnitId;
use rondo_normalize::Cx;

use crate::program::Units;
use crate::{Fixture, Settings, check, check_probing};

/// Checks one file, in which a line `#probe t * u` stands for a question about two types at that
/// place. Gives what `answer` makes of each.
pub fn probe(
    settings: Settings,
    text: &str,
    answer: impl Fn(&mut Cx<'_>, Probed) -> String + Sync,
) -> String {
    let expand = |line: &str| match line.split_once("#probe") {
        Some((before, types)) => format!("{before}external probe :{types} = \"{PROBE}\"\n"),
        None => format!("{line}\n"),
    };
    let (text, answers) = (text.lines().map(expand).collect::<String>(), Mutex::new(String::new()));
    check_probing(settings, &[("main.ml", &text)], &|cx, probed| {
        let answer = answer(cx, probed);
        answers.lock().unwrap().push_str(&answer);
    });
    answers.into_inner().unwrap()
}

/// Checks `text` as the one phrase of a session, which `ask` can then question. Panics on an error.
#[track_caller]
pub fn session<T>(text: &str, ask: impl FnOnce(&mut Phrases<'_>) -> T) -> T {
    // Unlike a file, a phrase may leave weak variables. So only its own check counts.
    let fixture = check(&[("main.ml", text)]);
    let (program, file) = (fixture.program(), &fixture.files[0]);
    let source = Source {
        unit: file.unit,
        file: file.id,
        hir: &file.hir,
        is_interface: false,
        earlier: &[],
    };
    let mut phrases = Phrases::new(&program);
    let errors =
        fixture.render(phrases.check(source).diagnostics.iter().filter(|it| it.is_error()));
    assert!(errors.is_empty(), "the phrase has errors:\n{errors}");
    ask(&mut phrases)
}

impl Fixture {
    /// The interface of a unit, as `rondo sig` prints it.
    pub fn signature(&self, unit: UnitId) -> String {
        signature_text(&self.program(), unit).unwrap_or_else(|error| self.render([&*error]))
    }

    fn program(&self) -> Units<'_> {
        Units {
            names: &self.names,
            settings: self.settings,
            units: &self.units,
            interfaces: self.interfaces.clone(),
            is_cycle: self.is_cycle,
            prober: &|_, _| {},
        }
    }
}
