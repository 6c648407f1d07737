//! Text that is broken into lines only where it must be.

/// The last column that text may reach.
const WIDTH: usize = 77;

pub(super) enum Doc {
    Text(String),
    /// `parts` between brackets, each but the last followed by `separator` and a space or a break.
    List {
        open: String,
        separator: &'static str,
        parts: Vec<Doc>,
        close: &'static str,
    },
}

impl Doc {
    pub(super) fn text(text: impl Into<String>) -> Doc {
        Doc::Text(text.into())
    }

    pub(super) fn list(
        open: &str,
        separator: &'static str,
        parts: Vec<Doc>,
        close: &'static str,
    ) -> Doc {
        Doc::List { open: open.to_owned(), separator, parts, close }
    }

    /// A word, and what follows it.
    pub(super) fn applied(word: String, argument: Doc) -> Doc {
        Doc::list("", "", vec![Doc::Text(word), argument], "")
    }

    /// Its length on one line.
    fn width(&self) -> usize {
        match self {
            Doc::Text(text) => text.chars().count(),
            Doc::List { open, separator, parts, close } => {
                let gaps = parts.len().saturating_sub(1) * (separator.len() + 1);
                open.len() + parts.iter().map(Doc::width).sum::<usize>() + gaps + close.len()
            }
        }
    }

    fn write(&self, out: &mut String) {
        match self {
            Doc::Text(text) => *out += text,
            Doc::List { open, separator, parts, close } => {
                let indent = (column(out) + open.len().max(1)).min(WIDTH / 2);
                *out += open;
                for (index, part) in parts.iter().enumerate() {
                    if index > 0 {
                        *out += separator;
                        gap(out, indent, part);
                    }
                    part.write(out);
                }
                *out += close;
            }
        }
    }
}

/// `text` and then `doc`, which starts a line of its own at `indent` unless it fits.
pub(super) fn after(mut text: String, indent: usize, doc: &Doc) -> String {
    gap(&mut text, indent, doc);
    doc.write(&mut text);
    text
}

fn gap(out: &mut String, indent: usize, next: &Doc) {
    if column(out) + 1 + next.width() <= WIDTH {
        out.push(' ');
    } else {
        *out += &format!("\n{:indent$}", "");
    }
}

fn column(out: &str) -> usize {
    out.chars().rev().take_while(|&c| c != '\n').count()
}
