//! Each structure against its naive twin, on every range of every small size.

use rstest::rstest;
use sched_core::support::slide;
use sched_core::*;
use std::cell::Cell;
use std::cmp::Ordering;
use std::ops::{Bound, Range};

fn noise(len: usize, spread: i32) -> Vec<i32> {
    let mut rng = fastrand::Rng::with_seed(len as u64);
    (0..len).map(|_| rng.i32(-spread..=spread)).collect()
}

fn ranges(len: usize) -> impl Iterator<Item = Range<usize>> {
    (0..=len).flat_map(move |start| (start..=len).map(move |end| start..end))
}

fn cells(grid: &Grid<i32>, rows: Range<usize>, cols: Range<usize>) -> Vec<i32> {
    rows.flat_map(|row| grid.row(row).unwrap()[cols.clone()].to_vec()).collect()
}

#[test]
fn deque_gives_the_oldest_best_value() {
    let values = noise(60, 2);
    let (mut high, mut low) = (MaxDeque::default(), MinDeque::new());
    for width in 1..12 {
        high.clear();
        low.clear();
        assert_eq!(high.best(), None);
        for (end, &value) in values.iter().enumerate() {
            assert_eq!((high.push(value), low.push(value)), (end, end));
            let start = (end + 1).saturating_sub(width);
            high.expire_before(start);
            low.expire_before(start);
            assert_eq!((high.len(), high.is_empty()), (end + 1 - start, false));
            let window = || values.iter().enumerate().take(end + 1).skip(start);
            assert_eq!(high.best(), window().min_by_key(|(_, value)| -**value));
            assert_eq!(low.best(), window().min_by_key(|(_, value)| **value));
        }
    }
}

#[test]
fn sliding_matches_naive_for_every_small_width() {
    for len in 0..80 {
        let values = noise(len, 50);
        for width in 1..=len + 1 {
            let windows = || values.windows(width).map(|window| window.iter().copied());
            let maxima: Vec<_> = windows().filter_map(Iterator::max).collect();
            let minima: Vec<_> = windows().filter_map(Iterator::min).collect();
            let mut reused = vec![99; 40];
            sliding_max_into(&values, width, &mut reused).unwrap();
            assert_eq!(reused, maxima);
            assert_eq!(sliding_max(&values, width), Ok(maxima));
            assert_eq!(sliding_min(&values, width), Ok(minima));
        }
    }
}

#[rstest]
fn sliding_matches_the_deque_across_tiles(
    #[values(2, 17, 256, 257, 1000, 16384, 16385)] width: usize,
) {
    // Drifting values, so that the best of a window is often at its edge.
    let drift = |at: usize| (at as i32 % 40_000 - 20_000).abs() * 9;
    let values: Vec<_> =
        noise(100_000, 9).iter().enumerate().map(|(at, v)| v + drift(at)).collect();
    let mut deque = MaxDeque::new();
    let mut expected = Vec::new();
    for (at, &value) in values.iter().enumerate() {
        deque.push(value);
        deque.expire_before((at + 1).saturating_sub(width));
        expected.push(*deque.best().unwrap().1);
    }
    for set in InstructionSet::available() {
        let mut found = vec![7];
        slide::<Max, _>(set, &values, width, &mut found).unwrap();
        assert!(found == expected[width - 1..], "{set}");
    }
}

#[test]
fn sliding_into_a_vector_with_room_does_not_grow_it() {
    let mut out = vec![0; 8];
    sliding_max_into(&[1; 9], 2, &mut out).unwrap();
    assert_eq!((out.len(), out.capacity()), (8, 8));
}

