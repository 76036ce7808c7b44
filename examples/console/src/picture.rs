//! The test pictures that `show` and `next` step through.

use lcd_scenes::Pattern;

use crate::choice::Choice;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TestPicture {
    Card,
    Pattern(Pattern),
    /// The card at this many millivolts from the chosen contrast.
    Sweep(i16),
    /// The ruler that numbers a UC1698u's segments.
    Segments,
    /// The ruler that numbers its COMs.
    Coms,
    /// One of the TFT's six questions.
    Question(u8),
    /// The code that tells the character ROMs apart.
    Rom,
    /// Half-empty rows, to set a character module's contrast by.
    Contrast,
}

pub(crate) type Pictures = &'static [Choice<TestPicture>];

/// Makes a family's pictures: the card, the inspection patterns, and then its own.
macro_rules! pictures {
    ($($own:tt)+) => {
        &$crate::choice::choices![
            "card" => TestPicture::Card,
            "on" => TestPicture::Pattern(lcd_scenes::Pattern::AllOn),
            "off" => TestPicture::Pattern(lcd_scenes::Pattern::AllOff),
            "checker" => TestPicture::Pattern(lcd_scenes::Pattern::Checkerboard),
            "inverse" => TestPicture::Pattern(lcd_scenes::Pattern::InverseCheckerboard),
            "crosstalk" => TestPicture::Pattern(lcd_scenes::Pattern::Crosstalk),
            $($own)+
        ]
    };
}
pub(crate) use pictures;
