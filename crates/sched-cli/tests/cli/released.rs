//! Today's answers hold every field of each release's. `tests/released` has the records.

use crate::run::{sched, temporary};
use rstest::rstest;
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

const FOLDER: &str = "crates/sched-cli/tests/released";

fn recorded(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/released/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

/// Puts the folder before each word that names a recorded file.
fn in_folder(command: &str) -> String {
    let is_file =
        |word: &str| [".csv", ".txt", "json", ".asc", ".wkt"].iter().any(|end| word.ends_with(end));
    let words = command
        .split(' ')
        .map(|word| if is_file(word) { format!("{FOLDER}/{word}") } else { word.to_owned() });
    words.collect::<Vec<String>>().join(" ")
}

/// Whether `new` is `old` apart from added fields. Numbers are compared digit by digit.
fn keeps(old: &str, new: &str) -> bool {
    let object = serde_json::from_str::<BTreeMap<String, &RawValue>>;
    let list = serde_json::from_str::<Vec<&RawValue>>;
    if let (Ok(old), Ok(new)) = (object(old), object(new)) {
        old.iter().all(|(key, old)| new.get(key).is_some_and(|new| keeps(old.get(), new.get())))
    } else if let (Ok(old), Ok(new)) = (list(old), list(new)) {
        old.len() == new.len() && old.iter().zip(new).all(|(old, new)| keeps(old.get(), new.get()))
    } else {
        old == new
    }
}

#[test]
fn only_added_fields_are_allowed() {
    let old = r#"{"value":0.30000000000000000001,"windows":[[0,1]]}"#;
    assert!(keeps(old, &old.replace('{', r#"{"more":1,"#)));
    for (part, changed) in [("01,", "02,"), ("value", "worth"), ("[0,1]", "[0,1],[2,3]")] {
        assert!(!keeps(old, &old.replace(part, changed)));
    }
}

#[rstest]
fn problem_files_get_the_same_answers(#[values("", "-0.1.1", "-0.1.2")] release: &str) {
    let problems = recorded(&format!("problems{release}.jsonl"));
    let answers = recorded(&format!("answers{release}.jsonl"));
    let run = sched("solve", &problems);
    assert_eq!((run.status, run.out.lines().count()), (2, answers.lines().count()));
    for ((problem, old), new) in problems.lines().zip(answers.lines()).zip(run.out.lines()) {
        assert!(keeps(old, new), "{problem}\nwas {old}\nis  {new}");
    }
}

#[rstest]
fn commands_get_the_same_answers(#[values("", "-0.1.1", "-0.1.2")] release: &str) {
    #[derive(Deserialize)]
    struct Record {
        run: String,
        exit: i32,
        answer: Box<RawValue>,
    }
    let records = recorded(&format!("commands{release}.jsonl"));
    assert!(!records.is_empty());
    for line in records.lines() {
        let old: Record = serde_json::from_str(line).unwrap();
        let new = sched(&(in_folder(&old.run) + " --json"), "");
        assert!(new.status == old.exit && keeps(old.answer.get(), &new.out), "{line}\n{}", new.out);
    }
}

#[rstest]
#[case("polygon fields.geojson --feature north --parts 2 --max-chords 1", "polygon-answer.geojson")]
#[case("matrix terrain.asc --max-distinct 2 --step 2", "matrix-answer.geojson")]
#[case("matrix terrain.asc --max-range 3 --sites 2", "sites-answer-0.1.1.geojson")]
fn maps_are_the_same(#[case] command: &str, #[case] record: &str) {
    let (_folder, path) = temporary("map.geojson", "");
    assert_eq!(sched(&format!("{} --geojson {path}", in_folder(command)), "").status, 0);
    let new = std::fs::read_to_string(path).unwrap();
    assert!(keeps(&recorded(record), &new), "{new}");
}
