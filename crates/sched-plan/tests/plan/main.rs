//! Questions on series that the tests make.

mod asking;
mod closed_loop;
mod hours;
mod json;
mod periods;
mod switch;
mod tariffs;
mod times;
