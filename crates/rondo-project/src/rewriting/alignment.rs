//! Which words of a preprocessor's output are those that the user wrote.
//!
//! A longest common subsequence will not do: derived code repeats the user's names, and would draw
//! single words away from their places. So, as in a patience diff, runs of words that occur once in
//! each text are paired first, long ones before short ones, and each pair is then grown both ways.

use std::ops::Range as Indices;

use rondo_diagnostics::Range;
use rustc_hash::FxHashMap;

/// The lengths of the runs that each pass looks for, in the gaps that earlier passes have left.
const PASSES: [usize; 6] = [8, 4, 2, 1, 2, 1];

/// A token, and its place in its text.
pub type Word<'a> = (&'a str, Range);

/// Leads from places in a rewritten text to the written one, and back.
#[derive(Debug)]
pub struct Alignment {
    written: Vec<Range>,
    rewritten: Vec<Range>,
    /// The positions of equal words in the two texts. Both rise.
    pairs: Vec<(usize, usize)>,
}

impl Alignment {
    pub fn new(written: &[Word<'_>], rewritten: &[Word<'_>]) -> Alignment {
        let texts = [written, rewritten].map(|words| words.iter().map(|word| word.0).collect());
        let [left, right]: &[Vec<&str>; 2] = &texts;
        let mut pairs = Vec::new();
        for length in PASSES {
            pairs = refine(&pairs, left, right, |left, right| anchors(left, right, length));
            pairs = refine(&pairs, left, right, common_ends);
        }
        let ranges = |words: &[Word<'_>]| words.iter().map(|word| word.1).collect();
        Alignment { written: ranges(written), rewritten: ranges(rewritten), pairs }
    }

    /// The written text that became this range. For generated code that is what the preprocessor
    /// replaced, or else the word before it.
    pub fn to_written(&self, range: Range) -> Range {
        let first = self.word_from(range.start);
        let last = self.rewritten.partition_point(|word| word.start < range.end).saturating_sub(1);
        self.origin(first).cover(self.origin(last.max(first)))
    }

    /// Whether the user wrote the first word of this range.
    pub fn is_written(&self, range: Range) -> bool {
        self.pairs.binary_search_by_key(&self.word_from(range.start), |pair| pair.1).is_ok()
    }

    /// Where an offset in a written word, or at its end, has gone.
    pub fn to_rewritten(&self, offset: u32) -> Option<u32> {
        let word = self.written.partition_point(|word| word.start <= offset).checked_sub(1)?;
        let (_, partner) = self.pairs[self.pairs.binary_search_by_key(&word, |it| it.0).ok()?];
        let Range { start, end } = self.written[word];
        (offset <= end).then(|| self.rewritten[partner].start + (offset - start))
    }

    fn word_from(&self, offset: u32) -> usize {
        self.rewritten.partition_point(|word| word.end <= offset)
    }

    fn origin(&self, word: usize) -> Range {
        let next = match self.pairs.binary_search_by_key(&word, |pair| pair.1) {
            Ok(pair) => return self.written[self.pairs[pair].0],
            Err(next) => next,
        };
        let before = next.checked_sub(1).map(|pair| self.pairs[pair].0);
        let end = self.pairs.get(next).map_or(self.written.len(), |pair| pair.0);
        let replaced = &self.written[before.map_or(0, |word| word + 1)..end];
        let cover = replaced.first().zip(replaced.last()).map(|(first, &last)| first.cover(last));
        cover.or(before.map(|word| self.written[word])).unwrap_or_default()
    }
}

/// Adds what `search` finds in each gap between the pairs.
fn refine(
    pairs: &[(usize, usize)],
    left: &[&str],
    right: &[&str],
    search: impl Fn(&[&str], &[&str]) -> Vec<(usize, usize)>,
) -> Vec<(usize, usize)> {
    let (mut refined, mut start) = (Vec::with_capacity(pairs.len()), (0, 0));
    for &end in pairs.iter().chain([&(left.len(), right.len())]) {
        if start.0 < end.0 && start.1 < end.1 {
            let found = search(&left[start.0..end.0], &right[start.1..end.1]);
            refined.extend(found.into_iter().map(|pair| (start.0 + pair.0, start.1 + pair.1)));
        }
        refined.push(end);
        start = (end.0 + 1, end.1 + 1);
    }
    refined.pop();
    refined
}

/// The end goes first: derived items follow a type, and begin as the user's next item does.
fn common_ends(left: &[&str], right: &[&str]) -> Vec<(usize, usize)> {
    let suffix = left.iter().rev().zip(right.iter().rev()).take_while(|(a, b)| a == b).count();
    let rests: [Indices<usize>; 2] = [left, right].map(|side| side.len() - suffix..side.len());
    let fronts = left[..rests[0].start].iter().zip(&right[..rests[1].start]);
    let prefix = fronts.take_while(|(a, b)| a == b).count();
    let [left_end, right_end] = rests;
    (0..prefix).zip(0..).chain(left_end.zip(right_end)).collect()
}

/// The starts of as many runs as can be kept in order, of those that each side has just once.
fn anchors(left: &[&str], right: &[&str], length: usize) -> Vec<(usize, usize)> {
    /// How often a run occurs on one side, and where it last did.
    type Seen = (usize, usize);
    let mut runs: FxHashMap<&[&str], [Seen; 2]> = FxHashMap::default();
    for (side, words) in [left, right].into_iter().enumerate() {
        for (at, run) in words.windows(length).enumerate() {
            let seen = &mut runs.entry(run).or_default()[side];
            *seen = (seen.0 + 1, at);
        }
    }
    let unique =
        |[left, right]: [Seen; 2]| (left.0 == 1 && right.0 == 1).then_some((left.1, right.1));
    let mut candidates: Vec<(usize, usize)> = runs.into_values().filter_map(unique).collect();
    candidates.sort_unstable();
    longest_rising(&candidates)
}

/// The longest subsequence in which the second parts rise, by patience sorting.
fn longest_rising(pairs: &[(usize, usize)]) -> Vec<(usize, usize)> {
    let (mut tops, mut previous) = (Vec::<usize>::new(), Vec::new());
    for (index, pair) in pairs.iter().enumerate() {
        let pile = tops.partition_point(|&top| pairs[top].1 < pair.1);
        previous.push(pile.checked_sub(1).map(|pile| tops[pile]));
        match tops.get_mut(pile) {
            Some(top) => *top = index,
            None => tops.push(index),
        }
    }
    let backwards = std::iter::successors(tops.last().copied(), |&index| previous[index]);
    let mut rising: Vec<(usize, usize)> = backwards.map(|index| pairs[index]).collect();
    rising.reverse();
    rising
}

#[cfg(test)]
mod tests {
    use super::*;

