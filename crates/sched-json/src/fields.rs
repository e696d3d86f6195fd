//! JSON that is read one level at a time, so that numbers keep their digits, errors know their
//! path, and no depth of nesting can overflow the stack.

use crate::error::{Error, Result, bad_field};
use crate::number::{Decimal, NumberGrid, Numbers};
use crate::text::{quoted, shortened};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::fmt;

/// A value whose syntax has been checked.
#[derive(Clone, Debug)]
pub struct Json<'a> {
    pub text: &'a str,
    pub path: String,
}

/// An object's members in order, repeats included.
#[derive(Debug)]
pub struct Members<'a>(pub Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

/// An object from which fields are taken, until none may be left.
#[derive(Debug)]
pub struct Fields<'a> {
    members: Members<'a>,
    /// The object's path with its dot, or nothing at the top.
    prefix: String,
    asked: Vec<&'static str>,
}

impl<'a> Fields<'a> {
    pub fn new(members: Members<'a>, prefix: String) -> Self {
        Self { members, prefix, asked: Vec::new() }
    }

    /// A field that is absent or null is `None`.
    pub fn optional<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&Json<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.asked.push(name);
        let mut found =
            self.members.0.iter().filter(|(key, _)| key == name).map(|(_, raw)| raw.get());
        let Some(text) = found.next() else { return Ok(None) };
        let path = format!("{}{name}", self.prefix);
        if found.next().is_some() {
            return Err(bad_field(format!("{path} is given twice")));
        }
        (text != "null").then(|| read(&Json { text, path })).transpose()
    }

    pub fn required<T>(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&Json<'a>) -> Result<T>,
    ) -> Result<T> {
        self.optional(name, read)?
            .ok_or_else(|| bad_field(format!("{}{name} is missing", self.prefix)))
    }

    /// Whether a field is `other`; it must be that, `default` or absent.
    pub fn switch(&mut self, name: &'static str, default: &str, other: &str) -> Result<bool> {
        Ok(self.choice(name, default, other)?.unwrap_or(false))
    }

    /// As [`switch`](Self::switch), but `None` if the field is absent.
    pub fn choice(
        &mut self,
        name: &'static str,
        default: &str,
        other: &str,
    ) -> Result<Option<bool>> {
        let read = |json: &Json<'_>| match json.string() {
            Ok(word) if word == default || word == other => Ok(word == other),
            _ => Err(json.expected(&format!("\"{default}\" or \"{other}\""))),
        };
        self.optional(name, read)
    }

    /// Refuses any field that was not asked for.
    pub fn finish(&self) -> Result<()> {
        match self.members.0.iter().find(|(key, _)| !self.asked.contains(&key.as_str())) {
            Some((key, _)) => Err(bad_field(format!(
                "unknown field {}; the fields are {}",
                quoted(&format!("{}{key}", self.prefix)),
                self.asked.join(", ")
            ))),
            None => Ok(()),
        }
    }
}

impl<'a> Json<'a> {
    pub fn expected(&self, what: &str) -> Error {
        let found = match self.text.as_bytes().first() {
            Some(b'[') => "a list".to_owned(),
            Some(b'{') => "an object".to_owned(),
            _ => shortened(self.text, 50),
        };
        bad_field(format!("{}: expected {what}, found {found}", self.path))
    }

    fn item(&self, index: usize, text: &'a str) -> Self {
        Self { text, path: format!("{}[{index}]", self.path) }
    }

    pub fn string(&self) -> Result<String> {
        serde_json::from_str(self.text).map_err(|_| self.expected("a string"))
    }

    pub fn decimal(&self) -> Result<Decimal> {
        Decimal::parse(self.text).map_err(|why| self.expected(why.wanted()))
    }

    pub fn count(&self) -> Result<usize> {
        let count = Decimal::parse(self.text)
            .ok()
            .and_then(|number| usize::try_from(number.units_at(0)?).ok());
        count.ok_or_else(|| self.expected(&format!("a whole number from 0 to {}", usize::MAX)))
    }

