use lcd_bus::{Ratings, Switch, Timing};
use lcd_frame::Mirror;
use lcd_plan::TransferCost;

use crate::Error;
use crate::command::{Bias, PanelLoad, Pump, TemperatureCompensation};
use crate::voltage::Drive;

pub(crate) const RAM_ROWS: u8 = 160;
pub(crate) const SEGMENTS: u16 = 384;
/// The controller drives no fewer rows than this.
pub(crate) const MIN_ROWS: u8 = 10;

/// How many data lines a bus has. The serial buses count as eight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BusWidth {
    /// 8080 or 6800 with 8 lines, S8, S8uc or S9.
    #[default]
    Eight,
    /// 8080 or 6800 with 16 lines.
    Sixteen,
}

/// A piece of glass on a UC1698u: its size, how it is wired, and its voltage.
///
/// The controller has 384 SEG outputs for columns of dots and 160 COM outputs for rows. The bonding is
/// which of them the module's maker has connected to the glass, and in which order.
///
/// **The bonding of the two presets is a guess**, as their datasheets do not give it. They assume the
/// commonest: SEG112 on the left and COM1 at the bottom. If the picture is a dot or two off, or
/// mirrored, use [`with_first_segment`](Self::with_first_segment) and
/// [`with_mirror`](Self::with_mirror).
///
/// ```
/// use uc1698u::{Mirror, Module};
///
/// // In a constant, a bad value stops the build.
/// const MODULE: Module = match Module::PCOG160160P.with_first_segment(114) {
///     Ok(module) => module.with_mirror(Mirror::Both),
///     Err(_) => panic!("the glass does not fit"),
/// };
/// ```
///
/// # Other glass
///
/// ```
/// use uc1698u::frame::MonoFrame;
/// use uc1698u::{Bias, Module};
///
/// let module = Module::new(240, 128, Bias::Twelfth, 16_300)?.with_first_com(33)?;
/// let frame = MonoFrame::<240, 128>::new();
/// # Ok::<(), uc1698u::Error>(())
/// ```
///
/// These settings are worked out from the bytes that public drivers send, and none was tried on glass.
/// All have their lowest SEG on the left and their lowest COM at the bottom, so they need no mirror.
///
/// | Glass | First SEG | First COM | Bias | LCD voltage | How well it is attested |
/// |---|---|---|---|---|---|
/// | 160x160, EastRising ERC160160 | 112 | 1 | 1/10 | 15.5 or 16.4 V | u8g2 and dretay/UC1698 agree on SEG and bias, but not on the voltage or on which way is up |
/// | 240x128 | 1 | 33 | 1/12 | 16.3 or 16.8 V | ClemensElflein/CoverUI and smartmx/UC1698 agree on all but the voltage |
/// | 240x128, EastRising ERC240128FS | 1 | 33 | 1/12 | 15.4 to 17.2 V | one PIC32 firmware of unknown origin, which scans only the 128 rows, as [`Partial::Rows`](crate::Partial::Rows) does |
/// | 240x160 | 1 | 1 | 1/12 | 16.7 V | one driver, xtech/fw-openmower-v2 |
/// | 240x64 | 1 | 1 | 1/10 | about 12.6 V | one driver, u8g2. It scans 160 rows at 15.5 V; the voltage here is calculated for 64 |
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[repr(align(4))] // So that it is copied a word at a time.
pub struct Module {
    width: u16,
    height: u8,
    first_segment: u16,
    first_com: u8,
    mirror: Mirror,
    pub(crate) drive: Drive,
    pub(crate) voltage_guard: Switch,
    pump: Pump,
    pub(crate) load: PanelLoad,
    bus_width: BusWidth,
    widest_bus: BusWidth,
    ratings: Ratings,
    pub(crate) transfer_cost: TransferCost,
}

impl Module {
    /// Orient Display AMG160160Q: 160x160, 1/10 bias, 16.5 V. Its connector has no 16-bit bus.
    pub const AMG160160Q: Self = Self {
        widest_bus: BusWidth::Eight,
        ..Self::square(Bias::Tenth, 16_500, 340)
    };

    /// P-tec PCOG160160P: 160x160, 1/12 bias, 15.6 V.
    pub const PCOG160160P: Self = Self::square(Bias::Twelfth, 15_600, 350);

    #[expect(clippy::panic, reason = "it runs only at compile time")]
    const fn square(bias: Bias, contrast_mv: u16, pitch_um: u16) -> Self {
        let Ok(module) = Self::new(160, 160, bias, contrast_mv) else {
            panic!("a preset is out of range");
        };
        Self {
            first_segment: 112,
            ratings: Ratings::new(2700..=3465, -20..=70, (pitch_um, pitch_um))
                .with_backlight_ua(60_000, 100_000, 1_440),
            ..module
        }
    }

