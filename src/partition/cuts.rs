//! Subset-row cuts, after Jepsen, Petersen, Spoorendonk and Pisinger.
//!
//! Of any three customers, at most one route of a plan can visit two. The LP breaks this rule by
//! taking half of each of three routes, so a price on it brings the bound much nearer to the best plan.

use std::array::from_fn;

use super::Column;
use super::column_set::{ColumnSet, ones};

/// A cut has one of so many places.
const MOST_CUTS: usize = 64 * WORDS;
const WORDS: usize = 6;

/// The LP's weights are rough, so it must break a cut by this much.
const LEAST_BREACH: f64 = 0.08;

/// Cuts that are added together say much the same if they share customers, so few may.
const CUTS_PER_CUSTOMER: usize = 2;

/// How many times some customers touch each cut.
#[derive(Clone, Copy, Debug, Default)]
pub struct Touches {
    /// One bit for each cut: at least once, and at least twice.
    once: [u64; WORDS],
    twice: [u64; WORDS],
}

impl Touches {
    /// Of these customers and the others together.
    #[inline]
    pub fn and(&self, other: &Self) -> Self {
        Self {
            once: from_fn(|at| self.once[at] | other.once[at]),
            twice: from_fn(|at| self.twice[at] | other.twice[at] | self.once[at] & other.once[at]),
        }
    }

    /// The cuts that a route of these customers uses up.
    #[inline]
    pub(super) fn used(&self) -> impl Iterator<Item = usize> + use<> {
        ones(self.twice)
    }

    /// The cuts of which these customers and the others have one each. On one route they use those
    /// cuts up, and on two routes they leave them unused for good.
    #[inline]
    pub(super) fn shared_with(&self, other: &Self) -> impl Iterator<Item = usize> {
        let single = |of: &Self, at: usize| of.once[at] & !of.twice[at];
        ones(from_fn::<_, WORDS, _>(|at| single(self, at) & single(other, at)))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Cuts {
    /// The customers of the cut in each place; none if it is free.
    triples: Vec<Option<[usize; 3]>>,
    of_customer: Vec<Touches>,
}

impl Cuts {
    pub fn none(stops: usize) -> Self {
        Self { triples: Vec::new(), of_customer: vec![Touches::default(); stops] }
    }

    /// How many places are in use, or have been.
    pub fn places(&self) -> usize {
        self.triples.len()
    }

    #[inline]
    pub fn touches(&self, customers: &[usize]) -> Touches {
        let all = if self.triples.is_empty() { &[] } else { customers };
        all.iter().fold(Touches::default(), |so_far, &one| so_far.and(&self.of_customer[one]))
    }

    /// Frees a cut's place.
    pub fn remove(&mut self, place: usize) {
        for customer in self.triples[place].take().into_iter().flatten() {
            self.of_customer[customer].once[place / 64] &= !(1 << (place % 64));
        }
    }

    /// Adds up to `count` of the cuts that these columns break most, at these weights.
    pub fn separate(&mut self, support: &[(f64, &Column)], count: usize) {
        let mut broken = broken_triples(support, self.of_customer.len());
        broken.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut times_chosen = vec![0; self.of_customer.len()];
        let mut left = count;
        for (_, triple) in broken {
            let place = self.triples.iter().position(Option::is_none).unwrap_or(self.places());
            if left == 0 || place == MOST_CUTS {
                return;
            }
            if triple.iter().all(|&one| times_chosen[one] < CUTS_PER_CUSTOMER)
                && !self.triples.contains(&Some(triple))
            {
                self.triples.resize(self.places().max(place + 1), None);
                self.triples[place] = Some(triple);
                for customer in triple {
                    times_chosen[customer] += 1;
                    self.of_customer[customer].once[place / 64] |= 1 << (place % 64);
                }
                left -= 1;
            }
        }
    }
}

/// Triples in rising order, with the weight of the columns that visit two of them.
fn broken_triples(support: &[(f64, &Column)], stops: usize) -> Vec<(f64, [usize; 3])> {
    let mut columns_of = vec![ColumnSet::none(support.len()); stops];
    for (index, (_, column)) in support.iter().enumerate() {
        column.customers.iter().for_each(|&customer| columns_of[customer].insert(index));
    }
    // For each customer, the later ones that often share its route, and how often.
    let mut together = vec![0.0; stops];
    let mut partners_of = |one: usize| -> Vec<(usize, f64)> {
        for (weight, column) in columns_of[one].iter().map(|at| support[at]) {
            column.customers.iter().for_each(|&other| together[other] += weight);
        }
        let all = together.iter_mut().map(std::mem::take).enumerate();
        all.filter(|&(other, weight)| {
            other > one && weight > LEAST_BREACH && weight < 1.0 - LEAST_BREACH
        })
        .collect()
    };
    let partners: Vec<Vec<(usize, f64)>> = (0..stops).map(&mut partners_of).collect();
    let mut broken = Vec::new();
    for (a, of_a) in partners.iter().enumerate() {
        for &(b, ab) in of_a {
            for &(c, bc) in &partners[b] {
                let Some(&(_, ac)) = of_a.iter().find(|&&(other, _)| other == c) else { continue };
                if ab + bc + ac > 1.0 + LEAST_BREACH {
                    let with_all = columns_of[a]
                        .shared(&columns_of[b])
                        .filter(|&at| columns_of[c].contains(at));
                    let weight = ab + bc + ac - 2.0 * with_all.map(|at| support[at].0).sum::<f64>();
                    if weight > 1.0 + LEAST_BREACH {
                        broken.push((weight, [a, b, c]));
                    }
                }
            }
        }
    }
    broken
}