    /// An upper bound. One that only 64 bits can hold is no bound where sizes have 32.
    pub fn greatest_count(&self) -> Result<usize> {
        let wide = Decimal::parse(self.text)
            .ok()
            .and_then(|number| u64::try_from(number.units_at(0)?).ok());
        wide.map_or_else(|| self.count(), |count| Ok(count.try_into().unwrap_or(usize::MAX)))
    }

    /// Reads an object's fields with `read`, and refuses any others.
    pub fn object<T>(&self, read: impl FnOnce(&mut Fields<'a>) -> Result<T>) -> Result<T> {
        let members = serde_json::from_str(self.text).map_err(|_| self.expected("an object"))?;
        let mut fields = Fields::new(members, format!("{}.", self.path));
        let value = read(&mut fields)?;
        fields.finish().map(|()| value)
    }

    pub fn list<T>(&self, mut read: impl FnMut(&Self) -> Result<T>) -> Result<Vec<T>> {
        let items: Vec<&RawValue> =
            serde_json::from_str(self.text).map_err(|_| self.expected("a list"))?;
        items
            .into_iter()
            .enumerate()
            .map(|(index, raw)| read(&self.item(index, raw.get())))
            .collect()
    }

    /// Appends a list of numbers, and of nulls if they are allowed, and returns its length.
    pub fn numbers_into(&self, numbers: &mut Numbers, allows_null: bool) -> Result<usize> {
        let inside = self.text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let mut rest = inside.ok_or_else(|| self.expected("a list of numbers"))?.trim_ascii();
        let mut count = 0;
        // The syntax is known to be sound, so up to the first item of another kind, commas separate.
        while !rest.is_empty() {
            if let Some((whole, after)) = short_whole(rest) {
                numbers.push_whole(whole);
                (rest, count) = (after, count + 1);
                continue;
            }
            let end = rest.bytes().position(|byte| byte == b',').unwrap_or(rest.len());
            let text = rest[..end].trim_ascii();
            match Decimal::parse(text) {
                Ok(number) => numbers.push(Some(number)),
                Err(_) if allows_null && text == "null" => numbers.push(None),
                Err(why) => return Err(self.item(count, text).expected(why.wanted())),
            }
            (rest, count) = (rest.get(end + 1..).unwrap_or(""), count + 1);
        }
        Ok(count)
    }

    pub fn numbers(&self, allows_null: bool) -> Result<Numbers> {
        let mut numbers = Numbers::default();
        self.numbers_into(&mut numbers, allows_null).map(|_| numbers)
    }

    pub fn grid(&self, allows_null: bool) -> Result<NumberGrid> {
        let (mut cells, mut first_len) = (Numbers::default(), None);
        let rows = self.list(|row| {
            let len = row.numbers_into(&mut cells, allows_null)?;
            match *first_len.get_or_insert(len) {
                first if first == len => Ok(()),
                first => Err(bad_field(format!(
                    "{}: the row has {len} cells, but the first has {first}",
                    row.path
                ))),
            }
        })?;
        NumberGrid::new(rows.len(), first_len.unwrap_or(0), cells)
    }
}

/// A whole number of up to 17 digits right before a comma, and what follows that: the usual item of
/// a long list, read in one pass.
#[inline]
fn short_whole(text: &str) -> Option<(i64, &str)> {
    let bytes = text.as_bytes();
    let sign_at = usize::from(bytes[0] == b' ');
    let is_negative = bytes.get(sign_at) == Some(&b'-');
    let mut magnitude = 0;
    for (at, byte) in bytes.iter().enumerate().skip(sign_at + usize::from(is_negative)).take(18) {
        match byte {
            b'0'..=b'9' => magnitude = 10 * magnitude + i64::from(byte - b'0'),
            b',' => {
                return Some((if is_negative { -magnitude } else { magnitude }, &text[at + 1..]));
            }
            _ => break,
        }
    }
    None
}
