//! `sched-core`.

use sched_core::{
    Control, DataError, Grid, InstructionSet, LimitExceeded, Max, MaxDeque, MaxTable, Min,
    MinDeque, MinTable, MonotoneDeque, Number, Order, PrefixSums, PrefixSums2d, Progress, Resource,
    SolveError, SparseTable2d, num_traits, sliding_max, sliding_max_into, sliding_min,
    sliding_min_into,
};
use sched_time::lexmin::Lexmin;
use std::{error::Error, fmt::Display, hash::Hash, ops::ControlFlow};

implements!(Max, Min => Order + Copy + Default + Eq + Hash);
implements!(Grid<u8> => Default + Eq + Hash);
implements!(MaxDeque<f64>, MinDeque<String> => Default);
implements!(PrefixSums<f64>, PrefixSums2d<i8> => PartialEq);
implements!(MaxTable<f32>, MinTable<char> => Sized);
implements!(Control<'static> => Copy + Default);
implements!(Progress => Copy + PartialEq);
implements!(InstructionSet => Copy + Default + Eq + Display);
implements!(Resource => Copy + Eq + Hash + Display);
implements!(LimitExceeded => Copy + Eq + Error);
implements!(DataError, SolveError<DataError, DataError> => Eq + Error);
implements!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, usize => Number<Sum = i128>);
implements!(f32, f64 => Number<Sum = f64>);

#[test]
fn grids() -> Result<(), DataError> {
    let mut grid = Grid::from_rows([[0, 1, 2], [3, 4, 5]])?;
    assert_eq!(grid, Grid::from_vec(2, 3, (0..6).collect())?);
    assert_eq!(grid, Grid::from_fn(2, 3, |row, col| 3 * row + col)?);
    assert_eq!((grid.rows(), grid.cols(), grid.get(1, 0), grid.get(0, 3)), (2, 3, Some(&3), None));
    *grid.get_mut(0, 0).unwrap() = 9;
    assert_eq!((grid.row(0), grid.as_slice()[5]), (Some(&[9, 1, 2][..]), 5));
    assert_eq!(grid.map(|cell| cell % 2).into_vec(), [1, 1, 0, 1, 0, 1]);
    Ok(())
}

#[test]
fn range_queries() -> Result<(), DataError> {
    let (values, mut out) = ([3, 1, 4, 1], Vec::new());
    assert_eq!([sliding_max(&values, 2)?, sliding_min(&values, 2)?], [[3, 4, 4], [1, 1, 1]]);
    sliding_max_into(&values, 3, &mut out)?;
    assert_eq!(out, [4, 4]);
    sliding_min_into(&values, 4, &mut out)?;
    assert_eq!(out, [1]);
    assert_eq!(PrefixSums::new(values)?.sum(1..3), Some(5));
    let grid = Grid::from_rows([[1, 7], [4, 3]])?;
    assert_eq!(PrefixSums2d::new(&grid)?.sum(0..2, 1..2), Some(10));
    assert_eq!(PrefixSums2d::from_fn(2, 2, |row, _| row)?.sum(0..2, 0..2), Some(2));
    assert_eq!(SparseTable2d::<_, Max>::new(&grid)?.query(0..2, 0..1), Some(4));
    let small = MinTable::with_max_size(&grid, 1, 2)?;
    assert_eq!([small.query(1..2, 0..2), small.query(0..2, 0..2)], [Some(3), None]);
    Ok(())
}

#[test]
fn deques_and_numbers() {
    const EMPTY: MonotoneDeque<i32, Max> = MonotoneDeque::new();
    let mut deque = EMPTY;
    assert_eq!([5, 2, 2].map(|value| deque.push(value)), [0, 1, 2]);
    deque.expire_before(1);
    assert_eq!(deque.best(), Some((1, &2)));
    deque.clear();
    assert_eq!(deque.best(), None);
    assert!(Max::beats(&2, &1) && Min::beats(&1, &2) && !Max::beats(&1, &1));
    fn doubled<T: Number>(value: T) -> Option<T::Sum> {
        num_traits::cast(value + value)
    }
    assert_eq!((doubled(2), doubled(0.25_f32)), (Some(4), Some(0.5)));
}

#[test]
fn data_errors() {
    use DataError::*;
    assert_eq!(sliding_max(&[1], 0), Err(ZeroWidth));
    assert_eq!(sliding_max(&[f64::NAN], 1), Err(Unordered { index: 0 }));
    assert_eq!(PrefixSums::new([f64::NAN]), Err(NotFinite { index: 0 }));
    assert_eq!(PrefixSums::new([255_u8, 1]), Err(Overflow { index: 1 }));
    assert_eq!(
        Grid::from_rows([vec![1], vec![]]),
        Err(RaggedRow { row: 1, found: 0, expected: 1 })
    );
    assert_eq!(Grid::from_vec(1, 2, vec![1]), Err(WrongCellCount { rows: 1, cols: 2, cells: 1 }));
    assert_eq!(Grid::from_fn(usize::MAX, 2, |_, _| 0), Err(TooLarge { rows: usize::MAX, cols: 2 }));
}

#[test]
fn limits_and_watchers() {
    assert_eq!((Control::DEFAULT_MAX_WORK, Control::DEFAULT_MAX_MEMORY), (10_u64.pow(12), 1 << 30));
    let solve = |control| Lexmin::new(&[3, 1, 2], 1, 1).control(control).solve();
    for (control, expected) in [
        (Control::new().max_work(1), Resource::Work),
        (Control::default().max_memory(1), Resource::Memory),
    ] {
        let Err(SolveError::Limit(LimitExceeded { resource, asked, limit, .. })) = solve(control)
        else {
            panic!("{expected} was not limited")
        };
        assert_eq!((resource, asked > 1_u128, limit), (expected, true, 1_u64));
    }
    let cancel = |progress: Progress| {
        assert_eq!(progress.fraction, 0.0_f64);
        ControlFlow::Break(())
    };
    assert_eq!(solve(Control::new().watch(&cancel)), Err(SolveError::Cancelled));
    let sets: Vec<InstructionSet> = InstructionSet::available();
    assert_eq!(sets[0], InstructionSet::default());
    assert_eq!(solve(Control::new().instruction_set(sets[0])).unwrap().value, [1, 2]);
}
