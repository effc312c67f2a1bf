//! JSON with one line for each test, subtask or standing: small, and fit for `grep` and `diff`.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

pub fn write(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    let mut serializer = serde_json::Serializer::with_formatter(&mut *out, Rows::default());
    value.serialize(&mut serializer)?;
    writeln!(out)
}

/// Starts a line for each top-level field, and for each object in an array.
#[derive(Default)]
struct Rows {
    /// For each open array, whether it holds an object.
    arrays: Vec<bool>,
    objects: usize,
    /// An array's element is about to be written.
    at_element: bool,
}

impl Rows {
    fn new_line<W: Write + ?Sized>(&self, out: &mut W) -> io::Result<()> {
        write!(out, "\n{:1$}", "", self.arrays.len() + 1)
    }
}

impl Formatter for Rows {
    fn begin_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.arrays.push(false);
        out.write_all(b"[")
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        if self.arrays.pop() == Some(true) {
            self.new_line(out)?;
        }
        out.write_all(b"]")
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.at_element = true;
        out.write_all(if first { b"" } else { b"," })
    }

    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        if let Some(holds_object) = self.arrays.last_mut().filter(|_| self.at_element) {
            *holds_object = true;
            self.new_line(out)?;
        }
        self.objects += 1;
        out.write_all(b"{")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.objects -= 1;
        out.write_all(if self.objects == 0 { b"\n}" } else { b"}" })
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.at_element = false;
        out.write_all(match (first, self.objects == 1) {
            (true, true) => b"\n ",
            (false, true) => b",\n ",
            (true, false) => b"",
            (false, false) => b", ",
        })
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }
}
