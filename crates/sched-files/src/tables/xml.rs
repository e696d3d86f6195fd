//! Walks the elements of XML, and rewrites plain records as JSON, so that both are searched for data
//! in one way.

use super::records::{MAX_DEPTH, json_string};
use super::table::Shape;
use crate::capacity::{CELL, REWRITTEN_TEXT};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use sched_json::support::shortened;
use sched_plan::support::messages::{Result, bail, ensure, error};
use sched_plan::{Error, Limits};

const MOST_KINDS_OF_CHILD: usize = 1000;

/// A table may begin with a name such as `<DATE>`, but it does not close an element.
pub(super) fn is_xml(text: &str) -> bool {
    let is_declared = ["<?xml", "<!", "<html"].iter().any(|start| text.starts_with(start));
    let is_element = || text.starts_with('<') && (text.contains("</") || text.contains("/>"));
    is_declared || is_element()
}

fn invalid(why: impl ToString) -> Error {
    error!(Malformed, "the XML is not valid: {}", shortened(&why.to_string(), 200))
}

/// The name of the outermost element.
pub(super) fn root_name(text: &str) -> Result<String> {
    let mut reader = quick_xml::Reader::from_str(text);
    loop {
        match reader.read_event().map_err(invalid)? {
            Event::Start(root) | Event::Empty(root) => {
                return Ok(shortened(root.local_name().as_ref(), 200));
            }
            Event::Eof => bail!(Malformed, "the XML has no element"),
            _ => {}
        }
    }
}

/// Refuses XML whose elements are the parts of a page or of a sheet, and not records.
pub(super) fn refuse_other_documents(root: &str, shape: Shape) -> Result<()> {
    match root.to_ascii_lowercase().as_str() {
        "html" | "head" | "body" | "table" | "div" => {
            bail!(Unsupported, "the file is HTML"; "download the data as CSV or JSON")
        }
        "workbook" | "document" => {
            bail!(Unsupported, "the file is a spreadsheet in plain XML"; "save it as xlsx or CSV")
        }
        _ if shape == Shape::Grid => bail!(Unsupported, "the file is XML, which holds no grid"),
        _ => Ok(()),
    }
}

pub enum Tag<'a> {
    Opening(&'a BytesStart<'a>),
    /// With the text after the element's last child.
    Closing(&'a str),
}

/// Visits each tag with the names of the elements around it, of which its own is the last.
pub fn walk(
    text: &str,
    limits: &Limits,
    mut visit: impl FnMut(&[String], Tag<'_>) -> Result<()>,
) -> Result<()> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut path: Vec<String> = Vec::new();
    let mut content = String::new();
    loop {
        let before = reader.buffer_position();
        let event = reader.read_event().map_err(invalid)?;
        CELL.admit(content.len() + (reader.buffer_position() - before) as usize, limits)?;
        match event {
            Event::Start(element) => {
                ensure!(
                    path.len() < MAX_DEPTH,
                    Limit,
                    "the XML is nested more than {MAX_DEPTH} levels deep, which is the limit"
                );
                path.push(element.local_name().as_ref().to_owned());
                content.clear();
                visit(&path, Tag::Opening(&element))?;
            }
            Event::Text(text) => content += &text,
            Event::CData(text) => content += &text.replace('&', "&amp;"),
            Event::GeneralRef(name) => content += &format!("&{};", &*name),
            Event::DocType(declaration) => ensure!(
                !declaration.contains("ENTITY"),
                Unsupported,
                "the XML declares entities, which are never expanded or fetched"
            ),
            Event::End(_) => {
                visit(&path, Tag::Closing(&unescape(content.trim()).map_err(invalid)?))?;
                path.pop();
                content.clear();
            }
            Event::Eof => break,
            _ => {}
        }
    }
    ensure!(path.is_empty(), Malformed, "the XML is cut short");
    Ok(())
}

/// The value of an attribute.
pub fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = element.try_get_attribute(name).ok()??;
    Some(unescape(&found.value).ok()?.into_owned())
}

/// The attributes or children of one name within an element.
struct Field {
    name: String,
    /// Their JSON, with commas between.
    values: String,
    count: usize,
}

#[derive(Default)]
struct Element(Vec<Field>);

impl Element {
    fn add(&mut self, name: &str, json: String) -> Result<()> {
        if let Some(field) = self.0.iter_mut().rfind(|field| field.name == name) {
            field.values.push(',');
            field.values += &json;
            field.count += 1;
            return Ok(());
        }
        ensure!(
            self.0.len() < MOST_KINDS_OF_CHILD,
            Limit,
            "an XML element has more than {MOST_KINDS_OF_CHILD} kinds of child, which is the limit"
        );
        self.0.push(Field { name: name.to_owned(), values: json, count: 1 });
        Ok(())
    }

    fn with_attributes(tag: &BytesStart<'_>) -> Result<Self> {
        let mut element = Self::default();
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(invalid)?;
            let name: &str = attribute.key.as_ref();
            // Those with a prefix are about the XML itself.
            if name != "xmlns" && !name.contains(':') {
                element.add(name, json_string(&unescape(&attribute.value).map_err(invalid)?))?;
            }
        }
        Ok(element)
    }

    /// A string if it has only `text`, and otherwise an object in which that has an empty key.
    fn into_json(mut self, text: &str) -> Result<String> {
        if self.0.is_empty() {
            return Ok(json_string(text));
        }
        if !text.is_empty() {
            self.add("", json_string(text))?;
        }
        let mut json = String::new();
        for Field { name, values, count } in self.0 {
            let [before, after] = if count > 1 { [":[", "]"] } else { [":", ""] };
            let start = if json.is_empty() { "{" } else { "," };
            json.reserve_exact(name.len() + values.len() + 8);
            json.extend([start, &json_string(&name), before, &values, after]);
        }
        Ok(json + "}")
    }
}

/// An element becomes an object of its attributes and children, and those of one name a list.
pub(super) fn to_json(text: &str, limits: &Limits) -> Result<String> {
    REWRITTEN_TEXT.admit(text.len(), limits)?;
    let mut open: Vec<Element> = Vec::new();
    let mut documents = String::new();
    let mut values = 0;
    walk(text, limits, |path, tag| match tag {
        Tag::Opening(tag) => {
            let element = Element::with_attributes(tag)?;
            values += 1 + element.0.len() as u128;
            open.push(element);
            limits.admit_cells(values, "or more XML values")
        }
        Tag::Closing(text) => {
            let json = open.pop().unwrap_or_default().into_json(text)?;
            match open.last_mut().zip(path.last()) {
                Some((parent, name)) => parent.add(name, json)?,
                None if documents.is_empty() => documents = json,
                None => documents += &json,
            }
            Ok(())
        }
    })?;
    Ok(documents)
}
