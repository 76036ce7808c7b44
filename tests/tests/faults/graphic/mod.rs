//! The sweeps that both graphic drivers go through.

mod drawing;
mod noise;
mod tft480;
mod timeouts;
mod uc1698u;
mod voltage;

use std::cell::Cell;
use std::fmt::Debug;
use std::io::Write;
use std::rc::Rc;

use lcd_sim::{Fault, Level, Picture, Rule, Sim, Wire, block_on, cancel_at};

/// A driver that has run, on a panel that shows its frame.
trait Subject {
    type Call: Copy + Debug;
    const INIT: Self::Call;
    const RESUME: Self::Call;
    const FLUSH: Self::Call;
    /// At once, and in slices.
    const REFRESHES: [Self::Call; 2];

    fn sim(&self) -> &Sim;
    /// Whether the call succeeded. It may only fail on the bus.
    async fn attempt(&mut self, call: Self::Call) -> bool;
    /// Changes a few places of the frame.
    fn draw(&mut self, seed: u64);
    /// How the frame should look on the panel.
    fn expected(&self) -> Picture;
    fn settings(&self) -> impl PartialEq + Debug + use<Self>;
    /// Replaces the driver, as a restarted program does, and keeps the frame.
    fn replace_driver(&mut self);
    fn has_cs(&self) -> bool;
    /// The rules that a recovery may break for a moment.
    fn excused(&self, stuck: bool) -> &'static [Rule];
}

/// Which of a call's fault points to try.
#[derive(Clone, Copy)]
enum Points {
    All,
    /// This many at the start, where the commands are, a third as many at the end, and as many
    /// again at random.
    Sample(u64),
}

impl Points {
    fn of(self, count: u64) -> Vec<u64> {
        match self {
            Points::Sample(n) if 2 * n < count => {
                let mut rng = fastrand::Rng::with_seed(count);
                let random = (0..n / 3).map(|_| rng.u64(..count));
                (0..n).chain(count - n / 3..count).chain(random).collect()
            }
            _ => (0..count).collect(),
        }
    }
}

/// What goes wrong at a point.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Mishap {
    /// One call fails, on SPI partway through a byte.
    Glitch,
    /// One pin call fails although the pin moved.
    GlitchAfterMoving,
    /// Every call fails from there on, until the driver has given up.
    Stuck,
    /// The MCU resets, and a new driver starts.
    McuReset,
    /// The same, but it starts with `resume` in place of `init`.
    McuResetAndResume,
    DroppedFuture,
}

const FAILURES: [Mishap; 3] = [Mishap::Glitch, Mishap::GlitchAfterMoving, Mishap::Stuck];

/// Makes the call with a mishap at one point, and tells whether it got that far.
fn strike<S: Subject>(subject: &mut S, call: S::Call, mishap: Mishap, point: u64) -> bool {
    let stray_bits = (point % 8) as u8;
    let fault = match mishap {
        Mishap::DroppedFuture => return cancel_at(point, subject.attempt(call)).is_none(),
        Mishap::Glitch => Fault::once(point).with_stray_bits(stray_bits),
        Mishap::GlitchAfterMoving => Fault::once(point).with_pin_moving(),
        Mishap::Stuck => Fault::halt(point),
        Mishap::McuReset | Mishap::McuResetAndResume => {
            Fault::halt(point).with_stray_bits(stray_bits)
        }
    };
    let before = subject.sim().faults_struck();
    subject.sim().inject(fault);
    let succeeded = block_on(subject.attempt(call));
    let struck = subject.sim().faults_struck() > before;
    assert_eq!(succeeded, !struck, "a failure must be reported");
    subject.sim().heal();
    struck
}

/// How many points a call has.
fn count_points<S: Subject>(mut subject: S, call: S::Call, mishap: Mishap) -> u64 {
    subject.draw(0);
    let (before, mut suspensions) = (subject.sim().fault_points(), 0);
    {
        let mut future = std::pin::pin!(subject.attempt(call));
        while cancel_at(0, future.as_mut()).is_none() {
            suspensions += 1;
        }
    }
    match mishap {
        Mishap::DroppedFuture => suspensions,
        _ => subject.sim().fault_points() - before,
    }
}

