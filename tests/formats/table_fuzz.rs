//! Tables put together at random from awkward headings and cells are read or refused, and no more.

use greenroute::internal::formats::{ReadOptions, preview_table};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::try_read;

const HEADINGS: &str = "name|id|type|is depot|e|l|s|window|opens (h)|closes|service (mm:ss)|service|\
    capacity (t)|vehicles|unit|amount|date|lat, lon|需求量（吨）|Öffnungszeiten|(|#||x|TW1|TW2";
const CELLS: &str = "||0|1|-1|7|950|0830|8.30|1e308|1741161600|0.0104|1,250|24:00|22:00|2:00|99999:00|\
    8-12h|[1, 2]|1 h 30 min|PT|8点|2025-02-30T08:00+99:99|5/3/25 8:00|5 Mar 2025|52°55'N|POINT (1 2)|\
    depot|Depot 2|pickup|yes|t|2 m3|#N/A|#|-|：|５|é:|\"|ß 3|Capacity: 3|000|Shift: 2 h|Depot: A";

fn pieces(all: &'static str, count: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    let piece = select(all.split('|').collect::<Vec<_>>());
    prop::collection::vec(piece, count).prop_map(|pieces| pieces.join("\t"))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_table_that_is_read_keeps_its_customers(
        above in pieces(CELLS, 0..3),
        headings in pieces(HEADINGS, 2..4),
        cells in prop::collection::vec(pieces(CELLS, 0..3), 3),
    ) {
        let stops = ["52.9\t-1.4\t0", "53.1\t-1.5\t2", "53.0\t-1.7\t3"];
        let rows = stops.iter().zip(&cells).map(|(stop, cells)| format!("{stop}\t{cells}\n"));
        let table = format!("{above}\nlat\tlon\tdemand\t{headings}\n{}", rows.collect::<String>());
        let options = ReadOptions { capacity: Some(9.0), ..ReadOptions::default() };
        let preview = preview_table(&table, &options);
        match try_read(&table, &options) {
            Ok(reading) if !table.contains('"') => {
                prop_assert_eq!(reading.instance.problem.customer_count(), 2);
                prop_assert!(preview.is_some_and(|preview| preview.depot.is_some()));
            }
            Ok(_) => {}
            Err(error) => prop_assert!(!error.message.is_empty()),
        }
    }
}
