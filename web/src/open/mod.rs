//! Reading files.

use yew::prelude::*;

#[component]
pub fn Questions() -> Html {
    Html::default()
}

#[component]
pub fn Reading() -> Html {
    Html::default()
}

#[component]
pub fn ReadingChip() -> Html {
    Html::default()
}

#[component]
pub fn Generator() -> Html {
    Html::default()
}

pub fn download_template() {}

pub fn read_source(session: &crate::session::Session, source: std::rc::Rc<crate::session::Source>) {
    match greenroute::internal::formats::read_instance(&source.bytes, &source.name, &source.options)
    {
        Ok(reading) => session.open(crate::session::Opening::of(reading.instance)),
        Err(error) => session.notify(crate::session::Tone::Error, error.to_string()),
    }
}
