//! The made-up settings that the menus show.

/// How many rows the menus have.
pub const MENU_ITEMS: usize = 6;

pub(crate) enum Value {
    Text(&'static str),
    /// In percent.
    Level(i32),
    Switch(bool),
    More,
}

pub(crate) const SETTINGS: [(&str, Value); MENU_ITEMS] = [
    ("Profile", Value::Text("SAC305")),
    ("Peak", Value::Text("245 C")),
    ("Contrast", Value::Level(60)),
    ("Backlight", Value::Switch(true)),
    ("Buzzer", Value::Switch(false)),
    ("About", Value::More),
];
