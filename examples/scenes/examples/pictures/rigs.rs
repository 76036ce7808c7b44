//! Each driver on a simulated panel, which need not be the one that the driver expects.

use anyhow::Result;
use hd44780::{Gpio, Hd44780, wiring::Wiring};
use lcd_bus::{BusError, ReadBus, display_interface::WriteOnlyDataCommand};
use lcd_scenes::self_test::Lines;
use lcd_sim::{Bus, Delay, Panel, Sim};
use ssd_tft480::Tft480;
use uc1698u::Uc1698u;

use crate::bench::{bus_6800, bus_8080};

pub const TFT: ssd_tft480::Module = ssd_tft480::Module::AFA480272CT;

pub fn fstn(
    panel: Panel,
    module: uc1698u::Module,
) -> Result<(Sim, Uc1698u<impl WriteOnlyDataCommand, Delay>)> {
    let sim = Sim::new(panel, Bus::I8080x8)?;
    let lcd = Uc1698u::new(
        bus_8080(&sim, module.timing(), Lines::Good),
        sim.delay(),
        module,
    );
    Ok((sim, lcd))
}

pub fn tft(
    panel: Panel,
    module: ssd_tft480::Module,
    lines: Lines,
) -> Result<(Sim, Tft480<impl WriteOnlyDataCommand + ReadBus, Delay>)> {
    let sim = Sim::new(panel, Bus::I8080x8)?;
    let lcd = Tft480::new(bus_8080(&sim, module.timing(), lines), sim.delay(), module);
    Ok((sim, lcd))
}

pub fn text(
    panel: Panel,
    module: hd44780::Module,
    lines: Lines,
) -> Result<(Sim, Hd44780<impl Wiring<Error = BusError>, Delay>)> {
    let sim = Sim::new(panel, Bus::M6800x8)?;
    let wiring = Gpio::eight_bit(bus_6800(&sim, module.timing(), lines));
    let lcd = Hd44780::new(wiring, sim.delay(), module);
    Ok((sim, lcd))
}
