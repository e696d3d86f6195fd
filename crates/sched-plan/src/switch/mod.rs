//! Whether a device should be on now.
//!
//! The caller keeps the runs that took place, and asks the same question at each poll. `decide` joins
//! these steps:
//!
//! | module | gives |
//! |---|---|
//! | `history`, `situation` | The runs, the time, and the rules in polls |
//! | `outlook` | The periods that are planned |
//! | `horizon`, `assumption` | The price of each of their polls |
//! | `handover`, `wanted` | What the past leaves of the rules, as `terms` |
//! | `on_off`, `at_powers` | The best schedule on some terms. `gaps` finds those that cannot be avoided |
//! | `bend` | The nearest terms that have a schedule |
//! | `notes` | What a person should know of all that |
//!
//! Invariant: the rest of a best plan is a best plan for the state that it leads to. So a device that
//! follows each answer pays what the first plan promised, for as long as nothing new is learnt.

mod assumption;
mod at_powers;
mod bend;
mod decide;
mod gaps;
mod handover;
mod history;
mod horizon;
mod notes;
mod on_off;
mod outlook;
mod situation;
mod terms;
mod wanted;
