//! A tip on the page.

use yew::prelude::*;

use super::Tip;
use super::geometry::Point;

/// A tip beside a point of a viewport. It is a live region, so the keyboard's user hears it too.
pub fn tooltip(tip: Option<(&Tip, Point)>, size: Point) -> Html {
    let shown = tip.map(|(tip, [x, y])| {
        // Shifted left by the same share of its own width as the point is of the viewport's, it
        // never sticks out at either side.
        let across = (100.0 * x / size[0]).clamp(0.0, 100.0);
        let down = if y > size[1] / 2.0 { "calc(-100% - 1rem)" } else { "1.25rem" };
        let style = format!("--top:{y:.0}px;--across:{across:.1}%;--down:{down}");
        let rows =
            tip.rows.iter().map(|(name, value)| html! { <><dt>{*name}</dt><dd>{value}</dd></> });
        html! {
            <div class="tooltip" {style}>
                <strong>{&tip.title}</strong>
                if !tip.rows.is_empty() { <dl>{for rows}</dl> }
            </div>
        }
    });
    html! { <div aria-live="polite">{shown}</div> }
}
