//! The palette of Okabe and Ito, which stays distinct with each kind of colour blindness.

pub const BLUE: &str = "#0072b2";
pub const ORANGE: &str = "#e69f00";
pub const VERMILION: &str = "#d55e00";
pub const PURPLE: &str = "#cc79a7";
pub const GREEN: &str = "#009e73";
pub const PALETTE: [&str; 7] = [ORANGE, "#56b4e9", GREEN, "#f0e442", BLUE, VERMILION, PURPLE];
pub const INK: &str = "#222222";
pub const GREY: &str = "#b0b0b0";
