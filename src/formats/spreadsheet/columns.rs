//! What a column holds, told from its heading.

use crate::formats::error::Variant;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Name,
    Id,
    X,
    Y,
    Latitude,
    Longitude,
    Demand,
    Ready,
    Due,
    /// Both times in one cell.
    Window,
    Service,
    Capacity,
    Vehicles,
    /// A word such as “depot” or “customer”.
    Kind,
    /// Yes or no.
    IsDepot,
}

/// Headings in lower case without punctuation. Of two names or ids, the earlier here is used.
const HEADINGS: [(Role, &str); 15] = [
    (
        Role::Name,
        "name customername clientname locationname sitename stopname storename label town city \
         place customer client site location stop store shop company address nom nome nombre",
    ),
    (
        Role::Id,
        "id customerid custid clientid nodeid locationid stopid siteid jobid orderid custno \
         customerno customernumber node no nr number index code ref",
    ),
    (Role::X, "x xcoord xcord xcoordinate coordx xpos posx locationx easting"),
    (Role::Y, "y ycoord ycord ycoordinate coordy ypos posy locationy northing"),
    (Role::Latitude, "latitude lat latitud breitengrad"),
    (Role::Longitude, "longitude lon lng long longitud längengrad"),
    (
        Role::Demand,
        "demand demands demanda demande quantity qty q load weight delivery deliveries amount \
         ordersize volume pallets parcels boxes units size kg menge bedarf",
    ),
    (
        Role::Ready,
        "ready readytime open opens opening opentime openingtime earliest earliesttime early \
         earliestarrival start starttime from timefrom twstart twearly twopen twfrom twmin twbegin \
         windowstart windowopen windowfrom timewindowstart timewindowfrom timewindowopen",
    ),
    (
        Role::Due,
        "due duetime duedate deadline close closes closing closetime closingtime latest latesttime \
         late latestarrival end endtime to until timeto twend twlate twclose twto twmax windowend \
         windowclose windowto timewindowend timewindowto timewindowclose",
    ),
    (Role::Window, "window timewindow tw deliverywindow openinghours"),
    (
        Role::Service,
        "service servicetime serviceduration duration stoptime stopduration droptime dwell \
         dwelltime unloading unloadingtime unloadtime",
    ),
    (Role::Capacity, "capacity vehiclecapacity truckcapacity"),
    (Role::Vehicles, "vehicles fleet fleetsize numberofvehicles numvehicles"),
    (Role::Kind, "type kind role nodetype stoptype locationtype"),
    (Role::IsDepot, "depot isdepot"),
];

/// The size of each unit in seconds, kilograms or metres.
pub(super) type UnitTable = &'static [(&'static str, f64)];
pub(super) const TIME_UNITS: UnitTable = &[
    ("seconds second secs sec s", 1.0),
    ("minutes minute mins min m", 60.0),
    ("hours hour hrs hr h", 3600.0),
];
pub(super) const MASS_UNITS: UnitTable = &[
    ("kilograms kgs kg", 1.0),
    ("grams g", 0.001),
    ("tonnes tonne tons t", 1000.0),
    ("pounds lbs lb", 0.453_592_37),
];
const LENGTH_UNITS: UnitTable = &[("km", 1000.0), ("metres meters m", 1.0), ("miles mi", 1609.344)];
const ANGLE_UNITS: UnitTable = &[("degrees deg", 1.0)];

impl Role {
    fn units(self) -> UnitTable {
        match self {
            Self::Ready | Self::Due | Self::Window | Self::Service => TIME_UNITS,
            Self::Demand | Self::Capacity => MASS_UNITS,
            Self::X | Self::Y => LENGTH_UNITS,
            Self::Latitude | Self::Longitude => ANGLE_UNITS,
            _ => &[],
        }
    }
}

pub(super) fn unit_size(units: UnitTable, word: &str) -> Option<f64> {
    units.iter().find(|(names, _)| names.split(' ').any(|name| name == word)).map(|&(_, size)| size)
}

/// A heading that is understood.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Heading {
    pub role: Role,
    /// Lower for the likelier heading of that role.
    pub rank: usize,
    /// In seconds, kilograms or metres, if the heading names a unit.
    pub unit: Option<f64>,
}

impl Heading {
    /// Reads the likes of `Ready Time`, `service_min` and `Demand (kg)`.
    pub fn of(text: &str) -> Option<Self> {
        // Most cells that are asked about are numbers.
        if !text.contains(char::is_alphabetic) {
            return None;
        }
        let (name, remark) = text.split_once(['(', '[']).unwrap_or((text, ""));
        let (name, remark) = (squash(name), squash(remark));
        let mut known = HEADINGS.iter().flat_map(|&(role, headings)| {
            headings.split(' ').enumerate().map(move |(rank, heading)| (role, rank, heading))
        });
        if let Some((role, rank, _)) = known.clone().find(|&(_, _, heading)| heading == name) {
            let unit = unit_size(role.units(), remark.strip_prefix("in").unwrap_or(&remark));
            return Some(Self { role, rank, unit });
        }
        known.find_map(|(role, rank, heading)| {
            let unit = unit_size(role.units(), name.strip_prefix(heading)?)?;
            Some(Self { role, rank, unit: Some(unit) })
        })
    }
}

pub(super) fn squash(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The kind of problem that an unknown heading, or a row's type, gives away.
pub(super) fn variant_of(text: &str) -> Option<Variant> {
    let text = squash(text);
    let has = |parts: &str| parts.split(' ').any(|part| text.contains(part));
    Some(match () {
        () if has("pickup backhaul collect") => Variant::PickupAndDelivery,
        () if has("battery charging charger recharg") => Variant::Electric,
        () if has("prize profit reward penalty optional") => Variant::OptionalCustomers,
        () if has("release") => Variant::ReleaseTimes,
        () if has("skill vehicletype trucktype") => Variant::MixedFleet,
        () if has("frequency") => Variant::Periodic,
        () => return None,
    })
}

/// Whether an unknown heading sounds like a rule or a quantity, and not like a remark.
pub(super) fn might_matter(text: &str) -> bool {
    const PARTS: &str = "time window demand capacity priority depot vehicle weight volume load \
                         quantity service duration ready due deadline open clos earliest latest \
                         start speed preced sequence max";
    let text = squash(text);
    text.starts_with("tw")
        || text.starts_with("end")
        || PARTS.split(' ').any(|part| text.contains(part))
}
