//! The TFT driver with its frame and its simulated panel.

use embedded_graphics::pixelcolor::BinaryColor;
use lcd_frame::AnyFrame;
use lcd_sim::{Delay, Sim, TftLayer, TftPanel, block_on};
use ssd_tft480::{Budget, Error, Layers, Module, PageFlip, Progress, Switch, Tft480, Tft480Async};

use super::{Either, Front, SMALL_SLICE, Transport, Wiring, on_either};

/// One of the driver's methods, with its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Call {
    Init,
    Resume,
    Flush,
    FlushSlice(Budget),
    RefreshSlice(Budget),
    FlipSlice(Budget),
    /// A refresh in [`SMALL_SLICE`]s, to its end.
    RefreshInSlices,
    FlushAll,
    Flip,
    Background,
    Refresh,
    RefreshSettings,
    Display(Switch),
    Backlight(Switch),
    Layers(Layers),
    Mix(Switch),
    ReadRow(u16, usize),
}

impl Call {
    /// Makes this call. Only a slice can be pending.
    pub async fn make(
        self,
        lcd: &mut Driver,
        frame: &mut impl AnyFrame<Color = BinaryColor>,
        pages: &mut PageFlip,
    ) -> Result<Progress, Error> {
        match self {
            Call::FlushSlice(budget) => return on_either!(*lcd, flush_slice(frame, budget)),
            Call::RefreshSlice(budget) => return on_either!(*lcd, refresh_slice(frame, budget)),
            Call::FlipSlice(budget) => return on_either!(*lcd, flip_slice(frame, pages, budget)),
            Call::RefreshInSlices => {
                while !on_either!(*lcd, refresh_slice(frame, SMALL_SLICE))?.is_done() {}
                Ok(())
            }
            Call::Resume => on_either!(*lcd, resume()),
            Call::Init => on_either!(*lcd, init()),
            Call::Flush => on_either!(*lcd, flush(frame)),
            Call::FlushAll => on_either!(*lcd, flush_all(frame)),
            Call::Flip => on_either!(*lcd, flip(frame, pages)),
            Call::Background => on_either!(*lcd, flush_background(frame)),
            Call::Refresh => on_either!(*lcd, refresh(frame)),
            Call::RefreshSettings => on_either!(*lcd, refresh_settings()),
            Call::Display(state) => on_either!(*lcd, set_display(state)),
            Call::Backlight(state) => on_either!(*lcd, set_backlight(state)),
            Call::Layers(layers) => on_either!(*lcd, set_layers(layers)),
            Call::Mix(state) => on_either!(*lcd, set_mix(state)),
            Call::ReadRow(y, len) => on_either!(*lcd, read_row(y, &mut vec![0; len])),
        }?;
        Ok(Progress::Done)
    }
}

/// A driver on either front.
pub type Driver = Either<Tft480<Transport, Delay>, Tft480Async<Transport, Delay>>;

/// Makes a driver with no reset pin.
pub fn driver(rig: &lcd_rig::Rig, front: Front) -> Driver {
    let module = Module::AFA480272CT;
    match front {
        Front::Blocking => Either::Blocking(rig.tft(module)),
        Front::Async => Either::Async(rig.tft_async(module)),
    }
}

/// An async driver that can be dropped before any byte, as with DMA. On GPIO it would never suspend.
pub fn suspending_driver(rig: &lcd_rig::Rig) -> Driver {
    let module = Module::AFA480272CT;
    let bus = rig.transport(module.timing()).suspending();
    Either::Async(Tft480Async::new(bus, rig.delay(), module))
}

/// An initialised blocking driver, for tests that call it directly.
pub fn blocking(
    module: Module,
    panel: TftPanel,
    wiring: Wiring,
) -> (Sim, Tft480<Transport, Delay>) {
    let sim = Sim::new(panel, wiring.bus()).expect("the panel has this bus");
    let mut lcd = wiring.rig(&sim).tft(module);
    lcd.init().expect("init");
    (sim, lcd)
}

/// The same with every guess at its default, on a port.
pub fn plain() -> (Sim, Tft480<Transport, Delay>) {
    blocking(Module::AFA480272CT, TftPanel::AFA480272CT, Wiring::Port)
}

/// A panel, a driver that has not run yet, and a frame.
pub struct Rig<F> {
    /// The panel.
    pub sim: Sim,
    /// The driver.
    pub lcd: Driver,
    /// The frame that calls are given.
    pub frame: F,
    pages: PageFlip,
}

impl<F: AnyFrame<Color = BinaryColor> + Default> Rig<F> {
    /// Wires them up.
    pub fn new(wiring: Wiring, front: Front) -> Self {
        let sim = Sim::new(TftPanel::AFA480272CT, wiring.bus()).expect("the panel has this bus");
        Self {
            lcd: driver(&wiring.rig(&sim), front),
            sim,
            frame: F::default(),
            pages: PageFlip::new(),
        }
    }

    /// Makes a call.
    pub async fn start(&mut self, call: Call) -> Result<Progress, Error> {
        call.make(&mut self.lcd, &mut self.frame, &mut self.pages)
            .await
    }

    /// Makes calls that must succeed.
    #[track_caller]
    pub fn run(&mut self, calls: &[Call]) {
        for &call in calls {
            assert_eq!(block_on(self.start(call)), Ok(Progress::Done), "{call:?}");
        }
    }
}

/// The layers shown, read and written; then mix, display and backlight.
pub fn settings(sim: &Sim) -> ([TftLayer; 3], [bool; 3]) {
    let tft = sim.tft().expect("a TFT");
    (
        [tft.shown, tft.read, tft.written],
        [tft.mix, tft.display_on, tft.backlight_on],
    )
}
