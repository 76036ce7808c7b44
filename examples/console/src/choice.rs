//! The values that a setting can take.

use core::fmt;
use core::ops::RangeInclusive;

use crate::problem::{Problem, Result};

/// One value, as it is typed and as it is written in Rust.
pub(crate) struct Choice<T> {
    pub name: &'static str,
    pub rust: &'static str,
    pub value: T,
}

/// Makes an array of choices. The Rust text is the expression itself, so the two cannot differ.
macro_rules! choices {
    ($($name:literal => $value:expr),+ $(,)?) => {
        [$($crate::choice::Choice { name: $name, rust: stringify!($value), value: $value }),+]
    };
}
pub(crate) use choices;

/// Something that the user picks by name.
pub(crate) trait Named {
    fn name(&self) -> &'static str;
}

impl<T> Named for Choice<T> {
    fn name(&self) -> &'static str {
        self.name
    }
}

/// A list that prints as its items' names.
pub(crate) trait Names {
    fn name(&self, index: usize) -> Option<&'static str>;
}

impl<T: Named, const N: usize> Names for [T; N] {
    fn name(&self, index: usize) -> Option<&'static str> {
        self.get(index).map(T::name)
    }
}

impl<T: Named> Names for &[T] {
    fn name(&self, index: usize) -> Option<&'static str> {
        self.get(index).map(T::name)
    }
}

impl fmt::Display for dyn Names + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, name) in (0..).map_while(|index| self.name(index)).enumerate() {
            write!(f, "{}{name}", if index == 0 { "" } else { " " })?;
        }
        Ok(())
    }
}

/// The item called `name`.
pub(crate) fn pick<T: Named, L>(list: &'static L, name: &str) -> Result<&'static T>
where
    L: Names + AsRef<[T]>,
{
    let found = list.as_ref().iter().find(|item| item.name() == name);
    found.ok_or(Problem::NotOneOf(list))
}

pub(crate) fn number(text: &str, range: RangeInclusive<u16>) -> Result<u16> {
    let number = text.parse().ok().filter(|number| range.contains(number));
    number.ok_or(Problem::NotBetween(*range.start(), *range.end()))
}
