//! Pictures for slides, and the plan, the search's history and the instance as data.

use std::rc::Rc;

use greenroute::internal::formats::{
    HistoryPoint, PlanFormat, Provenance, write_history, write_json_instance, write_plan,
    write_prplib,
};
use greenroute::internal::model::{Instance, Plan};
use yew::prelude::*;

use crate::drawing::{ImageFormat, Slide, convergence_slide, map_slide, save_slide};
use crate::session::{Sample, Session, State, use_session};
use crate::text::sentence;
use crate::widgets::download;

/// A file name from the instance's, in letters that every system takes.
pub fn file_name(instance: &Instance, ending: &str) -> String {
    let is_safe = |letter: char| letter.is_alphanumeric() || letter == '_';
    let words: Vec<&str> =
        instance.name.split(|letter| !is_safe(letter)).filter(|word| !word.is_empty()).collect();
    let stem: String = words.join("-").chars().take(50).collect();
    format!("{}.{ending}", if stem.is_empty() { "instance" } else { &stem })
}

#[derive(Clone, Copy)]
enum Export {
    Picture(fn(&State) -> Slide, ImageFormat),
    Plan(PlanFormat),
    History,
    InstanceJson,
    InstancePrplib,
}

impl Export {
    fn label(self) -> &'static str {
        match self {
            Self::Picture(_, ImageFormat::Svg) => "SVG",
            Self::Picture(_, ImageFormat::Png) => "PNG",
            Self::Plan(PlanFormat::Text) => "Text",
            Self::Plan(PlanFormat::Sol) => ".sol",
            Self::Plan(PlanFormat::GeoJson) => "GeoJSON",
            Self::Plan(PlanFormat::Csv) | Self::History => "CSV",
            Self::Plan(PlanFormat::Json) | Self::InstanceJson => "JSON",
            Self::InstancePrplib => "PRPLIB",
        }
    }

    fn save(self, state: &State) -> Result<(), String> {
        let instance = &state.instance;
        let (ending, media_type, text) = match self {
            Self::Picture(slide, format) => {
                save_slide(&slide(state), format);
                return Ok(());
            }
            Self::Plan(format) => {
                let plan = finished_plan(state).ok_or("there is no complete plan yet")?;
                let text = write_plan(format, instance, &plan, provenance(state, &plan));
                (format!("plan.{}", format.extension()), format.media_type(), text)
            }
            Self::History => ("history.csv".into(), "text/csv", Ok(write_history(&history(state)))),
            Self::InstanceJson => {
                ("json".into(), "application/json", Ok(write_json_instance(instance)))
            }
            Self::InstancePrplib => ("txt".into(), "text/plain", write_prplib(instance)),
        };
        let text = text.map_err(|error| error.to_string())?;
        download(&file_name(instance, &ending), media_type, text.as_bytes());
        Ok(())
    }
}

/// The plan on show, unless it is late or half built; then the best so far.
fn finished_plan(state: &State) -> Option<Rc<Plan>> {
    let is_finished =
        |plan: &Rc<Plan>| !plan.routes.is_empty() && state.instance.problem.check(plan).is_ok();
    Some(state.plan()).filter(is_finished).or_else(|| state.best())
}

/// A plan that the run on show has not made, such as a student's own, names no search.
fn provenance(state: &State, plan: &Rc<Plan>) -> Provenance {
    let (frame, setup) = (&state.run.frame, &state.setup);
    let is_the_runs =
        [Some(&frame.current), Some(&frame.base), frame.best.as_ref()].contains(&Some(plan));
    if frame.position.step == 0 || !is_the_runs {
        return Provenance::default();
    }
    let seconds = samples(state).last().map_or(0.0, |sample| sample.seconds);
    (setup.settings.provenance(&state.instance.problem, seconds, None))
        .remarking(setup.start.is_some(), "from a given plan")
        .remarking(state.run.script.iter().any(|(step, _)| *step < frame.position.step), "steered")
        .remarking(!frame.finished, "stopped early")
}

/// Up to the step on show.
fn samples(state: &State) -> impl Iterator<Item = &Sample> {
    state.run.trace.until(state.run.frame.position.step)
}

fn history(state: &State) -> Vec<HistoryPoint> {
    let point = |sample: &Sample| HistoryPoint {
        iteration: sample.iterations,
        seconds: sample.seconds,
        current: sample.current.unwrap_or(f64::INFINITY),
        best: sample.best.unwrap_or(f64::INFINITY),
    };
    let mut points: Vec<HistoryPoint> = samples(state).map(point).collect();
    points.dedup();
    points
}

#[component]
pub fn Exports() -> Html {
    let session = use_session();
    let refusal = use_state_eq(|| None::<(u64, String)>);
    let save = session.callback({
        let refusal = refusal.setter();
        move |session: &Session, export: Export| {
            refusal.set(export.save(session).err().map(|why| (session.run.id, sentence(&why))));
        }
    });
    let row = |name: &'static str, is_ready: bool, exports: &[Export]| {
        let button = |&export: &Export| {
            html! {
                <button aria-label={format!("{name} as {}", export.label())} disabled={!is_ready}
                    onclick={save.reform(move |_| export)}>{export.label()}</button>
            }
        };
        html! { <div><dt>{name}</dt><dd>{for exports.iter().map(button)}</dd></div> }
    };
    let pictures =
        |slide| [ImageFormat::Svg, ImageFormat::Png].map(|format| Export::Picture(slide, format));
    let [svg, png] = pictures(convergence_slide);
    let plan = finished_plan(&session);
    let plan_name =
        if plan.as_ref().is_none_or(|plan| *plan == session.plan()) { "Plan" } else { "Best plan" };
    html! {
        <>
            <dl class="exports">
                {row("Map", true, &pictures(map_slide))}
                {row("Convergence", samples(&session).next().is_some(), &[svg, png, Export::History])}
                {row(plan_name, plan.is_some(), &PlanFormat::ALL.map(Export::Plan))}
                {row("Instance", true, &[Export::InstanceJson, Export::InstancePrplib])}
            </dl>
            if let Some((_, why)) = refusal.as_ref().filter(|(run, _)| *run == session.run.id) {
                <p class="error" role="alert">{why}</p>
            }
            <p class="hint">{"Every other chart has its own SVG and PNG buttons."}</p>
        </>
    }
}

#[cfg(test)]
mod tests {
    use greenroute::internal::generate::EXAMPLES;

    use super::*;

    #[test]
    fn any_name_makes_a_plain_file_name() {
        let named = |name: &str| {
            file_name(&Instance { name: name.into(), ..EXAMPLES[0].instance() }, "json")
        };
        assert_eq!(named("UK100_01"), "UK100_01.json");
        assert_eq!(named("../<b>São</b>"), "b-São-b.json");
        assert_eq!(named("=+"), "instance.json");
    }
}
