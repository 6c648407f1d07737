//! The docs name what the tree holds.

mod support;

use std::fs;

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
