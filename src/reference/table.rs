//! Reads `results.csv`, which is compiled in.

use super::PaperResult;

pub(super) struct PublishedResult {
    pub name: &'static str,
    pub objective: &'static str,
    pub customers: usize,
    pub fingerprint: Option<u64>,
    pub best_cost: f64,
    /// How many the best plan has.
    pub routes: Option<usize>,
    pub paper: Option<PaperResult>,
    pub paper_static: Option<PaperResult>,
}

pub(super) fn entries() -> impl Iterator<Item = PublishedResult> {
    rows().filter_map(entry)
}

fn rows() -> impl Iterator<Item = &'static str> {
    include_str!("results.csv").lines().filter(|line| !line.starts_with('#')).skip(1)
}

fn entry(row: &'static str) -> Option<PublishedResult> {
    let mut cells = row.split(',');
    let mut cell = || cells.next().unwrap_or_default();
    let result = |mean_cost: &str, seconds: &str| {
        Some(PaperResult { mean_cost: mean_cost.parse().ok()?, seconds: seconds.parse().ok()? })
    };
    Some(PublishedResult {
        name: cell(),
        objective: cell(),
        customers: cell().parse().ok()?,
        fingerprint: u64::from_str_radix(cell(), 16).ok(),
        best_cost: cell().parse().ok()?,
        routes: cell().parse().ok(),
        paper: result(cell(), cell()),
        paper_static: result(cell(), cell()),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_row_is_an_entry() {
        assert_eq!(super::entries().count(), super::rows().count());
    }
}
