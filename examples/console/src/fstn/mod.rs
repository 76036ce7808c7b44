//! Modules with a UC1698u.

mod code;
mod drawing;
mod values;
mod wiring;

use core::fmt::{self, Write};
use core::ops::RangeInclusive;

use embedded_hal::delay::DelayNs;
use lcd_bus::display_interface::WriteOnlyDataCommand;
use lcd_bus::{Spi9, SpiCompact};
use uc1698u::{
    Bias, BusWidth, LineInversion, LineRate, Mirror, Module, SPIInterface, TemperatureCompensation,
    Uc1698u,
};

use self::drawing::{COMS, SEGMENTS, Size};
use self::values::{BIASES, COMPENSATIONS, INVERSIONS, LINE_RATES, MIRRORS, SIZES};
use crate::Line;
use crate::bus::{Bus, Wire};
use crate::choice::{Choice, number, pick};
use crate::family::{Family, SettingsList};
use crate::finding::Finding;
use crate::hardware::{Hardware, NoBus, Transport};
use crate::picture::{Pictures, TestPicture, pictures};
use crate::problem::{Problem, Result};
use crate::spi::Spi;

/// For unknown glass: on the pale side of every known one, and within reach of each bias.
const CAUTIOUS_MV: u16 = 15_000;

static PICTURES: Pictures = pictures![
    "sweep" => TestPicture::Sweep(-900),
    "sweep2" => TestPicture::Sweep(-600),
    "sweep3" => TestPicture::Sweep(-300),
    "sweep4" => TestPicture::Sweep(0),
    "sweep5" => TestPicture::Sweep(300),
    "sweep6" => TestPicture::Sweep(600),
    "sweep7" => TestPicture::Sweep(900),
    "segments" => TestPicture::Segments,
    "coms" => TestPicture::Coms,
];

#[derive(Clone, Copy)]
pub(crate) struct Fstn {
    /// `None` for other glass, whose size and bias are settings too.
    preset: Option<&'static Choice<Module>>,
    bus: Bus,
    size: &'static Choice<Size>,
    bias: &'static Choice<Bias>,
    first_segment: u16,
    first_com: u16,
    mirror: &'static Choice<Mirror>,
    contrast_mv: u16,
    compensation: &'static Choice<TemperatureCompensation>,
    line_rate: &'static Choice<LineRate>,
    inversion: &'static Choice<LineInversion>,
}

impl Fstn {
    pub fn new(preset: Option<&'static Choice<Module>>, bus: Bus) -> Result<Self> {
        let module = match preset {
            Some(preset) => preset.value,
            None => Module::new(160, 160, BIASES[0].value, CAUTIOUS_MV)?,
        };
        Ok(Self {
            preset,
            bus,
            size: &SIZES[0],
            bias: &BIASES[0],
            first_segment: module.first_segment(),
            first_com: module.first_com(),
            mirror: &MIRRORS[0],
            contrast_mv: module.contrast_mv(),
            compensation: &COMPENSATIONS[0],
            line_rate: &LINE_RATES[0],
            inversion: &INVERSIONS[0],
        })
    }

    fn is_wide(&self) -> bool {
        self.bus.data_lines().len() == 16
    }

    fn first_segments(&self) -> RangeInclusive<u16> {
        1..=1 + SEGMENTS - self.size.value.width
    }

    fn first_coms(&self) -> RangeInclusive<u16> {
        1..=1 + COMS - self.size.value.height
    }

    /// Whether the glass leaves COMs unused, so that there is a first one to find.
    fn is_short(&self) -> bool {
        self.size.value.height < COMS
    }

    /// What the driver takes at this bias and compensation, which keeps it under 18 V in the cold.
    fn contrasts_mv(&self) -> Result<RangeInclusive<u16>> {
        let module = self.glass(self.size.value, CAUTIOUS_MV)?;
        let mut lcd = Uc1698u::new(NoBus, NoBus, module);
        lcd.set_temperature_compensation(self.compensation.value)?;
        Ok(lcd.contrast_range_mv())
    }

    /// The module, or one like it of another size, before it is placed among the outputs.
    fn glass(&self, size: Size, millivolts: u16) -> Result<Module> {
        let Size { width, height, .. } = size;
        let module = match self.preset.map(|preset| preset.value) {
            Some(preset) if preset.width() == width => preset.with_contrast_mv(millivolts)?,
            Some(preset) => Module::new(width, height, preset.bias(), millivolts)?
                .with_ratings(preset.ratings())?,
            None => Module::new(width, height, self.bias.value, millivolts)?,
        };
        let bus_width = match self.is_wide() {
            true => BusWidth::Sixteen,
            false => BusWidth::Eight,
        };
        Ok((module.with_mirror(self.mirror.value)).with_bus_width(bus_width)?)
    }

