//! The inputs of each target, by number.

use fastrand::Rng;
use rondo_driver::FunctorEquality;

use crate::corpus::{Corpus, POLICIES, Sample};
use crate::mutate::{damage_bytes, damage_tokens, pick};
use crate::program::Program;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Target {
    /// The lexer and the parser, on random damage to bytes
    Syntax,
    /// Every stage, on random damage to tokens
    Checker,
    /// Every stage, on each test program without one of its lines, or cut off at a token
    Cuts,
    /// The reader of dune projects and installed packages, on random damage to their files
    Projects,
    /// The reading of compiled interfaces and all that follows, on random damage. Needs `ocamlc`
    Compiled,
}

pub struct Campaign {
    corpus: Corpus,
    target: Target,
    seed: u64,
}

impl Campaign {
    pub fn new(corpus: Corpus, target: Target, seed: u64) -> Campaign {
        Campaign { corpus, target, seed }
    }

    /// How many inputs there are. The random targets have no end.
    pub fn input_count(&self) -> usize {
        match self.target {
            Target::Syntax | Target::Checker | Target::Projects | Target::Compiled => usize::MAX,
            Target::Cuts => self.corpus.samples.iter().map(cut_count).sum(),
        }
    }

    /// # Panics
    ///
    /// Unless `number` is below [`Campaign::input_count`].
    pub fn input(&self, number: usize) -> Program {
        let corpus = &self.corpus;
        let rng = &mut Rng::with_seed(Rng::with_seed(self.seed).u64(..) ^ number as u64).fork();
        let sample = pick(&corpus.samples, rng);
        match self.target {
            Target::Syntax => Program::new(damage_bytes(corpus, sample, rng)),
            Target::Checker => {
                let mut program = corpus.replace(sample, damage_tokens(corpus, sample, rng));
                if rng.u8(..3) == 0 {
                    program.cycles = pick(&POLICIES, rng).1;
                }
                if rng.u8(..6) == 0 {
                    program.functors = FunctorEquality::Static;
                }
                program
            }
            Target::Cuts => self.cut(number),
            Target::Projects => crate::projects::damaged(rng),
            Target::Compiled => pick(&corpus.interfaces, rng).damage(rng),
        }
    }

    fn cut(&self, mut number: usize) -> Program {
        for sample in &self.corpus.samples {
            match number.checked_sub(cut_count(sample)) {
                Some(rest) => number = rest,
                None => return self.corpus.replace(sample, cut(sample, number)),
            }
        }
        panic!("there are not so many inputs")
    }
}

fn cut_count(sample: &Sample) -> usize {
    sample.tokens.len() + sample.text.lines().count()
}

fn cut(sample: &Sample, number: usize) -> String {
    if let Some(token) = sample.tokens.get(number) {
        return sample.text[..token.range.start].to_owned();
    }
    let lines = sample.text.split_inclusive('\n').zip(sample.tokens.len()..);
    lines.filter(|&(_, index)| index != number).map(|(line, _)| line).collect()
}
