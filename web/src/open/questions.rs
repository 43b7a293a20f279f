//! The dialog that asks for what a file lacks.

use std::mem::discriminant;
use std::rc::Rc;

use greenroute::internal::formats::{Question, ReadError, read};
use yew::prelude::*;

use super::answers::{Answers, completed, has_refused_entry};
use super::file::try_source;
use crate::session::{SourceFile, use_session};
use crate::text::sentence;
use crate::widgets::Modal;

/// Shows itself while a file waits for answers.
#[component]
pub fn Questions() -> Html {
    let Some(source) = use_session().ui.pending_file.clone() else { return Html::default() };
    // Another file starts with a clean form.
    html! { <Form key={source.bytes.as_ptr().addr()} source={source.clone()} /> }
}

#[derive(PartialEq, Properties)]
struct FormProps {
    source: Rc<SourceFile>,
}

/// The questions so far, and what the last reading said.
#[derive(Clone, Default)]
struct Interview {
    asked: Vec<Question>,
    obstacle: String,
    /// Whether the obstacle is the fault of an answer, and not a new question.
    is_refusal: bool,
}

impl Interview {
    /// Earlier questions stay, since a later error may be due to an earlier answer.
    fn after(mut self, error: ReadError) -> Self {
        (self.obstacle, self.is_refusal) = (sentence(&error.to_string()), true);
        for question in error.questions {
            let is_same = |old: &Question| match old {
                Question::IgnoreColumn { .. } => *old == question,
                _ => discriminant(old) == discriminant(&question),
            };
            if !self.asked.iter().any(is_same) {
                self.asked.push(question);
                self.is_refusal = false;
            }
        }
        self
    }
}

#[component]
fn Form(FormProps { source }: &FormProps) -> Html {
    let session = use_session();
    let interview = use_state(|| {
        let error = read(&source.bytes, &source.name, &source.options).err();
        error.into_iter().fold(Interview::default(), Interview::after)
    });
    let with_options = {
        let source = source.clone();
        move |options| Rc::new(SourceFile { options, ..SourceFile::clone(&source) })
    };
    let answers = Answers {
        options: source.options.clone(),
        on_change: Callback::from({
            let (session, with_options) = (session.clone(), with_options.clone());
            move |options| {
                session.ask(Some(with_options(options)));
                Ok(())
            }
        }),
    };
    let onsubmit = session.callback({
        let interview = interview.clone();
        move |session, event: SubmitEvent| {
            event.prevent_default();
            let Some(source) =
                session.ui.pending_file.as_ref().filter(|_| !has_refused_entry(&event))
            else {
                return;
            };
            let options = completed(source.options.clone(), &interview.asked);
            if let Err(error) = try_source(session, &with_options(options)) {
                interview.set(Interview::clone(&interview).after(error));
            }
        }
    });
    let on_close = session.callback(|session, ()| session.ask(None));
    html! {
        <Modal title={format!("About {}", source.name)} on_close={on_close.clone()}>
            <form class="stack questions" {onsubmit}>
                <p role="status" class={classes!("obstacle", interview.is_refusal.then_some("bad"))}>
                    {&interview.obstacle}
                </p>
                {for interview.asked.iter().map(|question| answers.control(question))}
                <div class="row end">
                    <button type="button" onclick={on_close.reform(|_| ())}>{"Cancel"}</button>
                    <button type="submit" class="primary">{"Open"}</button>
                </div>
            </form>
        </Modal>
    }
}
