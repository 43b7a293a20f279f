//! One question: the situation, the prediction, and then the solver's answer.

use std::rc::Rc;

use web_sys::HtmlElement;
use yew::prelude::*;

use super::scene::Seen;
use super::script::Question;
use super::stage::Stage;
use crate::session::{Same, use_session};

#[derive(PartialEq, Properties)]
pub struct AskingProps {
    pub question: Same<Question>,
    pub stage: Same<Stage>,
    pub on_answered: Callback<()>,
    /// What follows the explanation.
    pub onward: Html,
}

/// How far the scene on the map has come.
#[derive(Clone, PartialEq)]
enum Playing {
    NotBegun,
    Run(u64),
    Told(String),
    /// The user paused it or opened something else.
    CutShort,
}

#[component]
pub fn Asking(props: &AskingProps) -> Html {
    let session = use_session();
    let prediction = use_state(|| None::<usize>);
    let playing = use_state(|| Playing::NotBegun);
    let before = use_mut_ref(|| None::<Rc<Seen>>);
    let text = use_node_ref();
    let question = &props.question;

    use_effect_with((playing.clone(), session.run, session.busy), {
        let (question, stage, prediction) = (question.clone(), props.stage.clone(), *prediction);
        let (text, on_answered) = (text.clone(), props.on_answered.clone());
        move |(playing, ..)| {
            let scene = if prediction.is_some() { &question.after } else { &question.before };
            let state = session.now();
            match **playing {
                Playing::NotBegun => {
                    stage.begin(scene, &session);
                    playing.set(Playing::Run(session.now().run));
                    // The button that led here is gone, and the keyboard's place with it.
                    text.cast::<HtmlElement>().map(|text| text.focus());
                }
                Playing::Run(run) if run != state.run => playing.set(Playing::CutShort),
                Playing::Run(_) if !state.busy => {
                    let seen = Rc::new(scene.seen(&state.frame));
                    let told = if prediction.is_some() {
                        on_answered.emit(());
                        before
                            .borrow()
                            .as_ref()
                            .and_then(|before| (question.explanation)(before, &seen))
                    } else {
                        before.replace(Some(seen.clone()));
                        (question.situation)(&seen)
                    };
                    playing.set(told.map_or(Playing::CutShort, Playing::Told));
                }
                _ => {}
            }
        }
    });

    let begin_scene = |chosen: Option<usize>| {
        let (prediction, playing) = (prediction.clone(), playing.clone());
        Callback::from(move |_: MouseEvent| {
            prediction.set(chosen);
            playing.set(Playing::NotBegun);
        })
    };
    let again = html! {
        <button class="quiet again" onclick={begin_scene(*prediction)}>{"Show it on the map again"}</button>
    };
    let body = match (&*playing, *prediction) {
        (Playing::NotBegun | Playing::Run(_), _) => {
            html! { <p class="hint">{"The solver is at work…"}</p> }
        }
        (Playing::CutShort, _) => html! { <><p>{"The lesson's run was cut short."}</p>{again}</> },
        (Playing::Told(situation), None) => {
            let choices = question.choices.iter().enumerate().map(|(index, &choice)| {
                html! { <button onclick={begin_scene(Some(index))}>{choice}</button> }
            });
            html! {
                <>
                    <p>{situation}</p>
                    <fieldset class="choices"><legend>{question.prompt}</legend>{for choices}</fieldset>
                    {again}
                </>
            }
        }
        (Playing::Told(explanation), Some(chosen)) => html! {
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
