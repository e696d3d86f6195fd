//! Makes a failing input smaller, knowing only that it is JSON.

use serde_json::{Value, json};

/// Each try runs every solver, so a large input must not be shrunk for ever.
const MAX_TRIES: usize = 5000;

/// Keeps each simplification on which `still_fails`, until none is left.
pub fn shrink(mut input: Value, still_fails: &mut dyn FnMut(&Value) -> bool) -> Value {
    let mut tries = 0;
    loop {
        let mut accepted = None;
        let mut offer = |candidate: Value| {
            tries += 1;
            let keep = tries <= MAX_TRIES && candidate != input && still_fails(&candidate);
            accepted = Some(candidate).filter(|_| keep);
            keep || tries > MAX_TRIES
        };
        let _ = smaller_tables(&input, &mut offer) || simpler(&input, &mut offer);
        match accepted {
            Some(smaller) => input = smaller,
            None => return input,
        }
    }
}

/// Offers simpler forms of `value`, the boldest first, until `offer` returns true.
fn simpler(value: &Value, offer: &mut dyn FnMut(Value) -> bool) -> bool {
    match value {
        Value::Object(fields) => {
            let without = |name: &String| {
                Value::Object(
                    fields.clone().into_iter().filter(|(other, _)| other != name).collect(),
                )
            };
            fields.keys().any(|name| name != "problem" && offer(without(name)))
                || fields.iter().any(|(name, field)| {
                    simpler(field, &mut |new| offer(replaced(value, name, new)))
                })
        }
        Value::Array(items) => {
            let sizes = std::iter::successors(Some(items.len()), |size| Some(size / 2))
                .take_while(|size| *size > 0);
            let mut cuts = sizes
                .flat_map(|size| (0..items.len()).step_by(size).map(move |start| (start, size)));
            cuts.any(|(start, size)| {
                offer(
                    items[..start].iter().chain(items.iter().skip(start + size)).cloned().collect(),
                )
            }) || items
                .iter()
                .enumerate()
                .any(|(index, item)| simpler(item, &mut |new| offer(replaced(value, index, new))))
        }
        Value::Number(number) => number
            .as_i64()
            .is_some_and(|n| [0, n / 2, n - n.signum()].into_iter().any(|n| offer(json!(n)))),
        _ => false,
    }
}

fn replaced(whole: &Value, index: impl serde_json::value::Index, new: Value) -> Value {
    let mut whole = whole.clone();
    whole[index] = new;
    whole
}

/// Tables that must keep one shape lose a row, a column or a vertex together.
fn smaller_tables(input: &Value, offer: &mut dyn FnMut(Value) -> bool) -> bool {
    let remove = |list: &mut Value, index: usize| {
        list.as_array_mut().filter(|items| index < items.len()).map(|items| items.remove(index));
    };
    let len = |list: &Value| list.as_array().map_or(0, Vec::len);
    let groups: [(&[&str], &[&str], usize); 3] = [
        (&["heights", "utilities"], &[], len(&input["heights"])),
        (&[], &["heights", "utilities"], len(&input["heights"][0])),
        (&["vertices", "weights"], &["weights"], len(&input["weights"])),
    ];
    groups.into_iter().any(|(lose_row, lose_column, count)| {
        (0..count).any(|index| {
            let mut smaller = input.clone();
            for (name, table) in smaller.as_object_mut().into_iter().flatten() {
                if lose_row.contains(&name.as_str()) {
                    remove(table, index);
                }
                if lose_column.contains(&name.as_str()) {
                    table.as_array_mut().into_iter().flatten().for_each(|row| remove(row, index));
                }
            }
            offer(smaller)
        })
    })
}
