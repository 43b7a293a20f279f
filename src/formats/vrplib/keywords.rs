//! What each of VRPLIB's keywords means to us, across the dialects of CVRPLIB, LKH and PyVRP.

use crate::formats::error::Variant;
use crate::formats::lines::Line;

/// What the reader does with a keyword.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum KeywordUse {
    /// A `KEY : value` line that is used.
    Specification,
    /// A section with a row for each node.
    NodeSection,
    /// A section with a row for each vehicle.
    VehicleSection,
    EdgeWeights,
    Depots,
    /// It cannot change the answer.
    Harmless,
    Unsupported(Variant),
    End,
    Unknown,
}

/// Splits a line into its keyword, in capitals, and the rest. The colon is optional.
pub(super) fn split<'a>(line: &Line<'a>) -> (String, Line<'a>) {
    let end = line.text.find(|c: char| !c.is_alphanumeric() && c != '_');
    let (keyword, rest) = line.text.split_at(end.unwrap_or(line.text.len()));
    let rest = line.part(rest).text;
    (keyword.to_ascii_uppercase(), line.part(rest.strip_prefix([':', '=']).unwrap_or(rest)))
}

pub(super) fn meaning(keyword: &str) -> KeywordUse {
    match keyword {
        "NAME"
        | "TYPE"
        | "DIMENSION"
        | "CAPACITY"
        | "VEHICLES"
        | "DISTANCE"
        | "SERVICE_TIME"
        | "EDGE_WEIGHT_TYPE"
        | "EDGE_WEIGHT_FORMAT"
        | "EDGE_WEIGHT_UNIT_OF_MEASUREMENT"
        | "SCALE"
        | "VEHICLES_FIXED_COST"
        | "VEHICLES_UNIT_DISTANCE_COST"
        | "VEHICLES_MAX_DISTANCE"
        | "VEHICLES_MAX_DURATION" => KeywordUse::Specification,
        "NODE_COORD_SECTION"
        | "DISPLAY_DATA_SECTION"
        | "DEMAND_SECTION"
        | "TIME_WINDOW_SECTION"
        | "SERVICE_TIME_SECTION" => KeywordUse::NodeSection,
        "CAPACITY_SECTION"
        | "VEHICLES_FIXED_COST_SECTION"
        | "VEHICLES_UNIT_DISTANCE_COST_SECTION" => KeywordUse::VehicleSection,
        "EDGE_WEIGHT_SECTION" => KeywordUse::EdgeWeights,
        "DEPOT_SECTION" => KeywordUse::Depots,
        "COMMENT" | "DISPLAY_DATA_TYPE" | "NODE_COORD_TYPE" | "OPTIMAL_VALUE" | "BEST_KNOWN"
        | "AUTHOR" | "SOURCE" | "DATE" => KeywordUse::Harmless,
        "EOF" => KeywordUse::End,
        _ => variant_of_keyword(keyword).map_or(KeywordUse::Unknown, KeywordUse::Unsupported),
    }
}

fn variant_of_keyword(keyword: &str) -> Option<Variant> {
    const TELLTALES: [(&[&str], Variant); 9] = [
        (&["RELOAD"], Variant::SeveralTrips),
        (&["VEHICLES_DEPOT", "DEPOTS"], Variant::SeveralDepots),
        (&["PICKUP", "BACKHAUL", "LINEHAUL"], Variant::PickupAndDelivery),
        (&["ENERGY", "STATION", "BATTERY", "CHARG"], Variant::Electric),
        (&["PRIZE", "GROUP", "GVRP_SET", "SET_SECTION"], Variant::OptionalCustomers),
        (&["RELEASE"], Variant::ReleaseTimes),
        (&["DEMAND_DIMENSION"], Variant::SeveralLoads),
        (&["ALLOWED_CLIENTS"], Variant::Skills),
        (&["CAPACITIES", "VEHICLE_KINDS"], Variant::MixedFleet),
    ];
    let gives_away = |telltales: &[&str]| telltales.iter().any(|part| keyword.contains(part));
    TELLTALES.iter().find(|(telltales, _)| gives_away(telltales)).map(|&(_, variant)| variant)
}

/// Whether a `TYPE`, in capitals, is one that we solve.
pub(super) fn is_solved(kind: &str) -> bool {
    let is_mixed = ["HFVRP", "HVRP", "FSM"].iter().any(|prefix| kind.starts_with(prefix));
    ["CVRP", "ACVRP", "DCVRP", "ADCVRP", "VRP", "VRPTW", "CVRPTW", "ACVRPTW"].contains(&kind)
        || (is_mixed && variant_of_type(kind).is_none())
}

pub(super) fn variant_of_type(kind: &str) -> Option<Variant> {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| kind.starts_with(prefix));
    Some(match kind {
        _ if starts(&["MD"]) => Variant::SeveralDepots,
        _ if kind.contains("PD") || starts(&["VRPB", "DARP"]) => Variant::PickupAndDelivery,
        _ if starts(&["EVRP", "E-", "ECVRP", "CEVRP"]) => Variant::Electric,
        _ if starts(&["SDVRPTW"]) => Variant::Skills,
        _ if starts(&["PC", "TOP", "GVRP"]) => Variant::OptionalCustomers,
        _ if starts(&["MTVRP"]) => Variant::SeveralTrips,
        _ if starts(&["OVRP", "COVRP"]) => Variant::OpenRoutes,
        _ if starts(&["PVRP"]) => Variant::Periodic,
        _ if starts(&["SDVRP"]) => Variant::SplitDeliveries,
        _ if kind.contains("CARP") => Variant::ArcRouting,
        _ if kind.contains("TSP") => Variant::Salesman,
        _ => return None,
    })
}