    /// The module that shows a picture: a sweep has another voltage, and a ruler takes every output.
    fn module(&self, picture: TestPicture) -> Result<Module> {
        let (mut millivolts, range) = (self.contrast_mv, self.contrasts_mv()?);
        if let TestPicture::Sweep(offset) = picture {
            millivolts = nearest_in(&range, millivolts.saturating_add_signed(offset));
        }
        let module = self.glass(self.size.value.for_picture(picture), millivolts)?;
        Ok(match picture {
            TestPicture::Coms => module,
            TestPicture::Segments => module.with_first_com(self.first_com)?,
            _ => (module.with_first_segment(self.first_segment)?).with_first_com(self.first_com)?,
        })
    }

    fn draw(&self, module: Module, picture: TestPicture, hardware: &mut Hardware<'_>) -> Result {
        let (gpio, timing) = (hardware.gpio, module.timing());
        let (cs, cd, spi) = (gpio.pin(Line::Cs), gpio.pin(Line::Cd), Spi::new(gpio));
        let bus: &mut dyn WriteOnlyDataCommand = match self.bus {
            Bus::I8080x16 => &mut hardware.bus_8080::<16>(timing).with_cs(cs),
            Bus::M6800x8 => &mut hardware.bus_6800::<8>(Line::E, timing).with_cs(cs),
            Bus::M6800x16 => &mut hardware.bus_6800::<16>(Line::E, timing).with_cs(cs),
            Bus::S8 => &mut SPIInterface::new(spi, cd),
            Bus::S8uc => &mut SpiCompact::new(spi, cd),
            Bus::S9 => &mut Spi9::new(spi),
            _ => &mut hardware.bus_8080::<8>(timing).with_cs(cs),
        };
        let delay: &mut dyn DelayNs = hardware.delay;
        let mut lcd = Uc1698u::new(Transport(bus), delay, module).with_reset(gpio.pin(Line::Rst));
        lcd.init()?;
        lcd.set_temperature_compensation(self.compensation.value)?;
        lcd.set_line_rate(self.line_rate.value)?;
        lcd.set_line_inversion(self.inversion.value)?;
        (self.size.value.for_picture(picture).draw)(&mut lcd, picture)
    }

    fn advise_on_card(&self, out: &mut dyn Write) -> fmt::Result {
        out.write_str(
            "Expect a border on all four sides, TL at the top left, and DARK in a dark box.\n  \
             Blank: check the supply, the straps and the capacitors against `pins`",
        )?;
        if self.can_test_lines(false).is_ok() {
            out.write_str(", then `lines`")?;
        }
        out.write_str(
            "\n  Pale, dark or still blank: `show sweep`, then `next`\
             \n  Backwards or upside down: `set mirror` to horizontal, vertical or both",
        )?;
        if self.is_short() {
            out.write_str("\n  Rows lost at the top or bottom: `show coms`")?;
        }
        out.write_str(
            "\n  Columns lost at one side, and noise at the other: `show segments`\
             \n  Flicker or shadows: `set line-rate`, `set inversion`",
        )
    }

    fn advise_on_ruler(&self, picture: TestPicture, out: &mut dyn Write) -> fmt::Result {
        let (edge, setting) = match (picture, self.mirror.value) {
            (TestPicture::Coms, Mirror::Vertical | Mirror::Both) => ("top", "com"),
            (TestPicture::Coms, _) => ("bottom", "com"),
            (_, Mirror::Horizontal | Mirror::Both) => ("right", "segment"),
            _ => ("left", "segment"),
        };
        write!(
            out,
            "The numbers step off the glass at the {edge}. Find the last that keeps the bar at its {edge},\n\
             and give it to `set {setting}`.\n  \
             Backwards or upside down: first `set mirror`"
        )?;
        if picture == TestPicture::Segments && self.size.value.height == 64 {
            out.write_str(
                "\n  The numbers have two digits: add 100 if a thick line runs below its bar",
            )?;
        }
        Ok(())
    }
}

fn nearest_in(range: &RangeInclusive<u16>, value: u16) -> u16 {
    value.max(*range.start()).min(*range.end())
}

impl Family for Fstn {
    fn bus(&self) -> Bus {
        self.bus
    }

