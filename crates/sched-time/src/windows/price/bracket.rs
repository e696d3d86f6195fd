//! Chooses the prices to try.
//!
//! Only the speed depends on the guesses here. The search ends at a price whose best schedules
//! provably include one of the target count.

use num_traits::Float;

/// The best schedule with the fewest windows at one price.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub price: i128,
    pub count: usize,
    /// Before the price is paid.
    pub earned: i128,
}

pub(super) enum Next {
    Try(i128),
    /// The last price is right.
    Done,
    /// Every schedule of the target count covers a blocked slot.
    Infeasible,
}

pub(super) struct Bracket {
    target: usize,
    /// The highest price that gave too many windows.
    cheap: Option<Probe>,
    /// The lowest price that gave too few.
    dear: Option<Probe>,
    previous: Option<Probe>,
    stride: i128,
    /// More than the values of any two schedules on free slots differ.
    price_limit: i128,
    guesses: u32,
}

impl Bracket {
    pub fn new(target: usize, per_slot: i128, slots: usize) -> Self {
        let price_limit = 2 * per_slot * slots as i128 + 1;
        Self {
            target,
            cheap: None,
            dear: None,
            previous: None,
            stride: per_slot.max(1),
            price_limit,
            guesses: 0,
        }
    }

    pub fn after(&mut self, probe: Probe) -> Next {
        if probe.count == self.target {
            return Next::Done;
        }
        let too_many = probe.count > self.target;
        *(if too_many { &mut self.cheap } else { &mut self.dear }) = Some(probe);
        let previous = self.previous.replace(probe).unwrap_or(probe);
        let (Some(cheap), Some(dear)) = (self.cheap, self.dear) else {
            return self.widen(probe.price, if too_many { 1 } else { -1 });
        };
        if dear.price - cheap.price == 1 {
            // Slopes are whole, so the most windows at one price are the fewest at the price below.
            return if too_many { Next::Try(dear.price) } else { Next::Done };
        }
        Next::Try(self.guess(cheap, dear, [previous, probe]).clamp(cheap.price + 1, dear.price - 1))
    }

    fn widen(&mut self, price: i128, direction: i128) -> Next {
        if direction * price >= self.price_limit {
            return Next::Infeasible;
        }
        let next = (price + direction * self.stride).clamp(-self.price_limit, self.price_limit);
        self.stride = self.stride.saturating_mul(4).min(self.price_limit);
        Next::Try(next)
    }

    fn guess(&mut self, cheap: Probe, dear: Probe, [previous, last]: [Probe; 2]) -> i128 {
        self.guesses += 1;
        // Halving now and then bounds the passes on any input.
        if self.guesses.is_multiple_of(8) {
            return cheap.price.midpoint(dear.price);
        }
        // On most series the log of the count is nearly linear in the price.
        let log = |count: usize| Float::ln(count as f64 + 1.0);
        let share = (log(self.target) - log(last.count)) / (log(previous.count) - log(last.count));
        let secant =
            last.price.saturating_add((share * (previous.price - last.price) as f64) as i128);
        if previous.count != last.count && (cheap.price..=dear.price).contains(&secant) {
            return secant;
        }
        // The slope of the chord finds a new count between the two, or shows that there is none.
        (cheap.earned - dear.earned).div_euclid((cheap.count - dear.count) as i128)
    }
}
