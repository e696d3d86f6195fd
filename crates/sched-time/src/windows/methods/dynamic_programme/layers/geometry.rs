//! Which rows each layer has, and how the columns are cut into tiles.

use crate::saturating::product;
use crate::windows::kernels::steps::Lookback;
use crate::windows::problem::rules::Rules;
use crate::windows::problem::unchecked::{Task, Total};
use crate::windows::scale::count_key::CountKey;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The rows of one window.
#[derive(Clone)]
pub(super) struct Layer {
    pub task: Task,
    /// The slots that may be covered once it has ended.
    pub covered: Range<usize>,
    pub first_row: usize,
}

/// The extent of the table.
pub(super) struct LayerGeometry {
    pub layers: Vec<Layer>,
    /// How cells hold counts, if one layer feeds itself.
    pub looping: Option<CountKey>,
    /// The greatest total, and by how much a schedule may fall short of it.
    pub total: usize,
    pub leeway: usize,
    pub rows: usize,
    pub columns: usize,
    pub tile: usize,
    pub gaps: Lookback,
}

impl LayerGeometry {
    pub fn new(rules: &Rules, range: Total) -> Self {
        let total = range.most;
        let leeway = range.leeway();
        let count_rows = |layers: &[Layer]| {
            layers.last().map_or(0, |last| last.first_row.saturating_add(last.covered.len()))
        };
        let mut layers = counted_layers(rules, total, leeway);
        let tuning = &rules.tuning;
        let loops = rules.count_is_free && tuning.looping_row_cost * total < count_rows(&layers);
        if loops {
            layers = vec![Layer { task: rules.task(0), covered: 0..total + 1, first_row: 0 }];
        }
        let rows = count_rows(&layers);
        let columns = rules.slots - range.least + 1;
        let min_gap = rules.min_gap.min(columns);
        let gaps = Lookback::new(min_gap, rules.max_gap.map(|max| max - rules.min_gap), columns);
        // A tile and the checkpoints of all tiles then take about the same memory.
        let balanced =
            columns.saturating_mul(gaps.carry_len()).isqrt().max(tuning.shortest_layer_tile);
        let tiles = if product([rows as u128, columns as u128]) <= tuning.small_table {
            1
        } else {
            columns.div_ceil(balanced)
        };
        let tile = columns.div_ceil(tiles).next_multiple_of(16).min(tuning.longest_tile);
        let looping = loops.then(|| CountKey::for_counts_up_to(rules.most));
        Self { layers, looping, total, leeway, rows, columns, tile, gaps }
    }

    /// What a cell holds for each unit earned.
    pub fn factor(&self) -> i128 {
        self.looping.map_or(1, CountKey::factor)
    }

    /// The numbers of covered slots with which the window of layer `index` may start.
    pub fn sources(&self, index: usize) -> Range<usize> {
        match self.source_layer(index) {
            Some(source) => self.layers[source].covered.clone(),
            None => 0..self.leeway + 1,
        }
    }

    pub fn source_layer(&self, index: usize) -> Option<usize> {
        if self.looping.is_some() { Some(index) } else { index.checked_sub(1) }
    }

    /// The rows that layer `index` reads, those that its source lacks included.
    pub fn read_rows(&self, index: usize) -> Range<usize> {
        let layer = &self.layers[index];
        self.sources(index).start..layer.covered.end - layer.task.min
    }

    /// How many rows back the length step of layer `index` looks, if not all.
    pub fn span(&self, index: usize) -> Option<usize> {
        let task = &self.layers[index].task;
        Lookback::new(0, Some(task.max - task.min), self.read_rows(index).len()).span
    }

    pub fn longest_span(&self) -> usize {
        (0..self.layers.len()).filter_map(|index| self.span(index)).max().unwrap_or(0)
    }
}

/// How many rows the table has, with those that the first window opens in the leeway; 0 without a total.
pub(in crate::windows) fn rows_for_total(rules: &Rules) -> u128 {
    let fitting = rules.total.filter(|total| total.least <= rules.slots);
    fitting
        .map_or(0, |total| LayerGeometry::new(rules, total).rows as u128 + total.leeway() as u128)
}

/// A layer for each window, with only the rows from which the total can still be met.
fn counted_layers(rules: &Rules, total: usize, leeway: usize) -> Vec<Layer> {
    let tasks = || (0..rules.most).map(|index| rules.task(index));
    let mut most_to_come: u128 = tasks().map(|task| task.max as u128).sum();
    let mut least_to_come: usize = tasks().take(rules.fewest).map(|task| task.min).sum();
    let mut least = 0;
    let mut most = leeway;
    let mut first_row: usize = 0;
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
