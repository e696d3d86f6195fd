//! Windows problems with every option, in three sizes.

use crate::verify::draw::{self, bounds, every_list, maybe, one_in, one_of};
use fastrand::Rng;
use serde_json::{Value, json};

pub fn tiny(visit: &mut dyn FnMut(Value)) {
    tiny_with_quotas(visit);
    let lengths = [
        json!({"min": 0, "max": 1}),
        json!({"min": 1, "max": 1}),
        json!({"min": 1}),
        json!({"min": 2, "max": 3}),
    ];
    every_list(&[-1, 0, 2], 4, &mut |values| {
        every_list(&lengths, 2, &mut |list| {
            visit(json!({"problem": "windows", "values": values, "activities": list}))
        });
    });
    every_list(&[-1, 2], 5, &mut |values| {
        every_list(&lengths, 2, &mut |list| {
            for total in [json!(2), json!({"min": 3, "max": 4})] {
                visit(
                    json!({"problem": "windows", "values": values, "activities": list, "total": total}),
                );
            }
        });
    });
    every_list(&[-1, 1], 3, &mut |values| {
        every_list(&lengths, 2, &mut |list| {
            for (past, ties) in [("running", "earliest"), ("running", "latest"), ("idle", "latest")]
            {
                visit(json!({
                    "problem": "windows",
                    "values": values,
                    "activities": list,
                    "order": "any",
                    "max_gap": 2,
                    "ties": ties,
                    past: 1,
                }));
            }
        });
    });
    every_list(&[Some(-1), Some(1), None], 5, &mut |values| {
        for (count, option) in (0..=3).flat_map(|count| {
            ["min_gap", "max_gap", "total", "start_cost"].map(|option| (count, option))
        }) {
            visit(json!({
                "problem": "windows",
                "values": values,
                "count": {"min": count, "max": 3},
                "length": {"max": 2},
                option: 2,
            }));
        }
    });
}

/// Two quotas that meet at each place, under every window and gap that can cross it.
fn tiny_with_quotas(visit: &mut dyn FnMut(Value)) {
    let bounds =
        [json!({"total": 1}), json!({"count": 1}), json!({"total": {"max": 1}, "count": 0})];
    for (edge, ties) in (1..5).flat_map(|edge| [(edge, "earliest"), (edge, "latest")]) {
        for (first, second) in bounds.iter().flat_map(|a| bounds.iter().map(move |b| (a, b))) {
            for option in ["min_gap", "max_gap", "total", "running", "idle"] {
                let mut quotas = [first.clone(), second.clone()];
                for (quota, (start, end)) in quotas.iter_mut().zip([(0, edge), (edge, 5)]) {
                    quota["start"] = json!(start);
                    quota["end"] = json!(end);
                }
                visit(json!({
                    "problem": "windows",
                    "values": [1, -1, 0, 1, 1],
                    "length": {"min": 2, "max": 3},
                    "quotas": quotas,
                    "ties": ties,
                    option: 2,
                }));
            }
        }
    }
}

pub fn random(rng: &mut Rng) -> Value {
    let (slots, count) = (rng.usize(..=11), rng.usize(..=4));
    input(rng, slots, count, 3, 3)
}

pub fn large(rng: &mut Rng) -> Value {
    let (slots, length) = (draw::near_an_edge(rng), one_of(rng, &[2, 5, 17, 70, 300]));
    let count = rng.usize(1..=(slots / length).clamp(1, 60));
    // Half the inputs have no options, so that the paper can solve them.
    let rarity = one_of(rng, &[4, usize::MAX]);
    input(rng, slots, count, length, rarity)
}

