//! From a checked program to OCaml.

mod clients;
mod group;
mod grouping;
mod hidden;
mod remarks;
mod signatures;
mod stanza;
mod units;

use std::path::PathBuf;

use rondo_diagnostics::{Code, Diagnostic, FileId, Range, Span};
use rondo_ir::{Expr, Primitive};
use rondo_lower::{Group, Units};
use rondo_names::UnitId;
use rondo_ocaml::Purpose;
use rondo_toolchain::Compiler;
use rondo_typed::Outline;

pub(crate) use self::clients::problems_of_build;
pub(crate) use self::stanza::plan;
use self::units::NativeUnits;
use crate::check::Check;
use crate::executable::CheckedUnits;
use crate::guard::catch_panic;
use crate::{PathError, Report};

/// A program without errors, as one file of OCaml.
pub struct Translation {
    pub code: String,
    /// What makes an executable of it.
    pub compiler: Compiler,
    /// The files that it was made from, besides those of libraries that are installed.
    pub sources: Vec<PathBuf>,
}

impl Translation {
    pub(crate) fn of(check: &Check<'_>) -> Result<(Report, Option<Translation>), PathError> {
        let main = check.roots.last().copied();
        let compiler = main.map(|main| check.workspace.compiler(main)).transpose()?;
        let report = check.report(Vec::new())?;
        let Some((main, compiler)) = main.zip(compiler).filter(|_| !report.has_errors()) else {
            return Ok((report, None));
        };
        let workspace = check.workspace;
        let compiled = |unit| workspace.is_installed(unit).then(|| workspace.unit_name(unit));
        let checked = workspace.program_files().filter(|&file| check.result(file).is_some());
        let sources = checked.map(|file| workspace[file].path.clone()).collect();
        let groups = CheckedUnits::new(check, main).groups();
        match code(check, main, &groups, &[], &compiled, &mut Vec::new()) {
            Ok(code) => Ok((report, Some(Translation { code, compiler, sources }))),
            Err(errors) => Ok((check.report(errors)?, None)),
        }
    }
}

/// The OCaml that runs `groups`, and gives the `exports`. `compiled` names the units that are only
/// compiled, and `main` takes the blame for what has no place. See [`rondo_lower::Lowered`] for
/// `applied_early`.
fn code<'a>(
    check: &'a Check<'a>,
    main: FileId,
    groups: &[Group],
    exports: &[(UnitId, &Outline)],
    compiled: &dyn Fn(UnitId) -> Option<&'a str>,
    applied_early: &mut Vec<UnitId>,
) -> Result<String, Vec<Diagnostic>> {
    let purpose = if exports.is_empty() { Purpose::Executable } else { Purpose::Library };
    let shares_packages = shares_packages(check, groups, purpose);
    let units = NativeUnits::new(check, main, compiled, shares_packages, purpose);
    let start = Span { file: main, range: Range::default() };
    let print = || {
        let lowered = rondo_lower::lower_for_ocaml(&check.workspace.names, &units, groups, exports);
        *applied_early = lowered.applied_early;
        let program = lowered.program?;
        if let Some(span) = first_handler(&program).filter(|_| !units.has_effects()) {
            let error =
                Diagnostic::new(Code::Unsupported, span, "this OCaml has no effect handlers");
            return Err(vec![error.help("compile with OCaml 5")]);
        }

        let lines = |span| {
            let position = units.position(span);
            (position.file, position.line)
        };
        rondo_ocaml::print(&program, purpose, &lines).map_err(|cause| {
            let message = format!("this program cannot be compiled with OCaml: {cause}");
            vec![Diagnostic::new(Code::Unsupported, start, message)]
        })
    };
    catch_panic(main, print).unwrap_or_else(|bug| Err(vec![*bug]))
}

/// Whether a package may pass between the code of `groups` and any that is compiled apart from it.
fn shares_packages(check: &Check<'_>, groups: &[Group], purpose: Purpose) -> bool {
    let units = groups.iter().flat_map(|it| &it.units);
    let files = units.flat_map(|&unit| check.workspace.files_of(unit));
    let mut facts = files.filter_map(|file| check.result(file)?.typed.as_ref()?.ocaml.as_deref());
    facts.any(|it| {
        it.has_compiled_packages || it.has_exported_packages && purpose == Purpose::Library
    })
}

fn first_handler(program: &rondo_ir::Program) -> Option<Span> {
    let is_effect = |id| matches!(program.exprs[id], Expr::Primitive(Primitive::Effect(_), _));
    program.places.iter().find(|&(id, _)| is_effect(id)).map(|(_, &span)| span)
}
