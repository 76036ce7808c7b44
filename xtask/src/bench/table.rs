//! The results, as Markdown tables that also read well in a terminal.

use std::fmt;

/// A table whose rows may each have a target.
pub struct Table {
    title: &'static str,
    lines: Vec<Vec<String>>,
    misses: Vec<String>,
}

impl Table {
    pub fn new(title: &'static str, header: &[&str]) -> Self {
        let header = header.iter().map(|&cell| cell.to_owned()).collect();
        Self {
            title,
            lines: vec![header],
            misses: Vec::new(),
        }
    }

    /// Adds a row that has no target.
    pub fn report(&mut self, cells: &[&dyn fmt::Display]) {
        self.lines
            .push(cells.iter().map(ToString::to_string).collect());
    }

    /// Adds a row, with a last cell that says whether its target was met.
    pub fn judge(&mut self, cells: &[&dyn fmt::Display], met: bool) {
        self.report(&[cells, &[&if met { "met" } else { "MISSED" }]].concat());
        if !met {
            let work = cells.first().map(ToString::to_string).unwrap_or_default();
            self.misses.push(format!("{}: {work}", self.title));
        }
    }

    pub fn misses(&self) -> &[String] {
        &self.misses
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            let cells = self.lines.iter().filter_map(|line| line.get(column));
            cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<_> = (0..self.lines[0].len()).map(width).collect();
        let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
        writeln!(f, "{}\n", self.title)?;
        for line in [&self.lines[0], &rule].into_iter().chain(&self.lines[1..]) {
            for (column, &width) in widths.iter().enumerate() {
                write!(
                    f,
                    "| {:width$} ",
                    line.get(column).map_or("", String::as_str)
                )?;
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}

/// A whole number with commas between the thousands.
pub fn count(value: u64) -> String {
    match value {
        0..1000 => value.to_string(),
        _ => format!("{},{:03}", count(value / 1000), value % 1000),
    }
}

/// How many times `a` is `b`.
pub fn ratio(a: u64, b: u64) -> f64 {
    a as f64 / b as f64
}

/// A ratio, as a table shows it.
pub fn times(ratio: f64) -> String {
    format!("{ratio:.2}x")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_miss_is_shown_and_remembered() {
        let mut table = Table::new("Speed", &["Work", "Cycles", "Result"]);
        table.judge(&[&"fill", &count(1_002_030)], false);
        table.judge(&[&"text", &count(999)], true);
        table.report(&[&"µs"]);
        assert_eq!(table.misses(), ["Speed: fill"]);
        let expected = "\
Speed

| Work | Cycles    | Result |
| ---- | --------- | ------ |
| fill | 1,002,030 | MISSED |
| text | 999       | met    |
| µs   |           |        |
";
        assert_eq!(table.to_string(), expected);
    }
}
