//! The sheets and cells of xlsx and ods.

use crate::support::files::{sheet, xlsx_of};
use crate::support::series;
use sched_files::ErrorKind::{Ambiguous, Invalid};
use sched_files::Setting;

fn book(notes: &str) -> Vec<u8> {
    let prices = sheet("price\n1.5\n2.125");
    xlsx_of(&[(r#"name="Notes""#, &sheet(notes)), (r#"name="Prices""#, &prices)], &[])
}

#[test]
fn a_sheet_with_one_number_is_no_data() {
    assert_eq!(series("", book("version|2")).quiet().values(), "1.5 2.125");
}

#[test]
fn a_sheet_goes_by_name_or_number() {
    let book = book("2\n5");
    series("", &book).refused(Ambiguous, &[Setting::Sheet]).citing("Notes").citing("Prices");
    assert_eq!(series("sheet=prices; decimal=comma", &book).quiet().values(), "1.5 2.125");
    assert_eq!(series("sheet=1", &book).quiet().values(), "2 5");
    series("sheet=3", &book).refused(Invalid, &[Setting::Sheet]);
}
