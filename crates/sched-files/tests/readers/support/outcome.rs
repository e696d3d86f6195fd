//! What came of reading a file.

use sched_files::{Error, ErrorKind, Message, Note, NoteKind, Setting};
use std::collections::HashSet;

pub struct Outcome<T> {
    result: Result<T, Error>,
    notes: Vec<Note>,
}

fn names_exactly(message: &Message, settings: &[Setting]) -> bool {
    message.settings().collect::<HashSet<Setting>>() == settings.iter().copied().collect()
}

impl<T> Outcome<T> {
    pub fn of(read: impl FnOnce(&mut Vec<Note>) -> Result<T, Error>) -> Self {
        let mut notes = Vec::new();
        let result = read(&mut notes);
        Self { result, notes }
    }

    pub fn is_refused(&self) -> bool {
        self.result.is_err()
    }

    /// What was read, whatever the notes.
    #[track_caller]
    pub fn get(&self) -> &T {
        match &self.result {
            Ok(read) => read,
            Err(error) => panic!("{:?}: {error}", error.kind()),
        }
    }

    /// What was read, with no note.
    #[track_caller]
    pub fn quiet(&self) -> &T {
        self.noting(&[])
    }

    /// What was read, with notes of just these kinds.
    #[track_caller]
    pub fn noting(&self, kinds: &[NoteKind]) -> &T {
        let read = self.get();
        let found: Vec<NoteKind> = self.notes.iter().map(Note::kind).collect();
        assert_eq!(found, kinds, "{:?}", self.notes);
        read
    }

    /// What was read, with a note of this kind that names just these settings.
    #[track_caller]
    pub fn warning(&self, kind: NoteKind, settings: &[Setting]) -> &T {
        let read = self.get();
        let is_it = |note: &Note| note.kind() == kind && names_exactly(note.message(), settings);
        assert!(self.notes.iter().any(is_it), "{:?}", self.notes);
        read
    }

    /// Checks for an error of this kind that names just these settings.
    #[track_caller]
    pub fn refused(&self, kind: ErrorKind, settings: &[Setting]) -> &Self {
        let Err(error) = &self.result else { panic!("it was read, with {:?}", self.notes) };
        assert!(error.kind() == kind && names_exactly(error.message(), settings), "{error:?}");
        self
    }

    /// The settings on the last line of the error, in the form that [`options`](super::options) takes.
    #[track_caller]
    pub fn line_to_copy(&self) -> String {
        let Err(error) = &self.result else { panic!("it was read, with {:?}", self.notes) };
        let text = error.message().naming(|setting| format!(";{}=", setting.name()));
        text.lines().last().unwrap().replace("= ", "=").replace('\'', "")
    }

    /// Checks that the error, or else a note, gives a fact such as a line or a value to choose.
    #[track_caller]
    pub fn citing(&self, fact: &str) -> &Self {
        let said = match &self.result {
            Ok(_) => self.notes.iter().map(ToString::to_string).collect(),
            Err(error) => error.to_string(),
        };
        assert!(said.contains(fact), "{said}");
        self
    }
}
