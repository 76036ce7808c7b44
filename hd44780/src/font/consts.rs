//! What a `const fn` has to do without: `?`, `or_else` and `chars`.

/// `?` for an `Option`.
macro_rules! some {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return None,
        }
    };
}
pub(super) use some;

/// Returns an `Option` if it has a value, and otherwise goes on.
macro_rules! return_some {
    ($option:expr) => {
        if let Some(value) = $option {
            return Some(value);
        }
    };
}
pub(super) use return_some;

/// The characters of a text.
pub(super) struct Characters<'a>(&'a [u8]);

impl<'a> Characters<'a> {
    pub const fn of(text: &'a str) -> Self {
        Self(text.as_bytes())
    }

    pub const fn next(&mut self) -> Option<char> {
        let (first, mut rest) = some!(self.0.split_first());
        let mut point = (*first & 0x7F >> first.leading_ones()) as u32;
        while let [byte @ 0x80..0xC0, others @ ..] = rest {
            (point, rest) = (point << 6 | (*byte & 0x3F) as u32, others);
        }
        self.0 = rest;
        char::from_u32(point)
    }
}