/// Tries a mishap at the points of a call, and returns how many it tried.
fn sweep<S: Subject>(make: impl Fn() -> S, call: S::Call, mishap: Mishap, points: Points) -> u64 {
    let selected = Rc::new(Cell::new(false));
    let make_watched = || {
        let (subject, selected) = (make(), selected.clone());
        if subject.has_cs() {
            subject.sim().on_wire(move |_, wire, level| {
                if wire == Wire::Cs {
                    selected.set(level == Level::Low);
                }
            });
        }
        subject
    };
    let mut subject = make_watched();
    let settings = subject.settings();
    let mut tried = 0;
    for point in points.of(count_points(make(), call, mishap)) {
        let _context = Context(format!(
            "{mishap:?} at point {point} of {call:?} on {}",
            subject.sim().bus()
        ));
        subject.draw(point);
        if !strike(&mut subject, call, mishap, point) {
            // Another drawing takes a few pin calls more or less, and this call ran to its end.
            subject = make_watched();
            continue;
        }
        tried += 1;
        match mishap {
            Mishap::Glitch | Mishap::GlitchAfterMoving => assert!(!selected.get(), "CS is low"),
            Mishap::McuReset => restart(&mut subject, S::INIT),
            Mishap::McuResetAndResume => restart(&mut subject, S::RESUME),
            Mishap::Stuck | Mishap::DroppedFuture => {}
        }
        assert!(block_on(subject.attempt(S::FLUSH)));
        assert_recovered(&subject, mishap == Mishap::Stuck);
        assert_eq!(subject.settings(), settings);
    }
    tried
}

fn restart<S: Subject>(subject: &mut S, first_call: S::Call) {
    subject.sim().restart_mcu();
    subject.replace_driver();
    assert!(block_on(subject.attempt(first_call)));
}

fn assert_recovered(subject: &impl Subject, stuck: bool) {
    subject.sim().picture().assert_eq(&subject.expected());
    let broken = subject.sim().take_violations();
    assert!(
        broken
            .rules()
            .iter()
            .all(|rule| subject.excused(stuck).contains(rule)),
        "{broken}"
    );
}

/// Upsets the controller behind the driver's back, in as many ways, and refreshes it each time.
fn sweep_upsets<S: Subject>(mut subject: S, ways: u64) -> u64 {
    let (settings, blankings) = (subject.settings(), subject.sim().blankings());
    for refresh in S::REFRESHES {
        assert!(block_on(subject.attempt(refresh)));
    }
    assert_eq!(
        subject.sim().blankings(),
        blankings,
        "a healthy panel was blanked"
    );
    subject.sim().assert_clean();
    for seed in 0..ways {
        let _context = Context(format!("upset {seed} on {}", subject.sim().bus()));
        match seed {
            0 => subject.sim().reset_controller(),
            _ => subject.sim().scramble_controller(seed),
        }
        subject.sim().wait(std::time::Duration::from_secs(1));
        subject.draw(seed);
        assert!(block_on(subject.attempt(S::REFRESHES[seed as usize % 2])));
        assert_recovered(&subject, false);
        assert_eq!(subject.settings(), settings);
    }
    ways
}

/// Starts a new driver with `resume`: on a healthy panel, and then on one that holds anything.
fn sweep_resumes<S: Subject>(mut subject: S, ways: u64) -> u64 {
    let settings = subject.settings();
    for seed in 0..ways {
        let _context = Context(format!("resume {seed} on {}", subject.sim().bus()));
        if seed > 0 {
            subject.sim().scramble_controller(seed);
        }
        let (picture, blankings) = (subject.sim().picture(), subject.sim().blankings());
        restart(&mut subject, S::RESUME);
        subject.sim().picture().assert_eq(&picture);
        subject.draw(seed);
        assert!(block_on(subject.attempt(S::FLUSH)));
        assert_recovered(&subject, false);
        assert_eq!(subject.settings(), settings);
        // A scrambled controller may take the first bytes as parameters that blank it.
        assert!(seed > 0 || subject.sim().blankings() == blankings);
    }
    ways
}

/// Says where a sweep was when it failed.
struct Context(String);

impl Drop for Context {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("while trying: {}", self.0);
        }
    }
}

/// Written past the test harness, which hides what passing tests print.
fn report(what: &str, tried: u64) {
    assert!(tried > 0);
    writeln!(std::io::stderr(), "{what}: {tried} fault points").expect("stderr");
}