/// About `count` windows of about `length`, with each option once in `rarity` times.
fn input(rng: &mut Rng, slots: usize, count: usize, length: usize, rarity: usize) -> Value {
    let factor =
        if rarity == usize::MAX { one_of(rng, &[1, 1 << 21]) } else { draw::magnitude(rng) };
    let blocked = one_in(rng, rarity).then_some(2 + 2 * length);
    let values = draw::series(rng, slots);
    let mut input =
        json!({"problem": "windows", "values": draw::cells(rng, values, factor, blocked)});
    let min = rng.usize(..=length);
    match rng.usize(..5) {
        0 => input["activities"] = json!(vec![bounds(rng, min, length); count]),
        1 | 2 => {
            input["length"] = bounds(rng, min.max(1), length);
            input["count"] = if one_in(rng, 2) || rarity == usize::MAX {
                json!({"min": count, "max": count})
            } else {
                bounds(rng, count / 2, count)
            };
        }
        _ => {
            input["activities"] = (0..count)
                .map(|index| activity(rng, slots, index as f64 / count as f64, length, rarity))
                .collect()
        }
    }
    draw::preferences(rng, &mut input);
    let min_gap =
        if one_in(rng, rarity) { rng.usize(..=length.min(slots / (count + 1) + 1)) } else { 0 };
    input["min_gap"] = json!(min_gap);
    maybe(rng, rarity, &mut input, "max_gap", |rng| {
        min_gap + rng.usize(..=2 * slots / (count + 1))
    });
    // The table of a total grows with the cube of these sizes.
    if slots * count * count * length < 20_000_000 {
        maybe(rng, rarity, &mut input, "total", |rng| {
            let (total, spread) =
                (count * min / 2 + rng.usize(..=count * length), rng.usize(..=count * length));
            match rng.usize(..6) {
                0 => json!({"max": total}),
                1 if slots <= 300 => json!({"min": total}),
                1..4 => json!({"min": total, "max": total + spread}),
                _ => json!(total),
            }
        });
    }
    if one_in(rng, rarity) {
        let (field, least, usual) =
            one_of(rng, &[("running", 1, 2 * length), ("idle", 0, min_gap + 3)]);
        input[field] = json!(least + if one_in(rng, 10) { 1 << 40 } else { rng.usize(..usual) });
    }
    if count <= 6 && slots <= 1100 {
        maybe(rng, rarity, &mut input, "order", |_| "any");
    }
    maybe(rng, rarity, &mut input, "start_cost", |rng| factor * one_of(rng, &[0, 1, 2, 30]));
    maybe(rng, rarity.saturating_add(1), &mut input, "cover", |_| "most");
    // Bounds on the whole series multiply the work of quotas.
    let is_modest = slots <= 300 || (slots <= 3100 && input.get("total").is_none());
    if input.get("length").is_some() && is_modest && one_in(rng, rarity.div_ceil(2)) {
        input["quotas"] = quotas(rng, slots, count, length);
        if one_in(rng, 2) {
            input["count"] = json!({});
        }
    }
    input
}

/// Spans that may touch or leave slots between them, with bounds that about `count` windows of about
/// `length` have a chance to meet.
fn quotas(rng: &mut Rng, slots: usize, count: usize, length: usize) -> Value {
    let longest = one_of(rng, &[2, slots / 3 + 1, slots]).min(100);
    // Among many quotas, tight ones would nearly always leave no schedule.
    let tightness = 1 + slots / longest.max(1) / 4;
    let mut quotas = Vec::new();
    let mut start = 0;
    while start < slots {
        let end = slots.min(start + rng.usize(1..=longest));
        let mut quota = json!({"start": start, "end": end});
        let most_starts = (end - start).div_ceil(length).min(count);
        for (field, most) in [("total", end - start), ("count", most_starts)] {
            maybe(rng, 2, &mut quota, field, |rng| {
                let number = rng.usize(..=most);
                match rng.usize(..4 * tightness) {
                    0 => json!(number),
                    1 => json!({"min": number}),
                    2 => json!({"min": number / 2, "max": number + 1}),
                    3 => json!({"max": number}),
                    _ => json!({"max": number.max(most / 2 + 1)}),
                }
            });
        }
        if !one_in(rng, 4) {
            quotas.push(quota);
        }
        start = end;
    }
    quotas.into()
}

/// An activity that comes `share` of the way through the list.
fn activity(rng: &mut Rng, slots: usize, share: f64, length: usize, rarity: usize) -> Value {
    let min = rng.usize(..=length);
    let mut activity = bounds(rng, min, length);
    if one_in(rng, rarity) {
        activity = json!({"profile": (0..min.max(1)).map(|_| rng.i64(-2..=3)).collect::<Vec<_>>()});
    }
    let even = (share * slots as f64) as usize;
    maybe(rng, rarity.saturating_add(2), &mut activity, "release", |rng| rng.usize(..=even + 2));
    maybe(rng, rarity.saturating_add(2), &mut activity, "deadline", |rng| {
        rng.usize(even..=slots + 1)
    });
    activity
}
