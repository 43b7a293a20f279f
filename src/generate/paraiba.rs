//! An example from Paraíba, in north-eastern Brazil, where the method was made.

use rand::{RngExt, SeedableRng};

use super::area::on_the_globe;
use super::recipe::{deliveries, order};
use super::{GenerateError, Rng, Windows, windows};
use crate::geography::{LonLat, Town};
use crate::model::{Currency, Instance};

/// The depot first. The places are from GeoNames (CC BY 4.0).
const TOWNS: [(&str, LonLat); 21] = [
    ("João Pessoa", [-34.863, -7.115]),
    ("Campina Grande", [-35.881, -7.231]),
    ("Santa Rita", [-34.978, -7.114]),
    ("Cabedelo", [-34.834, -6.981]),
    ("Guarabira", [-35.490, -6.855]),
    ("Mamanguape", [-35.126, -6.839]),
    ("Itabaiana", [-35.333, -7.329]),
    ("Esperança", [-35.857, -7.033]),
    ("Mari", [-35.319, -7.060]),
    ("Alagoa Grande", [-35.630, -7.158]),
    ("Conde", [-34.908, -7.260]),
    ("Belém", [-35.533, -6.692]),
    ("Pedras de Fogo", [-35.116, -7.402]),
    ("Areia", [-35.692, -6.963]),
    ("Caaporã", [-34.908, -7.516]),
    ("Rio Tinto", [-35.081, -6.803]),
    ("Boqueirão", [-36.134, -7.482]),
    ("Cuité", [-36.154, -6.484]),
    ("Alhandra", [-34.914, -7.439]),
    ("Picuí", [-36.347, -6.511]),
    ("Ingá", [-35.604, -7.281]),
];

/// The orders and windows are drawn at random, and the prices are round numbers.
pub(super) fn paraiba() -> Result<Instance, GenerateError> {
    let mut rng = Rng::seed_from_u64(1);
    let towns = TOWNS.map(|(name, place)| Town { name, place, on_mainland: true });
    let orders = towns[1..].iter().map(|_| order(f64::from(rng.random_range(100..=900_u32))));
    let mut instance = deliveries(String::new(), on_the_globe(&towns), orders.collect());
    let problem = &mut instance.problem;
    problem.currency = Currency::REAL;
    (problem.prices.fuel_per_litre, problem.prices.wage_per_hour) = (6.0, 25.0);
    windows::draw(&mut instance, Windows::C, &mut rng)?;
    Ok(instance)
}
