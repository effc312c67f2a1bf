//! The elements of problem.xml, which know their line.

use std::path::Path;
use std::str::FromStr;

use roxmltree::Node;

use crate::model::{Fault, Finding, Location};

#[derive(Clone, Copy)]
pub struct Element<'a> {
    pub file: &'a Path,
    pub node: Node<'a, 'a>,
}

impl<'a> Element<'a> {
    pub fn at(self) -> Location {
        Location::line(
            self.file,
            self.node
                .document()
                .text_pos_at(self.node.range().start)
                .row as usize,
        )
    }

    /// The elements at a path of tags such as `tests/test`.
    pub fn all(self, path: &str) -> Vec<Self> {
        let nodes = path.split('/').fold(vec![self.node], |nodes, tag| {
            let children = nodes.into_iter().flat_map(|node| node.children());
            children
                .filter(|child| child.tag_name().name().eq_ignore_ascii_case(tag))
                .collect()
        });
        nodes
            .into_iter()
            .map(|node| Self { node, ..self })
            .collect()
    }

    pub fn first(self, path: &str) -> Option<Self> {
        self.all(path).into_iter().next()
    }

    pub fn require(self, path: &str) -> Result<Self, Fault> {
        self.first(path)
            .ok_or_else(|| self.error(format!("<{path}> is missing")))
    }

    /// Unless it is empty.
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        let attribute = self
            .node
            .attributes()
            .find(|it| it.name().eq_ignore_ascii_case(name));
        attribute
            .map(|it| it.value().trim())
            .filter(|value| !value.is_empty())
    }

    pub fn is(self, name: &str, value: &str) -> bool {
        self.attribute(name)
            .is_some_and(|it| it.eq_ignore_ascii_case(value))
    }

    pub fn number<T: FromStr>(self, name: &str) -> Result<Option<T>, Fault> {
        let parse = |text: &str| {
            text.parse()
                .map_err(|_| self.error(format!("`{name}` cannot be `{text}`")))
        };
        self.attribute(name).map(parse).transpose()
    }

    pub fn text(self) -> &'a str {
        self.node.text().unwrap_or_default().trim()
    }

    pub fn error(self, message: String) -> Fault {
        Finding::error("bad-value", self.at(), message)
            .remedy("correct it, or download the package again")
            .into()
    }
}
