//! A solver for the Pollution-Routing Problem: the vehicle routes, and the speed on each arc, that
//! cost least in fuel and wages. It also solves the VRPTW, the FCVRP and the EMVRP.
//!
//! Read an [`Instance`], give it to a [`Solver`], and look at the [`Solution`]:
//!
//! ```
//! use greenroute::{Instance, ReadOptions, Solver};
//!
//! let sheet = "\
//! name,  latitude, longitude, demand, opens, closes
//! Depot, 53.7997,  -1.5492,   0,      07:00, 18:00
//! York,  53.9590,  -1.0815,   900,    07:00, 07:35
//! Selby, 53.7836,  -1.0674,   650,    07:00, 16:00
//! ";
//! let instance = Instance::read(sheet, &ReadOptions::default().capacity(3650.0))?;
//! let solution = Solver::default().solve(&instance)?;
//!
//! let route = solution.routes().next().unwrap();
//! assert_eq!(route.customers(), [1, 2]);
//!
//! // The lorry hurries to York before it closes, and then drives at the cheapest speed.
//! let speeds = route.speeds_kmh().unwrap();
//! assert!(speeds[0] > 78.0 && (speeds[1] - 75.5).abs() < 0.1);
//! println!("£{:.2}", solution.cost());
//! # Ok::<(), greenroute::Error>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | Make an instance from numbers | [`InstanceBuilder`] |
//! | Change the prices or the vehicles | [`Prices`], [`Instance::with_fleet`] |
//! | Watch a search, and stop it early | [`Solver::solve_watching`] |
//! | Read a route's times, litres and CO₂ | [`Route`] |
//! | Tell kinds of error apart | [`ErrorKind`] |
//!
//! On `wasm32-unknown-unknown` it runs under wasm-bindgen, on one thread and by JavaScript's clock.
//!
//! Set `default-features = false` to leave out what only the command line needs.

mod api;
mod formats;
mod generate;
mod geography;
mod model;
mod partition;
mod picture;
mod reference;
mod saved;
mod search;
mod speed;
mod studies;
mod text;

pub use api::{
    CaughtInTraffic, Column, Customer, Error, ErrorKind, Instance, InstanceBuilder, Leg, Method,
    Objective, Prices, Progress, ReadOptions, Rounding, Route, Solution, Solver, VehicleType,
};

#[doc(hidden)]
pub mod internal;
