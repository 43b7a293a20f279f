//! A table's first rows, under a choice of role and unit for each column.

use greenroute::internal::formats::{
    ColumnChoice, ColumnPreview, ReadOptions, Role, TablePreview, Unit,
};
use yew::prelude::*;

use super::answers::Answers;
use crate::text::{self, capitalised};
use crate::widgets::{Segmented, chosen_value, options};

pub(super) fn table_view(table: &TablePreview, answers: &Answers) -> Html {
    let class = |column: &ColumnPreview| match column.role {
        _ if column.in_doubt => "doubtful",
        Role::Ignore => "unused",
        _ => "used",
    };
    let head = |column: &ColumnPreview| {
        html! {
            <th scope="col" class={class(column)}>
                {role_select(column, answers)}
                {unit_select(column, answers)}
                <span>{&column.heading}</span>
            </th>
        }
    };
    let row = |cells: &Vec<String>| {
        let cell = |(at, column): (usize, _)| html! { <td class={class(column)}>{cells.get(at).cloned().unwrap_or_default()}</td> };
        html! { <tr>{for table.columns.iter().enumerate().map(cell)}</tr> }
    };
    let more = table.row_count.saturating_sub(table.rows.len());
    html! {
        <div class="table-preview">
            <table aria-label="The table's first rows">
                <thead><tr>{for table.columns.iter().map(head)}</tr></thead>
                <tbody>{for table.rows.iter().map(row)}</tbody>
            </table>
            if more > 0 {
                <p class="hint">{format!("and {}", text::count(more, "more row"))}</p>
            }
        </div>
    }
}

fn role_select(column: &ColumnPreview, answers: &Answers) -> Html {
    let is_open = column.in_doubt && column.role == Role::Ignore;
    let label = |role: Role| {
        if role == Role::Ignore { "Not used".into() } else { capitalised(role.noun()) }
    };
    let roles = Role::ALL.map(|(role, word)| (word.to_owned(), label(role)));
    let choices = is_open.then(|| (String::new(), "Choose…".to_owned())).into_iter().chain(roles);
    let heading = column.heading.clone();
    let onchange = answers.chooser(move |chosen, event: Event| {
        set_column(chosen, &heading, Role::named(&chosen_value(&event)), None);
    });
    html! {
        <select aria-label={format!("Role of {}", column.heading)} {onchange}>
            {options(choices, if is_open { "" } else { column.role.word() })}
        </select>
    }
}

fn unit_select(
    ColumnPreview { heading, role, unit, .. }: &ColumnPreview,
    answers: &Answers,
) -> Html {
    let mut words: Vec<String> = role.units().iter().map(|unit| unit.word()).collect();
    let chosen = unit.map(|unit| unit.word()).unwrap_or_default();
    if words.len() < 2 {
        return html! { <span class="unit hint">{chosen}</span> };
    }
    if !words.contains(&chosen) {
        words.insert(0, chosen.clone());
    }
    let choices = words.into_iter().map(|word| {
        let label = if word.is_empty() { "no unit".to_owned() } else { word.clone() };
        (word, label)
    });
    let (label, heading, role) = (format!("Unit of {heading}"), heading.clone(), *role);
    let onchange = answers.chooser(move |chosen, event: Event| {
        set_column(chosen, &heading, Some(role), role.unit_named(&chosen_value(&event)));
    });
    html! { <select class="unit" aria-label={label} {onchange}>{options(choices, &chosen)}</select> }
}

/// Gives a column a role, which no other column then keeps. `None` leaves it to the reader.
fn set_column(options: &mut ReadOptions, heading: &str, role: Option<Role>, unit: Option<Unit>) {
    let is_taken = |other: Role| Some(other) == role && other != Role::Ignore;
    options.columns.retain(|other| other.heading != heading && !is_taken(other.role));
    options.columns.extend(role.map(|role| ColumnChoice {
        heading: heading.to_owned(),
        role,
        unit,
    }));
}

/// The reader's questions about columns.
impl Answers {
    fn choice_for(&self, heading: &str) -> Option<&ColumnChoice> {
        self.options.columns.iter().find(|choice| choice.heading == heading)
    }

    pub(super) fn which_column(&self, role: Role, table: Option<&TablePreview>) -> Html {
        let columns = table.iter().flat_map(|table| &table.columns);
        let chosen = columns.clone().find(|column| column.role == role);
        let headings = columns.map(|column| column.heading.clone()).collect();
        let write = move |chosen: &mut ReadOptions, heading: String| {
            set_column(chosen, &heading, Some(role), None)
        };
        let label = format!("Which column is the {}?", role.noun());
        self.one_of(label, headings, chosen.map(|column| &column.heading), write)
    }

    pub(super) fn what_column(&self, heading: &str, guess: Option<Role>) -> Html {
        let role = self.choice_for(heading).map(|choice| choice.role);
        let answer = |label: String, answer: Role| {
            let heading = heading.to_owned();
            self.checkbox(label, role == Some(answer), move |chosen, is_on| {
                set_column(chosen, &heading, is_on.then_some(answer), None);
            })
        };
        html! {
            <div class="row">
                {answer(format!("Solve without “{heading}”"), Role::Ignore)}
                if let Some(guess) = guess {
                    {answer(format!("“{heading}” is the {}", guess.noun()), guess)}
                }
            </div>
        }
    }

    pub(super) fn column_unit(&self, heading: &str, role: Role, choices: &[Unit]) -> Html {
        let label = format!("What is “{heading}” written in?");
        let options: Vec<_> =
            choices.iter().map(|&unit| (Some(unit), unit.word().into())).collect();
        let (value, heading) =
            (self.choice_for(heading).and_then(|choice| choice.unit), heading.to_owned());
        let on_change =
            self.chooser(move |chosen, unit| set_column(chosen, &heading, Some(role), unit));
        html! {
            <div class="row">{&label}<Segmented<Option<Unit>> label={label.clone()} {options} {value} {on_change} /></div>
        }
    }
}
