//! The flushing work, the same for every bus.

use core::cell::Cell;
use core::hint::black_box;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use display_interface_parallel_gpio::{Generic8BitBus, OutputBus, PGPIO8BitInterface};
use embedded_graphics::prelude::Point;
use lcd_frame::Bitmap;
use ssd_tft480::Tft480;
use uc1698u::Uc1698u;

use crate::board::{self, CD, Pin, Timer, WR};
use crate::host::{self, check};
use crate::random_bytes;

/// Measures the flush of a random picture to a blank AMG160160Q, and ends the run.
pub fn uc1698u(bus: impl WriteOnlyDataCommand) -> ! {
    board::init();
    let mut lcd = Uc1698u::new(bus, Timer, uc1698u::Module::AMG160160Q);
    let mut frame = uc1698u::Frame::new();
    check(lcd.flush(&mut frame));
    let picture = random_bytes::<{ 160 * 160 / 8 }>();
    frame.blit(check(Bitmap::new(&picture, 160)), Point::zero());
    host::measure(&mut lcd, |lcd| check(lcd.flush(black_box(&mut frame))));
    host::report("flush", &picture);
    host::exit()
}

/// The same for the AFA480272CT.
pub fn tft(bus: impl WriteOnlyDataCommand) -> ! {
    board::init();
    let mut lcd = Tft480::new(bus, Timer, ssd_tft480::Module::AFA480272CT);
    let mut frame = ssd_tft480::Frame::new();
    check(lcd.flush(&mut frame));
    let picture = random_bytes::<{ 480 * 272 / 8 }>();
    frame.blit(check(Bitmap::new(&picture, 480)), Point::zero());
    host::measure(&mut lcd, |lcd| check(lcd.flush(black_box(&mut frame))));
    host::report("flush", &picture);
    host::exit()
}

/// display-interface-parallel-gpio on some data lines.
pub fn stock(data: impl OutputBus<Word = u8>) -> impl WriteOnlyDataCommand {
    PGPIO8BitInterface::new(data, CD, WR)
}

/// The data lines that it comes with.
pub fn single_pins() -> impl OutputBus<Word = u8> {
    Generic8BitBus::new((
        Pin::<0>, Pin::<1>, Pin::<2>, Pin::<3>, Pin::<4>, Pin::<5>, Pin::<6>, Pin::<7>,
    ))
}

/// The same on pins of one type.
pub fn erased_pins() -> impl OutputBus<Word = u8> {
    Generic8BitBus::new(board::data_pins().release().into())
}

/// A bus that only counts bytes, though the optimiser must assume that it reads them and can fail.
pub struct Sink<'a>(pub &'a Cell<usize>);

impl WriteOnlyDataCommand for Sink<'_> {
    fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send_data(commands)
    }

    fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        let len = match data {
            DataFormat::U8(bytes) => black_box(bytes).len(),
            DataFormat::U16(words) => size_of_val(black_box(words)),
            _ => return Err(DisplayError::DataFormatNotImplemented),
        };
        self.0.set(self.0.get() + len);
        black_box(Ok(()))
    }
}

impl Sink<'_> {
    /// Measures `flush`, and reports how many bytes it sent.
    pub fn measure<T, E>(
        &self,
        name: &str,
        lcd: &mut T,
        flush: impl FnOnce(&mut T) -> Result<(), E>,
    ) {
        self.0.set(0);
        host::measure(lcd, |lcd| check(flush(lcd)));
        host::report(name, &self.0.get().to_le_bytes());
    }
}
