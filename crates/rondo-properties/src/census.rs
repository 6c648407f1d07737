//! How many of the generated programs had each trait, to show that the properties had work to do.

use std::collections::BTreeMap;
use std::fmt;

/// Counts of traits, in groups. Each trait is shown as a share of its group.
#[derive(Default)]
pub struct Census(BTreeMap<&'static str, Group>);

#[derive(Default)]
struct Group {
    size: usize,
    traits: BTreeMap<String, usize>,
}

impl Census {
    /// Adds one member to `group`, with each of the traits that is paired with true.
    pub(crate) fn add<T: Into<String>>(
        &mut self,
        group: &'static str,
        traits: impl IntoIterator<Item = (T, bool)>,
    ) {
        let group = self.0.entry(group).or_default();
        group.size += 1;
        for (name, has_it) in traits {
            *group.traits.entry(name.into()).or_default() += usize::from(has_it);
        }
    }

    pub(crate) fn merge(&mut self, other: Census) {
        for (title, Group { size, traits }) in other.0 {
            let group = self.0.entry(title).or_default();
            group.size += size;
            for (name, count) in traits {
                *group.traits.entry(name).or_default() += count;
            }
        }
    }

    /// Every trait, with the number that had it.
    pub fn counts(&self) -> impl Iterator<Item = (String, usize)> {
        self.0.iter().flat_map(|(title, group)| {
            group.traits.iter().map(move |(name, &count)| (format!("{title}: {name}"), count))
        })
    }
}

impl fmt::Display for Census {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (title, Group { size, traits }) in &self.0 {
            writeln!(f, "{size} {title}")?;
            for (name, &count) in traits {
                writeln!(f, "  {count:>8} {:>5.1}%  {name}", 100.0 * count as f64 / *size as f64)?;
            }
        }
        Ok(())
    }
}
