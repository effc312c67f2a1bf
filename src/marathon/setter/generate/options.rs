//! The `name=value` words of a recipe.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

pub(super) struct Options<'a> {
    unread: BTreeMap<&'a str, &'a str>,
    /// Every name that was asked for, to list when the recipe has another.
    known: Vec<&'static str>,
}

impl<'a> Options<'a> {
    pub fn parse(words: &'a [String]) -> Result<Self, String> {
        let mut unread = BTreeMap::new();
        for word in words {
            let (name, value) = word
                .split_once('=')
                .ok_or_else(|| format!("`{word}` is not of the form name=value"))?;
            if unread.insert(name, value).is_some() {
                return Err(format!("`{name}` is given twice"));
            }
        }
        Ok(Self {
            unread,
            known: Vec::new(),
        })
    }

    fn take(&mut self, name: &'static str) -> Option<&'a str> {
        self.known.push(name);
        self.unread.remove(name)
    }

    pub fn number(
        &mut self,
        name: &'static str,
        allowed: RangeInclusive<u64>,
    ) -> Result<Option<u64>, String> {
        self.take(name)
            .map(|text| number(name, text, &allowed))
            .transpose()
    }

    pub fn count(
        &mut self,
        name: &'static str,
        allowed: RangeInclusive<usize>,
    ) -> Result<Option<usize>, String> {
        let number = self.number(name, *allowed.start() as u64..=*allowed.end() as u64)?;
        Ok(number.map(|count| count as usize))
    }

    /// `LOW..HIGH`, both included, or a single number.
    pub fn range(
        &mut self,
        name: &'static str,
        allowed: RangeInclusive<u64>,
    ) -> Result<Option<RangeInclusive<u64>>, String> {
        let Some(text) = self.take(name) else {
            return Ok(None);
        };
        let (low, high) = text.split_once("..").unwrap_or((text, text));
        let range = number(name, low, &allowed)?..=number(name, high, &allowed)?;
        if range.is_empty() {
            return Err(format!(
                "`{name}={text}` is an empty range; put the smaller number first"
            ));
        }
        Ok(Some(range))
    }

    /// The choice that the recipe names, or else the first.
    pub fn choice<T: Copy>(
        &mut self,
        name: &'static str,
        choices: &[(&str, T)],
    ) -> Result<T, String> {
        match self.take(name) {
            Some(word) => choose(name, word, choices),
            None => Ok(choices[0].1),
        }
    }

    /// Refuses what nobody read, so that a misspelt option can't quietly weaken a test.
    pub fn finish(self) -> Result<(), String> {
        match self.unread.keys().next() {
            Some(name) => Err(format!(
                "this shape has no option `{name}`; it takes {}",
                self.known.join(", ")
            )),
            None => Ok(()),
        }
    }
}

pub(super) fn choose<T: Copy>(what: &str, word: &str, choices: &[(&str, T)]) -> Result<T, String> {
    let found = choices.iter().find(|(name, _)| *name == word);
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
        format!("unknown {what} `{word}`; choose from {}", names.join(", "))
    })
}

fn number(name: &str, text: &str, allowed: &RangeInclusive<u64>) -> Result<u64, String> {
    text.parse()
        .ok()
        .filter(|number| allowed.contains(number))
        .ok_or_else(|| {
            let (low, high) = (allowed.start(), allowed.end());
            format!("`{name}` must be a whole number from {low} to {high}, not `{text}`")
        })
}
