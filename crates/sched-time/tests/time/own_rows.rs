//! Builders on the caller's own rows, and how builders print.

use sched_time::Schedule;
use sched_time::anchored::{self, Anchored};
use sched_time::lexmin::Lexmin;
use sched_time::pack::{self, Pack};
use sched_time::windows::{Activity, Windows};
use std::rc::Rc;

/// Neither `Clone` nor `Sync`.
struct Row {
    name: Rc<str>,
    cents: i32,
}

fn rows() -> [Row; 4] {
    [("c", 4), ("d", -3), ("a", 5), ("b", -9)].map(|(name, cents)| Row { name: name.into(), cents })
}

#[test]
fn each_builder_reads_rows_through_a_closure() {
    let rows = rows();
    let two = Ok(Schedule::new(9, [0..1, 2..3]));
    assert_eq!(Windows::identical_by(&rows, |row| row.cents, 2, 1).solve(), two);
    let activities = [Activity::new(1), Activity::new(..=2)];
    assert_eq!(Windows::new_by(&rows, |row| row.cents, &activities).solve(), two);
    let around = [anchored::Activity::new(1, 2)];
    assert_eq!(Anchored::new_by(&rows, |row| row.cents, &around).solve().unwrap().value, 2);
    assert_eq!(Lexmin::new_by(&rows, |row| &*row.name, 1, 2).solve().unwrap().value, ["a", "b"]);
    let boats = Pack::new_by(&rows, |row| pack::Activity::new(row.cents, 6)).from(-8);
    assert_eq!(boats.solve().unwrap().value, 3);
}

#[test]
fn the_closure_is_called_once_for_each_row() {
    let mut calls = 0;
    let count_and_read = |row: Row| {
        calls += 1;
        row.cents
    };
    let problem = Windows::identical_by(rows(), count_and_read, ..=2, 1);
    assert_eq!(problem.solve().unwrap().value, 9);
    assert_eq!(problem.values_by_count().unwrap(), [0, 5, 9].map(Some));
    assert_eq!(calls, 4);
}

/// The names of the fields at the top level of `{:#?}`.
fn fields(builder: impl std::fmt::Debug) -> String {
    let text = format!("{builder:#?}");
    let names = text.lines().filter_map(|line| Some(line.strip_prefix("    ")?.split_once(':')?.0));
    names.filter(|name| !name.starts_with(' ')).collect::<Vec<_>>().join(" ")
}

#[test]
fn builders_print_only_their_options() {
    assert_eq!(
        fields(Windows::identical(&[1], 1, 1)),
        "values count length blocked minimize min_gap max_gap total quotas cover running idle \
         any_order start_cost base_weight ties algorithm control"
    );
    assert!(fields(Windows::new(&[1], &[])).starts_with("values activities blocked"));
    assert_eq!(fields(Anchored::new(&[1], &[])), "values activities blocked minimize ties control");
    assert_eq!(fields(Pack::<u8>::new(&[])), "activities from until control");
    assert_eq!(fields(Lexmin::new(&[1], 1, 1)), "values count length control");
    let own = Windows::identical_by(rows(), |row| row.cents, 1, 1);
    assert!(format!("{own:?}").starts_with("Windows { values: [4, -3, 5, -9], count"));
}
