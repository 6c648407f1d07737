//! How an adopted stanza hands its own preprocessors over to `rondo pp`, since dune allows it one
//! `preprocess` field. These words stand between `--from PLAN` and the file:
//!
//! ```text
//! [--for MODULE…] --rewriter DRIVER ARGUMENT…
//! [--for MODULE…] (--run PROGRAM ARGUMENT… | --cat)…
//! ```
//!
//! Each `--for` starts another case, as in `per_module`. The same grammar serves for the words of a
//! `dune` file, and for the command line that dune makes of them.

pub const FOR: &str = "--for";
pub const REWRITER: &str = "--rewriter";
pub const RUN: &str = "--run";
pub const CAT: &str = "--cat";
pub const KEYWORDS: [&str; 4] = [FOR, REWRITER, RUN, CAT];

/// Stands for the file in an argument of [`RUN`]. Dune tells Merlin of an action only if
/// `%{input-file}` is its last word, and no other.
pub const FILE: &str = "{file}";

/// One way of preprocessing.
#[derive(Debug, PartialEq, Eq)]
pub struct Case<'a, W> {
    /// `None` for all of them.
    pub modules: Option<&'a [W]>,
    pub how: How<'a, W>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum How<'a, W> {
    Rewriter {
        driver: &'a W,
        arguments: &'a [W],
    },
    /// What the steps print, one after another. An empty command prints the file.
    Action(Vec<&'a [W]>),
}

/// `None` if the words are not of this form.
pub fn cases<W>(words: &[W], text: impl Fn(&W) -> Option<&str>) -> Option<Vec<Case<'_, W>>> {
    let is_operand = |word: &W| text(word).is_none_or(|it| !KEYWORDS.contains(&it));
    let (mut cases, mut modules) = (Vec::<Case<'_, W>>::new(), None);
    for phrase in words.chunk_by(|_, next| is_operand(next)) {
        let how = match (text(&phrase[0])?, &phrase[1..]) {
            (FOR, names) if modules.is_none() => {
                modules = Some(names);
                continue;
            }
            (REWRITER, [driver, arguments @ ..]) => How::Rewriter { driver, arguments },
            (RUN, command @ [_, ..]) | (CAT, command @ []) => How::Action(vec![command]),
            _ => return None,
        };
        match (cases.last_mut().filter(|_| modules.is_none()), how) {
            (None, how) => cases.push(Case { modules: modules.take(), how }),
            (Some(Case { how: How::Action(steps), .. }), How::Action(more)) => steps.extend(more),
            (Some(_), _) => return None,
        }
    }
    modules.is_none().then_some(cases)
}

/// The words that are handed over, if these are the arguments of the `run` that `rondo adopt` writes.
pub fn in_command<W>(words: &[W], text: impl Fn(&W) -> Option<&str>) -> Option<&[W]> {
    let [program, command, from, _plan, rest @ .., _file] = words else { return None };
    let start = [program, command, from].map(text);
    (start == [Some("rondo"), Some("pp"), Some("--from")]).then_some(rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn count(line: &str) -> Option<usize> {
        let words: Vec<&str> = line.split_whitespace().collect();
        cases(&words, |it| Some(it)).map(|cases| cases.len())
    }

    #[test]
    fn each_for_starts_a_case() {
        assert_eq!(count(""), Some(0));
        assert_eq!(count("--run a -x {file} --cat"), Some(1));
        assert_eq!(count("--for A B --rewriter ppx -x --for C --cat --run a"), Some(2));
        for wrong in ["a", "--run", "--for A", "--cat a", "--cat --rewriter a", "--for --for --cat"]
        {
            assert_eq!(count(wrong), None, "{wrong}");
        }
    }
}
