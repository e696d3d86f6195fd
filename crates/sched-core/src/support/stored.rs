//! Reads fields that may be `i128`, also under serde's `flatten` and in tagged or untagged enums.
//!
//! There serde first copies the input to a buffer, which refuses a request for an `i128`. It does
//! hand over an integer when it is asked for any value. Other formats must still be asked for an
//! `i128`: JSON would round a large one to a float, and a binary format cannot tell what comes next.

use alloc::vec::Vec;
use core::any::type_name;
use serde::de::{Deserialize, Deserializer, Visitor};

/// Reads a `T`.
///
/// # Errors
///
/// Those of `T`.
pub fn number<'de, D: Deserializer<'de>, T: Deserialize<'de>>(input: D) -> Result<T, D::Error> {
    if type_name::<T>() == type_name::<i128>() && is_buffer::<D>() {
        T::deserialize(AskForAny(input))
    } else {
        T::deserialize(input)
    }
}

/// Reads an `Option<T>`.
///
/// # Errors
///
/// Those of `T`.
pub fn optional_number<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    input: D,
) -> Result<Option<T>, D::Error> {
    Ok(Option::deserialize(input)?.map(|Item(item)| item))
}

/// Reads a `Vec<T>`.
///
/// # Errors
///
/// Those of `T`.
pub fn numbers<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    input: D,
) -> Result<Vec<T>, D::Error> {
    Ok(Vec::deserialize(input)?.into_iter().map(|Item(item)| item).collect())
}

/// The buffer's types are private, and a refused request uses up the input, so only their names
/// tell. If those change, the refusal comes back, and no value is misread.
fn is_buffer<D>() -> bool {
    let path = type_name::<D>().split('<').next().unwrap_or_default();
    path.starts_with("serde")
        && (path.ends_with("::ContentDeserializer") || path.ends_with("::ContentRefDeserializer"))
}

struct Item<T>(T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Item<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        number(input).map(Self)
    }
}

struct AskForAny<D>(D);

impl<'de, D: Deserializer<'de>> Deserializer<'de> for AskForAny<D> {
    type Error = D::Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        self.0.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier
        ignored_any
    }
}