/// Each fourfold width adds a pass of three comparisons, until block maxima take over.
#[rstest]
#[case(4, 4)]
#[case(16, 7)]
#[case(17, 10)]
#[case(64, 10)]
#[case(16384, 24)]
#[case(16385, 6)]
fn sliding_compares_each_value_a_few_times(#[case] width: usize, #[case] most: usize) {
    #[derive(Clone, Copy, PartialEq)]
    struct Counting<'a>(&'a Cell<usize>);
    impl PartialOrd for Counting<'_> {
        fn partial_cmp(&self, _: &Self) -> Option<Ordering> {
            self.0.set(self.0.get() + 1);
            Some(Ordering::Equal)
        }
    }
    const LEN: usize = 140_000;
    let count = Cell::new(0);
    sliding_max(&vec![Counting(&count); LEN], width).unwrap();
    assert!((count.get() + LEN / 2) / LEN <= most, "{} comparisons", count.get());
}

#[test]
fn sliding_refuses_what_has_no_answer() {
    assert_eq!(sliding_max(&[1], 0), Err(DataError::ZeroWidth));
    assert_eq!(sliding_min(&[1.0, f64::NAN, f64::NAN], 1), Err(DataError::Unordered { index: 1 }));
    assert_eq!(sliding_max(&[1], usize::MAX), Ok(vec![]));
    assert_eq!(sliding_max(&["b", "c", "a"], 2), Ok(vec!["c", "c"]));
}

#[test]
fn prefix_sums_match_naive() {
    for len in 0..12 {
        let values = noise(len, 50);
        let sums = PrefixSums::new(values.clone()).unwrap();
        assert_eq!((sums.len(), sums.is_empty()), (len, len == 0));
        for range in ranges(len) {
            assert_eq!(sums.sum(range.clone()), Some(values[range].iter().sum()));
        }
        assert_eq!(sums.sum(0..len + 1), None);
        assert_eq!(sums.sum(len + 1..len), None);
    }
}

#[test]
fn prefix_sums_refuse_what_could_wrap() {
    assert_eq!(PrefixSums::new([-100i8, 100, 100]), Err(DataError::Overflow { index: 2 }));
    assert_eq!(PrefixSums::new([100i8, -100, -100]), Err(DataError::Overflow { index: 2 }));
    assert_eq!(PrefixSums::new([i8::MIN, i8::MAX]).unwrap().sum(0..2), Some(-1));
    assert_eq!(PrefixSums::new([1e308, 1e308]), Err(DataError::Overflow { index: 1 }));
    assert_eq!(PrefixSums::new([0.0, f32::NEG_INFINITY]), Err(DataError::NotFinite { index: 1 }));
    assert_eq!(PrefixSums::new(std::iter::repeat(1u8)), Err(DataError::Overflow { index: 255 }));
    let grid = Grid::from_rows([[100u8, 100, 0], [0, 0, 100]]).unwrap();
    assert_eq!(PrefixSums2d::new(&grid), Err(DataError::Overflow { index: 5 }));
    assert!(matches!(
        PrefixSums2d::from_fn(usize::MAX, 2, |_, _| 0),
        Err(DataError::TooLarge { .. })
    ));
}

#[rstest]
fn tables_match_naive(
    #[values(0, 1, 2, 5, 9)] rows: usize,
    #[values(0, 1, 3, 4, 18, 35)] cols: usize,
) {
    let grid = Grid::from_vec(rows, cols, noise(rows * cols, 999)).unwrap();
    let sums = PrefixSums2d::new(&grid).unwrap();
    let (high, low) = (MaxTable::new(&grid).unwrap(), MinTable::new(&grid).unwrap());
    let small = MaxTable::with_max_size(&grid, 3, 5).unwrap();
    assert_eq!([grid.len(), sums.len(), small.len()], [rows * cols; 3]);
    assert_eq!([grid.is_empty(), sums.is_empty(), small.is_empty()], [rows * cols == 0; 3]);
    for r in ranges(rows) {
        for c in ranges(cols) {
            let inside = cells(&grid, r.clone(), c.clone());
            let max = inside.iter().copied().max();
            assert_eq!(sums.sum(r.clone(), c.clone()), Some(inside.iter().sum()));
            assert_eq!(high.query(r.clone(), c.clone()), max);
            assert_eq!(low.query(r.clone(), c.clone()), inside.iter().copied().min());
            assert_eq!(high.position(r.clone(), c.clone()).map(|cell| grid[cell]), max);
            assert_eq!(
                small.query(r.clone(), c.clone()),
                max.filter(|_| r.len() <= 3 && c.len() <= 5)
            );
        }
    }
    for (r, c) in [(rows..rows + 1, 0..cols), (0..rows, cols..cols + 1), (rows + 1..rows, 0..cols)]
    {
        assert_eq!(high.query(r.clone(), c.clone()), None);
        assert_eq!(sums.sum(r, c), None);
    }
}

