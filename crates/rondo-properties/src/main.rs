//! The program behind `cargo xtask soak`.

use std::process::ExitCode;
use std::thread::available_parallelism;
use std::time::Instant;

use clap::{Parser, ValueEnum};
use rondo_properties::{Family, Finding, Ocaml, Settings, soak};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Tests Rondo's properties on generated programs
#[derive(Parser)]
#[command(name = "cargo xtask soak", bin_name = "cargo xtask soak")]
struct Arguments {
    /// How many programs to generate
    #[arg(default_value_t = 200_000)]
    programs: u64,
    /// Another seed gives other programs
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many threads to use [default: one for each core]
    #[arg(long)]
    threads: Option<usize>,
    /// Go on after a violation, and report one of each kind, with how often it showed
    #[arg(long)]
    keep_going: bool,
    /// Test only the traps of these families. They have the numbers that they have in a whole soak
    #[arg(long, value_name = "FAMILY", value_delimiter = ',')]
    only: Vec<Family>,
    /// Test only traps, of every family
    #[arg(long, conflicts_with = "only")]
    traps: bool,
    /// Only compare the machine with native code
    #[arg(long, conflicts_with_all = ["only", "traps", "no_ocaml"])]
    back_ends: bool,
    /// Test only linked programs, and those that `remonade` and `dch` grow
    #[arg(long, conflicts_with_all = ["only", "traps", "back_ends"])]
    oracles: bool,
    /// Leave out the comparisons with the OCaml on the PATH
    #[arg(long)]
    no_ocaml: bool,
}

fn main() -> ExitCode {
    let Arguments {
        programs,
        seed,
        threads,
        keep_going,
        only,
        traps,
        back_ends,
        oracles,
        no_ocaml,
    } = Arguments::parse();
    let only = if traps { Family::value_variants().to_vec() } else { only };
    let ocaml = match if no_ocaml || oracles || !only.is_empty() { Ok(None) } else { Ocaml::find() }
    {
        Ok(ocaml) => ocaml,
        Err(error) => {
            eprintln!("error: cannot use `ocamlc`: {error}. Mend it, or pass --no-ocaml");
            return ExitCode::from(2);
        }
    };
    let peer = ocaml.as_ref().map_or("no ocamlc".to_owned(), |it| format!("ocamlc {}", it.version));
    println!("{programs} programs from seed {seed}, with {peer}\n");
    let start = Instant::now();
    let threads = threads.unwrap_or_else(|| available_parallelism().map_or(1, usize::from));
    let settings = Settings {
        seed,
        programs,
        threads,
        keeps_going: keep_going,
        only,
        only_back_ends: back_ends,
        only_oracles: oracles,
        ocaml,
    };
    let (census, mut findings) = soak(&settings, |finding| println!("violation {finding}"));
    println!("{census}\nviolations: {}, in {:.0?}", findings.len(), start.elapsed());
    if keep_going {
        summarise(&mut findings);
    }
    if findings.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// The kind of a trap's violation starts with its family, so this order groups them by family.
fn summarise(findings: &mut [Finding]) {
    findings.sort_by(|left, right| left.violation.kind.cmp(&right.violation.kind));
    for Finding { violation, after: (first, _), count, .. } in findings {
        println!(
            "  {count:>8}, first at {first:>6}  {:?} ({})",
            violation.property, violation.kind
        );
    }
}
