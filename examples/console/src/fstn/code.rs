//! A UC1698u's settings as Rust.

use core::fmt::{self, Display, Write};

use super::{Fstn, Size};
use crate::family::ONCE_INITIALISED;

/// The module is a `const`, which fits outside a function and inside one. That rules out `?` and
/// `unwrap`, so each step that can fail is a `let`-`else`.
pub(super) fn write(fstn: &Fstn, usual: &Fstn, out: &mut dyn Write) -> fmt::Result {
    let mut module = Constant {
        out,
        preset: fstn.preset.map(|preset| preset.rust),
    };
    write!(module.out, "const MODULE: uc1698u::Module = ")?;
    let (Size { width, height, .. }, millivolts) = (fstn.size.value, fstn.contrast_mv);
    if fstn.preset.is_none() {
        let bias = fstn.bias.rust;
        write!(module.out, "{{")?;
        module.bind(format_args!(
            "uc1698u::Module::new({width}, {height}, {bias}, {millivolts})"
        ))?;
    } else if millivolts != usual.contrast_mv {
        module.try_with("contrast_mv", millivolts)?;
    }
    if fstn.first_segment != usual.first_segment {
        module.try_with("first_segment", fstn.first_segment)?;
    }
    if fstn.first_com != usual.first_com {
        module.try_with("first_com", fstn.first_com)?;
    }
    if fstn.is_wide() {
        module.try_with("bus_width", "uc1698u::BusWidth::Sixteen")?;
    }
    let Constant { out, preset } = module;
    out.write_str(preset.unwrap_or("\n    module"))?;
    if fstn.mirror.name != usual.mirror.name {
        write!(out, ".with_mirror({})", fstn.mirror.rust)?;
    }
    out.write_str(preset.map_or("\n};", |_| ";"))?;

    let mut heading = ONCE_INITIALISED;
    for (method, rust, usual) in [
        (
            "temperature_compensation",
            fstn.compensation.rust,
            usual.compensation.rust,
        ),
        ("line_rate", fstn.line_rate.rust, usual.line_rate.rust),
        ("line_inversion", fstn.inversion.rust, usual.inversion.rust),
    ] {
        if rust != usual {
            let heading = core::mem::take(&mut heading);
            write!(out, "{heading}\nlcd.set_{method}({rust}).unwrap();")?;
        }
    }
    Ok(())
}

/// The constant's value, as far as it has been written.
struct Constant<'a> {
    out: &'a mut dyn Write,
    /// `None` once a block has been opened, in which the value so far is called `module`.
    preset: Option<&'static str>,
}

impl Constant<'_> {
    fn try_with(&mut self, setting: &str, value: impl Display) -> fmt::Result {
        if self.preset.is_some() {
            write!(self.out, "{{")?;
        }
        let so_far = self.preset.take().unwrap_or("module");
        self.bind(format_args!("{so_far}.with_{setting}({value})"))
    }

    /// defmt's `panic`, which firmware often imports, is not `const`.
    fn bind(&mut self, result: fmt::Arguments<'_>) -> fmt::Result {
        write!(
            self.out,
            "\n    let Ok(module) = {result} else {{ core::panic!() }};"
        )
    }
}
