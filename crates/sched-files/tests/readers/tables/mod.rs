//! From bytes to rows and columns.

mod formats;
mod frames;
mod groups;
mod limits;
mod market_documents;
mod numbers;
mod records;
mod text;
mod workbooks;
