//! What a declaration tells those who use it, such as that it is deprecated.

use crate::{Name, Names};

/// One or more alerts, each a category and a message. They are interned together, like one name,
/// so a declaration that has them is as cheap to copy as one that has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alerts(Name);

const SEPARATOR: char = '\0';

impl Alerts {
    /// None if there are none.
    pub fn new(
        names: &Names,
        alerts: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Option<Alerts> {
        let mut text = String::new();
        for (category, message) in alerts {
            for part in [category.as_ref(), message.as_ref()] {
                text.extend(part.chars().filter(|&it| it != SEPARATOR).chain([SEPARATOR]));
            }
        }
        (!text.is_empty()).then(|| Alerts(names.intern(&text)))
    }

    pub fn iter(self, names: &Names) -> impl Iterator<Item = (&str, &str)> {
        let mut parts = names.text(self.0).split(SEPARATOR);
        std::iter::from_fn(move || parts.next().zip(parts.next()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alerts_come_back_as_they_were_given() {
        let (names, given) = (Names::default(), [("deprecated", ""), ("unsafe", "take care")]);
        let alerts = Alerts::new(&names, given).unwrap();
        assert_eq!(alerts.iter(&names).collect::<Vec<_>>(), given);
        assert_eq!(Alerts::new(&names, given.into_iter().take(0)), None);
    }
}
