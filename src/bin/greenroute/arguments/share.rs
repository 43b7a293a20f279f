//! The flags that hand a plan to the page, in a saved file or a link.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use clap::Args;
use greenroute::internal::geography::Layout;
use greenroute::internal::model::{Instance, Plan, Trip};
use greenroute::internal::saved::{Limits, SavedRun, SavedWork, StoredWork, pack};
use greenroute::internal::search::{SOLVER_VERSION, Settings};

use crate::failure::{Failure, Outcome};
use crate::files;

#[derive(Args)]
pub struct ShareArguments {
    /// Save the instance, the settings and the plan here, for the page to open
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    save: Option<PathBuf>,
    /// Print a link that opens the same in the page at this address, in place of the plan
    #[arg(long, value_name = "ADDRESS", value_parser = address, help_heading = "Output")]
    link: Option<String>,
}

/// Where a plan came from, which decides what Play does with it in the page.
pub enum SharedFrom {
    /// A search that its settings and first routes fix, and so can be watched again.
    Search(Settings, Option<Vec<Trip>>),
    /// Anything else. The page searches on from the plan, with these settings.
    Plan(Settings),
}

impl ShareArguments {
    /// Writes a command's result, and whatever is to be shared. If that fails, the result is not lost.
    pub fn deliver(
        &self,
        result: &str,
        output: Option<&Path>,
        instance: &Instance,
        plan: &Plan,
        origin: SharedFrom,
    ) -> Outcome {
        if self.save.is_none() && self.link.is_none() {
            return files::deliver(output, result);
        }
        let json = <StoredWork>::of(&work(instance, plan, origin), None, None).to_json();
        let link = self.link.as_ref().map(|page| {
            let fragment = pack(&json, Limits::LINK).filter(|_| Limits::LINK.may_hold(instance));
            fragment.map(|fragment| format!("{page}#{fragment}\n"))
        });
        if output.is_some() || !matches!(link, Some(Some(_))) {
            files::deliver(output, result)?;
        }
        if let Some(Some(link)) = &link {
            files::print(link)?;
        }
        self.save.as_ref().map_or(Ok(()), |path| files::write(path, &json))?;
        match link {
            Some(None) => Err(Failure::input(
                "this is too much for a link; a file from --save holds the same",
            )),
            _ => Ok(()),
        }
    }
}

fn work(instance: &Instance, plan: &Plan, origin: SharedFrom) -> SavedWork {
    let (settings, start, play) = match origin {
        SharedFrom::Search(settings, start) => (settings, start, "runs its search again"),
        SharedFrom::Plan(settings) => (settings, Some(plan.trips()), "searches on from it"),
    };
    SavedWork {
        solver: SOLVER_VERSION,
        instance: Rc::new(instance.clone()),
        layout: Rc::new(Layout::of(instance)),
        run: SavedRun { settings, start, ..SavedRun::default() },
        plan: Rc::new(plan.clone()),
        best: None,
        caption: Some(format!("A plan from the command line. Play {play}.")),
    }
}

fn address(text: &str) -> Result<String, &'static str> {
    let page = text.split('#').next().filter(|page| page.contains("://"));
    page.map(str::to_owned).ok_or("give the page's whole address, such as http://127.0.0.1:8080")
}
