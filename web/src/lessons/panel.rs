//! The column beside the map: the list of lessons, or the one being taken.

use std::rc::Rc;

use yew::prelude::*;

use super::course::LESSONS;
use super::question::QuestionView;
use super::suspended_work::use_suspended_work;
use crate::session::{Same, use_session};
use crate::widgets::{Icon, icon};

#[derive(Clone, Copy, PartialEq)]
struct QuestionId {
    lesson: usize,
    question: usize,
}

#[component]
pub fn Lessons() -> Html {
    let session = use_session();
    let finished = use_state(|| [false; LESSONS.len()]);
    let on_finish = {
        let finished = finished.clone();
        Callback::from(move |lesson: usize| {
            finished.set(std::array::from_fn(|other| finished[other] || other == lesson));
        })
    };
    html! {
        if session.ui.lessons_open {
            <Course finished={*finished} {on_finish} />
        }
    }
}

#[derive(PartialEq, Properties)]
struct CourseProps {
    finished: [bool; LESSONS.len()],
    on_finish: Callback<usize>,
}

#[component]
fn Course(props: &CourseProps) -> Html {
    let session = use_session();
    let place = use_state(|| None::<QuestionId>);
    let questions = use_memo(place.map(|place| place.lesson), |lesson| {
        let questions = lesson.map(|lesson| (LESSONS[lesson].questions)()).unwrap_or_default();
        questions.into_iter().map(Rc::new).collect::<Vec<_>>()
    });
    let suspended = use_suspended_work();
    let go_to = |to: Option<QuestionId>| {
        let place = place.clone();
        Callback::from(move |_: MouseEvent| place.set(to))
    };

    let body = match *place {
        None => list(&props.finished, |lesson| go_to(Some(QuestionId { lesson, question: 0 }))),
        Some(QuestionId { lesson, question }) => {
            let is_last = question + 1 == questions.len();
            let onward = if !is_last {
                let next = QuestionId { lesson, question: question + 1 };
                html! { <button class="primary" onclick={go_to(Some(next))}>{"Next question"}</button> }
            } else {
                let next = (lesson + 1 < LESSONS.len())
                    .then_some(QuestionId { lesson: lesson + 1, question: 0 });
                html! {
                    <>
                        <p class="takeaway">{LESSONS[lesson].takeaway}</p>
                        <button class="primary" onclick={go_to(next)}>
                            {if next.is_some() { "Next lesson" } else { "Finish" }}
                        </button>
                    </>
                }
            };
            let on_answered =
                if is_last { props.on_finish.reform(move |()| lesson) } else { Callback::noop() };
            let asking = html! {
                <QuestionView
                    key={format!("{lesson}.{question}")}
                    question={Same(questions[question].clone())}
                    {suspended}
                    {on_answered}
                    {onward}
                />
            };
            html! {
                <>
                    <div class="row spread">
                        <button class="quiet all-lessons" onclick={go_to(None)}>{"‹ All lessons"}</button>
                        <span class="hint">{format!("Question {} of {}", question + 1, questions.len())}</span>
                    </div>
                    <div>{asking}</div>
                </>
            }
        }
    };
    let close = session.callback(|session, _| session.open_lessons(false));
    html! {
        <aside class="lessons stack" aria-label="Lessons">
            <header>
                <h2>{place.map_or("Lessons", |place| LESSONS[place.lesson].title)}</h2>
                <button class="quiet square" aria-label="Close the lessons" onclick={close}>
                    {icon(Icon::Close)}
                </button>
            </header>
            {body}
        </aside>
    }
}

fn list(finished: &[bool], begin: impl Fn(usize) -> Callback<MouseEvent>) -> Html {
    let entries = LESSONS.iter().zip(finished).enumerate().map(|(index, (lesson, &finished))| {
        html! {
            <li>
                <button onclick={begin(index)}>
                    <span class="number" aria-hidden="true">{index + 1}</span>
                    {lesson.title}
                    if finished { <span class="hint good">{"Done"}</span> }
                </button>
            </li>
        }
    });
    html! {
        <>
            <p>{"Each takes a few minutes. You make a prediction, and the solver shows the answer."}</p>
            <ol class="lesson-list">{for entries}</ol>
            <p class="hint">{"What is on the map now comes back when you close the lessons."}</p>
        </>
    }
}
