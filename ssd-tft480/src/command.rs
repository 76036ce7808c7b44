//! An encoder for every command in the datasheet's table.
//!
//! The drivers are built on these, and you need them only to talk to the module yourself. They all
//! go out with A0 low.
//!
//! ```
//! use ssd_tft480::command::{self, Address};
//! use ssd_tft480::{Layer, Layers};
//!
//! assert_eq!(command::layers(Layers::all(Layer::One).with_written(Layer::Two)), [0x81]);
//! assert_eq!(Address::new(59, 271).map(command::address), Some([59, 0x01, 0x0F]));
//! ```

use lcd_bus::Switch;

pub(crate) const WIDTH: u16 = 480;
pub(crate) const HEIGHT: u16 = 272;
pub(crate) const ROW_BYTES: u8 = (WIDTH / 8) as u8;
/// A bit for every byte of a row.
pub(crate) const WHOLE_ROW: u64 = (1 << ROW_BYTES) - 1;

/// One of the two pictures that the module holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Layer {
    /// The datasheet's layer 1.
    One = 0,
    /// The datasheet's layer 2.
    Two = 1,
}

impl Layer {
    /// The layer that this is not.
    #[must_use]
    pub const fn other(self) -> Self {
        match self {
            Self::One => Self::Two,
            Self::Two => Self::One,
        }
    }
}

/// Which layer is shown, which is read and which is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Layers {
    shown: Layer,
    read: Layer,
    written: Layer,
}

impl Layers {
    /// One layer for all three.
    pub const fn all(layer: Layer) -> Self {
        Self {
            shown: layer,
            read: layer,
            written: layer,
        }
    }

    /// The reverse of [`layers`].
    pub(crate) const fn from_command(command: u8) -> Self {
        const fn layer(bit: u8) -> Layer {
            if bit & 1 == 0 { Layer::One } else { Layer::Two }
        }
        Self {
            shown: layer(command >> 2),
            read: layer(command >> 1),
            written: layer(command),
        }
    }

    /// Chooses the layer on the glass.
    #[must_use]
    pub const fn with_shown(self, shown: Layer) -> Self {
        Self { shown, ..self }
    }

    /// Chooses the layer that reads come from.
    #[must_use]
    pub const fn with_read(self, read: Layer) -> Self {
        Self { read, ..self }
    }

    /// Chooses the layer that writes go to.
    #[must_use]
    pub const fn with_written(self, written: Layer) -> Self {
        Self { written, ..self }
    }

    /// The layer on the glass.
    pub const fn shown(self) -> Layer {
        self.shown
    }

    /// The layer that reads come from.
    pub const fn read(self) -> Layer {
        self.read
    }

    /// The layer that writes go to.
    pub const fn written(self) -> Layer {
        self.written
    }
}

/// The place of a byte, which holds eight dots of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Address {
    pub(crate) byte: u8,
    pub(crate) row: u16,
}

impl Address {
    /// `None` past byte 59 or row 271.
    pub const fn new(byte: u8, row: u16) -> Option<Self> {
        if byte < ROW_BYTES && row < HEIGHT {
            Some(Self { byte, row })
        } else {
            None
        }
    }
}

/// Selects the layers.
pub const fn layers(layers: Layers) -> [u8; 1] {
    [0x80 | (layers.shown as u8) << 2 | (layers.read as u8) << 1 | layers.written as u8]
}

/// Switches the backlight.
pub const fn backlight(state: Switch) -> [u8; 1] {
    [0x90 | state as u8]
}

/// Shows both layers at once, or only the shown one.
pub const fn mix(state: Switch) -> [u8; 1] {
    [0xA0 | state as u8]
}

/// Switches the display.
pub const fn display(state: Switch) -> [u8; 1] {
    [0xFC | state as u8]
}

/// Sets the address. Send the three bytes in one transfer.
pub const fn address(address: Address) -> [u8; 3] {
    let [high, low] = address.row.to_be_bytes();
    [address.byte, high, low]
}
