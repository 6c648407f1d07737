//! The text of some files that are compiled together.
//!
//! Dune works out dependencies from what a preprocessor prints. So one file, the *leader*, gets the
//! code of all, and each file casts its part of that to its own signature. The code has no types,
//! so the files depend on one another only as their signatures do.
//!
//! Where those form a cycle too, its files are one *cluster*. One of them, its *host*, has all their
//! signatures in a submodule, and each is an `include` of its part. Every one of them loads that
//! submodule, so in a large cluster each keeps the types of its values to itself.

use rondo_syntax::FileKind;

use crate::EXPORTS;
use crate::text::{line_directive, string};

const QUIET: &str = "[@@@ocaml.warning \"-a\"]\n[@@@ocaml.alert \"-all\"]\n";
/// With two underscores, odoc would hide it, and with it the comments of its members.
const GROUP: &str = "Rondo_group";
const CODE: &str = "Rondo__code";
const BLOCK: &str = "Stdlib.Obj.t";
const LEAST_BUNCH: usize = 24;

pub struct Group {
    /// Each after those that its signatures mention, which is also the order of the code's block.
    /// The host of the first is the leader.
    pub clusters: Vec<Cluster>,
    /// What [`print`](crate::print) gave, for a library.
    pub code: String,
    /// The names that the code must mention, for dune to build those modules first.
    pub uses: Vec<String>,
    /// The units that a program must link if it links these, even if the code reads nothing of them.
    pub links: Vec<String>,
    /// The siblings that dune must put before these, as it would have for their sources.
    pub mentions: Vec<String>,
}

pub struct Cluster {
    /// The name of one of its members, which is also a name for that one's file.
    pub host: String,
    pub parts: Vec<Members>,
    /// What [`bunches`] gives, if its signatures name one another by those.
    pub bunches: Vec<String>,
}

/// One module, or those of one `module rec`.
pub struct Members {
    pub is_recursive: bool,
    pub members: Vec<Member>,
}

pub struct Member {
    pub name: String,
    /// The path by which users know its file.
    pub public_name: String,
    pub signature: Signature,
    /// `sig … end` for its values, if `signature` leaves them out, as it may in a bunch. They are
    /// then a part of the code's block of their own, after the rest of the member.
    pub values: Option<String>,
    /// Further aliases, each with the path of its target from a member.
    pub aliases: Vec<(String, String)>,
    /// Floating attributes, for the start of the file.
    pub heading: String,
    /// What the file must mention for dune to build its host first, if not the host's name.
    pub gate: Option<String>,
}

pub enum Signature {
    /// The name and the text of an interface file.
    Written(String, Vec<u8>),
    /// `sig … end`
    Printed(String),
}

/// One member, and where it stands.
pub struct File<'a> {
    group: &'a Group,
    cluster: &'a Cluster,
    member: &'a Member,
    /// The place of the cluster's first part in the code's block.
    first: usize,
    /// The member's place in the cluster.
    at: usize,
}

/// A source as it is, under its own name.
pub fn unchanged(file: &str, text: &[u8]) -> Vec<u8> {
    [line_directive(file, 1).as_bytes(), text].concat()
}

/// The submodule in which each member of a cluster lies, if it is one `module rec` of this many.
///
/// To open a signature, OCaml takes time in the square of the number of its submodules, and every
/// file of a cluster opens that one. So a large cluster is divided into *bunches*.
pub fn bunches(count: usize) -> Vec<String> {
    let name = |at| format!("Rondo__{}", at / bunch_size(count));
    (0..count).filter(|_| count > LEAST_BUNCH).map(name).collect()
}

fn bunch_size(count: usize) -> usize {
    count.isqrt().max(LEAST_BUNCH)
}

impl Signature {
    fn text(&self) -> Vec<u8> {
        match self {
            Signature::Written(file, text) => {
                [b"sig\n", &unchanged(file, text)[..], b"\nend"].concat()
            }
            Signature::Printed(text) => text.clone().into_bytes(),
        }
    }
}

impl Group {
    /// In the order of the code's block.
    pub fn files(&self) -> Vec<File<'_>> {
        let (mut files, mut first) = (Vec::new(), 0);
        for cluster in &self.clusters {
            files.extend(cluster.members().enumerate().map(|(at, member)| File {
                group: self,
                cluster,
                member,
                first,
                at,
            }));
            first += cluster.members().map(Member::part_count).sum::<usize>();
        }
        files
    }

    /// The type of the block, by which other clusters have their parts of it.
    fn block_type(&self) -> String {
        let count = self.clusters.iter().flat_map(Cluster::members).map(Member::part_count).sum();
        let parts: String = (0..count).map(|at| format!("val part_{at} : {BLOCK}\n")).collect();
        format!("sig\n{parts}end")
    }
}

