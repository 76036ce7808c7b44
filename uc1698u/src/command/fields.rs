//! The typed fields of the commands. An enum's discriminant is its code.

use bitflags::bitflags;

/// A column of RAM, which holds three dots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Column(pub(crate) u8);

impl Column {
    /// `None` past 127.
    pub const fn new(index: u8) -> Option<Self> {
        if index <= 127 {
            Some(Self(index))
        } else {
            None
        }
    }

    /// The index.
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// A row of RAM, or a COM line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Row(pub(crate) u8);

impl Row {
    /// `None` past 159.
    pub const fn new(index: u8) -> Option<Self> {
        if index <= 159 {
            Some(Self(index))
        } else {
            None
        }
    }

    /// The index.
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// How many rows at each end of the panel stay put when it scrolls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FixedLines {
    top: u8,
    bottom: u8,
}

impl FixedLines {
    /// Every row scrolls.
    pub const NONE: Self = Self { top: 0, bottom: 0 };

    /// `None` unless both counts are even and at most 30.
    pub const fn new(top: u8, bottom: u8) -> Option<Self> {
        if (top | bottom) & 1 == 0 && top <= 30 && bottom <= 30 {
            Some(Self { top, bottom })
        } else {
            None
        }
    }

    /// The number of fixed rows at the top.
    pub const fn top(self) -> u8 {
        self.top
    }

    /// The number of fixed rows at the bottom.
    pub const fn bottom(self) -> u8 {
        self.bottom
    }
}

/// The ratio of the bias voltage to the LCD voltage. It also sets the range of the LCD voltage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bias {
    /// 1/5: 6.15 to 9.02 V.
    Fifth = 0,
    /// 1/10: 12.16 to 17.83 V.
    Tenth = 1,
    /// 1/11: from 13.37 V.
    Eleventh = 2,
    /// 1/12: from 14.58 V.
    Twelfth = 3,
}

/// How much the LCD voltage rises for each degree below 25 °C, and falls for each above.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum TemperatureCompensation {
    /// Not at all.
    Off = 0,
    /// 0.05 %.
    Low = 1,
    /// 0.15 %.
    Medium = 2,
    /// 0.25 %.
    High = 3,
}

/// Where the LCD voltage comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Pump {
    /// The VLCD pin.
    External = 0,
    /// The controller's charge pump.
    Internal = 1,
}

/// The capacitance of the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum PanelLoad {
    /// Up to 13 nF.
    Small = 0,
    /// 13 to 22 nF.
    Large = 1,
}

/// Thousands of rows scanned a second. Faster flickers less and takes more power.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum LineRate {
    /// 8.5 in black and white, 25.2 with greys.
    Slowest = 0,
    /// 10.4 in black and white, 30.5 with greys.
    Slow = 1,
    /// 12.6 in black and white, 37.0 with greys.
    Fast = 2,
    /// 15.2 in black and white, 44.8 with greys.
    Fastest = 3,
}

/// How a dot's value is turned into drive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Shades {
    /// Fully on or fully off.
    OnOff = 0,
    /// 32 shades.
    Gray = 1,
}

/// How 12 bits are shared among the three dots of a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum GreenEnhance {
    /// 4, 5 and 3 bits.
    On = 0,
    /// 4 bits each.
    Off = 1,
}

/// How often the drive's polarity flips.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum LineInversion {
    /// Once a frame.
    Off,
    /// After a number of rows.
    Every(InversionLines),
    /// After a number of rows, and once a frame as well.
    EveryXorFrame(InversionLines),
}

/// The number of rows between flips of [`LineInversion`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum InversionLines {
    /// 11 rows.
    N11 = 0,
    /// 19 rows.
    N19 = 1,
    /// 21 rows.
    N21 = 2,
    /// 25 rows.
    N25 = 3,
    /// 29 rows.
    N29 = 4,
    /// 31 rows.
    N31 = 5,
    /// 37 rows.
    N37 = 6,
    /// 43 rows.
    N43 = 7,
}

/// The order in which a column's three fields reach its three SEG lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorPattern {
    /// The last field drives the lowest line.
    Bgr = 0,
    /// The first field drives the lowest line.
    Rgb = 1,
}

/// The size of a column on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ColorMode {
    /// 12 bits, the datasheet's 4K mode.
    Bits12 = 1,
    /// 16 bits, the datasheet's 64K mode.
    Bits16 = 2,
}

/// The side of the window on which writes land.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum WindowMode {
    /// The address wraps at the window's edges.
    Inside = 0,
    /// The address sweeps all RAM, and writes inside the window are dropped.
    Outside = 1,
}

/// How the address moves after each access.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AddressControl(u8);

bitflags! {
    impl AddressControl: u8 {
        /// At the end of a line, go to the start of the next.
        const WRAP = 1 << 0;
        /// Step the row, not the column.
        const ROW_FIRST = 1 << 1;
        /// Rows count down.
        const ROW_DOWN = 1 << 2;
    }
}

/// How RAM maps to the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Mapping(u8);

bitflags! {
    impl Mapping: u8 {
        /// Fixed lines stay lit in partial display.
        const FIXED_LINES_LIT = 1 << 0;
        /// Column addresses count from the other end.
        const MIRROR_X = 1 << 1;
        /// Rows are shown from the other end.
        const MIRROR_Y = 1 << 2;
    }
}

/// How shades are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ComScan(u8);

bitflags! {
    impl ComScan: u8 {
        /// Alternate the line-rate modulation from frame to frame.
        const INTERLACE = 1 << 0;
        /// Use frame-rate control for the middle field's extra bit.
        const FRAME_RATE_CONTROL = 1 << 1;
        /// Make the outermost shades by pulse width, not by dithering in RAM.
        const PWM = 1 << 2;
    }
}
