//! The USB serial port and the UART, as one terminal.

use core::convert::Infallible;

use defmt::unwrap;
use lcd_console::embedded_io::{ErrorType, Read, Write};
use rp2040_hal::gpio::bank0::{Gpio13, Gpio28};
use rp2040_hal::gpio::{FunctionUart, Pin, PullDown, PullUp};
use rp2040_hal::uart::{Enabled, UartPeripheral};
use rp2040_hal::{Timer, pac::UART0, usb::UsbBus};
use usb_device::{bus::UsbBusAllocator, prelude::*};
use usbd_serial::{SerialPort, USB_CLASS_CDC};

/// The pair that V-USB shares out for serial ports, which need no driver of their own. Its terms
/// ask that a serial number start with a domain of one's own, so the console has none.
const USB_ID: UsbVidPid = UsbVidPid(0x16c0, 0x27dd);
/// A host that takes nothing for this long has closed the port.
const USB_PATIENCE_MS: u64 = 1_000;
/// Stands in for bytes that the UART lost, so that the rest of their line is no valid command.
const LOST: u8 = b'?';

type Tx = Pin<Gpio28, FunctionUart, PullDown>;
type Rx = Pin<Gpio13, FunctionUart, PullUp>;
type Uart = UartPeripheral<Enabled, UART0, (Tx, Rx)>;

/// Reads from both ports, and writes to the one that it last read from.
pub struct Terminal<'a> {
    device: UsbDevice<'a, UsbBus>,
    serial: SerialPort<'a, UsbBus>,
    uart: Uart,
    timer: Timer,
    is_on_usb: bool,
}

impl<'a> Terminal<'a> {
    pub fn new(usb: &'a UsbBusAllocator<UsbBus>, uart: Uart, timer: Timer) -> Self {
        let serial = SerialPort::new(usb);
        let strings = StringDescriptors::default().product("LCD bring-up console");
        let device = UsbDeviceBuilder::new(usb, USB_ID)
            .device_class(USB_CLASS_CDC)
            .strings(&[strings])
            .and_then(|device| device.max_packet_size_0(64));
        Self {
            device: unwrap!(device.ok()).build(),
            serial,
            uart,
            timer,
            is_on_usb: false,
        }
    }

    /// Answers the host. While a command runs nobody does, and the hardware makes the host wait.
    fn poll_usb(&mut self) {
        self.device.poll(&mut [&mut self.serial]);
    }

    fn next_byte(&mut self) -> u8 {
        let mut byte = [0];
        loop {
            self.poll_usb();
            if self.serial.read(&mut byte) == Ok(1) {
                self.is_on_usb = true;
                return byte[0];
            }
            match self.uart.read_raw(&mut byte) {
                Ok(_) => {
                    self.is_on_usb = false;
                    return byte[0];
                }
                Err(nb::Error::Other(_)) => return LOST,
                Err(nb::Error::WouldBlock) => {}
            }
        }
    }
}

impl ErrorType for Terminal<'_> {
    type Error = Infallible;
}

impl Read for Terminal<'_> {
    fn read(&mut self, bytes: &mut [u8]) -> Result<usize, Infallible> {
        let Some(first) = bytes.first_mut() else {
            return Ok(0);
        };
        *first = self.next_byte();
        Ok(1)
    }
}

impl Write for Terminal<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Infallible> {
        let began = self.timer.get_counter();
        while self.is_on_usb && !bytes.is_empty() {
            self.poll_usb();
            if let Ok(count) = self.serial.write(bytes) {
                return Ok(count);
            }
            self.is_on_usb = (self.timer.get_counter() - began).to_millis() < USB_PATIENCE_MS;
        }
        self.uart.write_full_blocking(bytes);
        Ok(bytes.len())
    }

    /// The UART empties by itself, and the USB port while the next key is awaited.
    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
