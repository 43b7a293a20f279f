//! A slider over the steps so far, with the improvements, restarts and set partitioning marked.

use std::fmt::Write;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::session::{Landmark, Position, Trace, use_session};

/// The width of the drawing. Marks that fall on the same unit are drawn once.
const WIDTH: u64 = 400;

/// Each mark's class, and the top and bottom of its stroke, so that they differ without colour.
/// The colours are those of the chart above, whose legend serves both.
const MARKS: [(Landmark, &str, [u8; 2]); 3] = [
    (Landmark::Improvement, "improvement", [1, 8]),
    (Landmark::Restart, "restart", [12, 19]),
    (Landmark::Partition, "partition", [1, 19]),
];

#[component]
pub fn Timeline() -> Html {
    let session = use_session();
    // The thumb stays under the finger while the worker is still on its way there.
    let wanted = use_mut_ref(|| None);
    if !session.run.busy {
        wanted.take();
    }
    let head = session.run.frame.head;
    let step = wanted.borrow().unwrap_or(session.run.frame.position.step);
    let oninput = session.callback(move |session, event: InputEvent| {
        let step = event.target_unchecked_into::<HtmlInputElement>().value_as_number() as u64;
        wanted.replace(Some(step));
        session.seek(Position::after(step));
    });
    let strokes = MARKS.map(|(mark, class, span)| {
        html! { <path {class} d={strokes(&session.run.trace, mark, head, span)} /> }
    });

    html! {
        <div class="timeline">
            <div class="track">
                <svg viewBox={format!("0 0 {WIDTH} 20")} preserveAspectRatio="none" aria-hidden="true">{for strokes}</svg>
                <input type="range" aria-label="Timeline" aria-valuetext={format!("Step {step} of {head}")}
                    min="0" max={head.to_string()} value={step.to_string()} disabled={head == 0} {oninput} />
            </div>
            if session.run.thinned {
                <p class="thinned hint">{"History thinned: far jumps take a moment."}</p>
            }
        </div>
    }
}

fn strokes(trace: &Trace, mark: Landmark, head: u64, [top, bottom]: [u8; 2]) -> String {
    let marked = trace.samples.iter().filter(|sample| sample.mark == Some(mark));
    let mut places: Vec<u64> = marked.map(|sample| sample.step * WIDTH / head.max(1)).collect();
    places.dedup();
    places.iter().filter(|&&x| x <= WIDTH).fold(String::new(), |mut path, x| {
        write!(path, "M{x} {top}V{bottom}").ok();
        path
    })
}
