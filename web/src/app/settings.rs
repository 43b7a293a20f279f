//! The method and its parameters. Any change begins a new run.

use greenroute::internal::search::{Method, Settings, default_iterations};
use yew::prelude::*;

use crate::open::ModelForm;
use crate::session::{Session, use_session};
use crate::text;
use crate::widgets::{NumberField, Segmented, Setter, TextField, new_seed_button};
use crate::worker::MAX_WORKERS;

#[component]
pub fn SettingsForm() -> Html {
    let session = use_session();
    let settings = &session.setup.settings;
    let options = vec![(Method::Published, "Published".into()), (Method::Tuned, "Tuned".into())];
    let on_change = session.callback(|session, method| {
        adjust(session, |settings| settings.method = method).ok();
    });
    let (about, budget) = match settings.method {
        Method::Published => ("The paper's ILS-SP-SOA.", "no limit".to_owned()),
        Method::Tuned => (
            "The same outline with quicker parts. “Solve fast” uses it.",
            text::number(
                default_iterations(&session.instance.problem, session.setup.settings.workers)
                    as f64,
                0,
            ),
        ),
    };
    html! {
        <>
            <div class="columns">
                <div class="stack">
                    <div class="row spread">
                        <h3>{"Method"}</h3>
                        <Segmented<Method> label="Method" {options} value={settings.method} {on_change} />
                    </div>
                    <p class="hint">{about}{" Any change begins a new run."}</p>
                    <div class="fields">
                        {count(&session, "Workers", Some(settings.workers), "1", |settings, workers| {
                            settings.workers = workers.unwrap_or(1);
                        })}
                        <NumberField label="Iterations" placeholder={budget} value={settings.iterations.map(|most| most as f64)}
                            on_change={entry(&session, whole, |settings, most| settings.iterations = most)} />
                    </div>
                    <div>
                        {switch(&session, "Recombine routes by set partitioning", settings.partitioning,
                            |settings, on| settings.partitioning = on)}
                        if session.instance.problem.chooses_speeds() { {speed_switch(&session)} }
                    </div>
                </div>
                <div class="stack"><ModelForm /></div>
            </div>
            if settings.method == Method::Published { {published(&session)} }
        </>
    }
}

#[component]
pub fn SeedField() -> Html {
    let session = use_session();
    let value = session.setup.settings.seed.to_string();
    let on_draw = session.callback(|session, seed| drop(adjust(session, |now| now.seed = seed)));
    let on_change = move |entry: String| {
        let seed = entry.trim().parse().map_err(|_| "Enter a whole number, 0 or more.")?;
        adjust(&session, |settings| settings.seed = seed)
    };
    html! {
        <div class="seed">
            <TextField label="Seed" numeric=true {value} {on_change} />
            {new_seed_button(on_draw)}
        </div>
    }
}

fn speed_switch(session: &Session) -> Html {
    let settings = &session.setup.settings;
    match settings.method {
        Method::Published => {
            let is_dynamic = !settings.published.static_speeds;
            switch(session, "Dynamic speed matrix", is_dynamic, |settings, on| {
                settings.published.static_speeds = !on;
            })
        }
        Method::Tuned => switch(
            session,
            "Price moves at optimal speeds",
            settings.speed_bound,
            |settings, on| {
                settings.speed_bound = on;
            },
        ),
    }
}

fn published(session: &Session) -> Html {
    let (problem, now) = (&session.instance.problem, &session.setup.settings.published);
    let usual = Settings::default().published;
    let restarts = usual.restarts_for(problem).to_string();
    let patience = format!("{} + 5 a route", usual.patience_for(problem, 0));
    // An emptied field goes back to its default.
    macro_rules! field {
        (count $label:literal, $name:ident) => {
            count(session, $label, Some(now.$name), "", move |settings, value| {
                settings.published.$name = value.unwrap_or(usual.$name);
            })
        };
        (number $label:literal, $name:ident) => {
            html! {
                <NumberField label={$label} value={Some(now.$name)} on_change={entry(session, Ok, move |settings, value| {
                    settings.published.$name = value.unwrap_or(usual.$name);
                })} />
            }
        };
    }
    let restore = session.callback(|session, _| {
        adjust(session, |settings| settings.published = Settings::default().published).ok();
    });
    html! {
        <div class="stack parameters">
            <div class="row spread">
                <h3>{"Parameters"}</h3>
                <button disabled={*now == usual} onclick={restore}>{"Restore the defaults"}</button>
            </div>
            <div class="fields">
                {count(session, "Restarts (nR)", now.restarts, &restarts, |settings, restarts| {
                    settings.published.restarts = restarts;
                })}
                {count(session, "Patience (nILS)", now.patience, &patience, |settings, patience| {
                    settings.published.patience = patience;
                })}
                {field!(count "SP each restart above (nSP)", partition_threshold)}
                {field!(count "Restarts a pool lasts (nPOOL)", pool_restarts)}
                {field!(count "Most nodes in SP", node_limit)}
                {field!(count "Most routes in SP", column_limit)}
                {field!(number "Chance of Merge Routes", merge_chance)}
                {field!(number "Lateness penalty (ωTW)", time_warp_penalty)}
            </div>
        </div>
    }
}

/// Applies a change, unless it makes no sense.
fn adjust(session: &Session, change: impl FnOnce(&mut Settings)) -> Result<(), String> {
    let state = session.now();
    let mut settings = Settings::clone(&state.setup.settings);
    change(&mut settings);
    if settings.workers > MAX_WORKERS {
        return Err(format!("The page can start at most {MAX_WORKERS}."));
    }
    settings.validate().map_err(|fault| text::sentence(&state.instance.explain(&fault)))?;
    if settings != *state.setup.settings {
        session.configure(settings);
    }
    Ok(())
}

fn whole<Whole: TryFrom<u64>>(value: f64) -> Result<Whole, String> {
    if value < 0.0 || value.fract() != 0.0 {
        return Err("Enter a whole number.".to_owned());
    }
    Whole::try_from(value as u64).map_err(|_| "That is too large.".to_owned())
}

fn entry<Value: 'static>(
    session: &Session,
    convert: fn(f64) -> Result<Value, String>,
    set: impl Fn(&mut Settings, Option<Value>) + 'static,
) -> Setter<Option<f64>> {
    let session = session.clone();
    Callback::from(move |value: Option<f64>| {
        let value = value.map(convert).transpose()?;
        adjust(&session, |settings| set(settings, value))
    })
}

fn count(
    session: &Session,
    label: &'static str,
    value: Option<usize>,
    placeholder: &str,
    set: impl Fn(&mut Settings, Option<usize>) + 'static,
) -> Html {
    html! {
        <NumberField {label} value={value.map(|value| value as f64)} placeholder={placeholder.to_owned()}
            on_change={entry(session, whole, set)} />
    }
}

fn switch(
    session: &Session,
    label: &'static str,
    checked: bool,
    set: fn(&mut Settings, bool),
) -> Html {
    let onchange = session.callback(move |session, _| {
        adjust(session, |settings| set(settings, !checked)).ok();
    });
    html! { <label class="check"><input type="checkbox" {checked} {onchange} />{label}</label> }
}
