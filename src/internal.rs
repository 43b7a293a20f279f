//! What the command line, the page and the tests use beyond the documented library. It may change
//! in any release. Whatever is not named here is private to this crate.

pub mod formats {
    pub use crate::formats::{
        Attachment, Choice, ColumnChoice, ColumnPreview, DEFAULT_DETOUR, DecimalMark, Depot,
        Document, HistoryPoint, MAX_FILE_BYTES, Named, Note, PlanFormat, Provenance, Question,
        ReadError, ReadOptions, Reading, Role, SPREADSHEET_TEMPLATE, Solution, StoredInstance,
        TablePreview, Unit, UnitScale, adjust, adjust_with_files, check_file_size, clock_time,
        csv_cell, is_workbook, metric_distance, metric_matrix, preview, preview_table, read,
        read_instance, read_solution, unpack_workbook, write_history, write_json_instance,
        write_plan, write_prplib,
    };
}

pub mod generate {
    pub use crate::generate::{
        Area, EXAMPLES, Example, GenerateError, Recipe, Windows, between_towns, example_fleet,
        from_eight, with_windows,
    };
}

pub mod geography {
    pub use crate::geography::{
        Layout, LonLat, MapKind, Point, World, great_circle, straight_line, towns,
    };
}

pub mod model {
    pub use crate::model::{
        Coordinates, CostCoefficients, Currency, DEPOT, Emvrp, Fault, Fcvrp, Instance, Itinerary,
        KMH, Leg, MAX_CUSTOMERS, MAX_RUSH_HOURS, Matrix, Metric, Objective, Plan, Problem,
        Rounding, Route, RushHour, SpeedClass, SpeedLimits, Stop, TIME_TOLERANCE, Totals, Traffic,
        Trip, Units, Vehicle, VehicleType, write_clock,
    };
}

pub mod partition {
    pub use crate::partition::{Branch, Column, NodeOutcome, Origin, TreeNode, limit_pivots};
}

pub mod picture {
    pub use crate::picture::{
        Anchor, Axis, BestAtTime, Chart, Colour, Drawing, FRONT_TITLE, Hotspot, Pen, Picture, Same,
        Scene, Series, Slide, Style, Text, Theme, Tip, Viewport, convergence_chart, fleet_chart,
        front_chart, front_figures, speed_chart,
    };

    pub mod chart {
        pub use crate::picture::chart::{
            Axis, Chart, Plot, Rule, Series, Style, TickFormat, extent, round_step,
        };
    }

    pub mod colour {
        pub use crate::picture::colour::{Colour, Paint, Pen, Theme};
    }

    pub mod geometry {
        pub use crate::picture::geometry::{
            Point, Rect, between, minus, plus, straight_line, times,
        };
    }

    pub mod legend {
        pub use crate::picture::legend::{LegendItem, Swatch, draw_legend};
    }

    pub mod map {
        pub use crate::picture::map::{
            Basemap, Camera, Change, Colouring, Driving, Focus, Framing, MapContent, MapGeometry,
            TRAFFIC, Transform, WeightedRoute, arc_tip, is_whole, short_name, slide_of_map,
            why_held_back, working_day,
        };
    }

    pub mod path {
        pub use crate::picture::path::{Batches, Path, PathSegment};
    }

    pub mod scene {
        pub use crate::picture::scene::{Anchor, Drawing, FONT, Scene, Shape, Text, Viewport};
    }

    pub mod slide {
        pub use crate::picture::slide::Slide;
    }

    pub mod svg {
        pub use crate::picture::svg::document;
    }
}

pub mod reference {
    pub use crate::reference::{Benchmark, PaperResult, published_fleet, recognise};
}

pub mod saved {
    pub use crate::saved::{
        Limits, OpenError, SavedRun, SavedWork, StoredPlan, StoredProblem, StoredWork,
        check_visits, is_saved_file, pack, shortened, split_link, unpack,
    };
}

pub mod search {
    pub use crate::search::{
        Control, Event, Intervention, Log, Method, Neighbourhood, Perturbation, Progress,
        PublishedSettings, Record, Refusal, SOLVER_VERSION, Search, Settings, SharedRoutes,
        Statistics, Step, StepKind, Tally, Verdict, can_replay, default_iterations, run,
    };
}

pub mod speed {
    pub use crate::speed::{SoaStep, choose_vehicles, optimal_plan, optimal_route, trace_route};
}

pub mod studies {
    pub use crate::studies::{Comparison, Side};

    pub mod tradeoff {
        pub use crate::studies::tradeoff::{
            CAVEAT, FrontPoint, MAX_POINTS, at_own_prices, non_dominated, sweep, weight,
        };
    }
}

pub mod text {
    pub use crate::text::{
        capitalised, clock, cost, count, distance, duration, list, load, money, number, sentence,
        some_of, speed, speed_in, vehicle_name, window,
    };
}
