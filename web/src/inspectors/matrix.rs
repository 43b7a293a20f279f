//! The speeds at which local search prices its moves.

use greenroute::internal::model::Plan;
use greenroute::internal::search::Method;
use yew::prelude::*;

use super::heat_map::HeatMap;
use super::nothing_yet;
use crate::drawing::{Drawing, Figure};
use crate::session::{Focus, Same, Watch, use_session, use_watch};
use crate::text;

const HOW_TO_READ: &str = "Each cell is the arc from its row's stop to its column's. Local search prices an arc \
                           at this speed. All start at top speed, and the SOA writes in those that it finds. \
                           Arcs of the plan on show are boxed.";

#[component]
pub fn Matrix() -> Html {
    let session = use_session();
    use_watch(Watch::SpeedMatrix);
    let (plan, problem) = (session.plan(), &session.instance.problem);
    let stops = problem.stops.len();
    let lit = [session.pointing.hover, session.pointing.selection].into_iter().flatten().find_map(
        |focus| match focus {
            Focus::Arc { route, leg } => plan.routes.get(route)?.arcs().nth(leg),
            _ => None,
        },
    );
    let speeds = session.run.speed_matrix.clone().filter(|speeds| speeds.len() == stops * stops);
    let inputs = (Same(session.instance.clone()), speeds.map(Same), plan.clone(), lit);
    let shown = use_memo(inputs, |(instance, speeds, plan, lit)| {
        let (instance, speeds) = (instance.0.clone(), speeds.clone()?.0);
        let top = instance.problem.speed_limits.max as f32;
        let rows = speeds.chunks(stops).enumerate();
        let off_diagonal = rows.flat_map(|(from, row)| row[..from].iter().chain(&row[from + 1..]));
        let slower = off_diagonal.filter(|&&speed| speed < top - 1e-3).count();
        let driven = plan.arcs().into_iter().collect();
        Some((slower, Drawing::of(HeatMap { instance, speeds, driven, lit: *lit })))
    });

    if session.setup.settings.method == Method::Tuned {
        return nothing_yet(
            "The tuned method has no speed matrix: it prices each move at its own best speeds. \
             Choose the published method to see one.",
        );
    }
    let Some((slower, picture)) = (*shown).clone() else {
        return nothing_yet(
            "The matrix is made when the search begins. Press Play, or take a step.",
        );
    };
    let arc_of = move |plan: &Plan, cell: usize| {
        plan.routes.iter().enumerate().find_map(|(route, driven)| {
            Some(Focus::Arc {
                route,
                leg: driven.arcs().position(|arc| arc == (cell / stops, cell % stops))?,
            })
        })
    };
    let on_hover = session.callback(move |session, cell: Option<usize>| {
        session.hover(cell.and_then(|cell| arc_of(&session.plan(), cell)));
    });
    let on_pick =
        session.callback(move |session, cell| session.select(arc_of(&session.plan(), cell)));
    html! {
        <Figure title="Speed matrix" note={HOW_TO_READ} {picture} height={16.5} {on_hover} {on_pick}>
            <p class="stage-sentence">
                if session.setup.settings.has_dynamic_speeds(problem) {
                    {format!("Below top speed: {} of {}.", text::number(slower as f64, 0), text::count(stops * (stops - 1), "arc"))}
                } else {
                    {"In the static variant, the matrix stays at top speed."}
                }
            </p>
        </Figure>
    }
}
