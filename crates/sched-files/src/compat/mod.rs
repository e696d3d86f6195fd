//! What stays only because released programs rely on it. It gets no additions.
//!
//! `encodings.rs` is a private module of `text`.

pub mod plan;
pub mod siting;
