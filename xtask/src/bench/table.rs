//! Markdown tables, printed a row at a time.

use super::measure::Sample;

pub(super) struct Table {
    title: &'static str,
    columns: &'static [&'static str],
    is_started: bool,
}

impl Table {
    pub(super) fn new(title: &'static str, columns: &'static [&'static str]) -> Table {
        Table { title, columns, is_started: false }
    }

    /// Cells that are left out at the end stay empty.
    pub(super) fn row(&mut self, name: &str, cells: &[String]) {
        if !std::mem::replace(&mut self.is_started, true) {
            println!("\n### {}\n", self.title);
            self.line("", self.columns);
            self.line("---", &vec!["---:"; self.columns.len()]);
        }
        self.line(name, &cells.iter().map(String::as_str).collect::<Vec<_>>());
    }

    fn line(&self, name: &str, cells: &[&str]) {
        print!("| {name:<20} |");
        for (index, column) in self.columns.iter().enumerate() {
            print!(" {:>1$} |", cells.get(index).unwrap_or(&""), column.len().max(6));
        }
        println!();
    }
}

pub(super) fn milliseconds(seconds: f64) -> String {
    format!("{:.1$}", seconds * 1e3, usize::from(seconds < 0.1))
}

pub(super) fn megabytes(bytes: f64) -> String {
    format!("{:.1}", bytes / 1e6)
}

pub(super) fn ratio(value: f64) -> String {
    format!("{value:.*}", if value < 0.1 { 3 } else { 2 })
}

/// Wall time, CPU time and peak memory.
pub(super) fn cells(sample: &Sample) -> Vec<String> {
    let Sample { wall_seconds, cpu_seconds, peak_bytes, .. } = *sample;
    vec![milliseconds(wall_seconds), milliseconds(cpu_seconds), megabytes(peak_bytes)]
}

/// The ratios of wall time, CPU time and peak memory.
pub(super) fn ratios(ours: &Sample, theirs: &Sample) -> [f64; 3] {
    [
        ours.wall_seconds / theirs.wall_seconds,
        ours.cpu_seconds / theirs.cpu_seconds,
        ours.peak_bytes / theirs.peak_bytes,
    ]
}

pub(super) fn print_geometric_means(ratios: &[[f64; 3]]) {
    if ratios.len() > 1 {
        let count = ratios.len() as f64;
        let mean = |at: usize| (ratios.iter().map(|it| it[at].ln()).sum::<f64>() / count).exp();
        let [wall, cpu, memory] = [0, 1, 2].map(mean).map(ratio);
        println!("\nGeometric means of the ratios: wall {wall}, CPU {cpu}, memory {memory}.");
    }
}