impl Member {
    fn part_count(&self) -> usize {
        1 + usize::from(self.values.is_some())
    }

    /// Its name, and what follows the colon in its host.
    fn declaration(&self) -> (String, Vec<u8>) {
        let canonical = string(format!("@canonical {}", self.public_name).as_bytes());
        let mut rest = format!(" [@@ocaml.doc {canonical}]");
        rest.extend(self.values.iter().map(|_| format!("\nval {} : {BLOCK}", self.values_name())));
        (self.name.clone(), [self.signature.text(), rest.into()].concat())
    }

    fn values_name(&self) -> String {
        format!("rondo__{}", self.name)
    }
}

impl Cluster {
    pub fn members(&self) -> impl Iterator<Item = &Member> {
        self.parts.iter().flat_map(|it| &it.members)
    }

    /// Whether its one file can have the signature as its own.
    fn is_plain(&self) -> bool {
        matches!(&self.parts[..], [only] if !only.is_recursive)
    }

    /// How many members each bunch has.
    fn bunch_sizes(&self) -> impl Iterator<Item = usize> {
        self.bunches.chunk_by(|left, right| left == right).map(<[_]>::len)
    }

    fn signature(&self) -> Vec<u8> {
        let items: Vec<Vec<u8>> = if self.bunches.is_empty() {
            self.parts
                .iter()
                .map(|it| declarations(it.is_recursive, it.members.iter().map(Member::declaration)))
                .collect()
        } else {
            let mut members = self.members().map(Member::declaration);
            let bunch = |names: &[String]| {
                let inner = declarations(false, members.by_ref().take(names.len()));
                (names[0].clone(), [b"sig\n", &inner[..], b"end"].concat())
            };
            vec![declarations(true, self.bunches.chunk_by(|left, right| left == right).map(bunch))]
        };
        [b"sig\n", &items.concat()[..], b"end\n"].concat()
    }
}

fn declarations(is_recursive: bool, modules: impl Iterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let keywords = if is_recursive { ["module rec", "and"] } else { ["module"; 2] };
    let declare = |(at, (name, signature)): (usize, (String, Vec<u8>))| {
        [format!("{} {name} : ", keywords[at.min(1)]).as_bytes(), &signature, b"\n"].concat()
    };
    let text: Vec<u8> = modules.enumerate().flat_map(declare).collect();
    // OCaml allows an alias of a recursive module only once an `include` has brought that.
    if is_recursive { [b"include sig\n", &text[..], b"end\n"].concat() } else { text }
}

