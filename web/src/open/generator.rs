//! Making a random instance, or new time windows for the one on show.

use greenroute::internal::generate::{Area, GenerateError, Recipe, Windows, with_windows};
use greenroute::internal::model::{Instance, MAX_CUSTOMERS};
use yew::prelude::*;

use super::answers::has_refused_entry;
use crate::session::{Opening, Session, Severity, use_session};
use crate::text::{number, sentence};
use crate::widgets::{NumberField, Segmented, Setter, error_line, new_seed_button};

/// A field holds whole numbers exactly up to here.
const MAX_SEED: u64 = 1 << 53;

#[derive(Clone, Copy, PartialEq)]
enum Product {
    Instance,
    Windows,
}

#[component]
pub fn Generator() -> Html {
    let session = use_session();
    let product = use_state_eq(|| Product::Instance);
    let recipe =
        use_state_eq(|| Recipe { customers: 30, seed: 1, area: Area::Towns, windows: Windows::B });
    let refusal = use_state_eq(|| None::<String>);

    let onsubmit = session.callback({
        let (product, recipe, refusal) = (*product, *recipe, refusal.clone());
        move |session, event: SubmitEvent| {
            event.prevent_default();
            if !has_refused_entry(&event) {
                let made = generate(session, product, recipe);
                refusal.set(made.err().map(|error| sentence(&error.to_string())));
            }
        }
    });
    let products = vec![
        (Product::Instance, AttrValue::from("A new instance")),
        (Product::Windows, AttrValue::from("New windows for this one")),
    ];
    let set_product = {
        let product = product.clone();
        move |chosen| product.set(chosen)
    };
    let set_seed = Callback::from({
        let recipe = recipe.clone();
        move |seed| recipe.set(Recipe { seed, ..*recipe })
    });
    let is_new = *product == Product::Instance;
    let count =
        whole(&recipe, 1, MAX_CUSTOMERS as u64, |recipe, count| recipe.customers = count as usize);
    html! {
        <form class="stack generator" {onsubmit}>
            <Segmented<Product> label="What to make" options={products} value={*product}
                on_change={set_product} />
            if is_new {
                <fieldset>
                    <legend>{"Layout"}</legend>
                    <div class="areas">{for Area::ALL.map(|area| area_choice(&recipe, area))}</div>
                </fieldset>
            } else {
                <p>{format!("{} keeps its places and demands.", session.instance.name)}</p>
            }
            <fieldset>
                <legend>{"Time windows"}</legend>
                {for Windows::ALL.map(|windows| windows_choice(&recipe, windows))}
            </fieldset>
            <div class="fields">
                if is_new {
                    <NumberField label="Customers" value={Some(recipe.customers as f64)} on_change={count} />
                }
                <NumberField label="Seed" value={Some(recipe.seed as f64)}
                    on_change={whole(&recipe, 0, MAX_SEED, |recipe, seed| recipe.seed = seed)} />
                {new_seed_button(set_seed)}
            </div>
            {error_line(refusal.as_ref())}
            <div class="row spread">
                <p class="hint">{"The same choices always make the same instance."}</p>
                <button type="submit" class="primary">{"Generate"}</button>
            </div>
        </form>
    }
}

fn generate(session: &Session, product: Product, recipe: Recipe) -> Result<(), GenerateError> {
    let instance: Instance = match product {
        Product::Instance => recipe.generate()?,
        Product::Windows => with_windows(&session.instance, recipe.windows, recipe.seed)?,
    };
    session.open(Opening::of(instance));
    session.open_dialog(None);
    if product == Product::Windows && session.instance.problem.fleet_size().is_some() {
        session.notify(
            Severity::Info,
            "The fleet now has no limit, so that the new windows can be kept.",
        );
    }
    Ok(())
}

fn whole(
    recipe: &UseStateHandle<Recipe>,
    least: u64,
    most: u64,
    write: fn(&mut Recipe, u64),
) -> Setter<Option<f64>> {
    let recipe = recipe.clone();
    let range = least as f64..=most as f64;
    Callback::from(move |value: Option<f64>| {
        let value = value.filter(|value| value.fract() == 0.0 && range.contains(value));
        let most = number(most as f64, 0);
        let value = value.ok_or(format!("Enter a whole number from {least} to {most}."))?;
        let mut changed = *recipe;
        write(&mut changed, value as u64);
        recipe.set(changed);
        Ok(())
    })
}

fn area_choice(recipe: &UseStateHandle<Recipe>, area: Area) -> Html {
    let dots = match area {
        Area::Towns => "M23 33h0M28 36h0M25 27h0M30 30h0M21 15h0",
        Area::Uniform => {
            "M9 10h0M22 7h0M38 11h0M14 20h0M30 18h0M41 24h0M7 30h0M24 26h0M18 37h0M33 33h0M40 40h0"
        }
        Area::Clustered => {
            "M10 11h0M15 9h0M13 16h0M18 14h0M34 17h0M39 15h0M38 21h0M19 34h0M24 32h0M23 39h0M17 39h0"
        }
    };
    let britain =
        "M17 3h7l-2 5h6l-3 8 6 9 2 5 5 2-2 6 1 3-14 1-10 3 7-7-6-2 3-3-1-4 6-1v-5l-6-1 1-5-4-5z";
    let chosen = (recipe.area == area).to_string();
    let recipe = recipe.clone();
    html! {
        <button type="button" aria-pressed={chosen} onclick={move |_| recipe.set(Recipe { area, ..*recipe })}>
            <svg viewBox="0 0 48 48" aria-hidden="true">
                if area == Area::Towns { <path class="land" d={britain} /> }
                <path d={dots} />
            </svg>
            {area.label()}
        </button>
    }
}

fn windows_choice(recipe: &UseStateHandle<Recipe>, windows: Windows) -> Html {
    let (checked, recipe) = (recipe.windows == windows, recipe.clone());
    html! {
        <label class="check">
            <input type="radio" name="windows" {checked}
                onchange={move |_| recipe.set(Recipe { windows, ..*recipe })} />
            {windows.label()}
        </label>
    }
}
