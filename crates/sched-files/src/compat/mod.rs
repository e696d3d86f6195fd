//! What stays only because released programs rely on it. It gets no additions.

pub mod plan;
pub mod siting;
