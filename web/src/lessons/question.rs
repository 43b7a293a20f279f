//! One question: the situation, the prediction, and then the solver's answer.

use std::rc::Rc;

use web_sys::HtmlElement;
use yew::prelude::*;

use super::lesson::Question;
use super::setup::Observed;
use super::suspended_work::SuspendedWork;
use crate::session::{Same, use_session};

#[derive(PartialEq, Properties)]
pub struct QuestionViewProps {
    pub question: Same<Question>,
    pub suspended: Same<SuspendedWork>,
    pub on_answered: Callback<()>,
    /// What follows the explanation.
    pub onward: Html,
}

/// How far the setup on the map has come.
#[derive(Clone, PartialEq)]
enum SetupStatus {
    NotBegun,
    Run(u64),
    Finished(String),
    /// The user paused it or opened something else.
    CutShort,
}

#[component]
pub fn QuestionView(props: &QuestionViewProps) -> Html {
    let session = use_session();
    let prediction = use_state(|| None::<usize>);
    let status = use_state(|| SetupStatus::NotBegun);
    let before = use_mut_ref(|| None::<Rc<Observed>>);
    let text = use_node_ref();
    let question = &props.question;

    use_effect_with((status.clone(), session.run.id, session.run.busy), {
        let (question, suspended, prediction) =
            (question.clone(), props.suspended.clone(), *prediction);
        let (text, on_answered) = (text.clone(), props.on_answered.clone());
        move |(status, ..)| {
            let setup = if prediction.is_some() { &question.after } else { &question.before };
            let state = session.now();
            match **status {
                SetupStatus::NotBegun => {
                    suspended.begin(setup, &session);
                    status.set(SetupStatus::Run(session.now().run.id));
                    // The button that led here is gone, and the keyboard's place with it.
                    text.cast::<HtmlElement>().map(|text| text.focus());
                }
                SetupStatus::Run(run) if run != state.run.id => status.set(SetupStatus::CutShort),
                SetupStatus::Run(_) if !state.run.busy => {
                    let observed = Rc::new(setup.observed(&state.run.frame));
                    let told = if prediction.is_some() {
                        on_answered.emit(());
                        before
                            .borrow()
                            .as_ref()
                            .and_then(|before| (question.explanation)(before, &observed))
                    } else {
                        before.replace(Some(observed.clone()));
                        (question.situation)(&observed)
                    };
                    status.set(told.map_or(SetupStatus::CutShort, SetupStatus::Finished));
                }
                _ => {}
            }
        }
    });

    let begin_setup = |chosen: Option<usize>| {
        let (prediction, status) = (prediction.clone(), status.clone());
        Callback::from(move |_: MouseEvent| {
            prediction.set(chosen);
            status.set(SetupStatus::NotBegun);
        })
    };
    let again = html! {
        <button class="quiet again" onclick={begin_setup(*prediction)}>{"Show it on the map again"}</button>
    };
    let body = match (&*status, *prediction) {
        (SetupStatus::NotBegun | SetupStatus::Run(_), _) => {
            html! { <p class="hint">{"The solver is at work…"}</p> }
        }
        (SetupStatus::CutShort, _) => {
            html! { <><p>{"The lesson's run was cut short."}</p>{again}</> }
        }
        (SetupStatus::Finished(situation), None) => {
            let choices = question.choices.iter().enumerate().map(|(index, &choice)| {
                html! { <button onclick={begin_setup(Some(index))}>{choice}</button> }
            });
            html! {
                <>
                    <p>{situation}</p>
                    <fieldset class="choices"><legend>{question.prompt}</legend>{for choices}</fieldset>
                    {again}
                </>
            }
        }
        (SetupStatus::Finished(explanation), Some(chosen)) => html! {
            <>
                {verdict(question, chosen)}
                <p>{explanation}</p>
                {props.onward.clone()}
                {again}
            </>
        },
    };
    html! { <div class="question stack" ref={text} tabindex="-1" aria-live="polite">{body}</div> }
}

fn verdict(question: &Question, chosen: usize) -> Html {
    let is_right = chosen == question.right;
    html! {
        <div class={classes!("verdict", is_right.then_some("right"))}>
            <p class="hint">
                if is_right {
                    {"You were right."}
                } else {
                    {format!("You said “{}”. The answer:", question.choices[chosen])}
                }
            </p>
            <strong>{question.choices[question.right]}</strong>
        </div>
    }
}
