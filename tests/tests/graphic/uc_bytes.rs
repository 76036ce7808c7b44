//! The UC1698u's bytes, pinned to the command table in the module datasheets.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction as Wait};
use embedded_hal_mock::eh1::digital::{Mock as Pin, State, Transaction as Level};
use embedded_hal_mock::eh1::spi::{Mock as Spi, Transaction};
use uc1698u::Switch::{Off, On};
use uc1698u::command::*;
use uc1698u::{Frame, Module, SPIInterface, Uc1698u};

fn row(index: u8) -> Row {
    Row::new(index).unwrap()
}

fn column(index: u8) -> Column {
    Column::new(index).unwrap()
}

#[test]
fn addresses_and_windows() {
    assert_eq!(column_address(column(0x7A)), [0b0000_1010, 0b0001_0111]);
    assert_eq!(scroll_line(row(0x9C)), [0b0100_1100, 0b0101_1001]);
    assert_eq!(row_address(row(0x9E)), [0b0110_1110, 0b0111_1001]);
    assert_eq!(address_control(AddressControl::WRAP), [0b1000_1001]);
    assert_eq!(address_control(AddressControl::ROW_FIRST), [0b1000_1010]);
    assert_eq!(address_control(AddressControl::ROW_DOWN), [0b1000_1100]);
    assert_eq!(
        address_control(AddressControl::from_bits_retain(0xFF)),
        [0b1000_1111]
    );
    assert_eq!(window_first_column(column(37)), [0b1111_0100, 37]);
    assert_eq!(window_first_row(row(1)), [0b1111_0101, 1]);
    assert_eq!(window_last_column(column(127)), [0b1111_0110, 127]);
    assert_eq!(window_last_row(row(159)), [0b1111_0111, 159]);
    assert_eq!(
        [WindowMode::Inside, WindowMode::Outside].map(window_mode),
        [[0xF8], [0xF9]]
    );
    assert_eq!((Column::new(128), Row::new(160)), (None, None));
}

#[test]
fn power_and_voltage() {
    use TemperatureCompensation as Slope;
    let slopes = [Slope::Off, Slope::Low, Slope::Medium, Slope::High];
    assert_eq!(
        slopes.map(temperature_compensation),
        [[0x24], [0x25], [0x26], [0x27]]
    );
    assert_eq!(
        power_control(Pump::External, PanelLoad::Large),
        [0b0010_1001]
    );
    assert_eq!(
        power_control(Pump::Internal, PanelLoad::Small),
        [0b0010_1010]
    );
    assert_eq!(potentiometer(0x8B), [0b1000_0001, 0b1000_1011]);
    let ratios = [Bias::Fifth, Bias::Tenth, Bias::Eleventh, Bias::Twelfth];
    assert_eq!(ratios.map(bias), [[0xE8], [0xE9], [0xEA], [0xEB]]);
    assert_eq!(
        display_enable(On, Shades::OnOff, GreenEnhance::On),
        [0b1010_1001]
    );
    assert_eq!(
        display_enable(Off, Shades::Gray, GreenEnhance::On),
        [0b1010_1010]
    );
    assert_eq!(
        display_enable(Off, Shades::OnOff, GreenEnhance::Off),
        [0b1010_1100]
    );
    assert_eq!((system_reset(), nop()), ([0b1110_0010], [0b1110_0011]));
}

