//! The command line. Results go to standard output, and everything else to standard error.

mod arguments;
mod commands;
mod failure;
mod files;
mod png;
mod runner;
mod source;
mod table;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::commands::{bench, check, compare, generate, solve, tradeoff};

const EXAMPLES: &str = "\
Examples:
  greenroute solve example                       Try it on 15 British towns
  greenroute solve UK100_01.txt --time-limit 3   Solve a PRPLIB file
  greenroute solve C101.txt --format sol > C101.sol
  greenroute check C101.txt C101.sol
  greenroute generate --customers 50 --windows b > towns.json
  greenroute compare shortest towns.json         What does the shortest plan cost?
  greenroute tradeoff towns.json                 CO₂ against drivers' hours
  greenroute bench prplib/UK100_*.txt --seeds 3

Exit status: 0 solved, 1 bad input or no feasible plan, 2 wrong usage.";

/// Vehicle routes and speeds of least fuel and wages: a solver for the Pollution-Routing Problem
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
    /// Show no notes and no progress
    #[arg(short, long, global = true, help_heading = "Output")]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Find a plan. Ctrl-C stops the search and prints the best so far
    Solve(solve::Solve),
    /// Check that a solution keeps every rule, and recompute its cost
    Check(check::Check),
    /// Make a random instance, or give a file new time windows
    Generate(generate::Generate),
    /// Solve files with several seeds, and set the results beside the published ones
    Bench(bench::Bench),
    /// Solve an instance in two ways, and show the difference
    Compare(compare::Compare),
    /// Find the plans between least CO₂ and fewest hours
    Tradeoff(tradeoff::Tradeoff),
}

fn main() -> ExitCode {
    let CommandLine { command, quiet } = CommandLine::parse();
    greenroute::internal::partition::limit_pivots();
    let console = files::Console { quiet };
    let outcome = match command {
        Command::Solve(command) => command.run(console),
        Command::Check(command) => command.run(console),
        Command::Generate(command) => command.run(console),
        Command::Bench(command) => command.run(console),
        Command::Compare(command) => command.run(console),
        Command::Tradeoff(command) => command.run(console),
    };
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