    /// Describes a glass that starts at SEG1 and COM1, with the bias and LCD voltage from its datasheet.
    ///
    /// Until [`with_ratings`](Self::with_ratings) it has the bare controller's supply and temperature
    /// range (-30 to 85 °C), and a dot pitch of zero.
    ///
    /// # Errors
    ///
    /// [`Error::Geometry`] unless the width is a multiple of 8 up to 384 and the height is 10 to 160.
    /// [`Error::Overvoltage`] or [`Error::VoltageOutOfRange`] for the voltage.
    pub const fn new(width: u16, height: u16, bias: Bias, contrast_mv: u16) -> Result<Self, Error> {
        let rows_fit = MIN_ROWS as u16 <= height && height <= RAM_ROWS as u16;
        if !rows_fit || width == 0 || !width.is_multiple_of(8) || width > SEGMENTS {
            return Err(Error::Geometry);
        }
        match Drive::nearest(bias, contrast_mv, TemperatureCompensation::Off, -30) {
            Ok(drive) => Ok(Self {
                width,
                height: height as u8,
                first_segment: 1,
                first_com: 1,
                mirror: Mirror::None,
                drive,
                voltage_guard: Switch::Off,
                pump: Pump::Internal,
                load: PanelLoad::Large,
                transfer_cost: TransferCost::NONE,
                bus_width: BusWidth::Eight,
                widest_bus: BusWidth::Sixteen,
                ratings: Ratings::new(2700..=3300, -30..=85, (0, 0)),
            }),
            Err(error) => Err(error),
        }
    }

    /// Sets the lowest-numbered SEG line that is wired to the glass, counting from 1.
    ///
    /// # Errors
    ///
    /// [`Error::Geometry`] if the glass would not lie within SEG1 to SEG384.
    pub const fn with_first_segment(mut self, segment: u16) -> Result<Self, Error> {
        if segment == 0 || segment - 1 > SEGMENTS - self.width {
            return Err(Error::Geometry);
        }
        self.first_segment = segment;
        Ok(self)
    }

    /// Sets the lowest-numbered COM line that is wired to the glass, counting from 1.
    ///
    /// The controller scans the unused lines below it too. So 128 rows from COM33 run at a duty of
    /// 1/160, and need the LCD voltage for that duty.
    ///
    /// # Errors
    ///
    /// [`Error::Geometry`] if the glass would not lie within COM1 to COM160.
    pub const fn with_first_com(mut self, com: u16) -> Result<Self, Error> {
        if com == 0 || com - 1 > (RAM_ROWS - self.height) as u16 {
            return Err(Error::Geometry);
        }
        self.first_com = com as u8;
        Ok(self)
    }

    /// Sets the LCD voltage at 25 °C that a driver starts with. Higher is darker.
    ///
    /// # Errors
    ///
    /// [`Error::Overvoltage`] above 18 V, and [`Error::VoltageOutOfRange`] if the bias cannot give it.
    pub const fn with_contrast_mv(mut self, millivolts: u16) -> Result<Self, Error> {
        let Drive {
            bias, compensation, ..
        } = self.drive;
        match Drive::nearest(bias, millivolts, compensation, self.coldest_c()) {
            Ok(drive) => self.drive = drive,
            Err(error) => return Err(error),
        }
        Ok(self)
    }

    /// Switch this on for a module that works in the cold. Then a byte that is lost or doubled in a flush
    /// cannot leave the LCD voltage [above 18 V](crate#the-18-v-limit).
    ///
    /// It adds a byte to the few areas of a flush that need one. Above 16.5 V it is always on.
    ///
    /// ```
    /// use uc1698u::{Module, Switch};
    ///
    /// const MODULE: Module = Module::AMG160160Q.with_voltage_guard(Switch::On);
    /// ```
    #[must_use]
    pub const fn with_voltage_guard(mut self, guard: Switch) -> Self {
        self.voltage_guard = guard;
        self
    }

    /// Says where the LCD voltage comes from. The default is the controller's own pump.
    ///
    /// With [`Pump::External`] your board feeds the VLCD pin, and must keep it under 18 V. The module's
    /// bias still applies, but the calls that set the voltage return [`Error::ExternalSupply`]. The
    /// controller does not drain an external supply, so switch that off before VDD.
    ///
    /// ```
    /// use uc1698u::{Bias, Module, Pump};
    ///
    /// let module = Module::new(240, 160, Bias::Twelfth, 16_700)?.with_pump(Pump::External);
    /// # Ok::<(), uc1698u::Error>(())
    /// ```
    #[must_use]
    pub const fn with_pump(mut self, pump: Pump) -> Self {
        self.pump = pump;
        self
    }

    /// Corrects for glass that is wired the other way round, so that an upright picture appears
    /// mirrored. [`Mirror::Horizontal`] has its lowest SEG line on the right, and [`Mirror::Vertical`]
    /// has its lowest COM line at the top.
    #[must_use]
    pub const fn with_mirror(mut self, mirror: Mirror) -> Self {
        self.mirror = mirror;
        self
    }

