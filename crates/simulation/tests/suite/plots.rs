use simulation::hermitian::{Channel, Code, Parameters};
use simulation::{Point, Results, plot};

use crate::{points, power, simulate};

#[test]
fn a_plot_names_its_curves_and_keeps_a_title_as_text() {
    let results = [simulate(&points(&[0, 3]), 50, "0/2"), simulate(&points(&[0, 3]), 50, "1/2")];
    let svg = plot::failure_rates(&results, Some("<b> & \u{1}")).unwrap();
    for text in ["&lt;b&gt; &amp;", "t_new = 2", "no failure seen", "10⁻¹"] {
        assert!(svg.contains(text), "{text}");
    }
    assert_eq!(svg.matches("power, ℓ = 1, s = 1").count(), 1);
    assert!(!svg.contains(['\u{1}']) && !svg.contains("NaN"));
}

#[test]
fn only_plain_algorithm_1_gets_the_rings_of_the_prediction() {
    let code = Code::hermitian(3, 8).unwrap().interleaved(2).unwrap();
    let rings = |options| {
        let points = Point::sweep(&code, &[options], &[2, 12, 13].map(Channel::bursts), 0).unwrap();
        plot::failure_rates(&[simulate(&points, 50, "0/1")], None).unwrap().matches(r#" r="9""#).count()
    };
    // At the radius, past it, and in the legend. With two errors the prediction is below the axis.
    assert_eq!([rings(power(1, 1)), rings(power(1, 1).with_reach(12))], [3, 0]);
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let bursts = simulate(&points(&[3]), 5, "0/1");
    let point =
        Point::new(&Code::hermitian(2, 3).unwrap(), &power(1, 1), Channel::memoryless(0.0), 0).unwrap();
    let memoryless = simulate(&[point], 5, "0/1");
    assert!(plot::failure_rates(std::slice::from_ref(&memoryless), None).is_ok());
    for results in [vec![Results::default()], vec![bursts.clone(), bursts.clone()], vec![bursts, memoryless]]
    {
        assert!(plot::failure_rates(&results, None).is_err());
    }
    assert!(plot::radii(6, 1, &[], None).is_err());
}

#[test]
fn the_radii_have_a_line_each() {
    let svg = plot::radii(4, 2, &[Parameters::new(3, 2).unwrap()], None).unwrap();
    for text in ["q = 4, n = 64, h = 2", "t_new for ℓ = 3, s = 2", "Kampf", "half the designed"] {
        assert!(svg.contains(text), "{text}");
    }
}
