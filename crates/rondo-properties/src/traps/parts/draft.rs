//! A trap that is being written.

use std::str::Chars;

use crate::choices::Choices;
use crate::rondo::{MAIN_FILE, file_heading};
use crate::traps::{Family, Trap};

pub(crate) struct Draft<'a> {
    choices: Choices<'a>,
    /// The definitions that open the first file.
    prelude: Vec<&'static str>,
    /// Each with its heading, except the one that is being written, which has no name yet.
    finished_files: Vec<(String, String)>,
    text: String,
    /// The lines that open every finished file.
    opens: String,
    names: usize,
    /// Tells apart the ways in which one family goes about its work.
    pub ruse: &'static str,
}

/// Puts `hole` for each `$`.
pub(crate) fn fill(template: &str, hole: &str) -> String {
    template.replace('$', hole)
}

impl<'a> Draft<'a> {
    pub(crate) fn new(choices: Choices<'a>) -> Self {
        let (prelude, finished_files, text, opens) = Default::default();
        Draft { choices, prelude, finished_files, text, opens, names: 0, ruse: "" }
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.choices.below(bound)
    }

    pub(crate) fn percent(&mut self, chance: usize) -> bool {
        self.choices.percent(chance)
    }

    pub(crate) fn one_of<T: Copy>(&mut self, options: &[T]) -> T {
        self.choices.one_of(options)
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for position in 0..items.len() {
            items.swap(position, position + self.below(items.len() - position));
        }
    }

    /// A number for the `#` of a template.
    pub(crate) fn fresh(&mut self) -> String {
        self.names += 1;
        self.names.to_string()
    }

    /// Makes the template's choices.
    pub(crate) fn choose(&mut self, template: &str) -> String {
        self.alternative(&mut template.chars()).0
    }

    /// Reads one alternative, and tells whether another follows it.
    fn alternative(&mut self, template: &mut Chars) -> (String, bool) {
        let mut text = String::new();
        loop {
            match template.next() {
                Some('«') => text += &self.group(template),
                Some('¦') => return (text, true),
                Some('»') | None => return (text, false),
                Some(letter) => text.push(letter),
            }
        }
    }

    fn group(&mut self, template: &mut Chars) -> String {
        let mut options = Vec::new();
        loop {
            let (option, has_more) = self.alternative(template);
            options.push(option);
            if !has_more {
                return options.swap_remove(self.below(options.len()));
            }
        }
    }

    /// Puts `core` in up to `most` of the templates, one around the other.
    pub(crate) fn nest(&mut self, templates: &[&str], most: usize, core: &str) -> String {
        (0..self.below(most + 1)).fold(core.to_owned(), |inner, _| {
            let template = self.one_of(templates).replace('#', &self.fresh());
            fill(&self.choose(&template), &inner)
        })
    }

    /// Makes sure that the program starts with this definition.
    pub(crate) fn need(&mut self, definition: &'static str) {
        if !definition.is_empty() && !self.prelude.contains(&definition) {
            self.prelude.push(definition);
        }
    }

    /// Adds lines to the current file.
    pub(crate) fn add(&mut self, template: &str) {
        let lines = self.choose(template);
        self.text += &lines;
        self.text.push('\n');
    }

    /// Goes on in a new file, which opens all those before it.
    pub(crate) fn end_file(&mut self, interface: Option<&str>) {
        let number = self.fresh();
        let text = std::mem::take(&mut self.text);
        self.finished_files.push((file_heading(&format!("file{number}.ml")), text));
        if let Some(interface) = interface {
            let text = format!("{}{interface}\n", self.opens);
            self.finished_files.push((file_heading(&format!("file{number}.mli")), text));
        }
        self.opens += &format!("open File{number}\n");
        self.text.clone_from(&self.opens);
    }

    pub(crate) fn finish(self, family: Family) -> Trap {
        let Draft { prelude, finished_files: mut files, text, ruse, .. } = self;
        files.push((if files.is_empty() { String::new() } else { file_heading(MAIN_FILE) }, text));
        files[0].0.extend(prelude.into_iter().flat_map(|definition| [definition, "\n"]));
        let text = files.into_iter().flat_map(<[String; 2]>::from).collect();
        Trap { family, ruse, text }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn choices_nest() {
        let choose = |tape| Draft::new(Choices::new(tape)).choose("a«b¦c«d¦e»»f");
        assert_eq!([choose(&[]), choose(&[0, 255]), choose(&[255, 255])], ["abf", "acdf", "acef"]);
    }
}