/// At this size the table is thinned, and few heights make many ties.
#[rstest]
fn a_large_table_finds_the_first_best_cell(#[values(2, 3000)] spread: i32) {
    let (rows, cols) = (500, 620);
    let grid = Grid::from_vec(rows, cols, noise(rows * cols, spread)).unwrap();
    let table = MinTable::new(&grid).unwrap();
    let mut rng = fastrand::Rng::with_seed(2);
    let mut range = |len: usize| {
        let (start, longest) = (rng.usize(..len), 1 << rng.u32(..11));
        start..len.min(start + rng.usize(1..=longest))
    };
    for _ in 0..500 {
        let (r, c) = (range(rows), range(cols));
        let inside = r.clone().flat_map(|row| c.clone().map(move |col| (row, col)));
        let first = inside.min_by_key(|cell| grid[*cell]);
        assert_eq!(table.query(r.clone(), c.clone()), first.map(|cell| grid[cell]));
        assert_eq!(table.position(r, c), first);
    }
}

#[test]
fn any_kind_of_range_will_do() {
    let sums = PrefixSums::new([1, 2, 4]).unwrap();
    assert_eq!(
        [sums.sum(..), sums.sum(1..), sums.sum(..2), sums.sum(1..=1)],
        [7, 6, 3, 2].map(Some)
    );
    assert_eq!(sums.sum((Bound::Excluded(0), Bound::Unbounded)), Some(6));
    assert_eq!([sums.sum(4..), sums.sum(..=3), sums.sum(..=usize::MAX)], [None; 3]);
    assert_eq!(sums.sum((Bound::Excluded(usize::MAX), Bound::Unbounded)), None);
    let grid = Grid::from_rows([[1, 2, 4], [8, 16, 32]]).unwrap();
    assert_eq!(PrefixSums2d::new(&grid).unwrap().sum(1.., ..=1), Some(24));
    assert_eq!(MaxTable::new(&grid).unwrap().query(.., ..2), Some(16));
}

#[test]
fn sums_of_f32_keep_their_last_values() {
    let len = (1 << 24) + 10;
    let ones = PrefixSums::new(std::iter::repeat_n(1.0_f32, len)).unwrap();
    assert_eq!((ones.len(), ones.sum(len - 10..)), (len, Some(10.0)));
    let metres = Grid::from_vec(300, 300, noise(90_000, 99_999)).unwrap();
    let metres = metres.map(|centimetres| 2000.0 + *centimetres as f32 / 100.0);
    let sums = PrefixSums2d::new(&metres).unwrap();
    let cells = Grid::from_fn(300, 300, |row, col| sums.sum(row..=row, col..=col).unwrap());
    assert!(cells.unwrap() == metres);
    assert_eq!(PrefixSums::new([f32::MAX; 2]), Err(DataError::Overflow { index: 1 }));
    assert_eq!(PrefixSums::new([f32::MIN; 2]), Err(DataError::Overflow { index: 1 }));
}

#[test]
fn sums_may_be_wider_than_the_values() {
    let grid = Grid::from_fn(3, 3, |_, _| i16::MAX).unwrap();
    assert_eq!(PrefixSums2d::new(&grid), Err(DataError::Overflow { index: 1 }));
    assert_eq!(PrefixSums2d::<i32>::widening(&grid).unwrap().sum(.., ..), Some(9 * 32_767));
    assert_eq!(PrefixSums::<f64>::widening(grid).unwrap().sum(1..), Some(8.0 * 32_767.0));
}

