use lcd_bus::{Ratings, Switch, Timing};
use lcd_plan::TransferCost;

use crate::command::{self, HEIGHT, WIDTH};

/// Which bit of a byte is its leftmost dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BitOrder {
    /// DB7.
    MsbLeft,
    /// DB0.
    LsbLeft,
}

/// Which value of a bit lights its dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Polarity {
    /// 1 is white.
    OneIsWhite,
    /// 1 is black.
    OneIsBlack,
}

/// Which of the commands `FC` and `FD` switches the display on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum DisplayCommand {
    /// `FD`, as the datasheet's table says.
    FdIsOn,
    /// `FC`, as a comment in its sample program says.
    FcIsOn,
}

/// The module, with a setting for each thing that its datasheet leaves to a guess.
///
/// ```
/// use ssd_tft480::{Module, Polarity};
///
/// // For a module that shows the negative of what was drawn.
/// const MODULE: Module = Module::AFA480272CT.with_polarity(Polarity::OneIsBlack);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Module {
    bit_order: BitOrder,
    polarity: Polarity,
    display_command: DisplayCommand,
    pub(crate) row_wrap: Switch,
    pub(crate) dummy_read: Switch,
    pub(crate) transfer_cost: TransferCost,
}

impl Module {
    /// Orient Display AFA480272CT, with the likeliest reading of its datasheet.
    pub const AFA480272CT: Self = Self {
        bit_order: BitOrder::MsbLeft,
        polarity: Polarity::OneIsWhite,
        display_command: DisplayCommand::FdIsOn,
        row_wrap: Switch::Off,
        dummy_read: Switch::Off,
        transfer_cost: TransferCost::NONE,
    };

    /// Change this if every group of eight dots is mirrored. The guess is [`BitOrder::MsbLeft`].
    #[must_use]
    pub const fn with_bit_order(self, bit_order: BitOrder) -> Self {
        Self { bit_order, ..self }
    }

    /// Change this if the picture is a negative. The guess is [`Polarity::OneIsWhite`].
    #[must_use]
    pub const fn with_polarity(self, polarity: Polarity) -> Self {
        Self { polarity, ..self }
    }

    /// Change this if the screen stays dark after `init`, and the picture appears with
    /// `set_display(Switch::Off)`. The guess is [`DisplayCommand::FdIsOn`].
    #[must_use]
    pub const fn with_display_command(self, display_command: DisplayCommand) -> Self {
        Self {
            display_command,
            ..self
        }
    }

    /// Switch this on to trust that the address goes from the end of a row to the start of the next.
    /// That is likely but unconfirmed, so by default every row is addressed, which costs 5 %.
    #[must_use]
    pub const fn with_row_wrap(self, row_wrap: Switch) -> Self {
        Self { row_wrap, ..self }
    }

    /// Switch this on if what is read back comes one byte late. The guess is that it does not.
    #[must_use]
    pub const fn with_dummy_read(self, dummy_read: Switch) -> Self {
        Self { dummy_read, ..self }
    }

    /// Says how many bus words could be sent in the time that it takes to start one transfer. With it,
    /// `flush` joins changes that lie close together, and is never much slower than `flush_all`.
    ///
    /// The default is 0, which sends the fewest words. About 12 suits a GPIO port, and 32 a bus with DMA.
    /// If in doubt, too much does less harm than too little.
    ///
    /// ```
    /// use ssd_tft480::Module;
    ///
    /// const MODULE: Module = Module::AFA480272CT.with_transfer_cost(12);
    /// ```
    #[must_use]
    pub const fn with_transfer_cost(mut self, words: u8) -> Self {
        self.transfer_cost = TransferCost::new(words);
        self
    }

    /// The width in dots.
    pub const fn width(&self) -> u16 {
        WIDTH
    }

    /// The height in dots.
    pub const fn height(&self) -> u16 {
        HEIGHT
    }

    /// The timing of the 8080 bus.
    pub const fn timing(&self) -> Timing {
        Timing::new(320, 160)
            .with_address_ns(0, 10)
            .with_select_ns(0, 10)
            .with_data_ns(120, 80)
            .with_output_ns(50, 50)
    }

    /// Supply, temperature range and dot pitch. The datasheet gives no derating for the backlight.
    pub const fn ratings(&self) -> Ratings {
        Ratings::new(3000..=3600, -20..=70, (198, 198))
    }

    /// The command that switches this module's display.
    pub(crate) const fn display(&self, state: Switch) -> [u8; 1] {
        command::display(match (self.display_command, state) {
            (DisplayCommand::FdIsOn, _) => state,
            (DisplayCommand::FcIsOn, Switch::On) => Switch::Off,
            (DisplayCommand::FcIsOn, Switch::Off) => Switch::On,
        })
    }

    pub(crate) fn takes_frame_bytes(&self) -> bool {
        (self.bit_order, self.polarity) == (BitOrder::MsbLeft, Polarity::OneIsWhite)
    }

    /// Turns a frame's byte into the module's, and back.
    pub(crate) fn convert(&self, byte: u8) -> u8 {
        let ordered = match self.bit_order {
            BitOrder::MsbLeft => byte,
            BitOrder::LsbLeft => byte.reverse_bits(),
        };
        match self.polarity {
            Polarity::OneIsWhite => ordered,
            Polarity::OneIsBlack => !ordered,
        }
    }
}
