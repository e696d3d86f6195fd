//! Integer answers in the forms of the `serde` feature.

use sched_space::Grid;
use sched_space::matrix::{Matrix, Site};
use sched_space::polygon::{Division, Polygon};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::fmt::Debug;

/// Under `flatten` and in these enums, serde reads from a buffer of its own.
fn assert_read_when_nested<T: Serialize + DeserializeOwned + PartialEq + Debug + Clone>(item: T) {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Flattened<T> {
        #[serde(flatten)]
        item: T,
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged<T> {
        Item(T),
    }
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(untagged)]
    enum Untagged<T> {
        Item(T),
    }
    let forms =
        (Flattened { item: item.clone() }, Tagged::Item(item.clone()), Untagged::Item(item));
    let text = serde_json::to_string(&forms).unwrap();
    assert_eq!(forms, serde_json::from_str(&text).unwrap());
}

#[test]
fn integers_are_read_when_nested() {
    let grid = Grid::from_rows([[i128::from(i64::MIN), u64::MAX.into()]]).unwrap();
    assert_read_when_nested(Matrix::new(&grid).solve().unwrap());
    assert_read_when_nested(grid);
    let triangle = Polygon::new(&[[0, 0], [3, 0], [0, 1]], 1);
    assert_read_when_nested(triangle.solve().unwrap());
    assert_read_when_nested(triangle.perimeter().solve().unwrap());
}

#[test]
fn more_than_64_bits_are_read_exactly_or_refused() {
    #[derive(Debug, Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged {
        Site(#[expect(dead_code)] Site<i128>),
    }
    let huge = Grid::from_rows([[(1_i128 << 100) + 1]]).unwrap();
    let site = Matrix::new(&huge).utilities(&huge).solve().unwrap();
    let text = serde_json::to_string(&site).unwrap();
    assert_eq!(site, serde_json::from_str(&text).unwrap());
    // The buffer holds it as a float, which has lost the last digit.
    let tagged = text.replacen('{', r#"{"kind":"Site","#, 1);
    let refusal = serde_json::from_str::<Tagged>(&tagged).unwrap_err();
    assert!(refusal.to_string().contains("floating point"), "{refusal}");
}

#[test]
fn the_doubled_value_may_be_left_out() {
    let division: Division = serde_json::from_str(r#"{"value":0.5,"parts":[]}"#).unwrap();
    assert_eq!(division.doubled_value, None);
}
