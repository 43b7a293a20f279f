//! Links to a question, such as `#lesson=two-speeds.2`.

use gloo_events::EventListener;
use gloo_utils::window;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::course::LESSONS;
use crate::session::{QuestionId, Session, Severity, use_session, use_session_effect};

const PREFIX: &str = "lesson=";

/// The fragment of a link that opens at a question.
pub fn question_link(QuestionId { lesson, question }: QuestionId) -> String {
    format!("{PREFIX}{}.{}", LESSONS[lesson].key, question + 1)
}

/// A lesson's key alone means its first question.
fn question_named(name: &str) -> Option<QuestionId> {
    // A link at the end of a sentence often takes the punctuation with it.
    let name = name.trim_end_matches(['.', ',', ')', ';']);
    let (key, number) = name.split_once('.').unwrap_or((name, "1"));
    let lesson = LESSONS.iter().position(|lesson| lesson.key == key)?;
    let question = number.parse::<usize>().ok()?.checked_sub(1)?;
    (question < (LESSONS[lesson].questions)().len()).then_some(QuestionId { lesson, question })
}

fn linked_name() -> Option<String> {
    Some(window().location().hash().ok()?.strip_prefix('#')?.strip_prefix(PREFIX)?.to_owned())
}

fn forget_link() -> Option<()> {
    let (address, history) = (window().location().href().ok()?, window().history().ok()?);
    history.replace_state_with_url(&JsValue::NULL, "", address.split('#').next()).ok()
}

fn follow(session: &Session) {
    let Some(question) = linked_name().map(|name| question_named(&name)) else { return };
    session.open_question(question);
    if question.is_none() {
        session.notify(Severity::Error, "This link names a question that is not here.");
    }
}

/// Opens the question that the address names, when the page loads and whenever it changes. The
/// address goes on naming it only for as long as it is open.
#[hook]
pub fn use_question_links() {
    let question = use_session().ui.question;
    use_session_effect((), |session, ()| {
        follow(&session);
        let listener = EventListener::new(&window(), "hashchange", move |_| follow(&session));
        move || drop(listener)
    });
    use_session_effect(question, |session, _| {
        if linked_name().is_some_and(|name| question_named(&name) != session.now().ui.question) {
            forget_link();
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_names_its_question_and_nothing_else_names_one() {
        let second = QuestionId { lesson: 1, question: 1 };
        assert_eq!(question_link(second), "lesson=two-speeds.2");
        assert_eq!(question_named("two-speeds.2)."), Some(second));
        for (lesson, found) in LESSONS.iter().enumerate() {
            assert_eq!(question_named(found.key), Some(QuestionId { lesson, question: 0 }));
        }
        for name in ["", "two-speeds.0", "two-speeds.4", "two-speeds.x", "speeds.1"] {
            assert_eq!(question_named(name), None, "{name}");
        }
    }
}
