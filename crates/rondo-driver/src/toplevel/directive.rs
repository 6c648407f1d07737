//! The phrases that start with `#`.

use std::path::PathBuf;

use rondo_syntax::SyntaxKind;

use super::Phrase;
use crate::syntax::tokens;

pub(super) const HELP: &str = "\
End a phrase with `;;`. Ctrl-C stops a phrase, and Ctrl-D ends the session.
  #use \"FILE\";;      Enter the items of a file
  #mod_use \"FILE\";;  Enter a file as the module of its name
  #show NAME;;       Print the declaration of a value, a type, a module or the like
  #help;;            Print this
  #quit;;            End the session
";

pub(super) enum Directive {
    Use(PathBuf),
    ModUse(PathBuf),
    Show(LongName),
    Help,
    Quit,
}

/// A name after any number of modules, as in `Map.Make`.
pub(super) struct LongName {
    pub(super) modules: Vec<String>,
    pub(super) name: String,
}

impl Directive {
    /// None if the phrase is no directive, and the reason if it is a wrong one.
    pub(super) fn of(phrase: &Phrase) -> Option<Result<Directive, String>> {
        let parse = phrase.parse();
        let tokens: Vec<_> = tokens(&parse).filter(|it| it.kind() != SyntaxKind::Semi2).collect();
        let words: Vec<&str> = tokens.iter().map(|token| token.text()).collect();
        Some(match words.strip_prefix(&["#"])? {
            [name @ ("use" | "mod_use"), _] if tokens[2].kind() == SyntaxKind::String => {
                let path = String::from_utf8_lossy(&parse.literal_bytes(tokens[2])).as_ref().into();
                Ok(if *name == "use" { Directive::Use(path) } else { Directive::ModUse(path) })
            }
            [name @ ("use" | "mod_use"), ..] => {
                Err(format!("`#{name}` takes a file's name in quotes: `#{name} \"tree.ml\";;`"))
            }
            ["show"] => Err("`#show` takes a name: `#show List.map;;`".into()),
            ["show", name @ ..] => Ok(Directive::Show(LongName::of(name))),
            ["help"] => Ok(Directive::Help),
            ["quit"] => Ok(Directive::Quit),
            other => {
                Err(format!("`#{}` is not a directive; `#help;;` lists them", other.join(" ")))
            }
        })
    }
}

impl LongName {
    fn of(mut words: &[&str]) -> LongName {
        let mut modules = Vec::new();
        while let [module, ".", rest @ ..] = words {
            modules.push(module.to_string());
            words = rest;
        }
        let name = if let ["(", operator @ .., ")"] = words { operator } else { words };
        LongName { modules, name: name.concat() }
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = &str> {
        self.modules.iter().chain([&self.name]).map(String::as_str)
    }
}
