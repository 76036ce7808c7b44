//! The serial framings that display-interface-spi does not cover.

mod compact;
mod nine_bit;

pub use compact::SpiCompact;
use display_interface::DisplayError;
pub use nine_bit::Spi9;

type Result = core::result::Result<(), DisplayError>;

fn transfer_error<E>(_: E) -> DisplayError {
    DisplayError::BusWriteError
}
