//! Questions on series that the tests make.

mod asking;
mod bills;
mod cells;
mod clocks;
mod deadlines;
mod grammar;
mod json;
mod mishaps;
mod periods;
mod powers;
mod reasons;
mod series;
mod spellings;
mod switch;
mod tariffs;
mod times;
mod wall_clock;
mod whole_nights;
