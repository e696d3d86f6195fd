//! The recurrence with a total: a layer of rows for each window.
//!
//! A state is (window, slots covered, slots left free), and its position is the sum of the last
//! two. A gap moves along a row and a window moves down a column, so tiles of columns depend on
//! each other only through the gap step's small carries. Those are the checkpoints, and a tile is
//! computed again when the trace reaches it.
//!
//! If the count cannot bind, one layer feeds itself, and its cells hold the count as well.

mod column_max;
mod table;

use super::ledger::{Ledger, profile_steps};
use super::steps::{Reach, Scratch};
use super::{Finishes, bookkeeping_bytes};
use crate::Control;
use crate::lane::{Lane, with_lane};
use crate::saturating::{product, sum};
use crate::windows::count_key::CountKey;
use crate::windows::layout::{Layout, Task};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use sched_core::support::{Halt, Meter, level};
use table::Table;

/// Up to this many states, the whole table is kept and nothing is computed twice.
const SMALL_TABLE: u128 = 1 << 20;
/// Shorter rows would spend more on their set-up than on their cells.
const SHORTEST_TILE: usize = 256;

/// The rows of one window.
#[derive(Clone)]
struct Layer {
    task: Task,
    /// The slots that may be covered once it has ended.
    covered: Range<usize>,
    first_row: usize,
}

/// The extent of the table.
struct Shape {
    layers: Vec<Layer>,
    /// How cells hold counts, if one layer feeds itself.
    looping: Option<CountKey>,
    total: usize,
    rows: usize,
    columns: usize,
    tile: usize,
    gaps: Reach,
}

pub(super) fn run(
    total: usize,
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Vec<Range<usize>>, Halt> {
    let (layout, earnings) = (finishes.layout, finishes.earnings);

    let shape = Shape::new(layout, total);
    let nearby = earnings.over((shape.tile + total).min(layout.slots));
    let costs = shape.looping.map_or(0, |_| {
        product([earnings.start_cost as u128 + 1, layout.most as u128 + total as u128])
    });
    let bound =
        product([sum([earnings.over(total), nearby, nearby, costs]), shape.factor() as u128]);
    with_lane!(bound, L => run_in::<L>(&shape, finishes, control))
}

fn run_in<L: Lane>(
    shape: &Shape,
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Vec<Range<usize>>, Halt> {
    let (layout, earnings) = (finishes.layout, finishes.earnings);
    let [rows, tile, carry] = [shape.rows, shape.tile, shape.gaps.carry_len()].map(|n| n as u128);
    let tiles = shape.columns.div_ceil(shape.tile);
    let positions = shape.total + tiles * shape.tile + 1;
    let profiles: u128 = shape.layers.iter().map(|layer| profile_steps(&layer.task) as u128).sum();
    let work = product([rows + profiles, shape.columns as u128]);
    let held = sum([
        Ledger::<L>::cells_per_position(earnings) * positions as u128,
        product([rows + shape.longest_span() as u128 + 3, tile]),
        product([rows, carry, if finishes.wants_windows { tiles as u128 + 1 } else { 1 }]),
        Scratch::<L>::BUFFERS * (tile + carry),
    ]);
    let bytes = sum([product([held, size_of::<L>() as u128]), bookkeeping_bytes(layout)]);
    let meter = Meter::start(control, work, bytes)?;
    let ledger = Ledger::<L>::new(earnings, layout.slots, positions, shape.factor());
    let charge = shape.looping.map_or(0, |count_key| count_key.pack(-earnings.start_cost, 1));
    Table::new(layout, shape, &ledger, charge, level(control)).solve(finishes, &meter)
}

impl Shape {
    fn new(layout: &Layout, total: usize) -> Self {
        let count_rows = |layers: &[Layer]| {
            layers.last().map_or(0, |last| last.first_row.saturating_add(last.covered.len()))
        };
        let mut layers = counted_layers(layout, total);
        // Small tables seldom gain from a loop, so one of the tile sizes that tests force asks for it.
        let loops = layout.count_is_free && (total < count_rows(&layers) || layout.tile == Some(2));
        if loops {
            layers = vec![Layer { task: layout.task(0), covered: 0..total + 1, first_row: 0 }];
        }
        let (rows, columns) = (count_rows(&layers), layout.slots - total + 1);
        let min_gap = layout.min_gap.min(columns);
        let gaps = Reach::new(min_gap, layout.max_gap.map(|max| max - layout.min_gap), columns);
        // A tile and the checkpoints of all tiles then take about the same memory.
        let balanced = columns.saturating_mul(gaps.carry_len()).isqrt().max(SHORTEST_TILE);
        let tiles = if product([rows as u128, columns as u128]) <= SMALL_TABLE {
            1
        } else {
            columns.div_ceil(balanced)
        };
        let tile = layout.tile.unwrap_or(columns.div_ceil(tiles).next_multiple_of(16));
        let looping = loops.then(|| CountKey::for_counts_up_to(layout.most));
        Self { layers, looping, total, rows, columns, tile, gaps }
    }

    /// What a cell holds for each unit earned.
    fn factor(&self) -> i128 {
        self.looping.map_or(1, CountKey::factor)
    }

    /// The numbers of covered slots with which the window of layer `index` may start.
    fn sources(&self, index: usize) -> Range<usize> {
        match self.source_layer(index) {
            Some(source) => self.layers[source].covered.clone(),
            None => 0..1,
        }
    }

    fn source_layer(&self, index: usize) -> Option<usize> {
        if self.looping.is_some() { Some(index) } else { index.checked_sub(1) }
    }

    /// The rows that layer `index` reads, those that its source lacks included.
    fn read_rows(&self, index: usize) -> Range<usize> {
        let layer = &self.layers[index];
        self.sources(index).start..layer.covered.end - layer.task.min
    }

    /// How many rows back the length step of layer `index` looks, if not all.
    fn span(&self, index: usize) -> Option<usize> {
        let task = &self.layers[index].task;
        Reach::new(0, Some(task.max - task.min), self.read_rows(index).len()).span
    }

    fn longest_span(&self) -> usize {
        (0..self.layers.len()).filter_map(|index| self.span(index)).max().unwrap_or(0)
    }
}

/// A layer for each window, with only the rows from which the total can still be met.
fn counted_layers(layout: &Layout, total: usize) -> Vec<Layer> {
    let tasks = || (0..layout.most).map(|index| layout.task(index));
    let mut most_to_come: u128 = tasks().map(|task| task.max as u128).sum();
    let mut least_to_come: usize = tasks().take(layout.fewest).map(|task| task.min).sum();
    let (mut least, mut most, mut first_row): (usize, usize, usize) = (0, 0, 0);
    let layers = tasks().map_while(|task| {
        most_to_come -= task.max as u128;
        least_to_come = least_to_come.saturating_sub(task.min);
        least = (least + task.min).max((total as u128).saturating_sub(most_to_come) as usize);
        most = (most + task.max).min(total - least_to_come);
        let layer = Layer { task, covered: least..most + 1, first_row };
        first_row = first_row.saturating_add(layer.covered.len());
        (least <= most).then_some(layer)
    });
    layers.collect()
}
