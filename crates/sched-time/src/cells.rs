//! Neighbouring cells of a row: a vector of them, or a single one where the lane has no vectors. So
//! a pass is written once for both.

use crate::lane::Lane;
use core::marker::PhantomData;
use core::mem::replace;
use fearless_simd::{Level, Select, Simd, SimdBase, SimdInt, dispatch};

/// The cells in the longest vector.
pub(crate) const MOST_CELLS: usize = 16;

/// A vector is made of 1, 2, 4 and 8 cells in turn.
pub(crate) const DOUBLINGS: usize = MOST_CELLS.ilog2() as usize;

/// Work on rows of `L` that can be done in cells of any length.
pub(crate) trait Pass<L> {
    /// `cells` gives only the type. This must be `#[inline(always)]` to get the instructions.
    fn run<C: Cells<L>>(self, cells: C);
}

/// A lane that knows its best cells.
pub(crate) trait CellLane: Lane {
    fn run(_: Level, pass: impl Pass<Self>) {
        pass.run(Single(Self::zero()));
    }
}

macro_rules! vector_lane {
    ($lane:ty, $vector:ident) => {
        impl CellLane for $lane {
            fn run(level: Level, pass: impl Pass<Self>) {
                #[inline(always)]
                fn on<S: Simd>(simd: S, pass: impl Pass<$lane>) {
                    pass.run(Vector::<S, _>::new(<S::$vector>::splat(simd, 0)));
                }
                dispatch!(level, simd => on(simd, pass));
            }
        }
    };
}

vector_lane!(i32, i32s);
vector_lane!(i64, i64s);
impl CellLane for i128 {}

/// Arithmetic wraps.
pub(crate) trait Cells<L>: Copy {
    const LEN: usize;

    /// As many cells as `self`, all with one value.
    fn all(self, value: L) -> Self;
    /// As many cells as `self`, with the values 0, 1, 2...
    fn counting(self) -> Self;
    /// As many cells as `self`, from `row[at]` on.
    fn load(self, row: &[L], at: usize) -> Self;
    fn store(self, row: &mut [L], at: usize);

    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn shifted_left(self, bits: u32) -> Self;
    /// `self` where `index` is from 0 to `last`, and `otherwise` elsewhere.
    fn where_within(self, index: Self, last: Self, otherwise: Self) -> Self;

    /// The cells that lie `by` further on, where `next` follows `self`. `by` is a constant below `LEN`.
    fn ahead(self, next: Self, by: usize) -> Self;

    /// Combines each cell with the `LEN - 1` before it in a stream of vectors, by doubling. `earlier`
    /// carries each stage from one vector to the next.
    #[inline(always)]
    fn with_those_before(
        mut self,
        earlier: &mut [Self; DOUBLINGS],
        combine: impl Fn(Self, Self) -> Self,
    ) -> Self {
        for (doubling, earlier) in earlier.iter_mut().enumerate() {
            let distance = 1 << doubling;
            if distance < Self::LEN {
                self = combine(self, replace(earlier, self).ahead(self, Self::LEN - distance));
            }
        }
        self
    }
}

#[derive(Clone, Copy)]
struct Single<L>(L);

impl<L: Lane> Cells<L> for Single<L> {
    const LEN: usize = 1;

    #[inline(always)]
    fn all(self, value: L) -> Self {
        Self(value)
    }

    #[inline(always)]
    fn counting(self) -> Self {
        Self(L::zero())
    }

    #[inline(always)]
    fn load(self, row: &[L], at: usize) -> Self {
        Self(row[at])
    }

    #[inline(always)]
    fn store(self, row: &mut [L], at: usize) {
        row[at] = self.0;
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(self.0.plus(other.0))
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self(self.0.minus(other.0))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self(self.0.wrapping_mul(&other.0))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn shifted_left(self, bits: u32) -> Self {
        Self(self.0 << bits as usize)
    }

    #[inline(always)]
    fn where_within(self, index: Self, last: Self, _: Self) -> Self {
        // Only a vector can reach past the ends of a row.
        debug_assert!((L::zero()..=last.0).contains(&index.0));
        self
    }

    #[inline(always)]
    fn ahead(self, _: Self, _: usize) -> Self {
        self
    }
}

#[derive(Clone, Copy)]
struct Vector<S, V>(V, PhantomData<S>);

impl<S, V> Vector<S, V> {
    #[inline(always)]
    fn new(vector: V) -> Self {
        Self(vector, PhantomData)
    }
}

impl<S: Simd, V: SimdInt<S, Element: Lane>> Cells<V::Element> for Vector<S, V> {
    const LEN: usize = V::LEN;

    #[inline(always)]
    fn all(self, value: V::Element) -> Self {
        Self::new(V::splat(self.0.token(), value))
    }

    #[inline(always)]
    fn counting(self) -> Self {
        Self::new(V::from_fn(self.0.token(), |cell| Lane::wrap(cell as i128)))
    }

    #[inline(always)]
    fn load(self, row: &[V::Element], at: usize) -> Self {
        Self::new(V::from_slice(self.0.token(), &row[at..at + V::LEN]))
    }

    #[inline(always)]
    fn store(self, row: &mut [V::Element], at: usize) {
        self.0.store_slice(&mut row[at..at + V::LEN]);
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self::new(self.0 + other.0)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self::new(self.0 - other.0)
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self::new(self.0 * other.0)
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self::new(self.0.max(other.0))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self::new(self.0.min(other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self::new(self.0 & other.0)
    }

    #[inline(always)]
    fn shifted_left(self, bits: u32) -> Self {
        Self::new(self.0 << bits)
    }

    #[inline(always)]
    fn where_within(self, index: Self, last: Self, otherwise: Self) -> Self {
        let is_outside = (index.0 | (last.0 - index.0)).simd_lt(self.all(Lane::wrap(0)).0);
        Self::new(is_outside.select(otherwise.0, self.0))
    }

    #[inline(always)]
    fn ahead(self, next: Self, by: usize) -> Self {
        Self::new(match by {
            1 => self.0.slide::<1>(next.0),
            2 => self.0.slide::<2>(next.0),
            3 => self.0.slide::<3>(next.0),
            4 => self.0.slide::<4>(next.0),
            6 => self.0.slide::<6>(next.0),
            7 => self.0.slide::<7>(next.0),
            8 => self.0.slide::<8>(next.0),
            12 => self.0.slide::<12>(next.0),
            14 => self.0.slide::<14>(next.0),
            15 => self.0.slide::<15>(next.0),
            _ => unreachable!("a doubling shifts by a power of two, either way"),
        })
    }
}
