//! How the self-tests report.

use defmt::{Display2Format, error, info};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::StatefulOutputPin;
use lcd_scenes::self_test::{Lines, Step};
use rp2040_hal::Timer;

/// Logs each step of a self-test, and leaves time to look at it.
pub fn explain(mut timer: Timer) -> impl FnMut(Step) {
    move |step| {
        info!("{}", Display2Format(&step));
        timer.delay_ms(3000);
    }
}

/// Logs what the walking-bit test found, and returns only if all is well.
///
/// For a Pico without a debug probe, the LED says it too: groups of one blink for D0 up to eight for
/// D7, or blinking without a break if no single line is to blame.
pub fn halt_unless_good(lines: Lines, mut led: impl StatefulOutputPin, mut timer: Timer) {
    let (blinks, break_ms) = match lines {
        Lines::Good => return info!("{}", Display2Format(&lines)),
        Lines::StuckLow(line) | Lines::StuckHigh(line) | Lines::Swapped(line, _) => {
            (line + 1, 1500)
        }
        _ => (1, 0),
    };
    error!("{}", Display2Format(&lines));
    loop {
        for _ in 0..2 * blinks {
            let _ = led.toggle();
            timer.delay_ms(250);
        }
        timer.delay_ms(break_ms);
    }
}
