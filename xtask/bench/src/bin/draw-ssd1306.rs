//! Drawing on ssd1306's buffer.
#![no_std]
#![no_main]

use bench::drawing::{Subject, picture};
use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::pixelcolor::BinaryColor;
use ssd1306::Ssd1306;
use ssd1306::prelude::*;

/// Keeps what a full flush sends, since the buffer cannot be read any other way.
struct Capture {
    pages: [u8; 1024],
    len: usize,
}

impl WriteOnlyDataCommand for Capture {
    fn send_commands(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = data else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        self.pages[self.len..][..bytes.len()].copy_from_slice(bytes);
        self.len += bytes.len();
        Ok(())
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let subject = Subject {
        blank: || {
            let capture = Capture {
                pages: [0; 1024],
                len: 0,
            };
            let mut display = Ssd1306::new(capture, DisplaySize128x64, DisplayRotation::Rotate0)
                .into_buffered_graphics_mode();
            // Makes the flush a full one.
            display.clear_buffer();
            display
        },
        read: |mut display| {
            display.flush().unwrap();
            let pages = display.release().pages;
            picture(|at| {
                let column = pages[(at.y / 8 * 128 + at.x) as usize];
                Some(BinaryColor::from(column >> (at.y % 8) & 1 == 1))
            })
        },
    };
    subject.shapes_and_text();
    subject.image();
    bench::host::exit()
}
