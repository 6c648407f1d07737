//! The ordered set language of `modules` and `flags`.

use rondo_diagnostics::Range;
use rustc_hash::FxHashSet;

use super::Reader;
use super::tree::Form;
use crate::sexp::{self, Sexp, SexpKind};
use crate::{Fault, Place, Problem};

/// `(:standard :standard)` in nested folders doubles a set at each.
const MAX_ELEMENTS: usize = 1 << 14;

pub(super) struct Element {
    pub(super) text: String,
    /// Where the form names it. For an element of `:standard` or of a file, where it names that.
    pub(super) range: Range,
}

/// How to read the sets of one field.
pub(super) struct Sets<'s> {
    pub(super) form: &'s Form,
    pub(super) standard: &'s [String],
    /// Gives the spelling by which elements are compared.
    pub(super) normalise: fn(&str) -> String,
}

/// A word that cannot be worked out adds a problem, and no element.
#[derive(Default)]
pub(super) struct Evaluated {
    pub(super) elements: Vec<Element>,
    pub(super) problems: Vec<Problem>,
}

impl Reader<'_> {
    pub(super) fn evaluate_set(&mut self, sets: &Sets, items: &[Sexp]) -> Evaluated {
        let mut problems = Vec::new();
        let elements = self.difference(sets, items, None, &mut problems);
        Evaluated { elements, problems }
    }

    /// `inclusion` is the `(:include …)` whose file the items come from, if they do.
    fn difference(
        &mut self,
        sets: &Sets,
        items: &[Sexp],
        inclusion: Option<Range>,
        problems: &mut Vec<Problem>,
    ) -> Vec<Element> {
        let mut result: Vec<Element> = Vec::new();
        // `a \ b \ c` is `a \ (b \ c)`.
        for union in items.rsplit(|item| item.atom() == Some("\\")) {
            let removed: FxHashSet<String> = result.drain(..).map(|element| element.text).collect();
            for item in union {
                let range = inclusion.unwrap_or(item.range);
                let found = match result.len() > MAX_ELEMENTS {
                    true => Err(Fault::TooMuchNesting),
                    false => self.elements(sets, item, inclusion, problems),
                };
                match found {
                    Ok(found) => result
                        .extend(found.into_iter().filter(|found| !removed.contains(&found.text))),
                    Err(fault) => {
                        problems.push(fault.at(Place { file: sets.form.file.clone(), range }))
                    }
                }
            }
        }
        result
    }

    fn elements(
        &mut self,
        sets: &Sets,
        item: &Sexp,
        inclusion: Option<Range>,
        problems: &mut Vec<Problem>,
    ) -> Result<Vec<Element>, Fault> {
        let range = inclusion.unwrap_or(item.range);
        let element = |text: &String| Element { text: (sets.normalise)(text), range };
        match &item.kind {
            SexpKind::Word(_) if item.atom() == Some(":standard") => {
                Ok(sets.standard.iter().map(element).collect())
            }
            SexpKind::Word(_) if item.atom().is_some_and(|atom| atom.starts_with(':')) => {
                Err(Fault::Expected("`:standard`, or `(:include FILE)`"))
            }
            SexpKind::Word(word) => {
                Ok(self.expand(sets.form, word, &[])?.iter().map(element).collect())
            }
            SexpKind::List(_) if item.head() == Some(":include") => {
                let ([file], None) = (item.arguments(), inclusion) else {
                    return Err(Fault::Expected(
                        "`(:include FILE)`, of a file that includes no other",
                    ));
                };
                let file = self.expand_one(sets.form, file, &[])?;
                let included = sexp::parse(&self.read_for(sets.form, &file)?);
                match included.errors.is_empty() {
                    true => Ok(self.difference(sets, &included.forms, Some(range), problems)),
                    false => {
                        Err(Fault::Expected("one S-expression in the file that this includes"))
                    }
                }
            }
            SexpKind::List(items) => Ok(self.difference(sets, items, inclusion, problems)),
        }
    }
}
