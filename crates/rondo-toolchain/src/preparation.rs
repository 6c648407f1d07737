//! The project as the rule that makes a plan may see it.
//!
//! Dune runs other rules meanwhile. What this one does not wait for may be missing, stale or half
//! written, and so counts as missing: the outcome must not depend on the order of a build. So does a
//! written file whose edits would not make the rule run again.

use std::path::PathBuf;
use std::sync::Arc;

use rondo_project::{
    Action, Build, Cache, Environment, Freshness, Module, Preprocess, Rewriters, StanzaId, Status,
    Workspace,
};

use crate::adoption::{plan_name, read_rule};
use crate::needs::{self, Awaited};
use crate::parsers;
use crate::watching::Watched;

/// How dune has started the rule.
#[derive(Clone, Debug)]
pub struct Invocation {
    /// The root of the sources.
    pub root: PathBuf,
    /// The plan, from there.
    pub plan: PathBuf,
    /// The folder of the build context.
    pub build_folder: PathBuf,
    pub profile: Option<String>,
}

impl Invocation {
    pub fn environment(&self) -> Environment {
        let environment = Environment::of_process().in_build(self.build_folder.clone());
        self.profile.iter().fold(environment, |it, profile| it.with("DUNE_PROFILE", profile))
    }
}

pub fn prepare(project: &mut Workspace, invocation: &Invocation) {
    let plan = invocation.root.join(&invocation.plan);
    let stanzas = || project.stanzas.iter().enumerate();
    let found = stanzas()
        .find(|(_, it)| it.status == Status::Ready && it.folder.join(plan_name(it)) == plan);
    let Some((own, stanza)) = found else { return };
    let rule = read_rule(stanza);
    let (awaited, watched) = (Awaited::of(rule.as_ref()), Watched::of(stanza, rule.as_ref()));
    let ready = needs::ready_preprocessors(project, stanza, &awaited);
    let seen = |id: usize| {
        let mut modules = project.stanzas[id].modules.clone();
        for module in &mut modules {
            if id != own && needs::preprocessor(module).is_some_and(|it| !ready.contains(&it)) {
                hide_preprocessor(module);
            }
            let Module { implementation, interface, grammar, .. } = module;
            let inputs = grammar.iter_mut().flat_map(|it| &mut it.inputs);
            for source in implementation.iter_mut().chain(interface).chain(inputs) {
                let Some(build) = &mut source.build else {
                    if !watched.has(&source.path) && !awaited.has(project, stanza, &source.path) {
                        let target = source.name.display().to_string();
                        source.build = Some(Build { target, freshness: Freshness::Missing });
                    }
                    continue;
                };
                let is_made =
                    awaited.has(project, stanza, build.target.as_ref()) && source.path.is_file();
                build.freshness = if is_made { Freshness::Fresh } else { Freshness::Missing };
            }
        }
        (id, modules)
    };
    let seen: Vec<_> =
        needs::libraries_below(stanza).chain([StanzaId(own)]).map(|id| seen(id.0)).collect();
    seen.into_iter().for_each(|(id, modules)| project.stanzas[id].modules = modules);

    let (cache, stanza) = (Cache::beside(&project.build_folder), &mut project.stanzas[own]);
    if let Err(problem) = stanza.modules.iter_mut().try_for_each(|it| parsers::stand_in(it, &cache))
    {
        stanza.problems.push(problem);
        stanza.status = Status::Broken;
    }
}

fn hide_preprocessor(module: &mut Module) {
    module.preprocess = match &module.preprocess {
        Preprocess::None => Preprocess::None,
        Preprocess::Action(action) => Preprocess::Action(Arc::new(Action {
            steps: None,
            is_handed_over: true,
            ..(**action).clone()
        })),
        Preprocess::Rewriters(rewriters) => {
            Preprocess::Rewriters(Arc::new(Rewriters { driver: None, ..(**rewriters).clone() }))
        }
    };
}
