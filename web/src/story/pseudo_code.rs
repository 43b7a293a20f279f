//! Both methods as pseudo-code, and which line a frame is at.

use greenroute::internal::model::Problem;
use greenroute::internal::search::{Event, Method, Neighbourhood};

use crate::run::{Frame, Phase};

/// What a line of either method does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement {
    Restart,
    Construct,
    Iterate,
    Perturb,
    LocalSearch,
    Speeds,
    Accept,
    Refresh,
    Meet,
    Pool,
    Branch,
    Recombine,
    Return,
}

pub struct CodeLine {
    pub depth: u8,
    pub text: &'static str,
    pub(super) statement: Statement,
    /// Whether it belongs to a restart's first plan, and not to an iteration.
    opening: bool,
    /// Whether only a mixed fleet has this line.
    is_for_mixed: bool,
}

const fn line(depth: u8, statement: Statement, text: &'static str) -> CodeLine {
    CodeLine { depth, text, statement, opening: false, is_for_mixed: false }
}

const fn opening(depth: u8, statement: Statement, text: &'static str) -> CodeLine {
    CodeLine { opening: true, ..line(depth, statement, text) }
}

const fn mixed(depth: u8, statement: Statement, text: &'static str) -> CodeLine {
    CodeLine { is_for_mixed: true, ..line(depth, statement, text) }
}

const PUBLISHED: &[CodeLine] = &[
    opening(0, Statement::Restart, "for each restart, from top speeds:"),
    opening(1, Statement::Construct, "build a plan by cheapest insertion"),
    opening(1, Statement::LocalSearch, "improve it by local search"),
    opening(1, Statement::Speeds, "optimise its speeds, and keep it"),
    line(1, Statement::Iterate, "until patience runs out:"),
    line(2, Statement::Perturb, "perturb the kept plan"),
    line(2, Statement::LocalSearch, "improve it by local search (RVND)"),
    line(2, Statement::Speeds, "optimise and remember speeds (SOA)"),
    line(2, Statement::Accept, "pool its routes; keep it if cheaper"),
    line(2, Statement::Refresh, "at half patience, forget other speeds"),
    line(1, Statement::Pool, "when due, partition the pool (SP):"),
    line(2, Statement::Branch, "branch and bound over pooled routes"),
    line(2, Statement::Recombine, "search on from each cheaper plan"),
    line(0, Statement::Return, "return the cheapest plan of all"),
];

const TUNED: &[CodeLine] = &[
    opening(0, Statement::Restart, "for each round of annealing:"),
    opening(1, Statement::Construct, "build a plan, or take up the best"),
    opening(1, Statement::Speeds, "optimise its speeds, and keep it"),
    line(1, Statement::Iterate, "while the temperature falls:"),
    line(2, Statement::Perturb, "take out strings of nearby customers"),
    line(
        2,
        Statement::Construct,
        "put each back where the bound on its cost at optimal speeds is least",
    ),
    mixed(2, Statement::LocalSearch, "give the changed routes cheaper vehicles"),
    line(
        2,
        Statement::Accept,
        "if the bound passes, run the SOA; keep the plan if cheaper, or by chance",
    ),
    line(1, Statement::Meet, "when due, meet the other workers"),
    line(1, Statement::Pool, "when due, partition the pool (SP):"),
    line(2, Statement::Branch, "add promising routes, and choose by a beam search"),
    line(2, Statement::Recombine, "take each cheaper plan"),
    line(0, Statement::Return, "return the cheapest plan of all"),
];

/// A method's lines, and the index of the one that this frame has just carried out.
pub fn pseudo_code(
    method: Method,
    problem: &Problem,
    frame: &Frame,
) -> (Vec<&'static CodeLine>, Option<usize>) {
    let lines = if method == Method::Tuned { TUNED } else { PUBLISHED };
    let lines: Vec<_> =
        lines.iter().filter(|line| problem.is_mixed() || !line.is_for_mixed).collect();
    let lit = statement(frame).and_then(|statement| {
        // A restart's first plan is kept without a test, on the line that sets its speeds.
        let statement = match statement {
            Statement::Accept if frame.is_restarting() => Statement::Speeds,
            other => other,
        };
        let fitting = lines.iter().enumerate().filter(|(_, line)| line.statement == statement);
        fitting
            .min_by_key(|(_, line)| line.opening != frame.is_restarting())
            .map(|(index, _)| index)
    });
    (lines, lit)
}

fn statement(frame: &Frame) -> Option<Statement> {
    Some(match frame.events.last() {
        _ if frame.position.step == 0 => return None,
        _ if frame.finished && !frame.steered => Statement::Return,
        None if frame.partitioning => Statement::Branch,
        None | Some(Event::IterationBegan) => Statement::Iterate,
        Some(Event::Restarted { .. }) => Statement::Restart,
        Some(Event::SpeedMatrixRefreshed) => Statement::Refresh,
        Some(event) => match Phase::of(event) {
            Phase::Construct => Statement::Construct,
            Phase::Perturb => Statement::Perturb,
            Phase::LocalSearch => Statement::LocalSearch,
            Phase::Speeds => Statement::Speeds,
            Phase::Accept => Statement::Accept,
            Phase::Pool => Statement::Pool,
            Phase::Branch => Statement::Branch,
            Phase::Recombine => Statement::Recombine,
            Phase::Meet => Statement::Meet,
        },
    })
}

/// The neighbourhoods between routes that RVND still has to try, if it is running or about to.
pub fn untried<'a>(problem: &Problem, frame: &'a Frame) -> Option<&'a [Neighbourhood]> {
    match frame.events.last()? {
        Event::Moved { untried, .. } | Event::Exhausted { untried, .. } => Some(untried),
        Event::Perturbed { .. } => Some(Neighbourhood::between_routes(problem)),
        _ => None,
    }
}
