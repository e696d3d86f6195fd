//! What a file leaves open, so that one error can ask for all of it.
//!
//! A reader that cannot choose records its question, takes one of the choices and reads on. What it
//! reads that way is never returned: it only shows which further questions there are.

use sched_json::support::shortened;
use sched_plan::support::messages::{About, Mention, Result, error};
use sched_plan::{Error, ErrorKind, Note, NoteKind, Setting};

struct Question {
    error: Error,
    setting: Setting,
    /// The value of the setting with which the reading went on.
    example: String,
}

#[derive(Default)]
pub struct OpenChoices(Vec<Question>);

impl OpenChoices {
    /// The result of `read`, unless it left a choice open.
    pub fn require_none<T>(
        notes: &mut Vec<Note>,
        read: impl FnOnce(&mut Vec<Note>, &mut Self) -> Result<T>,
    ) -> Result<T> {
        let mut open = Self::default();
        let mut own_notes = Vec::new();
        let result = read(&mut own_notes, &mut open);
        // Other notes may be about a choice that the caller will not make.
        own_notes.retain(|note| open.is_empty() || note.kind() == NoteKind::Encoding);
        notes.append(&mut own_notes);
        if let Err(last) = &result
            && last.kind() == ErrorKind::Ambiguous
            && let Some(setting) = last.message().settings().next()
            && !open.is_empty()
        {
            open.ask(last.clone(), setting, &setting.name().to_uppercase());
        }
        open.into_error().map_or(result, Err)
    }

    /// Records a question, unless another file has raised it already.
    pub fn ask(&mut self, error: Error, setting: Setting, example: &str) {
        let column = |example: &str| example.split('=').next().map(str::to_owned);
        let is_same = |earlier: &Question| {
            earlier.setting == setting
                && (setting != Setting::Where || column(&earlier.example) == column(example))
        };
        if !self.0.iter().any(is_same) {
            self.0.push(Question { error, setting, example: example.to_owned() });
        }
    }

    pub fn extend(&mut self, others: Self) {
        for Question { error, setting, example } in others.0 {
            self.ask(error, setting, &example);
        }
    }

    /// Takes over the questions of `others`, which are about the file or the sheet `subject`.
    pub fn adopt(&mut self, others: Self, subject: &str) {
        for Question { error, setting, example } in others.0 {
            self.ask(error.about(subject), setting, &example);
        }
    }

    /// Calls `read`, and puts `subject` before its error and its questions.
    pub fn about<T>(
        &mut self,
        subject: &str,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let mut own = Self::default();
        let result = read(&mut own).about(subject);
        self.adopt(own, subject);
        result
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn first(&self) -> Option<&Error> {
        self.0.first().map(|question| &question.error)
    }

    pub fn has(&self, setting: Setting) -> bool {
        self.0.iter().any(|question| question.setting == setting)
    }

    pub fn into_error(mut self) -> Option<Error> {
        if self.0.len() < 2 {
            return self.0.pop().map(|question| question.error);
        }
        let mut questions = String::new();
        let mut line = String::new();
        for Question { error, setting, example } in &self.0 {
            questions += &format!("{}\n", error.message().marked());
            line += &format!(" {} {}", Mention::Setting(*setting), shell_word(example));
        }
        Some(error!(
            Ambiguous,
            "{questions}This line has all that is needed. Its values are examples, so check each:\n \
             {line}"
        ))
    }
}

/// A value as a shell takes it.
pub fn shell_word(value: &str) -> String {
    let value = shortened(value, 200);
    let is_plain = |c: char| c.is_alphanumeric() || "=._-,/:".contains(c);
    if !value.is_empty() && value.chars().all(is_plain) {
        value
    } else {
        format!("'{}'", value.replace('\'', r"'\''"))
    }
}
