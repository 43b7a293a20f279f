//! A small clean table, for the tests of tables to vary.

use greenroute::internal::model::Instance;

pub const TOWNS: &str = "\
Capacity: 2500 kg
name,latitude,longitude,demand (kg)
Depot,52.9225,-1.4746,0
Matlock,53.138,-1.555,700
Ashbourne,53.0167,-1.7318,450
Burton,52.8019,-1.637,900
Loughborough,52.7721,-1.2062,600
";

pub fn towns() -> Instance {
    crate::read(TOWNS)
}

/// With more columns. Commas separate the rows' cells, and `|` the cells of one row.
pub fn towns_with(headings: &str, cells: &str) -> String {
    let mut lines = TOWNS.lines();
    let above = lines.next().unwrap();
    let cells = [headings].into_iter().chain(cells.split(','));
    let rows =
        lines.zip(cells).map(|(line, cells)| format!("{line},{}\n", cells.replace('|', ",")));
    format!("{above}\n{}", rows.collect::<String>())
}
