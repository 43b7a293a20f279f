//! Line icons on a grid of 24 by 24.

use yew::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    Back,
    Bolt,
    Close,
    Download,
    Folder,
    Forward,
    Help,
    Moon,
    Pause,
    Play,
    Redo,
    Reset,
    Settings,
    Share,
    Sun,
    Undo,
}

/// A decoration: the control that holds it must have a name of its own.
pub fn icon(icon: Icon) -> Html {
    let outline = match icon {
        Icon::Back => "M6 5v14M18 6l-8 6 8 6z",
        Icon::Bolt => "M13 3L5 14h6l-1 7 9-11h-6z",
        Icon::Close => "M6 6l12 12M18 6L6 18",
        Icon::Download => "M12 4v11M7 11l5 5 5-5M5 20h14",
        Icon::Folder => "M3 6h6l2 2h10v11H3z",
        Icon::Forward => "M18 5v14M6 6l8 6-8 6z",
        Icon::Help => "M8 8.5a4 4 0 116 3.5c-1.4.8-2 1.5-2 3M12 19.5v.01",
        Icon::Moon => "M20 14A8 8 0 1110 4a7 7 0 0010 10z",
        Icon::Pause => "M7 5h2v14H7zM15 5h2v14h-2z",
        Icon::Play => "M7 5l12 7-12 7z",
        Icon::Redo => "M15 5l5 5-5 5M20 10H9a5 5 0 000 10h3",
        Icon::Reset => "M4 4v5h5M4.5 9A8 8 0 114 13",
        Icon::Settings => "M4 7h9M17 7h3M15 4v6M4 17h3M11 17h9M9 14v6",
        Icon::Share => "M12 15V4M8 7l4-4 4 4M5 12v8h14v-8",
        Icon::Sun => {
            "M12 8a4 4 0 100 8 4 4 0 000-8M12 2v2M12 20v2M2 12h2M20 12h2M5 5l1 1M18 18l1 1M5 19l1-1M18 6l1-1"
        }
        Icon::Undo => "M9 5l-5 5 5 5M4 10h11a5 5 0 010 10h-3",
    };
    let solid = matches!(icon, Icon::Back | Icon::Forward | Icon::Pause | Icon::Play);
    html! {
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d={outline} fill={if solid { "currentColor" } else { "none" }} />
        </svg>
    }
}
