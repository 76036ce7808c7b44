//! The values that a UC1698u's settings can take.

use uc1698u::{Bias, LineInversion, LineRate, Mirror, TemperatureCompensation};

use super::drawing::Size;
use crate::choice::{Choice, choices};

// The first of each is what the driver starts with.
pub(super) static SIZES: [Choice<Size>; 4] = choices![
    "160x160" => Size::of::<160, 160>(),
    "240x64" => Size::of::<240, 64>(),
    "240x128" => Size::of::<240, 128>(),
    "240x160" => Size::of::<240, 160>(),
];
pub(super) static BIASES: [Choice<Bias>; 3] = choices![
    "12" => uc1698u::Bias::Twelfth,
    "11" => uc1698u::Bias::Eleventh,
    "10" => uc1698u::Bias::Tenth,
];
pub(super) static MIRRORS: [Choice<Mirror>; 4] = choices![
    "none" => uc1698u::Mirror::None,
    "horizontal" => uc1698u::Mirror::Horizontal,
    "vertical" => uc1698u::Mirror::Vertical,
    "both" => uc1698u::Mirror::Both,
];
pub(super) static COMPENSATIONS: [Choice<TemperatureCompensation>; 4] = choices![
    "off" => uc1698u::TemperatureCompensation::Off,
    "low" => uc1698u::TemperatureCompensation::Low,
    "medium" => uc1698u::TemperatureCompensation::Medium,
    "high" => uc1698u::TemperatureCompensation::High,
];
pub(super) static LINE_RATES: [Choice<LineRate>; 4] = choices![
    "fast" => uc1698u::LineRate::Fast,
    "fastest" => uc1698u::LineRate::Fastest,
    "slow" => uc1698u::LineRate::Slow,
    "slowest" => uc1698u::LineRate::Slowest,
];
pub(super) static INVERSIONS: [Choice<LineInversion>; 9] = choices![
    "31" => uc1698u::LineInversion::EveryXorFrame(uc1698u::InversionLines::N31),
    "11" => uc1698u::LineInversion::EveryXorFrame(uc1698u::InversionLines::N11),
    "19" => uc1698u::LineInversion::EveryXorFrame(uc1698u::InversionLines::N19),
    "21" => uc1698u::LineInversion::EveryXorFrame(uc1698u::InversionLines::N21),
    "25" => uc1698u::LineInversion::EveryXorFrame(uc1698u::InversionLines::N25),
    "29" => uc1698u::LineInversion::EveryXorFrame(uc1698u::InversionLines::N29),
    "37" => uc1698u::LineInversion::EveryXorFrame(uc1698u::InversionLines::N37),
    "43" => uc1698u::LineInversion::EveryXorFrame(uc1698u::InversionLines::N43),
    "off" => uc1698u::LineInversion::Off,
];
