//! One controller reset, lost byte or doubled byte, anywhere in any call, leaves the UC1698u's glass
//! unharmed.

use std::time::Duration;

use fastrand::Rng;
use lcd_frame::{Mirror, MonoFrame};
use lcd_sim::{Bus, Rule, Uc1698uState, Upset, Word, block_on};
use lcd_tests::graphic::uc::{self, Call, Glass, Rig};
use lcd_tests::graphic::{Either, FRONTS, Front, Readable, Wiring, noise, rectangle};
use uc1698u::TemperatureCompensation::{High, Low, Medium, Off};
use uc1698u::{Bias, Error, InversionLines, LineInversion, LineRate, Partial, Switch};

use super::{Context, report};

const LIMIT_MV: u32 = 18_000;
const UPSETS: [Upset; 3] = [Upset::Reset, Upset::LostWord, Upset::DoubledWord];

/// Each bias with its voltage at potentiometer 0 and that of one step, in µV (datasheet, page 32).
const BIASES: [(Bias, u32, u32); 4] = [
    (Bias::Fifth, 6_154_000, 11_220),
    (Bias::Tenth, 12_157_000, 22_260),
    (Bias::Eleventh, 13_369_000, 24_450),
    (Bias::Twelfth, 14_580_000, 26_610),
];

/// A panel that is put back into one state before each upset.
struct Sweep<F> {
    rig: Rig<F>,
    glass: Glass,
    wiring: Wiring,
    front: Front,
    /// Whether each trial ends by repairing the picture, which takes longer than all the rest.
    repairs: bool,
    tried: u64,
}

impl<F: Readable> Sweep<F> {
    fn new(glass: Glass, wiring: Wiring, front: Front) -> Self {
        let rig = Rig::new(glass, wiring, front);
        rig.sim.wait(Duration::from_secs(1));
        Self {
            rig,
            glass,
            wiring,
            front,
            repairs: false,
            tried: 0,
        }
    }

    fn chip(&self) -> Uc1698uState {
        self.rig.sim.uc1698u().unwrap()
    }

    /// Makes a call that may be refused.
    fn attempt(&mut self, call: Call) {
        let result = block_on(self.rig.start(call));
        assert!(!matches!(result, Err(Error::Bus(_))));
    }

    /// Starts afresh with these settings, and with changes in both cells of a row.
    fn prepare(&mut self, settings: &[Call]) {
        if self.chip().peak_vlcd_mv > LIMIT_MV {
            // Nothing else forgets the peak.
            self.rig = Self::new(self.glass, self.wiring, self.front).rig;
        }
        self.rig.sim.reset_controller();
        self.rig.lcd = uc::driver(&self.wiring.rig(&self.rig.sim), self.glass.0, self.front);
        match &mut self.rig.lcd {
            Either::Blocking(lcd) => lcd.assume_init(),
            Either::Async(lcd) => lcd.assume_init(),
        }
        self.rig.frame = F::default();
        for &call in [Call::RefreshSettings].iter().chain(settings) {
            self.attempt(call);
        }
        noise(&mut self.rig.frame, rectangle(0, 0, 8, 1), 1);
        noise(&mut self.rig.frame, rectangle(8, 9, 8, 1), 2);
        self.rig.sim.take_violations();
    }

    fn repair(&mut self) {
        // There only a reset drops part of a column.
        if matches!(self.wiring.bus(), Bus::S8 | Bus::S9) {
            self.attempt(Call::Init);
        }
        self.attempt(Call::Refresh);
    }

