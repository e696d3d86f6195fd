//! Sites on a grid.

use crate::Outcome;
use sched_plan::sched_json::matrix::Answer;
use sched_plan::sites::{Aspect, Boundary, CellSize, Layer, Place, Side, Sites, Siting, Slope};
use sched_plan::{Control, Decimal, Note, NumberGrid, Setting};
use std::cmp::Ordering;
use std::fmt::Display;
use std::str::FromStr;

implements!(Siting, Layer, Boundary, Aspect => Clone + Default);
implements!(Sites, Place => Clone);
implements!(Boundary => Eq);
implements!(CellSize, Side, Slope => Copy + Eq + Display + FromStr<Err = sched_plan::Error>);
implements!(Aspect => Copy + Eq + FromStr<Err = sched_plan::Error>);

has_fields!(Siting {
    max_distinct: Option<usize>, max_range: Option<Decimal>, step: Option<Decimal>,
    block_above: Option<Decimal>, block_below: Option<Decimal>, only: Vec<Decimal>,
    max_slope: Option<Slope>, within: Option<Boundary>, cell_size: Option<CellSize>,
    min_rows: Option<Side>, min_cols: Option<Side>, max_rows: Option<Side>, max_cols: Option<Side>,
    aspect: Aspect, aggregate_max: bool, sites: Option<usize>,
});
has_fields!(Sites { found: Vec<Answer>, heights: NumberGrid, place: Option<Place>, notes: Vec<Note> });
has_fields!(Layer { grid: NumberGrid, place: Option<Place> });
has_fields!(Place { origin: [f64; 2], per_col: [f64; 2], per_row: [f64; 2] });
has_fields!(Aspect { min: Option<[usize; 2]>, max: Option<[usize; 2]> });

fn heights() -> Layer {
    Layer::new(NumberGrid::new(3, 4, vec![1, 2, 2, 9, 1, 2, 2, 9, 1, 2, 2, 0].into()).unwrap())
}

#[test]
fn rules() -> Outcome {
    let area = |question: Siting| {
        question.solve(heights(), None, Control::new()).map(|it| it.found[0].area)
    };
    let five_metres = CellSize::from_metres(5.into())?;
    assert_eq!(five_metres.metres(), 5.into());
    let measured = || Siting::new().cell_size(five_metres);
    assert_eq!(area(Siting::new().max_distinct(1_usize).step(3))?, 9);
    assert_eq!(area(Siting::new().max_range(0).sites(2_usize))?, 6);
    assert_eq!(area(Siting::new().only([1.into()]))?, 3);
    assert_eq!(area(Siting::new().aspect("1:1".parse::<Aspect>()?))?, 9);
    assert_eq!(area(measured().max_rows(Side::Metres(10.into())).max_cols(Side::Cells(3)))?, 6);
    assert_eq!(area(measured().min_rows(Side::Cells(3)).min_cols(Side::Cells(4)))?, 12);
    assert_eq!(area(measured().max_slope(Slope::Percent(20.into())))?, 1);
    assert_eq!(area(measured().max_slope(Slope::Degrees(80.into())))?, 2);
    let highest =
        Siting::new().aggregate_max().solve(heights(), Some(heights()), Control::new())?;
    assert_eq!(highest.found[0].value, 9.into());
    Ok(())
}

#[test]
fn a_site_on_the_map() -> Outcome {
    let place = Place::new([100.0, 30.0], [10.0, 0.0], [0.0, -10.0]);
    assert_eq!((place.corner(1, 2), place.is_degrees()), ([120.0, 20.0], false));
    assert_eq!(place.bounds([0, 1], [0, 2]), [100.0, 20.0, 120.0, 30.0]);
    assert_eq!(place.cell_metres([0, 1], [0, 1]), Some([10.0, 10.0]));
    assert!(place.is_unit_assumed());
    assert_eq!(Place::in_cells(3).corner(3, 0), [0.0, 0.0]);

    let ring = [[100, 10], [140, 10], [140, 30], [100, 30]].map(|corner| corner.map(Decimal::from));
    let outline = Boundary::new(vec![vec![ring.to_vec()]]);
    assert_eq!(outline.polygons()[0][0], ring);
    let question = Siting::new().within(outline).block_above(8).block_below(2);
    let sites = question.solve(heights().place(place.clone()), None, Control::new())?;
    assert_eq!(sites.metres(&sites.found[0]), Some([20.0, 20.0]));
    assert_eq!(sites.blocked_by(2, 1), Some(Setting::Within));
    assert_eq!(sites.threshold_side(0, 3), Ordering::Greater);
    let mut notes: Vec<Note> = Vec::new();
    assert!(sites.geojson(&mut notes)?.contains("FeatureCollection"));
    let properties = serde_json::json!({"name": "yard"});
    assert!(place.geojson([0, 1], [0, 2], &properties, &mut notes)?.contains("yard"));
    Ok(())
}
