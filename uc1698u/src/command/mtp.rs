//! Commands for module makers, behind the feature `mtp`. The drivers never send them.
//!
//! The controller keeps a factory trim of its LCD voltage in multi-time programmable (MTP) memory.
//! **Software alone can erase it**, programming it again takes 10 V on a test pin, and only ten cycles
//! are promised. After an erase or a program, cycle the power.
//!
//! The voltages and timers share their opcodes and registers with the window, and count as MTP
//! settings only while an operation is started.

use lcd_bus::Switch;

/// What to do with the memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Operation {
    /// Start nothing.
    Idle = 0,
    /// Load the trim.
    Read = 0b1001,
    /// Erase the trim.
    Erase = 0b1010,
    /// Set the bits of the write mask.
    Program = 0b1011,
}

/// Which of the two reserved program-control registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ProgramRegister {
    /// APC0.
    Zero = 0,
    /// APC1.
    One = 1,
}

/// Starts an operation, and says whether the stored trim applies to the LCD voltage.
pub const fn control(operation: Operation, apply_trim: Switch) -> [u8; 2] {
    [0xB8, (apply_trim as u8) << 4 | operation as u8]
}

/// Chooses the bits to program: seven of trim and two of maker ID. `None` if either has more.
pub const fn write_mask(trim: u8, maker_id: u8) -> Option<[u8; 3]> {
    if trim < 0x80 && maker_id < 4 {
        Some([0xB9, trim, maker_id])
    } else {
        None
    }
}

/// Sets the potentiometer for the first MTP voltage.
pub const fn voltage_1(value: u8) -> [u8; 2] {
    [0xF4, value]
}

/// Sets the potentiometer for the second MTP voltage.
pub const fn voltage_2(value: u8) -> [u8; 2] {
    [0xF5, value]
}

/// Sets the write timer.
pub const fn write_timer(value: u8) -> [u8; 2] {
    [0xF6, value]
}

/// Sets the read timer.
pub const fn read_timer(value: u8) -> [u8; 2] {
    [0xF7, value]
}

/// Advanced program control, which the chip's maker reserves.
pub const fn advanced_program_control(register: ProgramRegister, value: u8) -> [u8; 2] {
    [0x30 | register as u8, value]
}

/// Production test 0 to 3, which the chip's maker reserves. `None` for another number.
pub const fn test_control(test: u8, value: u8) -> Option<[u8; 2]> {
    if test < 4 {
        Some([0xE4 | test, value])
    } else {
        None
    }
}
