//! Controls and browser chores that several views need.

mod address;
mod download;
mod focus;
mod icon;
mod modal;
mod new_seed;
mod number_field;
mod prose;
mod segmented;
mod select;
mod text_field;

pub use address::{forget_fragment, fragment, on_new_fragment, page_address};
pub use download::download;
pub use focus::use_focus_while_open;
pub use icon::{Icon, icon};
pub use modal::Modal;
pub use new_seed::new_seed_button;
pub use number_field::NumberField;
pub use prose::prose;
pub use segmented::Segmented;
pub use select::{chosen_value, options};
pub use text_field::{Setter, TextField, error_line};

pub const NO_ROUTES: &str = "There are no routes yet. Press Play, or take a step.";
