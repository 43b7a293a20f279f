//! Links to a question, such as `#lesson=two-speeds.2`.

use yew::prelude::*;

use super::course::LESSONS;
use crate::session::{QuestionId, Session, Severity, use_session, use_session_effect};
use crate::widgets::{forget_fragment, fragment, on_new_fragment};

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

fn follow(session: &Session, fragment: &str) {
    let Some(question) = fragment.strip_prefix(PREFIX).map(question_named) else { return };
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
        follow(&session, &fragment());
        let listener = on_new_fragment(move |fragment| follow(&session, fragment));
        move || drop(listener)
    });
    use_session_effect(question, |session, _| {
        let linked = fragment().strip_prefix(PREFIX).map(question_named);
        if linked.is_some_and(|linked| linked != session.now().ui.question) {
            forget_fragment();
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
