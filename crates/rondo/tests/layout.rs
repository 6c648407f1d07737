//! The docs name what the tree holds.

mod support;

use std::fs;
use std::path::Path;

use support::{entries, repository};

fn names(folder: &str) -> Vec<String> {
    let paths = entries(&repository().join(folder));
    paths.iter().map(|path| path.file_name().unwrap().to_str().unwrap().to_owned()).collect()
}

#[test]
fn the_architecture_has_a_row_for_each_crate_below_those_that_it_depends_on() {
    let page = fs::read_to_string(repository().join("docs/architecture.md")).unwrap();
    let cells = page.lines().filter_map(|row| Some(row.strip_prefix("| `")?.split_once('`')?.0));
    let mut listed: Vec<&str> = cells.filter(|name| name.starts_with("rondo")).collect();
    for (position, name) in listed.iter().enumerate() {
        let manifest = repository().join("crates").join(name).join("Cargo.toml");
        let manifest = fs::read_to_string(manifest).expect(name);
        let built = manifest.split("[dev-dependencies]").next().unwrap();
        for later in &listed[position..] {
            assert!(!built.contains(&format!("\n{later}.workspace")), "{name} depends on {later}");
        }
    }
    listed.sort_unstable();
    assert_eq!(listed, names("crates"));
}

#[test]
fn the_readme_links_to_each_page() {
    let readme = fs::read_to_string(repository().join("README.md")).unwrap();
    for page in names("docs").iter().filter(|name| name.ends_with(".md")) {
        assert!(readme.contains(&format!("(docs/{page})")), "{page}");
    }
}

/// The places and the tests in the tables of `docs/soundness.md`.
fn cited_for_soundness(page: &str) -> impl Iterator<Item = &str> {
    let cells =
        page.lines().filter(|row| row.starts_with('|')).flat_map(|row| row.split('|').skip(2));
    cells.flat_map(|cell| cell.split('`').skip(1).step_by(2))
}

fn exists(cited: &str) -> bool {
    let path = match cited.split_once('/') {
        Some((stage, file)) if file.starts_with("tests/") => format!("crates/rondo-{stage}/{file}"),
        Some((stage, file)) if file.ends_with(".rs") => format!("crates/rondo-{stage}/src/{file}"),
        Some(_) => format!("test_data/{cited}"),
        None => format!("test_data/soundness/{cited}"),
    };
    repository().join(&path).exists() || repository().join(path + ".ml").is_file()
}

#[test]
fn each_invariant_of_soundness_has_its_place_and_its_test() {
    let page = fs::read_to_string(repository().join("docs/soundness.md")).unwrap();
    assert!(cited_for_soundness(&page).count() > 0, "the page has no tables");
    let missing: Vec<&str> = cited_for_soundness(&page).filter(|cited| !exists(cited)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

/// The name by which a link leads to a line, if that is a heading.
fn anchor(line: &str) -> Option<String> {
    let title = line.strip_prefix('#')?.trim_start_matches('#').trim().to_lowercase();
    Some(title.replace(' ', "-").chars().filter(|&it| it.is_alphanumeric() || it == '-').collect())
}

/// The targets of a page's links, outside its code.
fn links(page: &str) -> impl Iterator<Item = &str> {
    let prose = page.split("```").step_by(2).flat_map(|text| text.split("](").skip(1));
    prose.filter_map(|rest| Some(rest.split_once(')')?.0)).filter(|it| it.contains(['.', '#']))
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (file, heading) = link.split_once('#').map_or((link, None), |it| (it.0, Some(it.1)));
    let target = if file.is_empty() { page.to_owned() } else { page.with_file_name(file) };
    let Some(heading) = heading else { return target.exists() };
    fs::read_to_string(target)
        .is_ok_and(|text| text.lines().filter_map(anchor).any(|it| it == heading))
}

#[test]
fn each_link_leads_to_a_file_or_a_heading() {
    let mut pages = entries(&repository().join("docs"));
    pages.retain(|path| path.extension().is_some_and(|it| it == "md"));
    pages.push(repository().join("README.md"));
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        let broken: Vec<&str> = links(&text).filter(|it| !leads_somewhere(&page, it)).collect();
        assert!(broken.is_empty(), "{}: {broken:?}", page.display());
    }
}
