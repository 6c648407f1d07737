//! Claims of injectivity that rest on those of other files in a cycle.
//!
//! Each file is checked on its own, taking the others' interfaces on trust. By induction that proves
//! its claims, unless the trust goes round.

use rondo_diagnostics::{Diagnostic, FileId};
use rondo_names::UnitId;
use rustc_hash::FxHashMap;

use super::Check;
use crate::components::components;

impl Check<'_> {
    /// An error for each claim in `files` that was taken on a condition which does not hold.
    pub(super) fn unfounded_claims(&self, files: &[FileId]) -> Vec<Diagnostic> {
        [self.rings_of_trust(files), self.beliefs_beside_offers(files)].concat()
    }

    /// The claims that rest on a made module, where its cycle could be the maker.
    fn beliefs_beside_offers(&self, files: &[FileId]) -> Vec<Diagnostic> {
        let claims = |&file: &FileId| Some((self.workspace[file].unit, &self.result(file)?.claims));
        let offering = files.iter().filter_map(claims).filter(|(_, it)| it.has_offers);
        let offering: Vec<UnitId> = offering.map(|(unit, _)| unit).collect();
        let believing = files.iter().filter_map(claims).filter(|(_, it)| !it.believed.is_empty());
        let doubtful =
            believing.filter(|&(unit, _)| offering.iter().any(|&it| self.share_cycle(unit, it)));
        doubtful.flat_map(|(_, claims)| claims.believed.clone()).collect()
    }

    /// An error for each claim in `files` that rests on a file whose own lead back to it.
    fn rings_of_trust(&self, files: &[FileId]) -> Vec<Diagnostic> {
        let trusted_by = |file| self.result(file).map_or(&[][..], |result| &result.claims.trusted);
        let claims = || {
            files.iter().flat_map(|&file| {
                trusted_by(file).iter().map(move |it| (self.workspace[file].unit, it))
            })
        };
        let groups = components(claims().map(|(unit, _)| unit), |unit| {
            self.workspace.files_of(unit).flat_map(trusted_by).map(|&(other, _)| other).collect()
        });
        let rings: FxHashMap<UnitId, usize> = (groups.iter().enumerate())
            .flat_map(|(ring, group)| group.members.iter().map(move |&unit| (unit, ring)))
            .collect();
        let circular = claims().filter(|(unit, (other, _))| rings[unit] == rings[other]);
        circular.map(|(_, (_, error))| error.clone()).collect()
    }
}
