//! The text of some files that are compiled together.
//!
//! Dune works out dependencies from what a preprocessor prints. So one file, the *leader*, gets the
//! code and the signatures of all in a hidden submodule, and each file is an `include` of its part.

use crate::EXPORTS;
use crate::text::line_directive;

const QUIET: &str = "[@@@ocaml.warning \"-a\"]\n[@@@ocaml.alert \"-all\"]\n";
const GROUP: &str = "Rondo__group";

pub struct Group {
    pub leader: String,
    /// Each after those that its signatures mention, which is also the order of the code's block.
    pub members: Vec<Members>,
    /// What [`print`](crate::print) gave, for a library.
    pub code: String,
    /// The other modules that a program must link if it links these.
    pub uses: Vec<String>,
}

/// One module, or those of one `module rec`.
pub struct Members {
    pub is_recursive: bool,
    pub members: Vec<Member>,
}

pub struct Member {
    pub name: String,
    /// `sig … end`
    pub signature: Vec<u8>,
    /// Further aliases, each with the path of its target from a member.
    pub aliases: Vec<(String, String)>,
}

/// A source as it is, under its own name.
pub fn unchanged(file: &str, text: &[u8]) -> Vec<u8> {
    [line_directive(file, 1).as_bytes(), text].concat()
}

impl Member {
    /// A member whose signature is the text of its interface file.
    pub fn verbatim(name: String, file: &str, text: &[u8]) -> Member {
        let signature = [b"sig\n", &unchanged(file, text)[..], b"\nend"].concat();
        Member { name, signature, aliases: Vec::new() }
    }
}

impl Group {
    /// What to compile in the place of a member's `.ml`, which is called `file`.
    pub fn implementation(&self, member: &Member, file: &str) -> Vec<u8> {
        let mut text = unchanged(file, QUIET.as_bytes());
        if member.name == self.leader {
            text.extend(b"module type Rondo__signature = ");
            text.extend(self.signature());
            let uses: String = self.uses.iter().map(|it| format!("module _ = {it}\n")).collect();
            let (code, place) = (&self.code, line_directive(file, 1));
            let rest = format!(
                "{place}module Rondo__code : sig val {EXPORTS} : Stdlib.Obj.t end = struct\n{uses}{code}end\n\
                 module {GROUP} = (val Stdlib.Obj.magic Rondo__code.{EXPORTS} : Rondo__signature)\n"
            );
            text.extend(rest.bytes());
        }
        text.extend(self.part(member, |path| format!("include {path}\n")).bytes());
        text
    }

    /// What to compile in the place of its `.mli`.
    pub fn interface(&self, member: &Member, file: &str) -> Vec<u8> {
        let mut text = unchanged(file, QUIET.as_bytes());
        if member.name == self.leader {
            text.extend(format!("module {GROUP} : ").bytes());
            text.extend(self.signature());
        }
        let include = |path: &str| format!("include module type of struct include {path} end\n");
        text.extend(self.part(member, include).bytes());
        text
    }

    fn signature(&self) -> Vec<u8> {
        let mut text = b"sig\n".to_vec();
        for Members { is_recursive, members } in &self.members {
            let mut keyword = if *is_recursive { "module rec" } else { "module" };
            for Member { name, signature, .. } in members {
                text.extend(
                    format!("{} {name} : ", std::mem::replace(&mut keyword, "and")).bytes(),
                );
                text.extend(signature);
                text.push(b'\n');
            }
        }
        text.extend(b"end\n");
        text
    }

    fn part(&self, member: &Member, include: impl Fn(&str) -> String) -> String {
        let group = match member.name == self.leader {
            true => GROUP.to_owned(),
            false => format!("{}.{GROUP}", self.leader),
        };
        let alias =
            |(name, target): &(String, String)| format!("module {name} = {group}.{target}\n");
        // An alias may well have the leader's name, and so comes last.
        let (last, first): (Vec<_>, Vec<_>) =
            member.aliases.iter().partition(|it| it.0 == self.leader);
        let own = include(&format!("{group}.{}", member.name));
        first.into_iter().map(alias).chain([own]).chain(last.into_iter().map(alias)).collect()
    }
}
