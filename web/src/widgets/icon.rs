//! Line icons on a grid of 24 by 24.

use yew::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    Back,
    Bolt,
    Book,
    Lens,
    Close,
    Code,
    Download,
    Folder,
    Forward,
    Help,
    Moon,
    Pause,
    Play,
    Fork,
    Redo,
    Reset,
    Settings,
    Share,
    Steer,
    Sun,
    Table,
    Undo,
}

/// A decoration: the control that holds it must have a name of its own.
pub fn icon(icon: Icon) -> Html {
    let outline = match icon {
        Icon::Back => "M6 5v14M18 6l-8 6 8 6z",
        Icon::Bolt => "M13 3L5 14h6l-1 7 9-11h-6z",
        Icon::Book => "M12 7c-2-2-6-2-9-2v13c3 0 7 0 9 2 2-2 6-2 9-2V5c-3 0-7 0-9 2v13",
        Icon::Lens => "M10.5 4a6.5 6.5 0 100 13 6.5 6.5 0 000-13M15.5 15.5L20 20",
        Icon::Close => "M6 6l12 12M18 6L6 18",
        Icon::Code => "M4 6h11M9 12h11M9 18h7M4 10l2 2-2 2",
        Icon::Download => "M12 4v11M7 11l5 5 5-5M5 20h14",
        Icon::Folder => "M3 6h6l2 2h10v11H3z",
        Icon::Forward => "M18 5v14M6 6l8 6-8 6z",
        Icon::Help => "M8 8.5a4 4 0 116 3.5c-1.4.8-2 1.5-2 3M12 19.5v.01",
        Icon::Moon => "M20 14A8 8 0 1110 4a7 7 0 0010 10z",
        Icon::Pause => "M7 5h2v14H7zM15 5h2v14h-2z",
        Icon::Play => "M7 5l12 7-12 7z",
        Icon::Fork => "M12 21v-8L6 7M12 13l6-6M5 11V6h5M19 11V6h-5",
        Icon::Redo => "M15 5l5 5-5 5M20 10H9a5 5 0 000 10h3",
        Icon::Reset => "M4 4v5h5M4.5 9A8 8 0 114 13",
        Icon::Settings => "M4 7h9M17 7h3M15 4v6M4 17h3M11 17h9M9 14v6",
        Icon::Share => "M12 15V4M8 7l4-4 4 4M5 12v8h14v-8",
        Icon::Steer => "M12 3a9 9 0 100 18 9 9 0 000-18M3.5 10.5L12 12l8.5-1.5M12 12v9",
        Icon::Sun => {
            "M12 8a4 4 0 100 8 4 4 0 000-8M12 2v2M12 20v2M2 12h2M20 12h2M5 5l1 1M18 18l1 1M5 19l1-1M18 6l1-1"
        }
        Icon::Table => "M4 5h16v14H4zM4 10h16M10 5v14",
        Icon::Undo => "M9 5l-5 5 5 5M4 10h11a5 5 0 010 10h-3",
    };
    let solid = matches!(icon, Icon::Back | Icon::Forward | Icon::Pause | Icon::Play);
    html! {
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d={outline} fill={if solid { "currentColor" } else { "none" }} />
        </svg>
    }
}