    fn wires(&self, _: bool) -> &'static [Wire] {
        wiring::wires(self.bus)
    }

    fn explain_wiring(&self, _: bool, out: &mut dyn Write) -> fmt::Result {
        wiring::explain(self.bus, out)
    }

    fn list_settings(&self, list: &mut SettingsList<'_>) -> Result {
        if self.preset.is_none() {
            list.add_choice("size", self.size, &SIZES)?;
            list.add_choice("bias", self.bias, &BIASES)?;
        }
        list.add_number("segment", self.first_segment, self.first_segments(), "")?;
        if self.is_short() {
            list.add_number("com", self.first_com, self.first_coms(), "")?;
        }
        list.add_choice("mirror", self.mirror, &MIRRORS)?;
        let millivolts = self.module(TestPicture::Card)?.contrast_mv();
        list.add_number("contrast", millivolts, self.contrasts_mv()?, " millivolts")?;
        list.add_choice("compensation", self.compensation, &COMPENSATIONS)?;
        list.add_choice("line-rate", self.line_rate, &LINE_RATES)?;
        list.add_choice("inversion", self.inversion, &INVERSIONS)
    }

    fn set(&mut self, name: &str, value: &str) -> Result {
        match (name, self.preset) {
            ("size", None) => self.size = pick(&SIZES, value)?,
            ("bias", None) => self.bias = pick(&BIASES, value)?,
            ("size" | "bias", Some(_)) => {
                return Err(Problem::Advice(
                    "that is fixed on this module; `use uc1698u` for other glass",
                ));
            }
            ("segment", _) => self.first_segment = number(value, self.first_segments())?,
            ("com", _) if !self.is_short() && value != "1" => {
                return Err(Problem::Advice(
                    "glass of 160 rows has every COM, so its first is 1",
                ));
            }
            ("com", _) => self.first_com = number(value, self.first_coms())?,
            ("mirror", _) => self.mirror = pick(&MIRRORS, value)?,
            ("contrast", _) => {
                let (least, most) = self.contrasts_mv()?.into_inner();
                let millivolts = number(value, least..=most);
                self.contrast_mv = millivolts.or(Err(Problem::NoSuchContrast(least, most)))?;
            }
            ("compensation", _) => self.compensation = pick(&COMPENSATIONS, value)?,
            ("line-rate", _) => self.line_rate = pick(&LINE_RATES, value)?,
            ("inversion", _) => self.inversion = pick(&INVERSIONS, value)?,
            _ => return Err(Problem::NO_SUCH_SETTING),
        }
        // One setting can put another out of range.
        let nearest_mv = nearest_in(&self.contrasts_mv()?, self.contrast_mv);
        if nearest_mv != self.contrast_mv {
            Err(Problem::ContrastFirst(nearest_mv))
        } else if !self.first_segments().contains(&self.first_segment) {
            Err(Problem::Advice(
                "that glass would reach past SEG384; first `set segment 1`",
            ))
        } else if !self.first_coms().contains(&self.first_com) {
            Err(Problem::Advice(
                "that glass would reach past COM160; first `set com 1`",
            ))
        } else {
            Ok(())
        }
    }

    fn write_code(&self, out: &mut dyn Write) -> Result {
        Ok(code::write(self, &Self::new(self.preset, self.bus)?, out)?)
    }

    fn pictures(&self) -> &'static Pictures {
        static WITHOUT_COMS: Pictures = PICTURES.split_at(PICTURES.len() - 1).0;
        if self.is_short() {
            &PICTURES
        } else {
            &WITHOUT_COMS
        }
    }

    fn show(
        &self,
        picture: TestPicture,
        hardware: &mut Hardware<'_>,
        out: &mut dyn Write,
    ) -> Result {
        let module = self.module(picture)?;
        self.draw(module, picture, hardware)?;
        let millivolts = module.contrast_mv();
        Ok(match picture {
            TestPicture::Pattern(which) => write!(out, "{}", which.step()),
            TestPicture::Sweep(_) => write!(
                out,
                "If this one has the darkest dots on a clear ground: `set contrast {millivolts}`"
            ),
            TestPicture::Segments | TestPicture::Coms => self.advise_on_ruler(picture, out),
            _ => self.advise_on_card(out),
        }?)
    }

    fn can_test_lines(&self, _: bool) -> Result {
        match self.bus.data_lines().len() {
            8 => Ok(()),
            0 => Err(Problem::NOT_PARALLEL),
            _ => Err(Problem::Advice(
                "only an 8-bit bus can be tested; go on to `show`",
            )),
        }
    }

    fn test_lines(&self, hardware: &mut Hardware<'_>) -> Result<Finding> {
        let (gpio, timing) = (hardware.gpio, self.module(TestPicture::Card)?.timing());
        let cs = gpio.pin(Line::Cs);
        if self.bus == Bus::M6800x8 {
            let bus = || (hardware.bus_6800::<8>(Line::E, timing)).with_rw(gpio.pin(Line::Rw));
            wiring::test(bus().with_cs(cs), bus(), hardware)
        } else {
            let bus = || hardware.bus_8080::<8>(timing);
            wiring::test(bus().with_cs(cs), bus(), hardware)
        }
    }
}
