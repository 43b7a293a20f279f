//! Two results: their maps in place of the main one, and their figures and convergence in the panel.

use std::cmp::Ordering;
use std::rc::Rc;

use greenroute::internal::model::Totals;
use yew::prelude::*;

use super::convergence::{Race, both_curves};
use super::measure::{Measure, relative_change};
use crate::drawing::{Drawing, Figure, PlanMap};
use crate::session::experiments::ComparedPlan;
use crate::session::{Same, use_session, use_session_effect};
use crate::text;

#[derive(PartialEq, Properties)]
pub struct SideBySideProps {
    pub sides: [Same<ComparedPlan>; 2],
}

#[component]
pub fn SideBySide(SideBySideProps { sides }: &SideBySideProps) -> Html {
    let session = use_session();
    use_session_effect(sides.clone(), move |session, sides| {
        session.replace_map(Some(maps([&sides[0], &sides[1]])))
    });
    use_effect_with((), move |()| move || session.replace_map(None));
    let chart =
        use_memo(sides.clone(), |[first, second]| both_curves([first, second]).map(Drawing::of));
    let has_both = sides.iter().all(|side| !side.convergence.is_empty());
    html! {
        <>
            {table([&sides[0], &sides[1]])}
            if let Some(chart) = &*chart {
                <Figure title={if has_both { "Convergence of both" } else { "Convergence" }} picture={chart.clone()} height={11.0} />
            }
        </>
    }
}

fn maps(sides: [&ComparedPlan; 2]) -> Html {
    // Arcs can be matched only where the two number their stops alike.
    let same_stops = sides[0].instance.stop_names == sides[1].instance.stop_names
        && sides[0].instance.name == sides[1].instance.name;
    // Where only the speeds differ, fading the shared arcs would leave nothing to see.
    let fades = same_stops && sides[0].plan.arcs() != sides[1].plan.arcs();
    let map = |side: &ComparedPlan, other: &ComparedPlan| {
        let other: Option<Rc<_>> = fades.then(|| other.plan.clone());
        html! {
            <section>
                <h2>{&side.label}</h2>
                <div>
                    <PlanMap instance={side.instance.clone()} layout={side.layout.clone()}
                        plan={side.plan.clone()} {other} title={side.label.clone()} />
                </div>
            </section>
        }
    };
    html! { <div class="two-maps">{map(sides[0], sides[1])}{map(sides[1], sides[0])}</div> }
}

/// Only traffic makes a finished plan late.
fn late_row(sides: [&ComparedPlan; 2]) -> Option<Html> {
    sides.iter().any(|side| side.instance.problem.has_traffic()).then(|| {
        let [first, second] = sides.map(|side| side.plan.late_deliveries(&side.instance.problem).len());
        let (class, change) = match second.cmp(&first) {
            Ordering::Less => ("good", format!("−{}", first - second)),
            Ordering::Equal => ("hint", "same".to_owned()),
            Ordering::Greater => ("bad", format!("+{}", second - first)),
        };
        html! { <tr><th scope="row">{"Late deliveries"}</th><td>{first}</td><td>{second}</td><td {class}>{change}</td></tr> }
    })
}

fn table(sides: [&ComparedPlan; 2]) -> Html {
    let problems = sides.map(|side| &side.instance.problem);
    let totals = sides.map(|side| Totals::of_plan(&side.instance.problem, &side.plan));
    let is_whole = sides.map(|side| side.instance.problem.check_trips(&side.plan.trips()).is_ok());
    let row = |measure: Measure| {
        let values = totals.each_ref().map(|totals| measure.of(totals));
        let cell = |side: usize| {
            let value = is_whole[side].then(|| measure.text(problems[side], values[side]));
            html! { <td>{value.unwrap_or_else(|| "–".to_owned())}</td> }
        };
        let difference = values[1] - values[0];
        let change = match relative_change(values[0], values[1]) {
            _ if is_whole != [true; 2] || !measure.can_compare(problems[0], problems[1]) => None,
            None => Some(("hint", "same".to_owned())),
            Some(percent) => {
                let (class, sign) = if difference < 0.0 { ("good", "") } else { ("bad", "+") };
                let count = format!("{sign}{}", text::number(difference, 0));
                Some((class, if measure == Measure::Vehicles { count } else { percent }))
            }
        };
        let (class, change) = change.unwrap_or(("hint", "–".to_owned()));
        html! { <tr><th scope="row">{measure.name()}</th>{cell(0)}{cell(1)}<td {class}>{change}</td></tr> }
    };
    let measures = Measure::ALL.into_iter();
    let measures =
        measures.filter(|measure| problems.iter().any(|problem| measure.applies_to(problem)));
    let heading = |side: &ComparedPlan| {
        let late = (!side.plan.is_on_time()).then_some(" (late)");
        html! { <th scope="col">{&side.label}{late}</th> }
    };
    html! {
        <table class="differences" aria-label="Differences">
            <thead><tr><td />{for sides.map(heading)}<th scope="col">{"Change"}</th></tr></thead>
            <tbody>{Race::of(sides).map(|race| race_rows(&race))}{for measures.map(row)}{late_row(sides)}</tbody>
        </table>
    }
}

fn race_rows(race: &Race) -> Html {
    let row = |name: &'static str, [first, second]: [String; 2], change: Option<String>| {
        html! { <tr><th scope="row">{name}</th><td>{first}</td><td>{second}</td><td>{change.unwrap_or_default()}</td></tr> }
    };
    html! {
        <>
            {row("Search time", race.times(), relative_change(race.seconds[0], race.seconds[1]))}
            {row("Gap", race.gaps(), None)}
        </>
    }
}
