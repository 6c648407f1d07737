//! Runs every OCaml example in `README.md`, and in the Markdown files under `docs/` and `crates/`.
//!
//! An example is a fenced block marked `ocaml`, and is saved as `main.ml`. It must be accepted
//! without a warning, and is then run. If the next fenced block of its section is marked `text`,
//! that is what it prints: its output, then its diagnostics. Words after `ocaml` change this:
//!
//! | Word | Meaning |
//! | --- | --- |
//! | `error=CODE` | It is rejected, and the first error has this code |
//! | `warning=CODE` | It is accepted, and the first warning has this code |
//! | `raises` | It ends with an uncaught exception |
//! | `check`, `sig`, `graph`, `calculus` | Use this command, not `run` |
//! | `file=NAME` | It is not an example, but another file of the next one, in any language |
//! | `main=NAME` | Save it under this name |
//! | Any other, as in `--cycles all` | An argument for `rondo` |
//!
//! A block marked `console` is a command, such as `$ rondo why main.ml:3 t 'int list'`, and then what
//! it prints. It has the files of the example before it. After `$ rondo repl`, each phrase starts
//! with `# `, and is followed by its answer.
//!
//! `cargo xtask test --bless` rewrites the `text` and `console` blocks.

mod support;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::{fs, mem};

use libtest_mimic::{Arguments, Failed, Trial};
use support::{difference, entries, is_blessing, repository, rondo, session, words};

/// A fenced block.
struct Block {
    info: Vec<String>,
    text: String,
    /// Where `text` lies in its page.
    range: Range<usize>,
    line: usize,
    follows_heading: bool,
}

struct Example {
    page: PathBuf,
    companions: Vec<Block>,
    main: Block,
    output: Option<Block>,
    consoles: Vec<Block>,
}

/// Text blocks to rewrite, once no test reads them any more.
type Edits = Mutex<Vec<(PathBuf, Range<usize>, String)>>;

fn main() {
    let edits = Arc::new(Edits::default());
    let roots = ["README.md", "docs", "crates"].map(|name| repository().join(name));
    let trials = roots.iter().flat_map(|root| pages(root)).flat_map(examples).map(|example| {
        let page = example.page.strip_prefix(repository()).unwrap().display();
        let (name, edits) = (format!("{page}:{}", example.main.line), edits.clone());
        Trial::test(name, move || test(&example, &edits))
    });
    let conclusion = libtest_mimic::run(&Arguments::from_args(), trials.collect());

    let mut edits = edits.lock().unwrap();
    edits.sort_by_key(|(_, range, _)| range.start);
    for (page, range, text) in edits.drain(..).rev() {
        let mut contents = fs::read_to_string(&page).unwrap();
        contents.replace_range(range, &text);
        fs::write(&page, contents).unwrap();
    }
    conclusion.exit();
}

fn pages(path: &Path) -> Vec<PathBuf> {
    if path.is_file() && path.extension().is_some_and(|extension| extension == "md") {
        return vec![path.to_owned()];
    }
    entries(path).iter().flat_map(|entry| pages(entry)).collect()
}

fn blocks(page: &str) -> Vec<Block> {
    let (mut blocks, mut open, mut follows_heading) = (Vec::new(), None::<Block>, false);
    let mut end = 0;
    for (line, number) in page.split_inclusive('\n').zip(1..) {
        end += line.len();
        match (&mut open, line.trim_start().strip_prefix("```")) {
            (None, None) => follows_heading |= line.starts_with('#'),
            (None, Some(info)) => {
                open = Some(Block {
                    info: info.split_whitespace().map(String::from).collect(),
                    text: String::new(),
                    range: end..end,
                    line: number,
                    follows_heading: mem::take(&mut follows_heading),
                });
            }
            (Some(block), None) => {
                block.text += line;
                block.range.end = end;
            }
            (Some(_), Some(_)) => blocks.extend(open.take()),
        }
    }
    blocks
}

