use super::presentation::Presentation;
use super::*;

/// Letters are written a, b, c, …; "ab=ba" is an equation, and "ab" alone is zero.
fn parse(text: &str) -> Vec<Equation> {
    let word = |text: &str| text.bytes().map(|byte| Letter::from(byte - b'a')).collect();
    let equation = |text: &str| match text.split_once('=') {
        Some((left, right)) => (word(left), Some(word(right))),
        None => (word(text), None),
    };
    text.split_whitespace().map(equation).collect()
}

fn monoid(letters: usize, text: &str) -> Equations {
    Equations { letters, everywhere: parse(text), at_start: None }
}

fn triangle_group(order: usize) -> Equations {
    monoid(2, &format!("aa= bbb= {}=", "ab".repeat(order)))
}

/// The actions within so much work, each checked again.
fn actions(equations: Equations, limit: u64) -> impl Iterator<Item = Action> {
    let everywhere = equations.everywhere.clone();
    let at_start = equations.at_start().to_vec();
    let mut stream = Actions::new(equations);
    std::iter::from_fn(move || stream.next(limit)).inspect(move |action| {
        let holds = |point, all: &[Equation]| all.iter().all(|one| action.satisfies(point, one));
        assert!(holds(0, &at_start));
        assert!((0..action.points as u32).all(|point| holds(point, &everywhere)));
    })
}

fn first_rising_size(equations: Equations) -> Option<usize> {
    actions(equations, 3_000_000).find_map(|action| {
        let cycle = action.rising_cycle()?;
        assert_eq!(action.trace(0, &cycle.path)?.0, cycle.point);
        assert_eq!(action.trace(cycle.point, &cycle.word), Some((cycle.point, cycle.power)));
        assert_ne!(cycle.power, 0);
        Some(action.points)
    })
}

fn counts_by_index<const MOST: usize>(equations: &Equations) -> [usize; MOST] {
    let mut search = LowIndex::new(Arc::new(Presentation::new(equations)));
    let mut counts = [0; MOST];
    while let Some(table) = search.next(&mut 0, u64::MAX)
        && table.points <= MOST
    {
        counts[table.points - 1] += 1;
    }
    counts
}

#[test]
fn the_search_finds_the_known_numbers_of_subgroups() {
    assert_eq!(counts_by_index(&monoid(2, "aa= bbb=")), [1, 1, 2, 2, 1, 8, 6, 7, 14, 27]);
    assert_eq!(counts_by_index(&monoid(4, "ab= cd=")), [1, 3, 7, 26, 97]);
    // The same free group, with a letter that the others determine.
    assert_eq!(counts_by_index(&monoid(6, "ab= cd= ef= ace=")), [1, 3, 7, 26, 97]);
    let not_up_to_conjugacy = Equations { at_start: Some(Vec::new()), ..monoid(4, "ab= cd=") };
    assert_eq!(counts_by_index(&not_up_to_conjugacy), [1, 3, 13, 71]);
    // A chain of n points ends in one of them or in zero.
    assert_eq!(counts_by_index(&monoid(1, "")), [2, 3, 4, 5]);
}

#[test]
fn a_finite_group_acts_once_for_each_class_of_subgroups_and_never_rises() {
    let all: Vec<_> = actions(triangle_group(5), 1_000_000).collect();
    let mut sizes: Vec<_> = all.iter().map(|action| action.points).collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [1, 5, 6, 10, 12, 15, 20, 30, 60]);
    assert!(all.iter().all(|action| !action.has_exponents()));
}

#[test]
fn infinite_groups_and_monoids_rise() {
    assert_eq!(first_rising_size(monoid(2, "aba=bab")), Some(1));
    assert_eq!(first_rising_size(monoid(2, "bab=ba")), Some(1));
    assert_eq!(first_rising_size(monoid(2, "aa bb")), Some(2));
    assert_eq!(first_rising_size(triangle_group(6)), Some(6));
    assert!(first_rising_size(triangle_group(7)).is_some());
}

#[test]
fn a_subgroup_rises_only_if_its_index_is_infinite() {
    let within_plane = |subgroup| Equations {
        at_start: Some(parse(subgroup)),
        ..monoid(4, "ab= ba= cd= dc= ac=ca")
    };
    assert_eq!(first_rising_size(within_plane("a=")), Some(1));
    assert_eq!(first_rising_size(within_plane("aa= ccc=")), None);
}

#[test]
fn a_finite_monoid_has_exponents_but_no_rising_cycle() {
    let all: Vec<_> = actions(monoid(2, "aa bb aba bab"), 100_000).collect();
    assert!(all.iter().any(Action::has_exponents));
    assert!(all.iter().all(|action| action.rising_cycle().is_none()));
}

#[test]
fn pauses_do_not_change_the_stream() {
    let mut stream = Actions::new(triangle_group(8));
    let mut in_slices = || loop {
        if let Some(action) = stream.next(stream.work() + 1) {
            return action.points;
        }
    };
    assert!(actions(triangle_group(8), 200_000).all(|action| action.points == in_slices()));
}

#[test]
fn degenerate_equations_end_quietly() {
    assert_eq!(actions(monoid(0, ""), u64::MAX).count(), 1);
    assert_eq!(actions(monoid(1, "a= a"), u64::MAX).count(), 0);
    assert_eq!(actions(monoid(0, "a= b=a ="), u64::MAX).count(), 1);
}

#[test]
fn every_table_of_the_search_satisfies_random_equations() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..150 {
        let mut word = || (0..random.usize(..5)).map(|_| random.u16(..3)).collect::<Word>();
        let everywhere =
            (0..3).map(|at| (word(), ((round + at) % 7 != 0).then(&mut word))).collect();
        let at_start = (round % 3 == 0).then(|| vec![(word(), Some(word()))]);
        let equations = Equations { letters: 3, everywhere, at_start };
        let presentation = Arc::new(Presentation::new(&equations));
        for mut search in [LowIndex::new(presentation.clone()), LowIndex::scout(presentation)] {
            let mut steps = 0;
            while let Some(table) = search.next(&mut steps, 30_000) {
                let action = Action::new(Arc::new(table), None);
                let mut all = (0..).map_while(|number| equations.instance(number, action.points));
                assert!(all.all(|(point, equation)| action.satisfies(point, equation)));
            }
        }
    }
}
