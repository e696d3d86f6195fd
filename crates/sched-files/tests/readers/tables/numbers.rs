//! Whether a point or a comma is the decimal mark.

use crate::support::files::{ods, ods_cell, ods_row, sheet, xlsx};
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

fn ods_with_fees() -> Vec<u8> {
    let row = |price| ods_row(&[ods_cell("float", price), ods_cell("string", "0,5")]);
    ods(&(row(1.125) + &row(2.375)))
}

#[rstest]
#[case::xlsx(xlsx(&sheet("price|fee\n1.125|0,5\n2.375|0,5")))]
#[case::ods(ods_with_fees())]
#[case::json(br#"[{"price":1.125,"fee":"0,5"},{"price":2.375,"fee":"0,5"}]"#.into())]
#[case::json_rows(br#"[[1.125,"0,5"],[2.375,"0,5"]]"#.into())]
#[case::yaml(b"price: [+1.125, 02.375]\nfee: ['0,5', '0,5']".into())]
#[case::python(b"[{'price': 1.125, 'fee': '0,5'}, {'price': 2.375, 'fee': '0,5'}]".into())]
fn a_stored_number_has_no_locale(
    #[case] file: Vec<u8>,
    #[values("", "decimal=comma", "decimal=point")] mark: &str,
) {
    assert_eq!(series(&format!("column=1; {mark}"), file).quiet().values(), "1.125 2.375");
}

#[rstest]
#[case::column(xlsx(&sheet("price\n1.125\n7,5\n2.375")))]
#[case::row(xlsx(&sheet("1.125|7,5|2.375")))]
#[case::across(xlsx(&sheet("area|00:00|01:00|02:00\nEast|1.125|7,5|2.375")))]
#[case::json(br#"[1.125, "7,5", 2.375]"#.into())]
fn text_among_stored_numbers_has_its_own_mark(#[case] file: Vec<u8>) {
    assert_eq!(series("", file).quiet().values(), "1.125 7.5 2.375");
}

#[rstest]
#[case(r#"[{"p":1.5},{"p":"1,125"}]"#)]
#[case(r#"[{"p":1.5,"fee":"0,5"},{"p":"1.125","fee":"0,5"}]"#)]
fn stored_numbers_do_not_decide_for_text(#[case] file: &str) {
    series("column=p", file).refused(Ambiguous, &[Setting::Decimal]);
}