    /// Tries every upset at each command byte of a call, and at its first 160 words of dots.
    fn run(&mut self, settings: &[Call], call: Call) {
        self.prepare(settings);
        let doubled_opcode_mv = self.at_potentiometer_0x81();
        let words = self.rig.sim.clone().record(|| self.attempt(call));
        let doubled_opcode_mv = doubled_opcode_mv.max(self.at_potentiometer_0x81());
        let contrast_mv = self.chip().registers.vlcd_mv_at(25);
        let healthy = self.repairs.then(|| {
            self.repair();
            (self.rig.sim.picture(), uc::registers(&self.rig.sim))
        });
        let points =
            (0..words.len()).filter(|&at| at < 220 || matches!(words[at], Word::Command(_)));
        for (at, upset) in points.flat_map(|at| UPSETS.map(|upset| (at, upset))) {
            let _context = Context(format!(
                "{upset:?} at word {at} of {call:?} after {settings:?} on {:?}, {:?}",
                self.wiring, self.glass.0
            ));
            self.prepare(settings);
            self.rig.sim.upset_at(at as u64, upset);
            self.attempt(call);
            assert_eq!(self.rig.sim.upsets_pending(), 0);
            // What remains, as the crate's front page states it.
            if makes_a_column_a_compensation(upset, &words[at..]) {
                // The next byte of its kind undoes it, and up to 16.5 V none follows.
                assert!(self.chip().coldest_vlcd_mv <= LIMIT_MV || contrast_mv <= 16_500);
                self.refresh_and_forget();
            } else if (upset, words[at]) == (Upset::DoubledWord, Word::Command(0x81)) {
                let peak_mv = self.chip().peak_vlcd_mv;
                assert!(peak_mv <= LIMIT_MV.max(doubled_opcode_mv), "{peak_mv} mV");
                if peak_mv > LIMIT_MV {
                    self.refresh_and_forget();
                }
            }
            // The upset may have put the display to sleep with a voltage that waking would show.
            self.attempt(Call::Display(Switch::On));
            self.assert_unharmed();
            if let Some((picture, registers)) = &healthy {
                if call == Call::Display(Switch::Off) {
                    self.attempt(call);
                }
                self.repair();
                self.rig.sim.picture().assert_eq(picture);
                assert_eq!(uc::registers(&self.rig.sim), *registers);
            }
            self.tried += 1;
        }
    }

    /// The voltage in the cold if the potentiometer's opcode were its own value. No order of commands
    /// can guard against that.
    fn at_potentiometer_0x81(&self) -> u32 {
        let mut registers = self.chip().registers;
        registers.potentiometer = 0x81;
        registers.vlcd_mv_at(*self.glass.0.ratings().temperature_c().start())
    }

    fn refresh_and_forget(&mut self) {
        self.attempt(Call::RefreshSettings);
        self.rig.sim.take_violations();
    }

    /// Not even for a moment, and at the coldest rated temperature.
    fn assert_unharmed(&self) {
        let (chip, broken) = (self.chip(), self.rig.sim.violations());
        assert_eq!(broken.count(Rule::Vlcd), 0, "{broken}");
        assert!(chip.coldest_vlcd_mv <= LIMIT_MV);
        assert_eq!((chip.mtp_operations_started, chip.applies_trim), (0, true));
    }
}

/// Whether an upset at the first of these words makes a window's column count as the command that
/// sets the compensation.
fn makes_a_column_a_compensation(upset: Upset, words: &[Word]) -> bool {
    use Word::Command;
    match (upset, words) {
        (Upset::Reset, _) => false,
        (_, [Command(0xF4 | 0xF6), Command(0x25..=0x27), ..]) => true,
        // Without its own parameter, `F4` takes the `F6`.
        (Upset::LostWord, [Command(_), Command(0xF6), Command(0x25..=0x27), ..]) => true,
        // The first column, and the last, which the column address follows.
        (Upset::DoubledWord, [Command(0x25..=0x27), Command(0xF6), ..])
        | (Upset::DoubledWord, [Command(0x25..=0x27), Command(..0x10), Command(0x12), ..]) => true,
        _ => false,
    }
}

/// Half of them lie near the limit.
fn random_drive(rng: &mut Rng) -> Call {
    let (bias, base_uv, step_uv) = BIASES[rng.usize(..4)];
    let highest = ((base_uv + 255 * step_uv) / 1000).min(LIMIT_MV);
    let lowest = if rng.bool() {
        base_uv / 1000
    } else {
        highest - 1_500
    };
    Call::Bias(bias, rng.u32(lowest..=highest) as u16)
}

fn random_stripe(rng: &mut Rng, rows: u8) -> Partial {
    let top = rng.u8(..=rows - 10);
    let height = rng.u8(10..=rows - top);
    match rng.bool() {
        true => Partial::Rows { top, height },
        false => Partial::RowsAndFixedLines { top, height },
    }
}

/// Each setter with seeded arguments. The driver refuses some.
fn random_settings(rng: &mut Rng, rows: u8) -> Vec<Call> {
    let bottom = if rows == 160 { 2 * rng.u8(..16) } else { 0 };
    vec![
        random_drive(rng),
        Call::Compensation([Off, Low, Medium, High][rng.usize(..4)]),
        Call::Contrast(rng.u16(14_600..17_800)),
        Call::LineRate(LineRate::Fastest),
        Call::LineInversion(LineInversion::Every(InversionLines::N43)),
        Call::Inverse(rng.bool().into()),
        Call::AllOn(Switch::Off),
        Call::FixedLines(2 * rng.u8(..(rows / 4).min(16)), bottom),
        Call::Scroll(rng.i16(-7..8)),
        Call::Partial(random_stripe(rng, rows)),
        Call::PartialMatched(random_stripe(rng, rows)),
    ]
}

