//! The user's interventions.

use super::{METHODS, brief, finish, scattered};
use crate::model::{Plan, Problem, VehicleType};
use crate::search::{Event, Intervention, Log, Method, Perturbation, Refusal, Search, StepKind};

/// A search that has made its first plan, of routes with room to spare.
fn under_way(method: Method) -> Search {
    let mut search = Search::new(
        &Problem { fleet: vec![VehicleType::new(1e5)], ..scattered(20) },
        &brief(method, 1),
        None,
    )
    .unwrap();
    assert_eq!(search.intervene(Intervention::Partition), Err(Refusal::NoPlan));
    while search.best().is_none() {
        search.step(&mut Log::off());
    }
    search
}

/// How the next step perturbs the plan after this intervention, and into what.
fn perturbed(mut search: Search, intervention: Intervention) -> (Perturbation, Plan) {
    search.intervene(intervention).unwrap();
    let mut log = Log::on();
    assert_eq!(search.step(&mut log).kind, StepKind::Iteration);
    let found = log.take().into_iter().find_map(|record| match record.event {
        Event::Perturbed { how, by_user: true, .. } => Some((how, record.plan?)),
        _ => None,
    });
    found.unwrap()
}

#[test]
fn each_intervention_is_the_next_perturbation_also_after_the_end() {
    for (method, finished) in
        METHODS.into_iter().flat_map(|method| [(method, false), (method, true)])
    {
        let mut search = under_way(method);
        if finished {
            finish(&mut search, Log::off());
            assert_eq!(Some(&search.base()), search.best());
        }
        let routes: Vec<_> =
            search.base().routes.into_iter().map(|route| route.customers).collect();
        let (one, other) = (routes[0][0], routes[1][0]);

        let (how, plan) =
            perturbed(search.clone(), Intervention::MultipleSwap { pairs: vec![(one, other)] });
        assert_eq!(
            (how, plan.locate(one), plan.locate(other)),
            (Perturbation::MultipleSwap, Some((1, 0)), Some((0, 0)))
        );

        let (how, plan) =
            perturbed(search.clone(), Intervention::MergeRoutes { routes: Some((0, 1)) });
        assert_eq!(
            (how, &plan.routes[0].customers),
            (Perturbation::MergeRoutes, &routes[..2].concat())
        );

        let (how, plan) = perturbed(
            search,
            Intervention::Relocate { customer: other, route: 0, position: Some(1) },
        );
        assert_eq!((how, plan.locate(other)), (Perturbation::Relocation, Some((0, 1))));
    }
}

#[test]
fn only_the_published_method_has_a_speed_matrix_to_reset() {
    let reset = |speed| Intervention::ResetSpeedMatrix { speed: Some(speed) };
    let (_, plan) = perturbed(under_way(Method::Published), reset(17.0));
    assert!(plan.routes.iter().flat_map(|route| &route.speeds).all(|&speed| speed == 17.0));
    assert_eq!(
        under_way(Method::Published).intervene(reset(26.0)),
        Err(Refusal::SpeedOutsideLimits)
    );
    assert_eq!(under_way(Method::Tuned).intervene(reset(17.0)), Err(Refusal::NoSpeedMatrix));
}

#[test]
fn a_refusal_changes_nothing() {
    for method in METHODS {
        let mut search = Search::new(&scattered(20), &brief(method, 1), None).unwrap();
        search.step(&mut Log::off());
        let mut untouched = search.clone();
        let plan = search.base();
        let mut by_load: Vec<usize> = (0..plan.routes.len()).collect();
        by_load
            .sort_by_key(|&route| -search.problem().load_of(&plan.routes[route].customers) as i64);

        let merge = Intervention::MergeRoutes { routes: Some((by_load[0], by_load[1])) };
        assert!(
            matches!(search.intervene(merge), Err(Refusal::OverCapacity { route, .. }) if route == by_load[0])
        );
        assert_eq!(
            search.intervene(Intervention::MultipleSwap { pairs: vec![(1, 1)] }),
            Err(Refusal::SameRoute)
        );
        let astray = Intervention::Relocate { customer: 1, route: 99, position: None };
        assert_eq!(search.intervene(astray), Err(Refusal::NoSuchThing));
        assert!(finish(&mut search, Log::on()) == finish(&mut untouched, Log::on()));
    }
}

#[test]
fn partitioning_on_request_ends_and_the_search_goes_on() {
    for method in METHODS {
        let mut search = under_way(method);
        search.intervene(Intervention::Partition).unwrap();
        assert_eq!(search.step(&mut Log::off()).kind, StepKind::Partition);
        assert_eq!(search.intervene(Intervention::Partition), Err(Refusal::Busy));
        while search.next_kind() == StepKind::Partition {
            search.step(&mut Log::off());
        }
        assert_eq!(
            (search.statistics().partitions.tried, search.next_kind()),
            (1, StepKind::Iteration)
        );
    }
}
