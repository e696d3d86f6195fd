//! Whether a point or a comma is the decimal mark.

use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::{Ambiguous, Malformed};
use sched_files::Setting;

#[rstest]
#[case("", "v\n1,234\n2,500\n0,5\n", "1.234 2.5 0.5")]
#[case("", "v\n1,234\n2,500\n1,000,000\n", "1234 2500 1000000")]
#[case("decimal=point", "v\n1,234\n2,500\n", "1234 2500")]
#[case("decimal=comma", "1,5\n2,5\n", "1.5 2.5")]
#[case("separator=,; column=2", "1,5\n2,5\n", "5 5")]
#[case("", "n,v\na,1.234\nb,2.500\n", "1.234 2.5")]
#[case("column=v", "v;w\n1.234;0,5\n2.500;1\n", "1234 2500")]
fn the_column_or_a_setting_decides(
    #[case] settings: &str,
    #[case] file: &str,
    #[case] values: &str,
) {
    assert_eq!(series(settings, file).quiet().values(), values);
}

#[rstest]
#[case("v\n1,234\n2,500\n", Setting::Decimal)]
#[case("n;v\na;1.234\nb;2\n", Setting::Decimal)]
#[case("1,5\n2,5\n", Setting::Separator)]
fn what_stays_open_is_asked_for(#[case] file: &str, #[case] setting: Setting) {
    series("", file).refused(Ambiguous, &[setting]);
}

#[test]
fn a_column_of_text_has_one_mark() {
    series("", "n;v\na;1.5\nb;2,5\n").refused(Malformed, &[]).citing("line 2").citing("line 3");
}
