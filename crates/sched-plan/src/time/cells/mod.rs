//! Times as the cells of a table have them. Here much is guessed, and the column as a whole decides. The
//! times of a question have a strict grammar of their own.

pub(crate) mod header;
pub(crate) mod instants;
pub(crate) mod order;
pub(crate) mod stamp;