fn sweep_every_call<const ROWS: usize>(wiring: Wiring, seed: u64) -> u64 {
    let mut rng = Rng::with_seed(seed);
    let mirror = [Mirror::None, Mirror::Vertical][rng.usize(..2)];
    // From these segments the windows start or end at columns 25 to 27, hexadecimal.
    let glass = uc::glass(16, ROWS as u16, rng.u16(100..=120), mirror);
    let glass = uc::from_com(glass, rng.u16(1..=161 - ROWS as u16));
    let mut sweep = Sweep::<MonoFrame<16, ROWS>>::new(glass, wiring, FRONTS[rng.usize(..2)]);
    sweep.repairs = ROWS < 160;
    let mut settings = random_settings(&mut rng, ROWS as u8);
    settings.retain(|_| rng.bool());
    let others = [
        Call::Init,
        Call::Flush,
        Call::Refresh,
        Call::RefreshInSlices,
        Call::RefreshSettings,
        Call::Display(Switch::Off),
        Call::Display(Switch::On),
        Call::PowerDown,
    ];
    let read = wiring.reads().then_some(Call::ReadRow(3, 4));
    for call in random_settings(&mut rng, ROWS as u8)
        .into_iter()
        .chain(others)
        .chain(read)
    {
        // In slices, tall glass has a window for every few rows.
        if ROWS < 160 || call != Call::RefreshInSlices {
            sweep.run(&settings, call);
        }
    }
    sweep.tried
}

#[test]
fn every_byte_of_every_call_on_every_bus() {
    let mut tried = 0;
    for (seed, wiring) in (0..).zip(Wiring::ALL) {
        tried += sweep_every_call::<12>(wiring, seed) + sweep_every_call::<160>(wiring, seed + 100);
    }
    report("uc1698u, resets, and lost and doubled bytes", tried);
}

fn on_the_port<const ROWS: usize>(first_segment: u16) -> Sweep<MonoFrame<16, ROWS>> {
    let glass = uc::glass(16, ROWS as u16, first_segment, Mirror::None);
    Sweep::new(glass, Wiring::Port, Front::Blocking)
}

#[test]
fn every_potentiometer_value_at_every_bias() {
    let mut sweep = on_the_port::<12>(1);
    for (bias, base_uv, step_uv) in BIASES {
        for value in 0..=255 {
            let millivolts = ((base_uv + value * step_uv) / 1000) as u16;
            let drive = Call::Bias(bias, millivolts);
            // Refused where it is too steep, which leaves the steepest that is not.
            let settings = [
                drive,
                Call::Compensation(Low),
                Call::Compensation(Medium),
                Call::Compensation(High),
            ];
            sweep.run(&settings, Call::Display(Switch::On));
            sweep.run(&settings, Call::Display(Switch::Off));
            sweep.run(&settings, Call::Contrast(millivolts));
            sweep.run(&[Call::Bias(Bias::Tenth, 17_830)], drive);
            sweep.run(&[Call::Bias(Bias::Twelfth, 17_980)], drive);
            // From these some changes of bias repeat no byte.
            sweep.run(&[Call::Bias(Bias::Fifth, 7_500)], drive);
            sweep.run(
                &[Call::Bias(Bias::Tenth, 14_000), Call::Compensation(Low)],
                drive,
            );
        }
    }
    report("uc1698u, upsets in every voltage", sweep.tried);
}

#[test]
fn every_value_of_the_fixed_lines_and_of_the_partial_display() {
    let mut sweep = on_the_port::<160>(1);
    // A stray command does most harm at the last two. At the first, only the steepest compensation does.
    for drive in [
        Call::Bias(Bias::Tenth, 16_300),
        Call::Bias(Bias::Tenth, 17_830),
        Call::Bias(Bias::Twelfth, 17_980),
    ] {
        for pairs in 0..=255 {
            sweep.run(
                &[drive],
                Call::FixedLines(2 * (pairs >> 4), 2 * (pairs & 15)),
            );
        }
        for top in 0..=150 {
            sweep.run(&[drive], Call::Partial(Partial::Rows { top, height: 10 }));
        }
    }
    report("uc1698u, upsets in every layout", sweep.tried);
}

/// An init sets a window between the voltage and the display enable, and so does a repair in slices.
#[test]
fn every_window_before_the_display_enable() {
    for first_segment in 100..=120 {
        let mut sweep = on_the_port::<12>(first_segment);
        sweep.run(&[], Call::Init);
        sweep.run(&[Call::PowerDown], Call::RefreshInSlices);
    }
}

