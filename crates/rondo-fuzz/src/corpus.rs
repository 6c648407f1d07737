//! The programs that are damaged, each cut into its tokens and phrases.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{fs, io};

use rondo_driver::CyclePolicy;
use rondo_syntax::{Element, Source, SyntaxKind};

use crate::compiled::Interface;
use crate::program::{File, Program};

#[derive(Default)]
pub struct Corpus {
    pub(crate) programs: Vec<Program>,
    pub(crate) samples: Vec<Sample>,
    pub(crate) interfaces: Vec<Interface>,
}

/// One file of the corpus.
pub(crate) struct Sample {
    pub(crate) program: usize,
    pub(crate) file: usize,
    pub(crate) text: String,
    pub(crate) tokens: Vec<Piece>,
    pub(crate) phrases: Vec<Piece>,
}

/// A token, or the tokens of one node.
pub(crate) struct Piece {
    pub(crate) range: Range<usize>,
    pub(crate) kind: SyntaxKind,
    /// The kinds of its parent and of the sibling before it. Pieces with the same role can mostly
    /// replace each other without a syntax error.
    pub(crate) role: (SyntaxKind, Option<SyntaxKind>),
}

impl Corpus {
    /// The repository's own test programs.
    pub fn of_tests() -> io::Result<Corpus> {
        let mut corpus = Corpus::default();
        corpus.add_topics(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test_data"))?;
        Ok(corpus)
    }

    /// Adds the programs of a folder laid out as `TOPIC/NAME.ml` and `TOPIC/NAME/`.
    pub fn add_topics(&mut self, root: &Path) -> io::Result<()> {
        for topic in entries(root)?.iter().filter(|topic| topic.is_dir()) {
            for path in entries(topic)? {
                if path.is_dir() && !path.join("dune-project").exists() {
                    let files = entries(&path)?.into_iter().filter(|file| is_source(file));
                    let files = files.map(|file| read(&file)).collect::<io::Result<_>>()?;
                    self.add(Program { files, ..Program::default() });
                } else if path.extension().is_some_and(|extension| extension == "ml") {
                    self.add(Program::new(fs::read(&path)?));
                }
            }
        }
        Ok(())
    }

    /// Adds the interfaces that the tests of `rondo-cmi` have, compiled by the `ocamlc` on the path.
    pub fn add_compiled_interfaces(&mut self) -> io::Result<()> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../rondo-cmi/test_data");
        for source in entries(&folder)?.iter().filter(|path| is_source(path)) {
            let compiled = Interface::compile(source);
            let explain = |it: io::Error| io::Error::new(it.kind(), format!("`ocamlc`: {it}"));
            self.interfaces.extend(compiled.map_err(explain)?);
        }
        match self.interfaces.is_empty() {
            true => Err(io::Error::other("`ocamlc` gave no interface")),
            false => Ok(()),
        }
    }

    fn add(&mut self, mut program: Program) {
        for (index, file) in program.files.iter().enumerate() {
            let sample = Sample::new(self.programs.len(), index, file);
            program.cycles = stated_policy(&sample.text).unwrap_or(program.cycles);
            if !sample.tokens.is_empty() && !sample.phrases.is_empty() {
                self.samples.push(sample);
            }
        }
        self.programs.push(program);
    }

    /// The program of a sample, with other contents in the sample's place.
    pub(crate) fn replace(&self, sample: &Sample, bytes: impl Into<Vec<u8>>) -> Program {
        self.programs[sample.program].with_file(sample.file, bytes)
    }
}

impl Sample {
    pub(crate) fn new(program: usize, index: usize, file: &File) -> Sample {
        let source = Source::decode(file.bytes.clone());
        let parse = rondo_syntax::parse(&source, file.kind());
        let (mut tokens, mut phrases) = (Vec::new(), Vec::new());
        for (_, element) in parse.root().descendants() {
            let Element::Node(parent) = element else { continue };
            let mut previous = None;
            for child in parent.elements() {
                let (pieces, kind, range) = match child {
                    Element::Token(token) if token.kind().is_trivia() => continue,
                    Element::Token(token) => (&mut tokens, token.kind(), token.range()),
                    Element::Node(node) => (&mut phrases, node.kind(), node.range()),
                };
                let role = (parent.kind(), previous.replace(kind));
                pieces.push(Piece { range: range.start as usize..range.end as usize, kind, role });
            }
        }
        tokens.sort_by_key(|token| token.range.start);
        Sample { program, file: index, text: source.text().to_owned(), tokens, phrases }
    }

    pub(crate) fn text_of(&self, piece: &Piece) -> &str {
        &self.text[piece.range.clone()]
    }
}

pub(crate) const POLICIES: [(&str, CyclePolicy); 4] = [
    ("guarded", CyclePolicy::Guarded),
    ("opaque", CyclePolicy::Opaque),
    ("sealed", CyclePolicy::Sealed),
    ("all", CyclePolicy::All),
];

fn stated_policy(text: &str) -> Option<CyclePolicy> {
    let (_, rest) = text.lines().next()?.split_once("--cycles ")?;
    POLICIES.iter().find(|(name, _)| rest.starts_with(name)).map(|&(_, policy)| policy)
}

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths: Vec<PathBuf> = paths.collect::<io::Result<_>>()?;
    paths.sort();
    Ok(paths)
}

fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "ml" || extension == "mli")
}

fn read(path: &Path) -> io::Result<File> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Ok(File { name, bytes: fs::read(path)? })
}
