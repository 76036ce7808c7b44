use embedded_graphics::{pixelcolor::Gray4, prelude::*};
use lcd_frame::{MonoBand, MonoFrame};
use uc1698u::Switch::{Off, On};
use uc1698u::{
    Band, Bias, BusWidth, Frame, GrayBand, GrayFrame, LineInversion, LineRate, Mirror, Module,
    Partial, Rotation, ShadowFrame, Switch, TemperatureCompensation, Uc1698u, Uc1698uAsync,
};

use super::{budget, check_fronts, draw};
use crate::notation::with_dots_hashed;
use crate::recorder::{Fault, Recorder};
use crate::recording::compare;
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
    Refresh,
    RefreshSettings,
    RefreshSlice(u32),
    SetDisplay(Switch),
    PowerDown,
    SetContrastMv(u16),
    SetBias(Bias, u16),
    SetCompensation(TemperatureCompensation),
    SetLineRate(LineRate),
    SetLineInversion(LineInversion),
    SetInverse(Switch),
    SetAllOn(Switch),
    SetPartial(Partial),
    SetPartialMatched(Partial),
    SetFixedLines(u8, u8),
    Scroll(i16),
    Probe,
    ReadStatus,
    ReadRow(u16),
}
use Call::*;

const CALLS: &[Call] = &[
    Init,
    AssumeInit,
    Resume,
    FlushAll,
    FlushBands,
    Refresh,
    RefreshSettings,
    RefreshSlice(2_000),
    SetDisplay(Off),
    SetDisplay(On),
    PowerDown,
    SetContrastMv(15_900),
    SetContrastMv(16_800),
    SetContrastMv(19_000),
    SetBias(Bias::Eleventh, 16_000),
    SetCompensation(TemperatureCompensation::Low),
    SetLineRate(LineRate::Slow),
    SetLineInversion(LineInversion::Off),
    SetInverse(On),
    SetAllOn(On),
    SetPartial(Partial::Rows { top: 8, height: 20 }),
    SetPartial(Partial::Off),
    SetPartialMatched(Partial::Rows { top: 0, height: 48 }),
    SetPartialMatched(Partial::Off),
    SetFixedLines(4, 0),
    SetFixedLines(6, 10),
    Scroll(7),
    Scroll(-21),
    Probe,
    ReadStatus,
    ReadRow(9),
];

const SLICES: &[Call] = &[
    FlushSlice(0),
    FlushSlice(2_000),
    FlushSlice(20_000),
    RefreshSlice(5_000),
];

/// `F` and `B` are the caller's types of frame and band.
macro_rules! play_on {
    ($lcd:expr, $turns:ident, $fault:expr, $hal:ident $(, $await:ident)?) => {{
        let (mut lcd, frame, band) = ($lcd, &mut F::default(), &mut B::default());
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
                Refresh => lcd.refresh(frame)$(.$await)?,
                RefreshSettings => lcd.refresh_settings()$(.$await)?,
                RefreshSlice(us) => return show(lcd.refresh_slice(frame, budget(us))$(.$await)?),
                SetDisplay(state) => lcd.set_display(state)$(.$await)?,
                PowerDown => lcd.power_down()$(.$await)?,
                SetContrastMv(mv) => lcd.set_contrast_mv(mv)$(.$await)?,
                SetBias(bias, mv) => lcd.set_bias(bias, mv)$(.$await)?,
                SetCompensation(slope) => lcd.set_temperature_compensation(slope)$(.$await)?,
                SetLineRate(rate) => lcd.set_line_rate(rate)$(.$await)?,
                SetLineInversion(lines) => lcd.set_line_inversion(lines)$(.$await)?,
                SetInverse(state) => lcd.set_inverse(state)$(.$await)?,
                SetAllOn(state) => lcd.set_all_on(state)$(.$await)?,
                SetPartial(rows) => lcd.set_partial(rows)$(.$await)?,
                SetPartialMatched(rows) => lcd.set_partial_matched(rows)$(.$await)?,
                SetFixedLines(top, bottom) => lcd.set_fixed_lines(top, bottom)$(.$await)?,
                Scroll(up) => lcd.scroll(frame, up)$(.$await)?,
                Probe => lcd.probe()$(.$await)?.map(drop),
                ReadStatus => lcd.read_status()$(.$await)?.map(drop),
                ReadRow(y) => lcd.read_row(y, &mut [Gray4::BLACK; 20])$(.$await)?,
            })
        })
    }};
}

macro_rules! check {
    ($name:expr, $turns:expr, $frame:ty, $band:ty, $module:expr $(, $reset:literal)?) => {{
        type F = $frame;
        type B = $band;
        let (hal, turns) = (&Recorder::default(), $turns);
        check_fronts!(
            $name,
            play_on,
            turns,
            hal,
            Uc1698u::new(hal.clone(), hal.clone(), $module)$(.with_reset(hal.pin($reset)))?,
            Uc1698uAsync::new(hal.clone(), hal.clone(), $module)$(.with_reset(hal.pin($reset)))?
        )
    }};
}

/// `init`, and then every call in the order that `name` seeds.
fn mixed(name: &str, usual: &[Call], most: u32) -> Vec<Turn<Call>> {
    let mut turns = vec![Turn::new(Init, None)];
    turns.extend(shuffled(name, CALLS, usual, most));
    turns
}

#[test]
fn whole_calls() {
    let whole = |name| mixed(name, &[Flush], 2);
    check!(
        "uc1698u-mono",
        whole("mono"),
        Frame,
        Band,
        Module::AMG160160Q
    );
    check!(
        "uc1698u-shadowed",
        whole("shadowed"),
        ShadowFrame,
        GrayBand,
        Module::PCOG160160P,
        "RST"
    );
    let odd = Module::PCOG160160P.with_first_segment(113).unwrap();
    check!("uc1698u-grey", whole("grey"), GrayFrame, GrayBand, odd);
    let wide = Module::new(320, 64, Bias::Tenth, 14_000)
        .unwrap()
        .with_mirror(Mirror::Both);
    let wide = wide.with_bus_width(BusWidth::Sixteen).unwrap();
    check!("uc1698u-wide-16-lines", whole("wide"), MonoFrame<320, 64>, MonoBand<320, 64, 10>, wide, "RST");
}

#[test]
fn slices() {
    for (name, module) in [
        ("uc1698u-slices", Module::AMG160160Q),
        ("uc1698u-slices-pcog", Module::PCOG160160P),
    ] {
        // Slices alone bring a cold controller up.
        let cold = (0..20).map(|_| Turn::new(FlushSlice(20_000), None));
        let turns: Vec<_> = cold.chain(mixed(name, SLICES, 4)).collect();
        check!(name, turns, ShadowFrame, Band, module, "RST");
    }
}

#[test]
fn a_turned_frame_that_is_split() {
    let hal = &Recorder::default();
    let mut lcd = Uc1698u::new(hal.clone(), hal.clone(), Module::AMG160160Q);
    let mut frame = ShadowFrame::new();
    frame.set_rotation(Rotation::Deg90);
    let turns = shuffled("split", &["Split"; 12], &["Flush"], 1);
    let lines = play(&turns, Fault::Fails, hal, with_dots_hashed, async |turn| {
        if turn.call == "Flush" {
            return show(lcd.flush(draw(&mut frame, turn.drawing)));
        }
        let (ready, next) = frame.split();
        draw(next, turn.drawing);
        show(lcd.flush(ready))
    });
    compare("uc1698u-split", &lines);
}