#[test]
fn scanning() {
    assert_eq!([Off, On].map(partial_display), [[0x84], [0x85]]);
    assert_eq!(
        fixed_lines(FixedLines::new(30, 4).unwrap()),
        [0b1001_0000, 0xF2]
    );
    assert_eq!(
        [(1, 0), (0, 3), (32, 0), (0, 32)].map(|(t, b)| FixedLines::new(t, b)),
        [None; 4]
    );
    let rates = [
        LineRate::Slowest,
        LineRate::Slow,
        LineRate::Fast,
        LineRate::Fastest,
    ];
    assert_eq!(rates.map(line_rate), [[0xA0], [0xA1], [0xA2], [0xA3]]);
    assert_eq!([Off, On].map(all_pixels_on), [[0xA4], [0xA5]]);
    assert_eq!([Off, On].map(inverse), [[0xA6], [0xA7]]);
    let mappings = [
        Mapping::FIXED_LINES_LIT,
        Mapping::MIRROR_X,
        Mapping::MIRROR_Y,
    ];
    assert_eq!(mappings.map(mapping), [[0xC1], [0xC2], [0xC4]]);
    assert_eq!(
        [ColorPattern::Bgr, ColorPattern::Rgb].map(color_pattern),
        [[0xD0], [0xD1]]
    );
    assert_eq!(
        [ColorMode::Bits12, ColorMode::Bits16].map(color_mode),
        [[0xD5], [0xD6]]
    );
    let scans = [
        ComScan::INTERLACE,
        ComScan::FRAME_RATE_CONTROL,
        ComScan::PWM,
    ];
    assert_eq!(scans.map(com_scan), [[0xD9], [0xDA], [0xDC]]);
    assert_eq!(com_end(row(159)), [0b1111_0001, 159]);
    assert_eq!(partial_start(row(128)), [0b1111_0010, 128]);
    assert_eq!(partial_end(row(158)), [0b1111_0011, 158]);
}

#[test]
fn n_line_inversion() {
    use InversionLines::*;
    let every = [N11, N19, N21, N25, N29, N31, N37, N43].map(LineInversion::Every);
    assert_eq!(
        every.map(|lines| line_inversion(lines)[1]),
        [0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0x17]
    );
    assert_eq!(
        line_inversion(LineInversion::EveryXorFrame(N31)),
        [0b1100_1000, 0x1D]
    );
    assert_eq!(line_inversion(LineInversion::Off), [0b1100_1000, 0]);
}

#[test]
fn mtp_and_reserved() {
    use mtp::{Operation, ProgramRegister};
    assert_eq!(mtp::control(Operation::Idle, On), [0b1011_1000, 0x10]);
    let starts = [Operation::Read, Operation::Erase, Operation::Program];
    assert_eq!(
        starts.map(|operation| mtp::control(operation, Off)[1]),
        [0x09, 0x0A, 0x0B]
    );
    assert_eq!(mtp::write_mask(0x7F, 2), Some([0b1011_1001, 0x7F, 2]));
    assert_eq!(
        (mtp::write_mask(0x80, 0), mtp::write_mask(0, 4)),
        (None, None)
    );
    let shared = [
        mtp::voltage_1(1),
        mtp::voltage_2(2),
        mtp::write_timer(3),
        mtp::read_timer(4),
    ];
    assert_eq!(shared, [[0xF4, 1], [0xF5, 2], [0xF6, 3], [0xF7, 4]]);
    assert_eq!(
        mtp::advanced_program_control(ProgramRegister::Zero, 7),
        [0b0011_0000, 7]
    );
    assert_eq!(
        mtp::advanced_program_control(ProgramRegister::One, 8),
        [0b0011_0001, 8]
    );
    assert_eq!(mtp::test_control(3, 9), Some([0b1110_0111, 9]));
    assert_eq!(mtp::test_control(4, 9), None);
}

