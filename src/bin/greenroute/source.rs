//! What an argument stands for: a file, a built-in example, or work that was saved or linked.

use std::path::{Path, PathBuf};

use greenroute::internal::formats::{Solution, read_solution};
use greenroute::internal::generate::{EXAMPLES, Example};
use greenroute::internal::saved::{
    Limits, OpenError, SavedWork, StoredWork, is_saved_file, split_link, unpack,
};

use crate::failure::{Failure, Outcome};
use crate::files;

/// An argument that has been opened.
pub struct Source {
    /// What messages call it.
    pub name: PathBuf,
    pub content: Content,
}

/// What an argument holds. A file is not yet parsed, since the flags say how.
pub enum Content {
    File(Vec<u8>),
    Example(&'static Example),
    Work(Box<SavedWork>),
}

impl Source {
    /// A file comes first, should it be named like an example or a link.
    pub fn open(path: &Path) -> Outcome<Self> {
        let word = word(path);
        if let Some(fragment) = fragment(word) {
            let content =
                linked(fragment).map_err(|why| Failure::input(format!("this link {why}")))?;
            return Ok(Self { name: "the link".into(), content });
        }
        let content = match example(word) {
            Some(found) => found.map(Content::Example),
            None => held_in(files::read(path)?),
        };
        Ok(Self { name: path.into(), content: content.map_err(|why| Failure::in_file(path, why))? })
    }

    /// The solution in a file, or the plan in saved work.
    pub fn solution(&self) -> Outcome<Solution> {
        let solution = match &self.content {
            Content::File(bytes) => read_solution(bytes).map_err(|error| error.to_string()),
            Content::Example(_) => Err("this is an instance, not a solution".to_owned()),
            Content::Work(work) if work.answer().routes.is_empty() => {
                Err("this work was saved before it had a plan".to_owned())
            }
            Content::Work(work) => Ok(Solution::of(&work.instance.problem, work.answer())),
        };
        solution.map_err(|why| Failure::in_file(&self.name, why))
    }
}

pub fn is_link(argument: &Path) -> bool {
    fragment(word(argument)).is_some()
}

/// The argument as text, unless it names a file.
fn word(argument: &Path) -> &str {
    argument.to_str().filter(|_| !argument.is_file()).unwrap_or_default()
}

fn example(word: &str) -> Option<Result<&'static Example, String>> {
    let id = if word == "example" { EXAMPLES[0].id } else { word.strip_prefix("example:")? };
    Some(Example::named(id).ok_or_else(|| {
        let ids: Vec<&str> = EXAMPLES.iter().map(|example| example.id).collect();
        format!("the examples are {}", ids.join(", "))
    }))
}

fn held_in(bytes: Vec<u8>) -> Result<Content, String> {
    if is_saved_file(&bytes) {
        return saved(&bytes, Limits::FILE).map_err(|why| format!("this saved file {why}"));
    }
    match str::from_utf8(&bytes).ok().and_then(fragment) {
        Some(fragment) => linked(fragment).map_err(|why| format!("this link {why}")),
        None => Ok(Content::File(bytes)),
    }
}

/// The work in a text that is nothing but a share link.
fn fragment(text: &str) -> Option<&str> {
    let (page, fragment) = text.trim().split_once('#')?;
    let is_address = page.contains("://") && !page.contains('\n');
    (is_address && split_link(fragment).is_some()).then_some(fragment)
}

fn linked(fragment: &str) -> Result<Content, OpenError> {
    saved(&unpack(fragment, Limits::LINK)?, Limits::LINK)
}

fn saved(json: &[u8], limits: Limits) -> Result<Content, OpenError> {
    Ok(Content::Work(Box::new(<StoredWork>::from_json(json)?.open(limits)?)))
}
