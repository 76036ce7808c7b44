//! Learning a mock's expectations from a run on the simulator.

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::{self, I2c};
use embedded_hal::spi::{self, SpiBus, SpiDevice};
use embedded_hal_mock::eh1 as mock;
use lcd_sim::{Bus, HalCall, Panel, Sim, Wire};

fn lines(calls: &[HalCall]) -> Vec<String> {
    calls.iter().map(HalCall::to_string).collect()
}

/// Makes a mock's expectations from source text, and checks that the calls print as that text.
macro_rules! learnt {
    ($calls:expr, $($expectation:expr),+ $(,)?) => {{
        let squeeze = |text: &str| text.split_whitespace().collect::<String>();
        let printed: Vec<_> = lines(&$calls).iter().map(|line| squeeze(line)).collect();
        assert_eq!(printed, [$(squeeze(stringify!($expectation))),+]);
        [$($expectation),+]
    }};
}

fn use_i2c(i2c: &mut impl I2c) {
    let mut read = [0];
    i2c.write(0x20, &[0x00, 0x0F]).unwrap();
    i2c.write_read(0x20, &[0x00], &mut read).unwrap();
    i2c.read(0x20, &mut read).unwrap();
    let operations = &mut [
        i2c::Operation::Write(&[0x00]),
        i2c::Operation::Read(&mut read),
    ];
    i2c.transaction(0x20, operations).unwrap();
    assert_eq!(read, [0x0F]);
}

#[test]
fn i2c_calls_print_as_the_expectations_that_the_same_code_meets() {
    use mock::i2c;
    let sim = Sim::new(Panel::AMC2002FR, Bus::Mcp23008).unwrap();
    let calls = sim.record_calls(|| use_i2c(&mut sim.i2c(100_000)));
    let mut mock = i2c::Mock::new(&learnt!(
        calls,
        i2c::Transaction::write(0x20, vec![0x00, 0x0F]),
        i2c::Transaction::write_read(0x20, vec![0x00], vec![0x0F]),
        i2c::Transaction::read(0x20, vec![0x00]),
        i2c::Transaction::transaction_start(0x20),
        i2c::Transaction::write(0x20, vec![0x00]),
        i2c::Transaction::read(0x20, vec![0x0F]),
        i2c::Transaction::transaction_end(0x20),
    ));
    use_i2c(&mut mock);
    mock.done();
}

fn use_spi_device(spi: &mut impl SpiDevice) {
    spi.write(&[0xA5]).unwrap();
    let byte = &mut [0];
    let operations = &mut [spi::Operation::DelayNs(350), spi::Operation::Read(byte)];
    spi.transaction(operations).unwrap();
}

fn use_spi_bus(spi: &mut impl SpiBus) {
    spi.transfer(&mut [0], &[0x01]).unwrap();
    spi.transfer_in_place(&mut [0x02]).unwrap();
    spi.flush().unwrap();
}

#[test]
fn so_do_spi_calls() {
    use mock::spi;
    let sim = Sim::new(Panel::AMC2002FR, Bus::Hc595).unwrap();
    let calls = sim.record_calls(|| {
        use_spi_device(&mut sim.spi_device(1_000_000));
        use_spi_bus(&mut sim.spi_bus(1_000_000));
    });
    let mut mock = spi::Mock::new(&learnt!(
        calls,
        spi::Transaction::transaction_start(),
        spi::Transaction::write_vec(vec![0xA5]),
        spi::Transaction::transaction_end(),
        spi::Transaction::transaction_start(),
        spi::Transaction::delay(350),
        spi::Transaction::read_vec(vec![0xFF]),
        spi::Transaction::transaction_end(),
        spi::Transaction::transfer(vec![0x01], vec![0xFF]),
        spi::Transaction::transfer_in_place(vec![0x02], vec![0xFF]),
        spi::Transaction::flush(),
    ));
    use_spi_device(&mut mock);
    use_spi_bus(&mut mock);
    mock.done();
}

#[test]
fn pins_are_named_and_recordings_nest() {
    let sim = Sim::new(Panel::AMC2002FR, Bus::M6800x4).unwrap();
    let [_, mut d5, ..] = sim.data_pins::<4>();
    let outer = sim.record_calls(|| {
        sim.pin(Wire::Rs).set_high().unwrap();
        let inner = sim.record_calls(|| d5.set_low().unwrap());
        assert_eq!(inner, [HalCall::PinSet(Wire::D5, false)]);
    });
    let expected = [
        "digital::Transaction::set(State::High /* rs */)",
        "digital::Transaction::set(State::Low /* d5 */)",
    ];
    assert_eq!(lines(&outer), expected);
}
