//! u8g2's counts on the same emulator. It is in no package registry, so they are stated, not run.

pub const METHOD: &str = "\
u8g2's figures are a stated baseline, which this benchmark does not run. They are from commit
ab9e48b2 with u8g2_Setup_uc1698_160x160_f, built by arm-none-eabi-gcc 12.2 with LTO and counted by
this cycle counter in rp2040js 1.4.3, to two or three digits. The pictures are the same as ours,
except that its disc is 61 dots wide and its random lines are others.";

/// Cycles on a blank buffer: at -O2, at -Os, and at -O2 turned by 90 degrees.
pub type Cycles = [u64; 3];

pub const CLEAR: Cycles = [2_500; 3];
pub const BOX: Cycles = [113_000, 124_000, 104_000];
pub const DISC: Cycles = [95_000, 106_000, 105_000];
pub const RULES: Cycles = [216_000, 238_000, 217_000];
pub const LINES: Cycles = [1_530_000, 1_847_000, 1_624_000];
pub const BITMAP: Cycles = [576_000, 660_000, 599_000];
pub const OPAQUE_TEXT: Cycles = [877_000, 1_010_000, 896_000];
pub const TRANSPARENT_TEXT: Cycles = [373_000, 435_000, 380_000];
pub const DIGITS: Cycles = [147_000, 168_000, 148_000];

/// Cycles at -O2 to send a full frame to a bus that takes no time.
pub const SEND: u64 = 582_000;

/// Bytes for init, "Hello, world" in 6x10 and a flush over 8080.
pub const FLASH: u64 = 5_396;