#[test]
fn table_refuses_nan() {
    let grid = Grid::from_rows([[0.0, f64::NAN]]).unwrap();
    assert_eq!(MaxTable::new(&grid).err(), Some(DataError::Unordered { index: 1 }));
}

#[test]
fn grid_keeps_its_shape() {
    let grid = Grid::from_fn(2, 3, |row, col| 10 * row + col).unwrap();
    assert_eq!(grid, Grid::from_rows([[0, 1, 2], [10, 11, 12]]).unwrap());
    assert_eq!((grid.get(1, 2), grid.get(0, 3), grid.get(2, 0)), (Some(&12), None, None));
    let mut changed = grid.clone();
    *changed.get_mut(1, 1).unwrap() = 7;
    assert_eq!((changed.get_mut(0, 3).is_none(), changed.get_mut(2, 0).is_none()), (true, true));
    assert_eq!(changed.as_slice(), [0, 1, 2, 10, 7, 12]);
    assert_eq!(grid.map(|cell| cell + 1).into_vec(), [1, 2, 3, 11, 12, 13]);
    assert_eq!(
        Grid::from_rows([vec![1, 2], vec![3]]),
        Err(DataError::RaggedRow { row: 1, found: 1, expected: 2 })
    );
    assert_eq!(
        Grid::from_vec(2, 2, vec![1]),
        Err(DataError::WrongCellCount { rows: 2, cols: 2, cells: 1 })
    );
    assert!(matches!(Grid::from_fn(usize::MAX, 2, |_, _| 0), Err(DataError::TooLarge { .. })));
    assert_eq!(Grid::from_fn(usize::MAX, 0, |_, _| 0).unwrap().rows(), usize::MAX);
}

#[test]
fn deque_expires_only_what_has_arrived() {
    let mut deque = MaxDeque::new();
    deque.push(1);
    deque.expire_before(9);
    assert_eq!((deque.len(), deque.is_empty()), (0, true));
    deque.push(2);
    deque.expire_before(0);
    assert_eq!((deque.len(), deque.best()), (1, Some((1, &2))));
}

#[test]
fn grid_indexes_and_iterates() {
    let mut grid = Grid::from_slice(2, 3, &[1, 2, 3, 4, 5, 6]).unwrap();
    grid[(1, 0)] = 9;
    for cell in &mut grid {
        *cell += 1;
    }
    assert_eq!((grid[(0, 2)], (&grid).into_iter().max()), (4, Some(&10)));
    assert!(grid.iter_rows().eq([[2, 3, 4], [10, 6, 7]]));
    assert!(grid.into_iter().eq([2, 3, 4, 10, 6, 7]));
    assert_eq!(Grid::<u8>::from_slice(3, 0, &[]).unwrap().iter_rows().count(), 3);
    assert_eq!(
        Grid::from_slice(1, 2, &[1]),
        Err(DataError::WrongCellCount { rows: 1, cols: 2, cells: 1 })
    );
}

#[test]
#[should_panic = "cell (0, 2) is outside a grid of 2 x 2"]
fn an_index_past_the_last_column_does_not_reach_the_next_row() {
    let _cell = Grid::from_rows([[1, 2], [3, 4]]).unwrap()[(0, 2)];
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_grid_must_fill_its_shape() {
    let (grid, text) = (Grid::from_rows([[1, 2]]).unwrap(), r#"{"rows":1,"cols":2,"cells":[1,2]}"#);
    assert_eq!(serde_json::to_string(&grid).unwrap(), text);
    assert_eq!(serde_json::from_str::<Grid<i32>>(text).unwrap(), grid);
    let error = serde_json::from_str::<Grid<i32>>(r#"{"rows":2,"cols":2,"cells":[1,2]}"#);
    assert!(error.unwrap_err().to_string().contains("2 cells do not make a grid of 2 x 2"));
}

#[test]
fn only_an_infeasible_problem_is_infeasible() {
    let errors = [SolveError::Infeasible(()), SolveError::Invalid(()), SolveError::Cancelled];
    assert_eq!(errors.map(|error| error.is_infeasible()), [true, false, false]);
}
