//! A comparison in words.

use rondo_bisim::{Evidence, Label, Trace, labels};
use rondo_normalize::{Step, head, step};
use rondo_types::Type;

use super::{Comparison, MAX_SHOWN, Verdict};

impl Comparison<'_, '_> {
    /// The verdict, what is in force at `place`, the silent steps, and the evidence. The types are
    /// first named as they were `written`. If a definition says it all, there is only a sentence.
    pub fn prose(mut self, place: &str, written: &[String; 2]) -> String {
        let [left, right] =
            written.each_ref().map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "));
        if let Some(sentence) = self.sentence([&left, &right]) {
            return sentence;
        }
        let mut met = self.types.to_vec();
        let (verdict, evidence) = match std::mem::replace(&mut self.verdict, Verdict::Broken) {
            Verdict::Decided(Evidence::Bisimulation(pairs)) => {
                ("are equal", self.bisimulation(&pairs, &mut met))
            }
            Verdict::Decided(Evidence::Distinguished(trace)) => {
                ("differ", self.trace(&trace, &mut met))
            }
            Verdict::Decided(Evidence::Unproved) => ("are not known to be equal", UNPROVED.into()),
            Verdict::Broken => ("cannot be compared", BROKEN.into()),
            Verdict::Unanswered => ("cannot be compared", UNANSWERED.into()),
        };
        let mut sections = vec![
            format!("At {place}, `{left}` and `{right}` {verdict}.\n"),
            section("Substitutions in force", &self.substitutions()),
        ];
        let equations = self.equations();
        sections.extend((!equations.is_empty()).then(|| section("Equations in force", &equations)));
        sections.extend([section("Silent steps", &self.chains(&met)), evidence]);
        sections.join("\n")
    }

    /// The whole answer, if one of the types is defined as the other.
    fn sentence(&mut self, written: [&str; 2]) -> Option<String> {
        if !matches!(self.verdict, Verdict::Decided(Evidence::Bisimulation(_))) {
            return None;
        }
        [(0, 1), (1, 0)].into_iter().find_map(|(name, meaning)| {
            let Some((_, Step::Manifest)) = step(self.cx, self.types[name]) else { return None };
            let (next, reason) = self.silent_step(self.types[name])?;
            (self.state(next) == self.state(self.types[meaning])).then(|| {
                format!("`{}` is `{}` here, by {reason}.\n", written[name], written[meaning])
            })
        })
    }

    fn substitutions(&mut self) -> Vec<String> {
        let (mut lines, mut rest) = (Vec::new(), self.cx.substitutions());
        while let Some(id) = rest {
            let substitution = self.cx.substitution(id);
            let outer = self.printer.path(self.cx, substitution.outer);
            let sealing = (self.position)(substitution.sealing);
            lines.push(format!("{outer} is its own body, inside the sealing at {sealing}"));
            rest = substitution.rest;
        }
        lines
    }

    fn equations(&mut self) -> Vec<String> {
        let equations = self.cx.equations().to_vec().into_iter();
        let word = |it: rondo_types::Equation| {
            format!("{} = {}", self.printer.path(self.cx, it.path), self.text(it.ty))
        };
        equations.map(word).collect()
    }

    /// The silent steps of each type, once each.
    fn chains(&mut self, types: &[Type]) -> Vec<String> {
        let (mut lines, mut shown) = (Vec::new(), Vec::new());
        for &ty in types {
            let (state, steps) = (self.state(ty), self.silent_steps(ty));
            if steps.is_empty() || shown.contains(&state) {
                continue;
            }
            lines.push(state.1.clone());
            shown.push(state);
            let texts: Vec<String> = steps.iter().map(|&(ty, _)| self.text(ty)).collect();
            let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0).min(40);
            for (text, (_, reason)) in texts.iter().zip(&steps) {
                lines.push(format!("  = {text:width$}  by {reason}"));
            }
            lines.extend((steps.len() == MAX_SHOWN).then(|| "  ...".to_owned()));
        }
        lines
    }

    fn bisimulation(&mut self, pairs: &[(Type, Type)], met: &mut Vec<Type>) -> String {
        let mut lines = Vec::new();
        for &(left, right) in pairs.iter().take(MAX_SHOWN) {
            lines.push(self.pair(left, "~", right));
            let parts = self.cx.children(left).into_iter().zip(self.cx.children(right));
            for (label, (left, right)) in labels(self.cx, left).into_iter().zip(parts) {
                lines.push(format!("  {}: {}", self.label(label), self.pair(left, "~", right)));
                met.extend([left, right]);
            }
        }
        if pairs.len() > MAX_SHOWN {
            lines.push(format!("... and {} more pairs", pairs.len() - MAX_SHOWN));
        } else if pairs.is_empty() {
            let [left, right] = self.types.map(|ty| head(self.cx, ty));
            lines.push(self.pair(left, "~", right));
        }
        section("Bisimulation", &lines)
    }

    fn trace(&mut self, trace: &Trace, met: &mut Vec<Type>) -> String {
        let mut heads = self.types.map(|ty| head(self.cx, ty));
        let mut lines = vec![self.pair(heads[0], "against", heads[1])];
        for &label in trace.steps.iter().take(MAX_SHOWN) {
            let Some(parts) = self.follow(heads, label) else { break };
            met.extend(parts);
            heads = parts.map(|ty| head(self.cx, ty));
            let pair = self.pair(heads[0], "against", heads[1]);
            lines.push(format!("  then {}: {pair}", self.label(label)));
        }
        if trace.steps.len() > MAX_SHOWN {
            lines.push(format!("  ... and {} more steps", trace.steps.len() - MAX_SHOWN));
        }
        section("Trace", &lines) + "\n" + &self.difference([trace.left, trace.right])
    }

    fn follow(&mut self, heads: [Type; 2], label: Label) -> Option<[Type; 2]> {
        let index = labels(self.cx, heads[0]).into_iter().position(|it| it == label)?;
        let [left, right] = heads.map(|ty| self.cx.children(ty).get(index).copied());
        Some([left?, right?])
    }

    fn pair(&mut self, left: Type, relation: &str, right: Type) -> String {
        format!("{}  {relation}  {}", self.text(left), self.text(right))
    }
}

const UNPROVED: &str = "\
No trace tells them apart, but their cycle passes only through abstract types. Any of those may
be the identity, so the checker does not assume what it has to show.
";

const BROKEN: &str =
    "An error in the program leaves a part of them undefined: see `rondo check`.\n";

const UNANSWERED: &str = "The checker meets a limit, or a definition that needs itself.\n";

fn section(title: &str, lines: &[String]) -> String {
    if lines.is_empty() {
        return format!("{title}: none\n");
    }
    lines.iter().fold(format!("{title}:\n"), |text, line| text + "  " + line + "\n")
}
