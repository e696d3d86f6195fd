//! Questions on series that the tests make.

mod asking;
mod bills;
mod deadlines;
mod grammar;
mod json;
mod mishaps;
mod periods;
mod powers;
mod series;
mod spellings;
mod switch;
mod tariffs;
mod times;
mod wall_clock;
mod whole_nights;
