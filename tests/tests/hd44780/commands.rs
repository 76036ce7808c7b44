//! The encoders and presets against the datasheets' tables.

use hd44780::command::{self, Lines, Width};
use hd44780::{CursorStyle, Direction, EntryMode, Geometry, Module, Profile, Status, Switch};

#[test]
fn every_encoder_matches_the_instruction_table() {
    use {CursorStyle::*, Direction::*, EntryMode::*, Switch::*};
    let table = [
        (command::clear(), 0b0000_0001),
        (command::home(), 0b0000_0010),
        // 0000 01 I/D S
        (command::entry_mode(RightToLeft), 0b0000_0100),
        (command::entry_mode(ScrollRight), 0b0000_0101),
        (command::entry_mode(LeftToRight), 0b0000_0110),
        (command::entry_mode(ScrollLeft), 0b0000_0111),
        // 0000 1 D C B
        (command::display_control(Off, Hidden), 0b0000_1000),
        (command::display_control(On, Hidden), 0b0000_1100),
        (command::display_control(On, Blink), 0b0000_1101),
        (command::display_control(On, Underline), 0b0000_1110),
        (
            command::display_control(Off, UnderlineAndBlink),
            0b0000_1011,
        ),
        // 0001 S/C R/L - -
        (command::shift_cursor(Left), 0b0001_0000),
        (command::shift_cursor(Right), 0b0001_0100),
        (command::shift_display(Left), 0b0001_1000),
        (command::shift_display(Right), 0b0001_1100),
        // 001 DL N F - -
        (command::function_set(Width::Four, Lines::One), 0b0010_0000),
        (
            command::function_set(Width::Four, Lines::OneTall),
            0b0010_0100,
        ),
        (command::function_set(Width::Four, Lines::Two), 0b0010_1000),
        (command::function_set(Width::Eight, Lines::Two), 0b0011_1000),
        (command::set_cgram_address(0x00).unwrap(), 0b0100_0000),
        (command::set_cgram_address(0x3F).unwrap(), 0b0111_1111),
        (command::set_ddram_address(0x00).unwrap(), 0b1000_0000),
        (command::set_ddram_address(0x67).unwrap(), 0b1110_0111),
    ];
    for (row, (encoded, expected)) in table.into_iter().enumerate() {
        assert_eq!(encoded, expected, "row {row}");
    }
    assert_eq!(command::set_cgram_address(0x40), None);
    assert_eq!(command::set_ddram_address(0x80), None);
    let status = Status::from_byte(0b1100_0101);
    assert_eq!((status.is_busy(), status.address()), (true, 0x45));
    assert!(!Status::from_byte(0x7F).is_busy());
}

#[test]
fn rows_start_where_the_ddram_maps_say() {
    let maps: [(Geometry, u8, &[u8]); 11] = [
        (Geometry::LCD_8X1, 8, &[0x00]),
        (Geometry::LCD_16X1, 16, &[0x00]),
        (Geometry::LCD_16X1_SPLIT, 16, &[0x00]),
        (Geometry::LCD_8X2, 8, &[0x00, 0x40]),
        (Geometry::LCD_16X2, 16, &[0x00, 0x40]),
        (Geometry::LCD_20X2, 20, &[0x00, 0x40]),
        (Geometry::LCD_24X2, 24, &[0x00, 0x40]),
        (Geometry::LCD_40X2, 40, &[0x00, 0x40]),
        (Geometry::LCD_16X4, 16, &[0x00, 0x40, 0x10, 0x50]),
        (Geometry::LCD_20X4, 20, &[0x00, 0x40, 0x14, 0x54]),
        (Geometry::LCD_40X4, 40, &[0x00, 0x40, 0x00, 0x40]),
    ];
    for (geometry, columns, starts) in maps {
        let found: Vec<_> = (0..=4)
            .filter_map(|row| geometry.ddram_address(0, row))
            .collect();
        assert_eq!((geometry.columns(), &found[..]), (columns, starts));
        assert_eq!(geometry.ddram_address(columns, 0), None);
    }
    assert_eq!(Geometry::LCD_16X1.ddram_address(8, 0), Some(0x08));
    assert_eq!(Geometry::LCD_16X1_SPLIT.ddram_address(8, 0), Some(0x40));
    for (columns, rows) in [(0, 1), (41, 2), (16, 0), (16, 3), (16, 5)] {
        assert_eq!(Geometry::new(columns, rows), None);
    }
}

fn waits(profile: Profile) -> (u16, u16, u16) {
    (
        profile.instruction_us(),
        profile.data_us(),
        profile.clear_us(),
    )
}

#[test]
fn profiles_cover_the_execution_times() {
    assert_eq!(waits(Module::AMC2002FR.profile()), (100, 100, 4100));
    // 39 µs, 43 µs and 1.53 ms scaled to 190 kHz, and 8 µs for the address counter.
    assert_eq!(waits(Module::AGM1604A.profile()), (56, 62 + 8, 2180));
    assert_eq!(waits(Profile::NOMINAL), (39, 43 + 6, 1535));
    assert_eq!(Profile::for_oscillator_khz(270), Some(Profile::NOMINAL));
    assert_eq!(Profile::for_oscillator_khz(49), None);
    assert_eq!(Profile::for_oscillator_khz(1001), None);
}

#[test]
fn presets_carry_their_ratings() {
    let amc = Module::AMC2002FR.ratings();
    assert_eq!(
        (amc.supply_mv(), amc.temperature_c()),
        (4500..=5500, -20..=70)
    );
    assert_eq!(amc.dot_pitch_um(), (980, 1160));
    assert_eq!(
        [25, 50].map(|c| amc.backlight_limit_ua(c)),
        [Some(60_000), Some(70_000 - 25 * 1_440)]
    );

    let agm = Module::AGM1604A.ratings();
    assert_eq!(
        (agm.supply_mv(), agm.temperature_c()),
        (4750..=5250, -20..=70)
    );
    assert_eq!(agm.dot_pitch_um(), (600, 600));
    // min(120, 20 x 12 - 0.36 x 12 x (T - 25)) mA
    assert_eq!(
        [-20, 52, 60].map(|c| agm.backlight_limit_ua(c).unwrap()),
        [120_000, 120_000, 88_800]
    );
}

#[test]
fn every_cell_of_every_size_has_ram_of_its_own() {
    for (columns, rows) in (1..=40).flat_map(|columns| [1, 2, 4].map(|rows| (columns, rows))) {
        let geometry = Geometry::new(columns, rows).unwrap();
        // A controller has 80 cells, in two lines of 40.
        let dual = columns * rows > 80;
        assert_eq!(
            geometry.controllers(),
            1 + u8::from(dual),
            "{columns}x{rows}"
        );
        let mut taken = std::collections::HashSet::new();
        for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)))
        {
            let address = geometry.ddram_address(column, row).unwrap();
            assert!(matches!(address, 0x00..=0x27 | 0x40..=0x67));
            assert!(
                taken.insert((dual && row >= 2, address)),
                "{columns}x{rows}"
            );
        }
    }
}
