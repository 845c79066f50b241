use simulation::Tally;

fn assert_interval(failures: u64, trials: u64, expected: (f64, f64)) {
    let found = Tally::new(trials, failures, 0).unwrap().failure_interval();
    let is_close = |a: f64, b: f64| (a - b).abs() <= 1e-7 * b;
    assert!(is_close(found.0, expected.0) && is_close(found.1, expected.1), "{failures}/{trials}: {found:?}");
}

/// The expected ends are quantiles of the beta distribution, from `scipy.stats.beta.ppf`.
#[test]
fn the_intervals_are_those_of_scipy() {
    for (failures, trials, low, high) in [
        (1, 10, 0.0025285785444617848, 0.4450161170281954),
        (5, 100, 0.016431879182052155, 0.11283491110546275),
        (33, 10_000, 0.00227262388800003, 0.004631333724350862),
        (9930, 10_000, 0.9911640844824191, 0.9945392100169284),
        (1_000_000, 10_000_000, 0.09981412730490116, 0.10018610432215869),
        (1, 10_000_000_000, 2.531780798425783e-12, 5.571643389665319e-10),
        (7, 10_000_000_000, 2.814363051968143e-10, 1.4422675356349636e-09),
        (1000, 10_000_000_000, 9.389730212258798e-08, 1.0639521326142027e-07),
        (5_000_000_000, 10_000_000_000, 0.49999020013028567, 0.5000097998697144),
    ] {
        assert_interval(failures, trials, (low, high));
    }
}

#[test]
fn both_ends_are_right_at_all_rates_up_to_the_most_trials() {
    for line in include_str!("../vectors/intervals.txt").lines() {
        let numbers: Vec<f64> = line.split(' ').map(|number| number.parse().unwrap()).collect();
        let [failures, trials, low, high] = numbers[..] else { panic!("{line}") };
        let found = Tally::new(trials as u64, failures as u64, 0).unwrap().failure_interval();
        // Against the width, since at 10^12 trials the ends agree in six digits whatever is computed.
        let tolerance = 1e-8 * (high - low) + 2.0 * f64::EPSILON * high;
        assert!((found.0 - low).abs().max((found.1 - high).abs()) <= tolerance, "{line}: {found:?}");
    }
}

#[test]
fn with_none_or_all_failed_they_have_a_closed_form() {
    for trials in [1, 2, 100, 10_000_000, 10_000_000_000, 1_000_000_000_000] {
        let exponent = 0.025f64.ln() / trials as f64;
        assert_interval(0, trials, (0.0, -exponent.exp_m1()));
        assert_interval(trials, trials, (exponent.exp(), 1.0));
    }
    assert_interval(0, 0, (0.0, 1.0));
}

#[test]
fn impossible_counts_are_refused() {
    for (trials, failures, miscorrections) in [(5, 6, 0), (5, 2, 3), (u64::MAX, 0, 0)] {
        assert!(Tally::new(trials, failures, miscorrections).is_err());
    }
}
