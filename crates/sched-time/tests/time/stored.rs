//! The forms that the `serde` feature writes and reads.

use sched_time::windows::{Activity, Algorithm, Cover, Quota};
use sched_time::{Bounds, Schedule, Ties, anchored, lexmin, pack};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, from_value, json, to_value};
use std::fmt::Debug;

fn assert_stored_as<T: Serialize + DeserializeOwned + PartialEq + Debug>(item: T, form: Value) {
    assert_eq!(to_value(&item).unwrap(), form);
    assert_eq!(from_value::<T>(form).unwrap(), item);
}

#[test]
fn answers_go_there_and_back() {
    let windows = json!([{"start": 0, "end": 1}]);
    assert_stored_as(Schedule::new(9_i128, Some(0..1)), json!({"value": 9, "windows": windows}));
    let cover = lexmin::Lexmin::new(&[2, 1], 1, 1).solve().unwrap();
    assert_stored_as(cover, json!({"value": [1], "windows": windows}));
    let packing = pack::Pack::new(&[pack::Activity::new(3, 2)]).solve().unwrap();
    assert_stored_as(
        packing,
        json!({"value": 1, "placed": [{"activity": 0, "start": 1, "end": 3}]}),
    );
}

#[test]
fn inputs_go_there_and_back() {
    assert_stored_as(Bounds::from(2..), json!({"min": 2, "max": null}));
    assert_stored_as((Ties::Latest, Algorithm::PriceSearch), json!(["latest", "price_search"]));
    assert_stored_as(Cover::Most, json!("most"));
    assert_stored_as(
        Quota::new(0..4).total(2),
        json!({"start": 0, "end": 4, "total": {"min": 2, "max": 2}, "count": {"min": null, "max": null}}),
    );
    assert_stored_as(pack::Activity::new(0.5, 2.0), json!({"anchor": 0.5, "length": 2.0}));
    assert_stored_as(anchored::Activity::new(4, 1..=3), json!({"anchor": 4, "min": 1, "max": 3}));
    assert_stored_as(
        Activity::<i32>::new(2..=4).deadline(9),
        json!({"min": 2, "max": 4, "profile": null, "release": 0, "deadline": 9}),
    );
    assert_stored_as(
        Activity::profile([3, 1]).release(5),
        json!({"min": null, "max": null, "profile": [3, 1], "release": 5, "deadline": null}),
    );
}

#[test]
fn fields_may_be_left_out_but_not_misspelt_or_contradicted() {
    let read = |form| from_value::<Activity<i32>>(form).map_err(|error| error.to_string());
    assert_eq!(read(json!({})), Ok(Activity::new(..)));
    assert!(read(json!({"dedline": 3})).unwrap_err().contains("dedline"));
    assert!(read(json!({"profile": [1], "max": 3})).unwrap_err().contains("no min or max"));
}

/// In a tagged enum serde reads from a buffer of its own, which has no `i128`.
#[test]
fn integer_answers_are_read_in_a_tagged_enum() {
    #[derive(Debug, PartialEq, Serialize, serde::Deserialize)]
    #[serde(tag = "problem")]
    enum Answer {
        Windows(Schedule<i128>),
        Lexmin(lexmin::Cover<i128>),
        Pack(pack::Packing<i128>),
    }
    let answers = [
        Answer::Windows(Schedule::new(-9, Some(0..1))),
        Answer::Lexmin(lexmin::Lexmin::new(&[2, 1], 1, 1).solve().unwrap()),
        Answer::Pack(pack::Pack::new(&[pack::Activity::new(3, 2)]).solve().unwrap()),
    ];
    assert_eq!(from_value::<[Answer; 3]>(to_value(&answers).unwrap()).unwrap(), answers);
}
