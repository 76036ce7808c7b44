use ssd_tft480::Switch::{Off, On};
use ssd_tft480::{
    Band, BitOrder, DisplayCommand, Frame, Layer, Layers, Module, PageFlip, Polarity, ShadowFrame,
    Switch, Tft480, Tft480Async,
};

use super::{budget, check_fronts, draw};
use crate::notation::with_dots_hashed;
use crate::recorder::{Fault, Recorder};
use crate::sequence::{Turn, play, show, shuffled};

/// Each is named after its method. A slice has its budget in microseconds.
#[derive(Clone, Copy, Debug)]
enum Call {
    Init,
    AssumeInit,
    Resume,
    Flush,
    FlushAll,
    FlushBands,
    FlushSlice(u32),
    Flip,
    FlushBackground,
    Refresh,
    RefreshSettings,
    RefreshSlice(u32),
    SetDisplay(Switch),
    SetBacklight(Switch),
    /// The layer shown, and the one written.
    SetLayers(Layer, Layer),
    SetMix(Switch),
    ReadRow(u16),
}
use Call::*;

const CALLS: &[Call] = &[
    Init,
    AssumeInit,
    Resume,
    Flush,
    FlushAll,
    FlushBands,
    Flip,
    Flip,
    Flip,
    FlushBackground,
    Refresh,
    RefreshSettings,
    RefreshSlice(2_000),
    SetDisplay(Off),
    SetDisplay(On),
    SetBacklight(Off),
    SetLayers(Layer::One, Layer::Two),
    SetLayers(Layer::Two, Layer::Two),
    SetMix(On),
    SetMix(Off),
    ReadRow(270),
    ReadRow(272),
];

const SLICES: &[Call] = &[
    FlushSlice(0),
    FlushSlice(2_000),
    FlushSlice(20_000),
    RefreshSlice(5_000),
];

const OTHER_GUESSES: Module = Module::AFA480272CT
    .with_bit_order(BitOrder::LsbLeft)
    .with_polarity(Polarity::OneIsBlack)
    .with_display_command(DisplayCommand::FcIsOn)
    .with_row_wrap(On)
    .with_dummy_read(On);

/// `F` is the caller's type of frame.
macro_rules! play_on {
    ($lcd:expr, $turns:ident, $fault:expr, $hal:ident $(, $await:ident)?) => {{
        let (mut lcd, frame) = ($lcd, &mut F::default());
        let (band, pages) = (&mut Band::new(), &mut PageFlip::new());
        play(&$turns, $fault, $hal, with_dots_hashed, async |turn| {
            let frame = draw(frame, turn.drawing);
            show(match turn.call {
                Init => lcd.init()$(.$await)?,
                AssumeInit => {
                    lcd.assume_init();
                    Ok(())
                }
                Resume => lcd.resume()$(.$await)?,
                Flush => lcd.flush(frame)$(.$await)?,
                FlushAll => lcd.flush_all(frame)$(.$await)?,
                FlushBands => lcd.flush_bands(band, |band| {
                    draw(band, turn.drawing);
                    Ok(())
                })$(.$await)?,
                FlushSlice(us) => return show(lcd.flush_slice(frame, budget(us))$(.$await)?),
                Flip => lcd.flip(frame, pages)$(.$await)?,
                FlushBackground => lcd.flush_background(frame)$(.$await)?,
                Refresh => lcd.refresh(frame)$(.$await)?,
                RefreshSettings => lcd.refresh_settings()$(.$await)?,
                RefreshSlice(us) => return show(lcd.refresh_slice(frame, budget(us))$(.$await)?),
                SetDisplay(state) => lcd.set_display(state)$(.$await)?,
                SetBacklight(state) => lcd.set_backlight(state)$(.$await)?,
                SetLayers(shown, written) => lcd.set_layers(Layers::all(shown).with_written(written))$(.$await)?,
                SetMix(state) => lcd.set_mix(state)$(.$await)?,
                ReadRow(y) => lcd.read_row(y, &mut [0; 7])$(.$await)?,
            })
        })
    }};
}

/// Plays `first`, and then every call in the order that `name` seeds.
macro_rules! check {
    ($name:expr, $first:expr, $usual:expr, $frame:ty, $module:expr $(, $reset:literal)?) => {{
        type F = $frame;
        let hal = &Recorder::default();
        let mut turns: Vec<_> = $first.map(|call| Turn::new(call, None)).into();
        turns.extend(shuffled($name, CALLS, $usual, 3));
        check_fronts!(
            $name,
            play_on,
            turns,
            hal,
            Tft480::new(hal.clone(), hal.clone(), $module)$(.with_reset(hal.pin($reset)))?,
            Tft480Async::new(hal.clone(), hal.clone(), $module)$(.with_reset(hal.pin($reset)))?
        )
    }};
}

#[test]
fn whole_calls() {
    check!("tft-flush", [Init], &[Flush], Frame, Module::AFA480272CT);
    check!("tft-flip", [Init], &[Flip], Frame, Module::AFA480272CT);
    check!(
        "tft-other-guesses",
        [Init],
        &[Flush, Flip],
        ShadowFrame,
        OTHER_GUESSES,
        "RST"
    );
}

#[test]
fn slices() {
    // Slices alone bring a cold controller up.
    let cold = [FlushSlice(10_000); 16];
    check!("tft-slices", cold, SLICES, Frame, Module::AFA480272CT);
    check!(
        "tft-slices-other-guesses",
        cold,
        SLICES,
        ShadowFrame,
        OTHER_GUESSES,
        "RST"
    );
}
