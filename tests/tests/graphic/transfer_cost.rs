//! With a stated cost for each transfer, no flush costs more than sending the whole frame.

use std::cell::Cell;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::pixelcolor::BinaryColor;
use lcd_frame::MonoDisplay;
use lcd_sim::{Bus, Panel, Sim};
use lcd_tests::graphic::{
    Readable, Transport, Wiring, cost, full_noise, noise, on_panel, rectangle,
};

/// A bus that counts its transfers.
struct Counted<'a>(Transport, &'a Cell<u64>);

impl WriteOnlyDataCommand for Counted<'_> {
    fn send_commands(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        self.1.update(|count| count + 1);
        self.0.send_commands(words)
    }

    fn send_data(&mut self, words: DataFormat<'_>) -> Result<(), DisplayError> {
        self.1.update(|count| count + 1);
        self.0.send_data(words)
    }
}

fn check<F: Readable<Color = BinaryColor>>(
    sim: &Sim,
    mut lcd: impl MonoDisplay,
    transfers: &Cell<u64>,
    words: u8,
) {
    let (mut frame, mut rng) = (F::default(), fastrand::Rng::with_seed(words.into()));
    let (width, height) = (frame.size().width as i32, frame.size().height as i32);
    lcd.init().unwrap();
    let mut flush = |frame: &mut F| {
        transfers.set(0);
        let sent = cost(sim, || lcd.flush(frame).unwrap());
        sim.picture().assert_eq(&on_panel(frame.look(), lcd.ink()));
        sent + transfers.get() * u64::from(words)
    };
    flush(&mut F::default());
    full_noise(&mut frame, 0);
    let whole = flush(&mut frame);
    for patches in [2, 100, 1_000, 6_000] {
        for _ in 0..patches {
            let area = rectangle(rng.i32(0..width), rng.i32(0..height), 6, rng.u32(1..4));
            noise(&mut frame, area, rng.u64(..));
        }
        let most = if patches == 2 { whole / 20 } else { whole };
        let spent = flush(&mut frame);
        assert!(spent <= most, "{patches} patches cost {spent} of {whole}");
    }
    sim.assert_clean();
}

#[test]
fn no_picture_costs_more_than_the_whole_frame_and_small_changes_cost_little() {
    let transfers = &Cell::new(0);
    for words in [1, 12, 255] {
        let sim = Sim::new(Panel::AMG160160Q, Bus::I8080x8).unwrap();
        let module = uc1698u::Module::AMG160160Q.with_transfer_cost(words);
        let bus = Counted(Wiring::Port.rig(&sim).transport(module.timing()), transfers);
        let lcd = uc1698u::Uc1698u::new(bus, sim.delay(), module);
        check::<uc1698u::Frame>(&sim, lcd, transfers, words);

        let sim = Sim::new(Panel::AFA480272CT, Bus::I8080x8).unwrap();
        let module = ssd_tft480::Module::AFA480272CT.with_transfer_cost(words);
        let bus = Counted(Wiring::Port.rig(&sim).transport(module.timing()), transfers);
        let lcd = ssd_tft480::Tft480::new(bus, sim.delay(), module);
        check::<ssd_tft480::Frame>(&sim, lcd, transfers, words);
    }
}