impl Block {
    fn is(&self, language: &str) -> bool {
        self.info.first().is_some_and(|first| first == language)
    }

    fn is_part_of_example(&self) -> bool {
        self.is("ocaml") || self.is("console") || self.value("file").is_some()
    }

    fn value(&self, key: &str) -> Option<&str> {
        self.info.iter().find_map(|word| word.strip_prefix(key)?.strip_prefix('='))
    }
}

fn examples(page: PathBuf) -> Vec<Example> {
    let mut blocks = blocks(&fs::read_to_string(&page).unwrap()).into_iter().peekable();
    let (mut examples, mut companions) = (Vec::<Example>::new(), Vec::new());
    while let Some(main) = blocks.find(|block| block.is_part_of_example()) {
        if main.is("console") {
            examples.last_mut().expect("a `console` block follows an example").consoles.push(main);
            continue;
        } else if main.value("file").is_some() {
            companions.push(main);
            continue;
        }
        let output = blocks.next_if(|block| block.is("text") && !block.follows_heading);
        let companions = mem::take(&mut companions);
        examples.push(Example {
            page: page.clone(),
            companions,
            main,
            output,
            consoles: Vec::new(),
        });
    }
    assert!(companions.is_empty(), "{}: a `file=` block has no example after it", page.display());
    examples
}

fn test(example: &Example, edits: &Edits) -> Result<(), Failed> {
    let (folder, main) = (tempfile::tempdir()?, &example.main);
    let name = main.value("main").unwrap_or("main.ml");
    for block in example.companions.iter().chain([main]) {
        let path = folder.path().join(block.value("file").unwrap_or(name));
        fs::create_dir_all(path.parent().unwrap())?;
        fs::write(path, &block.text)?;
    }
    let (mut arguments, mut status) = (vec!["run", name], 0);
    for word in &main.info[1..] {
        match word.split('=').next().unwrap_or_default() {
            "check" | "sig" | "graph" | "calculus" => arguments[0] = word,
            "error" => status = 1,
            "raises" => status = 2,
            "warning" | "main" => {}
            _ => arguments.push(word),
        }
    }

    let answer = rondo(folder.path(), &arguments);
    let first = |severity| first_code(&answer.stderr, severity);
    let (error, warning) = (main.value("error"), main.value("warning"));
    let is_as_marked = first("error") == error && (error.is_some() || first("warning") == warning);
    if answer.status != Some(status) || !is_as_marked {
        let (info, status) = (main.info.join(" "), answer.status);
        return Err(
            format!("marked `{info}`, but ended with {status:?}:\n{}", answer.stderr).into()
        );
    }

    let printed = example.output.iter().map(|block| (block, answer.text()));
    let replayed = example.consoles.iter().map(|block| (block, replay(folder.path(), &block.text)));
    for (block, found) in printed.chain(replayed) {
        let found: String = found.lines().flat_map(|line| [line.trim_end(), "\n"]).collect();
        if found != block.text && is_blessing() {
            edits.lock().unwrap().push((example.page.clone(), block.range.clone(), found));
        } else if found != block.text {
            let what = format!("the block at line {}", block.line);
            return Err(difference(&what, block.text.as_bytes(), found.as_bytes()).into());
        }
    }
    Ok(())
}

/// A `console` block, with what its command prints now.
fn replay(folder: &Path, console: &str) -> String {
    let (command, rest) = console.split_once('\n').unwrap();
    let arguments = words(command.strip_prefix("$ rondo ").expect("a command of rondo"));
    let printed = match arguments[0] {
        "repl" => session(folder, &arguments, rest),
        _ => rondo(folder, &arguments).text(),
    };
    format!("{command}\n{printed}")
}

/// The code of the first diagnostic of a severity, in any format.
fn first_code<'a>(messages: &'a str, severity: &str) -> Option<&'a str> {
    let starts = [format!("{severity}["), format!(r#""{severity}","code":""#)];
    starts.iter().find_map(|start| messages.split_once(start))?.1.split([']', '"']).next()
}
