//! How the instance on show is understood: its objective, units, rounding and detour.

use std::rc::Rc;
use std::sync::Arc;

use greenroute::internal::formats::{
    DEFAULT_DETOUR, Document, Question, ReadError, ReadOptions, UnitScale, adjust,
};
use greenroute::internal::geography::{Layout, MapKind};
use greenroute::internal::model::{Instance, Metric, Objective, Rounding, Units};
use greenroute::internal::reference::published_fleet;
use greenroute::internal::speed::optimal_plan;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::answers::{Answers, has_refused_entry, with_suggested_units};
use super::objective::objective_controls;
use crate::reader::read;
use crate::session::{Opening, Same, Session, SourceFile, State, use_session};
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
    let finish = {
        let (session, waiting) = (session.clone(), waiting.clone());
        move |options: ReadOptions, result: Result<Instance, ReadError>| {
            match result {
                Ok(instance) => show_changed(&session, instance, options),
                Err(error) if error.questions.is_empty() => return Err(sentence(&error.message)),
                Err(error) => waiting.set(Some((options, error.questions))),
            }
            Ok(())
        }
    };
    let apply = Callback::from({
        let (session, refusal) = (session.clone(), refusal.clone());
        move |options: ReadOptions| {
            refusal.set(None);
            let state = session.now();
            let Some(file) = state.source.as_ref().filter(|_| converts_units(&state, &options))
            else {
                return finish(options.clone(), adjusted(&state.instance, &options));
            };
            let file = SourceFile { options, ..SourceFile::clone(file) };
            let (session, finish, refusal) = (session.clone(), finish.clone(), refusal.clone());
            spawn_local(async move {
                let document = read(&file).await.document;
                // Another instance may have been opened meanwhile.
                if session
                    .now()
                    .source
                    .as_ref()
                    .is_some_and(|now| Arc::ptr_eq(&now.bytes, &file.bytes))
                {
                    let instance = match document {
                        Ok(Document::Instance(reading)) => Ok(reading.instance),
                        Ok(_) => return,
                        Err(error) => Err(error),
                    };
                    refusal.set(finish(file.options, instance).err());
                }
            });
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
                {fields.control(&question, None)}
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
    let controls: Html = asked.iter().map(|question| draft.control(question, None)).collect();
    let submit =
        apply.chooser(move |chosen, ()| *chosen = with_suggested_units(options.clone(), &asked));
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
                <NumberField label="Detour factor" unit="× the great circle" value={Some(detour)} is_small=true
                    on_change={fields.setter(|options, detour: Option<f64>| {
                        options.detour = detour.or(Some(DEFAULT_DETOUR));
                    })} />
                <p class="hint">{"How much longer the roads are than the way the crow flies."}</p>
            </fieldset>
        },
    }
}

/// Only the file knows which units to suggest, and its numbers before they were converted.
fn converts_units(state: &State, options: &ReadOptions) -> bool {
    let is_plain = state.instance.problem.units == Units::Plain;
    if is_plain {
        options.objective == Some(Objective::Prp)
    } else {
        units_given(options, Objective::Prp).is_some()
    }
}

/// The instance with the choices of this form, and without those that its file was read with.
fn adjusted(instance: &Instance, options: &ReadOptions) -> Result<Instance, ReadError> {
    let &ReadOptions { objective, rounding, detour, units, vehicles, .. } = options;
    let keep_infeasible = instance.problem.customer_count() == 0;
    let options = ReadOptions {
        objective,
        rounding,
        detour,
        units,
        vehicles,
        keep_infeasible,
        ..ReadOptions::default()
    };
    Ok(adjust(instance.clone(), &options)?.instance)
}

/// Opens the changed instance. The routes on show carry over.
fn show_changed(session: &Session, instance: Instance, options: ReadOptions) {
    let state = session.now();
    let source =
        state.source.as_deref().map(|file| Rc::new(SourceFile { options, ..file.clone() }));
    let layout = match state.layout.kind {
        MapKind::Plane | MapKind::Globe => Rc::new(Layout::of(&instance)),
        MapKind::Towns | MapKind::Schematic => state.layout.clone(),
    };
    let (routes, units) = (state.plan().trips(), instance.problem.units);
    let fits = !routes.is_empty() && instance.problem.check_partial(&routes).is_ok();
    let start = fits.then(|| optimal_plan(&instance.problem, &routes));
    session.open(Opening { layout: Some(layout), source, start, ..Opening::of(instance) });
    session.change_experiments(|experiments| {
        experiments.table_choices = state.experiments.table_choices.clone();
        if state.instance.problem.units == units {
            experiments.originals = state.experiments.originals.clone();
        }
    });
}