    /// Says how many data lines are wired, which display-interface cannot tell the driver. It sets
    /// both how dots are packed and the [`timing`](Self::timing). The default is eight.
    ///
    /// # Errors
    ///
    /// [`Error::BusWidth`] if the module's connector has no such bus.
    pub const fn with_bus_width(mut self, width: BusWidth) -> Result<Self, Error> {
        if matches!(
            (width, self.widest_bus),
            (BusWidth::Sixteen, BusWidth::Eight)
        ) {
            return Err(Error::BusWidth);
        }
        self.bus_width = width;
        Ok(self)
    }

    /// Says how many bus words could be sent in the time that it takes to start one transfer. With it,
    /// `flush` joins changes that lie close together, and is never much slower than `flush_all`.
    ///
    /// The default is 0, which sends the fewest words. About 32 suits a GPIO port, and SPI with DMA.
    /// If in doubt, too much does less harm than too little.
    ///
    /// ```
    /// use uc1698u::Module;
    ///
    /// const MODULE: Module = Module::AMG160160Q.with_transfer_cost(32);
    /// ```
    #[must_use]
    pub const fn with_transfer_cost(mut self, words: u8) -> Self {
        self.transfer_cost = TransferCost::new(words);
        self
    }

    /// Sets the capacitance of the glass. The default is [`PanelLoad::Large`].
    #[must_use]
    pub const fn with_panel_load(mut self, load: PanelLoad) -> Self {
        self.load = load;
        self
    }

    /// Sets the ratings. Their coldest temperature is the one at which the 18 V limit is checked.
    ///
    /// # Errors
    ///
    /// [`Error::Overvoltage`] below -40 °C. There even potentiometer 0, which the driver passes
    /// through, nears 18 V at 1/12 bias with the steepest compensation.
    pub const fn with_ratings(mut self, ratings: Ratings) -> Result<Self, Error> {
        if *ratings.temperature_c().start() < -40 {
            return Err(Error::Overvoltage);
        }
        self.ratings = ratings;
        Ok(self)
    }

    /// The width in dots.
    pub const fn width(&self) -> u16 {
        self.width
    }

    /// The height in dots.
    pub const fn height(&self) -> u16 {
        self.height as u16
    }

    /// The lowest-numbered SEG line in use.
    pub const fn first_segment(&self) -> u16 {
        self.first_segment
    }

    /// The lowest-numbered COM line in use.
    pub const fn first_com(&self) -> u16 {
        self.first_com as u16
    }

    /// Where the LCD voltage comes from.
    pub const fn pump(&self) -> Pump {
        self.pump
    }

    /// How the glass is wired.
    pub const fn mirror(&self) -> Mirror {
        self.mirror
    }

    /// The bias ratio.
    pub const fn bias(&self) -> Bias {
        self.drive.bias
    }

    /// The LCD voltage at 25 °C that a driver starts with, to the nearest step of the controller.
    pub const fn contrast_mv(&self) -> u16 {
        self.drive.millivolts()
    }

    /// Supply, temperature range, dot pitch and backlight current.
    pub const fn ratings(&self) -> Ratings {
        self.ratings
    }

    /// How many data lines are wired.
    pub const fn bus_width(&self) -> BusWidth {
        self.bus_width
    }

    /// The timing of an 8080 or 6800 bus of that width, at a supply of 2.5 V or more.
    pub const fn timing(&self) -> Timing {
        let strobes = match self.bus_width {
            BusWidth::Eight => Timing::new(90, 45)
                .with_idle_ns(45)
                .with_read_ns(100, 50, 50),
            BusWidth::Sixteen => Timing::new(130, 65)
                .with_idle_ns(65)
                .with_read_ns(170, 85, 85),
        };
        strobes
            .with_data_ns(30, 0)
            .with_select_ns(5, 5)
            .with_output_ns(60, 30)
    }

    pub(crate) const fn rows(&self) -> u8 {
        self.height
    }

    /// The number of the last COM line in use, which is also how many are scanned.
    pub(crate) const fn com_end(&self) -> u8 {
        self.first_com - 1 + self.height
    }

    /// How many unused COM lines come before the top of the glass, in the order of RAM's rows.
    pub(crate) const fn rows_above_glass(&self) -> u8 {
        if self.mirrors_y() {
            0
        } else {
            self.first_com - 1
        }
    }

    pub(crate) const fn coldest_c(&self) -> i8 {
        *self.ratings.temperature_c().start()
    }

    pub(crate) const fn mirrors_x(&self) -> bool {
        matches!(self.mirror, Mirror::Horizontal | Mirror::Both)
    }

    /// The usual glass has COM1 at the bottom, so it is the one that needs the controller's mirror.
    pub(crate) const fn mirrors_y(&self) -> bool {
        !matches!(self.mirror, Mirror::Vertical | Mirror::Both)
    }

    /// Where the left edge of the glass lies among the 384 dots that the host addresses.
    pub(crate) const fn first_dot(&self) -> u16 {
        let before = self.first_segment - 1;
        if self.mirrors_x() {
            SEGMENTS - self.width - before
        } else {
            before
        }
    }
}
