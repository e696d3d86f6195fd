//! The sites after the best, each the best that shares no cell with those before it.
//!
//! Once no site can be tall, the grid is cut into strips of rows that overlap by that height, so that
//! every site lies wholly in some strip. A strip's best site stays its best until one of its cells is
//! taken. Only then is the strip searched again.

use crate::error::{Result, error};
use sched_json::matrix::{Answer, Matrix};
use sched_json::sched_space::Grid;
use sched_json::{Control, Error};
use std::cmp::Reverse;
use std::ops::Range;

/// A strip is three sites tall and a site often spoils two strips, so fewer rows would save nothing.
const FEWEST_ROWS_IN_SITES: usize = 8;

pub(super) struct RunnersUp<'a> {
    problem: &'a mut Matrix,
    /// The rows that two neighbouring strips share, or 0 before there are strips.
    overlap: usize,
    /// The strips that still have a site, each with its best.
    strips: Vec<(Range<usize>, Answer)>,
}

impl<'a> RunnersUp<'a> {
    pub(super) fn new(problem: &'a mut Matrix) -> Self {
        Self { problem, overlap: 0, strips: Vec::new() }
    }

    /// Puts the cells of the `last` site off limits, and finds the best of what is left.
    pub(super) fn after(&mut self, last: &Answer, control: Control<'_>) -> Result<Option<Answer>> {
        self.avoid(last)?;
        let rows = self.problem.heights.rows();
        // With powers of two, the strips are cut anew only a few times.
        let overlap = self.most_rows_after(last).min(rows).next_power_of_two();
        // Rounded values from different searches cannot be compared.
        if last.is_rounded || overlap > rows / FEWEST_ROWS_IN_SITES {
            self.overlap = 0;
            return best(self.problem, control);
        }
        let stale: Vec<Range<usize>> = if overlap == self.overlap {
            let spoilt = self.strips.extract_if(.., |(_, site)| share_a_cell(site, last));
            spoilt.map(|(strip, _)| strip).collect()
        } else {
            self.overlap = overlap;
            self.strips.clear();
            (0..rows).step_by(2 * overlap).map(|top| top..rows.min(top + 3 * overlap)).collect()
        };
        for strip in stale {
            let site = self.best_in(strip.clone(), control)?;
            self.strips.extend(site.map(|site| (strip, site)));
        }
        Ok(self.strips.iter().map(|(_, site)| site).max_by_key(|site| rank(site)).cloned())
    }

    /// Without utilities, no later site has more cells than the `last`.
    fn most_rows_after(&self, last: &Answer) -> usize {
        let Matrix { utilities, min_cols, max_rows, .. } = &*self.problem;
        let by_area = utilities.is_none().then(|| last.area / min_cols.unwrap_or(1).max(1));
        by_area.into_iter().chain(*max_rows).min().unwrap_or(usize::MAX)
    }

    fn avoid(&mut self, site: &Answer) -> Result<()> {
        let (rows, cols) = (self.problem.heights.rows(), self.problem.heights.cols());
        let mask = match self.problem.avoided.take() {
            Some(mask) => mask,
            None => mask_of(rows, cols, vec![false; rows * cols])?,
        };
        let cells = self.problem.avoided.insert(mask).iter_mut().into_slice();
        let Answer { rows: [top, bottom], cols: [left, right], .. } = *site;
        for row in top..bottom {
            cells[row * cols..][left..right].fill(true);
        }
        Ok(())
    }

    fn best_in(&self, rows: Range<usize>, control: Control<'_>) -> Result<Option<Answer>> {
        let mut site = best(&self.problem.in_rows(rows.clone()), control)?;
        if let Some(site) = &mut site {
            site.rows = site.rows.map(|row| rows.start + row);
        }
        Ok(site)
    }
}

pub(super) fn mask_of(rows: usize, cols: usize, flags: Vec<bool>) -> Result<Grid<bool>> {
    Grid::from_vec(rows, cols, flags).map_err(|why| error!(Invalid, "{why}"))
}

fn best(problem: &Matrix, control: Control<'_>) -> Result<Option<Answer>> {
    match problem.solve(control) {
        Err(Error::Infeasible(_)) => Ok(None),
        site => Ok(Some(site?)),
    }
}

fn share_a_cell(a: &Answer, b: &Answer) -> bool {
    [(a.rows, b.rows), (a.cols, b.cols)].into_iter().all(|(a, b)| a[0] < b[1] && b[0] < a[1])
}

/// The order of the solver's tie rule: greater is better.
fn rank(site: &Answer) -> impl Ord + use<> {
    (site.value, site.area, Reverse([site.rows[0], site.cols[0], site.rows[1], site.cols[1]]))
}
