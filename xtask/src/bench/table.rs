//! The results, as Markdown tables that also read well in a terminal.

use std::fmt::Display;

use anyhow::{Context, Result};

use super::guards::Guards;

/// Which rows to measure: those whose "TABLE: ROW" contains some text.
#[derive(Clone)]
pub struct Filter(String);

impl Filter {
    pub fn new(text: &str) -> Self {
        Self(text.to_lowercase())
    }

    /// An empty table that takes only these rows.
    pub fn table(&self, title: &str, header: &[&str]) -> Table {
        Table {
            title: title.to_owned(),
            filter: self.clone(),
            header: header.iter().map(|&cell| cell.to_owned()).collect(),
            rows: Vec::new(),
        }
    }
}

pub enum Cell {
    /// Only shown.
    Text(String),
    /// A figure of ours that has a line in the [`Guards`].
    Guarded(u64),
    /// A figure with a limit of its own, which no compiler may move it past.
    Limited { figure: f64, most: f64 },
}

impl Cell {
    pub fn text(text: impl Display) -> Self {
        Self::Text(text.to_string())
    }

    pub fn count(value: u64) -> Self {
        Self::Text(count(value))
    }

    pub fn yes_or_no(answer: bool) -> Self {
        Self::text(if answer { "yes" } else { "no" })
    }

    pub fn optional(value: Option<u64>) -> Self {
        Self::Text(value.map(count).unwrap_or_default())
    }

    pub fn at_most(figure: f64, most: f64) -> Self {
        Self::Limited { figure, most }
    }

    /// How it is shown, and whether it is within any limit.
    fn judge(&self, guard: Option<u64>) -> (String, bool) {
        match (self, guard) {
            (Self::Text(text), _) => (text.clone(), true),
            (&Self::Guarded(figure), Some(most)) => {
                let text = format!("{} (max {})", count(figure), count(most));
                (text, figure <= most)
            }
            (&Self::Guarded(figure), None) => (format!("{} (no guard)", count(figure)), false),
            (&Self::Limited { figure, most }, _) => {
                let rounded = (figure * 1e3).round() / 1e3;
                (format!("{rounded} (max {most})"), figure <= most)
            }
        }
    }
}

pub struct Table {
    title: String,
    filter: Filter,
    header: Vec<String>,
    rows: Vec<(String, Vec<Cell>)>,
}

impl Table {
    /// Measures a row and adds it, unless the filter leaves it out.
    pub fn row(&mut self, title: &str, measure: impl FnOnce() -> Result<Vec<Cell>>) -> Result<()> {
        let name = format!("{}: {title}", self.title);
        if name.to_lowercase().contains(&self.filter.0) {
            self.rows.push((title.to_owned(), measure().context(name)?));
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// A row's cells, each with its "TABLE: ROW: COLUMN".
    fn named<'a>(&self, (row, cells): &'a (String, Vec<Cell>)) -> Vec<(String, &'a Cell)> {
        let columns = self.header[1..].iter();
        let names = columns.map(|column| format!("{}: {row}: {column}", self.title));
        names.zip(cells).collect()
    }

    pub fn set_guards(&self, guards: &mut Guards) {
        for (name, cell) in self.rows.iter().flat_map(|row| self.named(row)) {
            if let &Cell::Guarded(figure) = cell {
                guards.set(name, figure);
            }
        }
    }

    /// A line for each figure that is out of bounds.
    pub fn failures(&self, guards: &Guards) -> Vec<String> {
        let cells = self.rows.iter().flat_map(|row| self.named(row));
        let failures = cells.filter_map(|(name, cell)| {
            let (text, is_within) = cell.judge(guards.get(&name));
            (!is_within).then(|| format!("{name}: {text}"))
        });
        failures.collect()
    }

    pub fn render(&self, guards: &Guards) -> String {
        let mut lines = vec![self.header.clone()];
        for row in &self.rows {
            let cells = self.named(row).into_iter();
            let texts = cells.map(|(name, cell)| cell.judge(guards.get(&name)).0);
            lines.push([row.0.clone()].into_iter().chain(texts).collect());
        }
        let width = |column: usize| {
            let cells = lines.iter().filter_map(|line| line.get(column));
            cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<_> = (0..self.header.len()).map(width).collect();
        lines.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());

        let mut text = format!("{}\n\n", self.title);
        for line in &lines {
            for (column, &width) in widths.iter().enumerate() {
                text += &format!("| {:width$} ", line.get(column).map_or("", String::as_str));
            }
            text += "|\n";
        }
        text
    }
}

/// A whole number with commas between the thousands.
fn count(value: u64) -> String {
    match value {
        0..1000 => value.to_string(),
        _ => format!("{},{:03}", count(value / 1000), value % 1000),
    }
}

/// How many times `a` is `b`.
pub fn ratio(a: u64, b: u64) -> f64 {
    a as f64 / b as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(cycles: u64, share: f64) -> Table {
        let mut table = Filter::new("SPEED: f").table("Speed", &["Work", "Cycles", "Share"]);
        let fill = || Ok(vec![Cell::Guarded(cycles), Cell::at_most(share, 1.0)]);
        table.row("fill", fill).unwrap();
        table.row("flip", || Ok(vec![Cell::text("µs")])).unwrap();
        table.row("text", || panic!("it was filtered out")).unwrap();
        table
    }

    #[test]
    fn a_figure_may_grow_by_15_percent() {
        let mut guards = Guards::default();
        let unguarded = table(1000, 1.0).failures(&guards);
        assert_eq!(unguarded, ["Speed: fill: Cycles: 1,000 (no guard)"]);

        table(1000, 1.0).set_guards(&mut guards);
        assert!(table(1150, 1.0).failures(&guards).is_empty());
        let expected = [
            "Speed: fill: Cycles: 1,151 (max 1,150)",
            "Speed: fill: Share: 1.01 (max 1)",
        ];
        assert_eq!(table(1151, 1.01).failures(&guards), expected);
    }

    #[test]
    fn columns_line_up() {
        let expected = "\
Speed

| Work | Cycles               | Share       |
| ---- | -------------------- | ----------- |
| fill | 1,002,030 (no guard) | 0.5 (max 1) |
| flip | µs                   |             |
";
        assert_eq!(table(1_002_030, 0.5).render(&Guards::default()), expected);
    }
}
