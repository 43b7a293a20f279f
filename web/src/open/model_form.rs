//! How the instance on show is understood: its objective, units, rounding and detour.

use std::rc::Rc;

use greenroute::internal::formats::{
    DEFAULT_DETOUR, Question, ReadError, ReadOptions, UnitScale, adjust, read_instance,
};
use greenroute::internal::geography::{Layout, MapKind};
use greenroute::internal::model::{Metric, Objective, Rounding};
use greenroute::internal::reference::published_fleet;
use greenroute::internal::speed::optimal_plan;
use yew::prelude::*;

use super::answers::{Answers, completed, has_refused_entry};
use super::objective::objective_controls;
use crate::session::{Opening, Same, Session, SourceFile, use_session};
use crate::text::{count, sentence};
use crate::widgets::{NumberField, Segmented, error_line};

const ROUNDINGS: [(Rounding, &str); 3] = [
    (Rounding::None, "Exact"),
    (Rounding::Nearest, "Nearest whole"),
    (Rounding::Truncate1, "Cut to one decimal"),
];

/// Each choice takes effect at once, except a PRP of a file without units, which asks for them.
#[component]
pub fn ModelForm() -> Html {
    let session = use_session();
    let waiting = use_state_eq(|| None::<(ReadOptions, Vec<Question>)>);
    let refusal = use_state_eq(|| None::<String>);
    use_effect_with(Same(session.instance.clone()), {
        let (waiting, refusal) = (waiting.setter(), refusal.setter());
        move |_| {
            waiting.set(None);
            refusal.set(None);
        }
    });
    let apply = Callback::from({
        let (session, waiting, refusal) = (session.clone(), waiting.clone(), refusal.clone());
        move |options: ReadOptions| {
            refusal.set(None);
            match reread(&session, &options) {
                Ok(()) => waiting.set(None),
                Err(error) if error.questions.is_empty() => return Err(sentence(&error.message)),
                Err(error) => waiting.set(Some((options, error.questions))),
            }
            Ok(())
        }
    });
    // A button has no message of its own, as a field has.
    let apply_or_report = Callback::from({
        let (apply, refusal) = (apply.clone(), refusal.clone());
        move |options| {
            refusal.set(apply.emit(options).err());
            Ok(())
        }
    });
    let options = session.source.as_ref().map(|source| source.options.clone()).unwrap_or_default();
    let fields = Answers { options: options.clone(), on_change: apply };
    let buttons = Answers { options, on_change: apply_or_report };

    let fleet = use_memo(Same(session.instance.clone()), |instance| published_fleet(instance));
    let problem = &session.instance.problem;
    let objective = if waiting.is_some() { Objective::Prp } else { problem.objective };
    html! {
        <div class="stack reading">
            {objective_controls(&buttons, &fields, objective, problem.largest_capacity())}
            if let Some(fleet) = fleet.filter(|&fleet| problem.vehicles != Some(fleet)) {
                {fleet_offer(fleet, &buttons)}
            }
            if waiting.is_some() {
                {units_form(&waiting, &buttons)}
            } else if let Some(question) = units_given(&fields.options, objective) {
                {fields.control(&question)}
            }
            {distance_controls(session.instance.metric, &buttons, &fields)}
            {error_line(refusal.as_ref())}
        </div>
    }
}

fn fleet_offer(fleet: usize, buttons: &Answers) -> Html {
    let onclick = buttons.chooser(move |options, _| options.vehicles = Some(fleet));
    html! {
        <div class="row spread">
            <p class="hint">{format!("The published cost is for at most {}.", count(fleet, "vehicle"))}</p>
            <button {onclick}>{"Limit the fleet"}</button>
        </div>
    }
}

fn units_form(
    waiting: &UseStateHandle<Option<(ReadOptions, Vec<Question>)>>,
    apply: &Answers,
) -> Html {
    let Some((options, asked)) = (**waiting).clone() else { return Html::default() };
    let draft = Answers {
        options: options.clone(),
        on_change: Callback::from({
            let (waiting, asked) = (waiting.clone(), asked.clone());
            move |options| {
                waiting.set(Some((options, asked.clone())));
                Ok(())
            }
        }),
    };
    let controls: Html = asked.iter().map(|question| draft.control(question)).collect();
    let submit = apply.chooser(move |chosen, ()| *chosen = completed(options.clone(), &asked));
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        if !has_refused_entry(&event) {
            submit.emit(());
        }
    };
    html! {
        <form class="stack card" {onsubmit}>
            {controls}
            <button type="submit" class="primary">{"Use these units"}</button>
        </form>
    }
}

/// The question about units again, if its answer is in force.
fn units_given(options: &ReadOptions, objective: Objective) -> Option<Question> {
    let UnitScale { metres, seconds, kilograms } =
        options.units.filter(|_| objective == Objective::Prp)?;
    Some(Question::Units { metres: metres?, seconds: seconds?, kilograms: kilograms? })
}

fn distance_controls(metric: Metric, buttons: &Answers, fields: &Answers) -> Html {
    match metric {
        Metric::Given => Html::default(),
        Metric::Euclidean { rounding, .. } => html! {
            <fieldset class="answer">
                <legend>{"Rounding of distances"}</legend>
                <Segmented<Rounding> label="Rounding" value={rounding}
                    options={ROUNDINGS.map(|(rounding, name)| (rounding, name.into())).to_vec()}
                    on_change={buttons.chooser(|options, rounding| options.rounding = Some(rounding))} />
                <p class="hint">{"Benchmark sets differ in this, \
                    and a published cost holds only for its own."}</p>
            </fieldset>
        },
        Metric::GreatCircle { detour } => html! {
            <fieldset class="answer">
                <legend>{"Distances"}</legend>
                <NumberField label="Detour factor" unit="× the great circle" value={Some(detour)}
                    on_change={fields.setter(|options, detour: Option<f64>| {
                        options.detour = detour.or(Some(DEFAULT_DETOUR));
                    })} />
                <p class="hint">{"How much longer the roads are than the way the crow flies."}</p>
            </fieldset>
        },
    }
}

/// Reads the file again if the instance is still as the file has it, which can undo a conversion
/// of units. Otherwise the instance in hand is changed. The routes on show carry over.
fn reread(session: &Session, options: &ReadOptions) -> Result<(), ReadError> {
    let state = session.now();
    let instance = match &state.source {
        Some(source) => read_instance(&source.bytes, &source.name, options),
        None => {
            let keep_infeasible = state.instance.problem.customer_count() == 0;
            adjust((*state.instance).clone(), &ReadOptions { keep_infeasible, ..options.clone() })
        }
    }?
    .instance;
    let with_options =
        |source| SourceFile { options: options.clone(), ..SourceFile::clone(source) };
    let source = state.source.as_deref().map(with_options).map(Rc::new);
    let layout = match state.layout.kind {
        MapKind::Plane | MapKind::Globe => Rc::new(Layout::of(&instance)),
        MapKind::Towns | MapKind::Schematic => state.layout.clone(),
    };
    let (routes, units) = (state.plan().trips(), instance.problem.units);
    let fits = !routes.is_empty() && instance.problem.check_partial(&routes).is_ok();
    let start = fits.then(|| optimal_plan(&instance.problem, &routes));
    session.open(Opening { layout: Some(layout), source, start, ..Opening::of(instance) });
    if state.instance.problem.units == units {
        session.change_experiments(|experiments| {
            experiments.originals = state.experiments.originals.clone()
        });
    }
    Ok(())
}