#[test]
fn a_resume_after_a_program_with_a_steep_compensation() {
    let mut sweep = on_the_port::<12>(1);
    let module = sweep.glass.0.with_contrast_mv(17_800).unwrap();
    // Words 11 and 14 are the potentiometer's opcode, at the last program's bias and compensation.
    let remains = |point: &_| matches!(point, (11 | 14, Upset::DoubledWord));
    let points = (0..50).flat_map(|at| UPSETS.map(|upset| (at, upset)));
    for (at, upset) in points.filter(|point| !remains(point)) {
        let _context = Context(format!("{upset:?} at word {at}"));
        sweep.prepare(&[Call::Bias(Bias::Twelfth, 15_000), Call::Compensation(High)]);
        sweep.rig.lcd = uc::driver(&sweep.wiring.rig(&sweep.rig.sim), module, sweep.front);
        sweep.rig.sim.upset_at(at, upset);
        sweep.rig.run(&[Call::Resume, Call::Flush]);
        sweep.assert_unharmed();
    }
}

/// What the crate's front page says remains, and its cure.
#[test]
fn a_lost_window_opcode_on_the_amg160160q_passes_18_volts_only_in_the_cold() {
    // The compensation adds 11.25 % at -20 °C, which the model rounds up. The preset is at 16,498 mV,
    // and the next step of the potentiometer is 16,520 mV.
    for (guard, contrast_mv, at_25_c, at_coldest) in [
        (Switch::Off, 16_160, 16_164, 17_983),
        (Switch::Off, 16_500, 16_498, 18_354),
        (Switch::On, 16_500, 16_498, 16_498),
        (Switch::Off, 16_520, 16_520, 16_520),
    ] {
        let glass = (uc::AMG.0.with_voltage_guard(guard), uc::AMG.1);
        let mut sweep = Sweep::<uc1698u::Frame>::new(glass, Wiring::Port, Front::Blocking);
        sweep.rig.run(&[Call::Contrast(contrast_mv)]);
        noise(&mut sweep.rig.frame, rectangle(8, 0, 8, 1), 1);
        sweep.rig.sim.upset_at(1, Upset::LostWord);
        sweep.rig.run(&[Call::Flush]);
        assert_eq!(
            (sweep.chip().vlcd_mv, sweep.chip().coldest_vlcd_mv),
            (at_25_c, at_coldest)
        );
        sweep.rig.run(&[Call::RefreshSettings]);
        assert_eq!(sweep.chip().coldest_vlcd_mv, at_25_c);
    }
}

/// By the datasheet's page 32, 235 is 17,388 mV at a bias of 1/10 and 20,833 mV at 1/12.
#[test]
fn a_doubled_contrast_value_is_never_a_higher_bias() {
    let mut sweep = Sweep::<uc1698u::Frame>::new(uc::AMG, Wiring::Port, Front::Blocking);
    for millivolts in [17_366, 17_388] {
        sweep.run(&[], Call::Contrast(millivolts));
    }
}

/// Potentiometer 129 is 18,013 mV at 1/12. The preset's own value, 26 in hexadecimal, then counts as a
/// compensation that adds 6.75 % at -20 °C.
#[test]
fn a_doubled_opcode_takes_the_pcog160160p_to_18_013_mv_and_no_further() {
    let mut sweep = Sweep::<uc1698u::Frame>::new(uc::PCOG, Wiring::Port, Front::Blocking);
    let mut worst_mv = 0;
    for (call, at) in (0..60).flat_map(|at| [(Call::Init, at), (Call::RefreshSettings, at)]) {
        sweep.prepare(&[]);
        sweep.rig.sim.upset_at(at, Upset::DoubledWord);
        sweep.rig.run(&[call]);
        sweep.rig.sim.heal();
        worst_mv = worst_mv.max(sweep.chip().peak_vlcd_mv);
    }
    assert_eq!(worst_mv, 18_013);
}

#[test]
fn with_the_guard_no_upset_in_any_window_outlasts_its_transfer() {
    for first_segment in 100..=120 {
        let (module, panel) = uc::glass(16, 12, first_segment, Mirror::None);
        let glass = (module.with_voltage_guard(Switch::On), panel);
        let mut sweep = Sweep::<MonoFrame<16, 12>>::new(glass, Wiring::Port, Front::Blocking);
        for (at, upset) in (0..32).flat_map(|at| UPSETS.map(|upset| (at, upset))) {
            sweep.prepare(&[]);
            sweep.rig.sim.upset_at(at, upset);
            sweep.rig.run(&[Call::Flush]);
            sweep.rig.sim.heal();
            let coldest_mv = sweep.chip().coldest_vlcd_mv;
            assert!(
                coldest_mv <= LIMIT_MV,
                "{upset:?} at {at} from SEG{first_segment}"
            );
        }
    }
}