    fn words(text: &str) -> Vec<Word<'_>> {
        let start = |word: &str| (word.as_ptr().addr() - text.as_ptr().addr()) as u32;
        let range = |word| Range { start: start(word), end: start(word) + word.len() as u32 };
        text.split_whitespace().map(|word| (word, range(word))).collect()
    }

    /// The written text, with brackets around the origin of what the rewritten one has in them.
    fn origin(written: &str, marked: &str) -> String {
        let (start, end) = (marked.find('<').unwrap() as u32, marked.find('>').unwrap() as u32);
        let rewritten = marked.replace(['<', '>'], " ");
        let found = Alignment::new(&words(written), &words(&rewritten));
        let Range { start, end } = found.to_written(Range { start, end });
        let [start, end] = [start, end].map(|offset| offset as usize);
        format!("{}<{}>{}", &written[..start], &written[start..end], &written[end..])
    }

    #[test]
    fn derived_code_draws_no_word_away() {
        let written = "type t = A deriving let f x = x + 1";
        let derived = "type t = A deriving let f x = show x let g x = x + 1";
        let origin = |marked: &str| origin(written, &marked.replace("...", derived));
        assert_eq!(origin("... <let f x> = x + 1"), "type t = A deriving <let f x> = x + 1");
    }

    #[test]
    fn generated_code_is_blamed_on_what_it_replaced() {
        assert_eq!(origin("let a = %b c in d", "let a = x <y> z in d"), "let a = <%b c> in d");
        assert_eq!(origin("a deriving b", "a deriving x <y> b"), "a <deriving> b");
        assert_eq!(origin("", "<x>"), "<>");
    }

    #[test]
    fn repeated_lines_keep_their_places() {
        assert_eq!(origin("a a a b a a", "x a a a b y a <a>"), "a a a b a <a>");
    }

    #[test]
    fn an_offset_follows_its_word() {
        let found = Alignment::new(&words("one two gone"), &words("zero one two"));
        assert_eq!([1, 7, 9].map(|at| found.to_rewritten(at)), [Some(6), Some(12), None]);
    }
}
