//! One question: the situation, the prediction, and then the solver's answer.

use std::rc::Rc;

use web_sys::HtmlElement;
use yew::prelude::*;

use super::clicker::{Click, use_clicker};
use super::lesson::Question;
use super::setup::Observed;
use super::suspended_work::SuspendedWork;
use crate::session::{Same, use_session};
use crate::widgets::prose;

#[derive(PartialEq, Properties)]
pub struct QuestionViewProps {
    pub question: Same<Question>,
    pub suspended: Same<SuspendedWork>,
    pub on_answered: Callback<()>,
    pub on_next: Callback<()>,
    pub on_previous: Callback<()>,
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

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Asking,
    /// With the choice that was predicted. A presenter may reveal the answer without one.
    Answering(Option<usize>),
}

#[component]
pub fn QuestionView(props: &QuestionViewProps) -> Html {
    let session = use_session();
    let stage = use_state(|| Stage::Asking);
    let status = use_state(|| SetupStatus::NotBegun);
    let before = use_mut_ref(|| None::<Rc<Observed>>);
    let text = use_node_ref();
    let question = &props.question;
    let is_unfolding = matches!(*status, SetupStatus::Run(_))
        && *stage != Stage::Asking
        && !question.after.is_over(&session.run.frame);

    use_effect_with(
        (status.clone(), session.run.id, session.run.busy, session.run.frame.position),
        {
            let (question, suspended, is_asking) =
                (question.clone(), props.suspended.clone(), *stage == Stage::Asking);
            let (session, text, on_answered) =
                (session.clone(), text.clone(), props.on_answered.clone());
            move |(status, ..)| {
                let setup = if is_asking { &question.before } else { &question.after };
                let state = session.now();
                // The button that led here is gone, and the keyboard's place with it.
                let take_focus = || drop(text.cast::<HtmlElement>().map(|text| text.focus()));
                match **status {
                    SetupStatus::NotBegun => {
                        suspended.begin(setup, &session);
                        status.set(SetupStatus::Run(session.now().run.id));
                        take_focus();
                    }
                    SetupStatus::Run(run) if run != state.run.id => {
                        status.set(SetupStatus::CutShort)
                    }
                    SetupStatus::Run(_) if !state.run.busy && setup.is_over(&state.run.frame) => {
                        let observed = Rc::new(setup.observed(&state.run.frame));
                        let told = if is_asking {
                            before.replace(Some(observed.clone()));
                            (question.situation)(&observed)
                        } else {
                            on_answered.emit(());
                            let before = before.borrow();
                            before
                                .as_ref()
                                .and_then(|before| (question.explanation)(before, &observed))
                        };
                        status.set(told.map_or(SetupStatus::CutShort, SetupStatus::Finished));
                        take_focus();
                    }
                    _ => {}
                }
            }
        },
    );

    let begin = {
        let (stage, status) = (stage.clone(), status.clone());
        Callback::from(move |next: Stage| {
            stage.set(next);
            status.set(SetupStatus::NotBegun);
        })
    };
    let on_click = session.callback({
        let (now, status, begin) = (*stage, status.clone(), begin.clone());
        let (on_next, on_previous) = (props.on_next.clone(), props.on_previous.clone());
        move |session, click| match (click, &*status, now) {
            // A click takes an iteration that unfolds by itself into the presenter's hands.
            (Click::Forward, ..) if is_unfolding && !session.run.busy => session.forward(),
            (Click::Back, ..) if is_unfolding && session.run.frame.position.action > Some(0) => {
                session.back();
            }
            (Click::Back, _, Stage::Asking) => on_previous.emit(()),
            (Click::Back, ..) => begin.emit(Stage::Asking),
            (Click::Forward, SetupStatus::NotBegun | SetupStatus::Run(_), _) => {}
            (Click::Forward, SetupStatus::CutShort, _) => begin.emit(now),
            (Click::Forward, _, Stage::Asking) => begin.emit(Stage::Answering(None)),
            (Click::Forward, ..) => on_next.emit(()),
        }
    });
    use_clicker(on_click.clone());

    let go_to = |next: Stage| begin.reform(move |_: MouseEvent| next);
    let again = html! {
        <button class="quiet again" onclick={go_to(*stage)}>{"Show it on the map again"}</button>
    };
    let body = match (&*status, *stage) {
        _ if is_unfolding => html! {
            <>
                <p><b>{question.prompt}</b></p>
                <p>{"Watch the perturbation, then each move of the repair, and then the verdict."}</p>
                <button onclick={on_click.reform(|_| Click::Forward)}>{"Next move"}</button>
            </>
        },
        (SetupStatus::NotBegun | SetupStatus::Run(_), _) => {
            html! { <p class="hint">{"The solver is at work…"}</p> }
        }
        (SetupStatus::CutShort, _) => {
            html! { <><p>{"The lesson's run was cut short."}</p>{again}</> }
        }
        (SetupStatus::Finished(situation), Stage::Asking) => {
            let choices = question.choices.iter().enumerate().map(|(index, &choice)| {
                html! { <button onclick={go_to(Stage::Answering(Some(index)))}>{choice}</button> }
            });
            html! {
                <>
                    <p>{prose(situation)}</p>
                    <fieldset class="choices"><legend>{question.prompt}</legend>{for choices}</fieldset>
                    if !session.is_presenting() { {again} }
                </>
            }
        }
        (SetupStatus::Finished(explanation), Stage::Answering(chosen)) => html! {
            <>
                {verdict(question, chosen)}
                <p>{prose(explanation)}</p>
                {props.onward.clone()}
                if !session.is_presenting() || question.after.unfolds { {again} }
            </>
        },
    };
    html! { <div class="question stack" ref={text} tabindex="-1" aria-live="polite" aria-atomic="true">{body}</div> }
}

fn verdict(question: &Question, chosen: Option<usize>) -> Html {
    let mistake = chosen.filter(|&chosen| chosen != question.right);
    let lead = match (mistake, chosen) {
        (Some(mistake), _) => format!("You said “{}”. The answer:", question.choices[mistake]),
        (None, Some(_)) => "You were right.".to_owned(),
        (None, None) => question.prompt.to_owned(),
    };
    html! {
        <div class={classes!("verdict", mistake.is_none().then_some("right"))}>
            <p class="hint">{lead}</p>
            <strong>{question.choices[question.right]}</strong>
        </div>
    }
}