/// Runs init and a flush of the dot at (1, 18) on S8 with a reset pin.
fn init_and_one_dot(module: Module, voltage: &[u8]) {
    #[rustfmt::skip]
    let before = [
        0x2B,                   // internal pump, 13 to 22 nF
        0xD1, 0xD5, 0xDC,       // RGB, 4K, shades by PWM
        0x89,                   // wrap, columns first
        0xF5, 0, 0xF7, 159,     // window rows
        0xF8,                   // inside the window
        0x81, 0, 0, 0x81, 0, 0, // potentiometer 0 twice, each with a filler
    ];
    #[rustfmt::skip]
    let after = [
        0xA2, 0xC8, 0x1D,       // the default line rate and inversion
        0xA6, 0xA4,             // neither inverse nor all on
        0x40, 0x50,             // no scroll
        0x84, 0x90, 0,          // no partial display, no fixed lines
        0xF2, 0, 0xF3, 159, 0xF1, 159,
        0xC4,                   // MY
    ];
    let mut transfers = vec![
        (State::Low, vec![0x00, 0xE2]),
        (State::Low, [&before, voltage, &after].concat()),
        (State::Low, vec![0xAC]),
        (
            State::Low,
            vec![0xF4, 0x25, 0xF6, 0x5A, 0x05, 0x12, 0x60, 0x70],
        ),
    ];
    transfers.extend(vec![(State::High, vec![0; 81]); 160]);
    transfers.extend([
        (State::Low, vec![0xAD]),
        (
            State::Low,
            vec![0x00, 0xF4, 0x25, 0xF6, 0x28, 0x05, 0x12, 0x62, 0x71],
        ),
        (State::High, vec![0x0F, 0, 0, 0, 0, 0]),
    ]);
    let writes = transfers.iter().flat_map(|(_, bytes)| {
        [
            Transaction::transaction_start(),
            Transaction::write_vec(bytes.clone()),
            Transaction::transaction_end(),
        ]
    });
    let spi = Spi::new(&writes.collect::<Vec<_>>());
    let cd = Pin::new(
        &transfers
            .iter()
            .map(|(cd, _)| Level::set(*cd))
            .collect::<Vec<_>>(),
    );
    let reset = Pin::new(&[Level::set(State::Low), Level::set(State::High)]);
    // 150 ms after the reset pin and 10 ms after the pump starts, each with 1 ms to spare.
    let waits = [1, 151, 1, 1, 11].map(|ms| [Wait::delay_us(1), Wait::delay_ms(ms)]);
    let delay = CheckedDelay::new(waits.as_flattened());

    let mut lcd = Uc1698u::new(SPIInterface::new(spi, cd), delay, module).with_reset(reset);
    lcd.init().unwrap();
    let mut frame = Frame::new();
    Pixel(Point::new(1, 18), BinaryColor::On)
        .draw(&mut frame)
        .unwrap();
    lcd.flush(&mut frame).unwrap();

    let (bus, mut delay, mut reset) = lcd.release();
    let (mut spi, mut cd) = bus.release();
    spi.done();
    cd.done();
    delay.done();
    reset.done();
}

#[test]
fn amg160160q_starts_at_a_tenth_bias_and_16_5_volts() {
    // (16.5 V - 12.157 V) / 22.26 mV = 195, after the bias and no compensation twice.
    let voltage = [0xE9, 0x24, 0xE9, 0x24, 0x81, 195, 0, 0xE9];
    init_and_one_dot(Module::AMG160160Q, &voltage);
}

#[test]
fn pcog160160p_starts_at_a_twelfth_bias_and_15_6_volts() {
    // (15.6 V - 14.58 V) / 26.61 mV = 38, which is also a compensation. So it goes at 1/10, and is undone.
    let voltage = [0xE9, 0x24, 0xE9, 0x24, 0x81, 38, 0, 0x24, 0xEB];
    init_and_one_dot(Module::PCOG160160P, &voltage);
}

#[test]
fn presets_carry_their_datasheets_ratings() {
    for (module, pitch) in [(Module::AMG160160Q, 340), (Module::PCOG160160P, 350)] {
        let ratings = module.ratings();
        assert_eq!(ratings.supply_mv(), 2700..=3465);
        assert_eq!(ratings.temperature_c(), -20..=70);
        assert_eq!(ratings.dot_pitch_um(), (pitch, pitch));
        // The lower of 60 mA and 25 x 4 - 0.36 x 4 x (T - 25) mA.
        let limits = [-128, 25, 52, 53, 70, 127].map(|celsius| ratings.backlight_limit_ua(celsius));
        assert_eq!(
            limits,
            [60_000, 60_000, 60_000, 59_680, 35_200, 0].map(Some)
        );
    }
}