impl File<'_> {
    /// What to compile in the place of the member's `.ml`, which is called `file`.
    pub fn implementation(&self, file: &str) -> Vec<u8> {
        let (mut text, place) = (self.start(file), line_directive(file, 1));
        text.extend(
            self.member.gate.iter().flat_map(|it| format!("module _ = {it}\n").into_bytes()),
        );
        if self.is_leader() {
            text.extend(self.code(&place).bytes());
        }
        // A file by itself shows nothing that it did not have.
        let rest = if self.cluster.is_plain() {
            text.extend(b"open struct module type Rondo__signature = ");
            text.extend(self.member.signature.text());
            let block = self.part(0);
            format!("\n{place}end\ninclude (val Stdlib.Obj.magic {block} : Rondo__signature)\n")
        } else {
            if self.is_host() {
                text.extend(b"open struct module type Rondo__signature = ");
                text.extend(self.cluster.signature());
                let cast = format!("(val Stdlib.Obj.magic {} : Rondo__signature)", self.block());
                text.extend(format!("{place}end\nmodule {GROUP} = {cast}\n").bytes());
            }
            self.included(FileKind::Implementation)
        };
        text.extend(rest.bytes());
        text
    }

    /// What to compile in the place of its `.mli`, unless that will do.
    pub fn interface(&self, file: &str) -> Option<Vec<u8>> {
        let mut text = match (&self.member.signature, self.cluster.is_plain()) {
            (Signature::Written(..), true) if !self.shares_code() => return None,
            (Signature::Written(name, text), true) => unchanged(name, text),
            (Signature::Printed(own), true) => {
                [self.start(file), b"include ".into(), own.clone().into()].concat()
            }
            (_, false) => {
                let mut text = self.start(file);
                let gate =
                    self.member.gate.iter().map(|it| format!("module Rondo__gate := {it}\n"));
                text.extend(gate.flat_map(String::into_bytes));
                if self.is_host() {
                    text.extend(format!("module {GROUP} : ").bytes());
                    text.extend(self.cluster.signature());
                }
                [text, self.included(FileKind::Interface).into_bytes()].concat()
            }
        };
        if self.shares_code() {
            text.extend(
                format!("\n\n{QUIET}module {CODE} : {}\n", self.group.block_type()).bytes(),
            );
        }
        Some(text)
    }

    fn start(&self, file: &str) -> Vec<u8> {
        unchanged(file, [QUIET, &self.member.heading].concat().as_bytes())
    }

    fn is_host(&self) -> bool {
        self.member.name == self.cluster.host
    }

    fn is_leader(&self) -> bool {
        self.first == 0 && self.is_host()
    }

    fn shares_code(&self) -> bool {
        self.is_leader() && self.group.clusters.len() > 1
    }

    fn code(&self, place: &str) -> String {
        let Group { code, uses, links, mentions, .. } = self.group;
        let aliases = mentions.iter().map(|it| format!("module Rondo__after_{it} = {it}\n"));
        let uses = uses.iter().map(|it| format!("module _ = {it}\n"));
        let links = links.iter().map(|it| format!("module _ : sig end = {it}\n"));
        let uses: String = aliases.chain(uses).chain(links).collect();
        let shared = match self.shares_code() {
            true => format!(
                "module {CODE} = (val Stdlib.Obj.magic Rondo__erased.{EXPORTS} : Rondo__parts)\n"
            ),
            false => String::new(),
        };
        format!(
            "open struct\nmodule Rondo__erased : sig val {EXPORTS} : Stdlib.Obj.t end = struct\n\
             {uses}{code}{place}end\nmodule type Rondo__parts = {}\n\
             module Rondo__block = (val Stdlib.Obj.magic Rondo__erased.{EXPORTS} : Rondo__parts)\nend\n{shared}",
            self.group.block_type()
        )
    }

    /// One of the cluster's parts of the code's block.
    fn part(&self, at: usize) -> String {
        match self.is_leader() {
            true => format!("Rondo__block.part_{at}"),
            false => format!("{}.{CODE}.part_{}", self.group.clusters[0].host, self.first + at),
        }
    }

    /// A block that starts with the cluster's modules, or with its bunches.
    fn block(&self) -> String {
        // The last field makes a tuple of even one.
        let block = |fields: Vec<String>| format!("({}, ())", fields.join(", "));
        let mut counts = self.cluster.members().map(Member::part_count);
        let mut parts = (0..).map(|at| self.part(at));
        let mut block_of =
            |members| block(parts.by_ref().take(counts.by_ref().take(members).sum()).collect());
        if self.cluster.bunches.is_empty() {
            return block_of(usize::MAX);
        }
        block(self.cluster.bunch_sizes().map(block_of).collect())
    }

    fn included(&self, kind: FileKind) -> String {
        let (host, Member { name, values, aliases, .. }) = (&self.cluster.host, self.member);
        let group = if self.is_host() { GROUP.to_owned() } else { format!("{host}.{GROUP}") };
        let include = |holder: &str| match kind {
            FileKind::Implementation => format!("include {holder}.{name}\n"),
            FileKind::Interface => {
                format!("include module type of struct include {holder}.{name} end\n")
            }
        };
        let Some(bunch) = self.cluster.bunches.get(self.at) else {
            let alias =
                |(name, target): &(String, String)| format!("module {name} = {group}.{target}\n");
            // An alias may well have the host's name, and so comes last.
            let (last, first): (Vec<_>, Vec<_>) = aliases.iter().partition(|it| it.0 == *host);
            let (first, last) = (first.into_iter().map(alias), last.into_iter().map(alias));
            return first.chain([include(&group)]).chain(last).collect();
        };
        // This brings only the names of the bunches, which nothing hides.
        let mut text = format!("open {group}\n{}", include(bunch));
        text.extend(values.iter().map(|values| match kind {
            FileKind::Implementation => format!(
                "open struct\nexternal rondo__cast : 'a -> 'b = \"%identity\"\n\
                 module type Rondo__values = {values}\nend\n\
                 include (val rondo__cast {bunch}.{} : Rondo__values)\n",
                self.member.values_name()
            ),
            FileKind::Interface => format!("include {values}\n"),
        }));
        text.extend(aliases.iter().map(|(name, target)| format!("module {name} = {target}\n")));
        text
    }
}
