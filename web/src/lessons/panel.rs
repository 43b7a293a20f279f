//! The column beside the map: the list of lessons, or the one being taken.

use std::rc::Rc;

use yew::prelude::*;

use super::clicker::{Click, use_clicker};
use super::course::LESSONS;
use super::link::use_question_links;
use super::question::QuestionView;
use super::suspended_work::use_suspended_work;
use crate::session::{QuestionId, Same, use_session};
use crate::widgets::{Icon, icon, use_focus_while_open};

#[component]
pub fn Lessons() -> Html {
    let session = use_session();
    use_question_links();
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
    let place = session.ui.question;
    let questions = use_memo(place.map(|place| place.lesson), |lesson| {
        let questions = lesson.map(|lesson| (LESSONS[lesson].questions)()).unwrap_or_default();
        questions.into_iter().map(Rc::new).collect::<Vec<_>>()
    });
    let suspended = use_suspended_work();
    let node = use_focus_while_open(place.is_none());
    let go_to =
        |to: Option<QuestionId>| session.callback(move |session, ()| session.open_question(to));

    let body = match place {
        None => html! { <LessonList finished={props.finished} /> },
        Some(QuestionId { lesson, question }) => {
            let is_last = question + 1 == questions.len();
            let (label, next) = match is_last {
                false => ("Next question", Some(QuestionId { lesson, question: question + 1 })),
                true if lesson + 1 < LESSONS.len() => ("Next lesson", Some(first_of(lesson + 1))),
                true => ("Finish", None),
            };
            let onward = html! {
                <>
                    if is_last { <p class="takeaway">{LESSONS[lesson].takeaway}</p> }
                    <button class="primary" onclick={go_to(next).reform(|_| ())}>{label}</button>
                </>
            };
            let on_answered =
                if is_last { props.on_finish.reform(move |()| lesson) } else { Callback::noop() };
            let asking = html! {
                <QuestionView
                    key={format!("{lesson}.{question}")}
                    question={Same(questions[question].clone())}
                    on_next={go_to(next)}
                    on_previous={session.callback(move |session, ()| session.open_question(before(lesson, question)))}
                    {suspended}
                    {on_answered}
                    {onward}
                />
            };
            let has_controls = session.ui.lesson_has_controls;
            html! {
                <>
                    <div class="row spread">
                        <button class="quiet all-lessons" onclick={go_to(None).reform(|_| ())}>{"‹ All lessons"}</button>
                        <span class="hint">{format!("Question {} of {}", question + 1, questions.len())}</span>
                    </div>
                    <div>{asking}</div>
                    <button class="quiet controls" aria-pressed={has_controls.to_string()}
                        onclick={session.callback(move |session, _| session.show_lesson_controls(!has_controls))}>
                        {"Solver’s controls"}
                    </button>
                </>
            }
        }
    };
    let close = session.callback(|session, _| session.open_lessons(false));
    html! {
        <aside ref={node} class="lessons stack" aria-label="Lessons" tabindex="-1">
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

fn first_of(lesson: usize) -> QuestionId {
    QuestionId { lesson, question: 0 }
}

/// The question before this one, which may be the last of the lesson before.
fn before(lesson: usize, question: usize) -> Option<QuestionId> {
    let lesson = if question > 0 { lesson } else { lesson.checked_sub(1)? };
    let count = if question > 0 { question } else { (LESSONS[lesson].questions)().len() };
    Some(QuestionId { lesson, question: count - 1 })
}

#[derive(PartialEq, Properties)]
struct LessonListProps {
    finished: [bool; LESSONS.len()],
}

#[component]
fn LessonList(LessonListProps { finished }: &LessonListProps) -> Html {
    let session = use_session();
    let next = finished.iter().position(|&finished| !finished).map(first_of);
    use_clicker(session.callback(move |session, click| {
        session.open_question(next.filter(|_| click == Click::Forward));
    }));
    let entries = LESSONS.iter().zip(finished).enumerate().map(|(index, (lesson, &finished))| {
        html! {
            <li>
                <button onclick={session.callback(move |session, _| session.open_question(Some(first_of(index))))}>
                    <span class="number" aria-hidden="true">{index + 1}</span>
                    {lesson.title}
                    if finished { <span class="hint good">{"Done"}</span> }
                </button>
            </li>
        }
    });
    html! {
        <>
            <p>{"Each takes a few minutes. You predict, and the solver answers."}</p>
            <ol class="lesson-list">{for entries}</ol>
            <p class="hint">{"A clicker moves through them. Your own work comes back afterwards."}</p>
        </>
    }
}
