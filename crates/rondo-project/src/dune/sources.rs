//! Where the text of a module's file is, and whether dune has to make it first.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::Reader;
use super::contents::Recipe;
use crate::{Build, Fault, Freshness, Origin, Problem, Source};

impl Reader<'_> {
    pub(super) fn source(&mut self, file: &Path, recipe: &Recipe) -> Result<Source, Problem> {
        let (original, made_by) = self.original(file, recipe)?;
        let name = self.tree.relative(file).to_owned();
        let origin = recipe.origin.clone();
        if made_by.origin == Origin::Written {
            return Ok(Source { path: original, name, origin, build: None });
        }
        let path = self.tree.built(&original);
        let target = self.tree.relative(&original).display().to_string();
        let build = Build { target, freshness: self.freshness(&path, made_by.inputs) };
        Ok(Source { path, name, origin, build: Some(build) })
    }

    /// Follows copies back to a file that is written or generated.
    fn original(&mut self, file: &Path, recipe: &Recipe) -> Result<(PathBuf, Recipe), Problem> {
        let (mut file, mut recipe) = (file.to_owned(), recipe.clone());
        let mut seen = FxHashSet::default();
        while let (Origin::Copied(place) | Origin::Selected(place), [from]) =
            (&recipe.origin, &recipe.inputs[..])
        {
            let found = self.recipe(from).filter(|_| seen.insert(from.clone()));
            let missing =
                || Fault::MissingFile(self.tree.relative(from).to_owned()).at(place.clone());
            (file, recipe) = (from.clone(), found.ok_or_else(missing)?);
        }
        Ok((file, recipe))
    }

    /// Compares a generated file with the written files that it comes from, directly or not.
    fn freshness(&mut self, built: &Path, mut pending: Vec<PathBuf>) -> Freshness {
        let Some(made) = self.files.modified(built) else { return Freshness::Missing };
        let mut seen = FxHashSet::default();
        while let Some(input) = pending.pop() {
            if !seen.insert(input.clone()) {
                continue;
            }
            match self.recipe(&input) {
                Some(recipe) if recipe.origin != Origin::Written => pending.extend(recipe.inputs),
                Some(_)
                    if self.files.modified(&input) > Some(made)
                        && self.differs_from_its_copy(&input) =>
                {
                    return Freshness::Stale(input);
                }
                // A generator of the project is known by its main module.
                None if input.extension().is_some_and(|extension| extension == "exe") => {
                    pending.push(input.with_extension("ml"));
                }
                _ => {}
            }
        }
        Freshness::Fresh
    }

    /// Dune goes by contents. After a mere `touch` it would make nothing anew, and the advice to
    /// run it would never end.
    fn differs_from_its_copy(&self, written: &Path) -> bool {
        self.files.read(written).ok() != self.files.read(&self.tree.built(written)).ok()
    }
}
