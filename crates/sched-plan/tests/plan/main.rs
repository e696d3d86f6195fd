//! Questions on series that the tests make.

mod asking;
mod json;
mod periods;
mod series;
mod spellings;
mod switch;
mod tariffs;
mod times;
mod wall_clock;
mod whole_nights;
