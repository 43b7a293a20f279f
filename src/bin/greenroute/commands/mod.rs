//! One file for each command.

pub mod bench;
pub mod check;
pub mod compare;
pub mod generate;
pub mod solve;
pub mod tradeoff;

use std::path::Path;

use greenroute::internal::formats::{Solution, read_solution};

use crate::failure::{Failure, Outcome};
use crate::files;

const FILE_HELP: &str = "An instance in any format; - for standard input; or example, or the \
                         likes of example:uk50-loose";

fn load_solution(path: &Path) -> Outcome<Solution> {
    read_solution(&files::read(path)?).map_err(|error| Failure::in_file(path, error))
}
