//! `cargo xtask record`: the release itself writes the recordings in `tests/tests/released`.

use std::fs;

use anyhow::Result;

use super::{release_tree, test_package};
use crate::shell::{self, root};

/// Replaces every recording.
pub fn record_traffic() -> Result<()> {
    let (test, tree) = (root().join("tests/tests/released"), release_tree()?);
    let (main, tree) = (test.join("main.rs"), tree.display());
    let manifest = format!(
        "[[test]]
        name = 'record'
        path = '{}'
        [dependencies]
        hd44780-lcd.path = '{tree}/hd44780'
        lcd-bus.path = '{tree}/lcd-bus'
        lcd-frame.path = '{tree}/lcd-frame'
        ssd-tft480.path = '{tree}/ssd-tft480'
        uc1698u.path = '{tree}/uc1698u'
        display-interface = '0.5'
        embassy-futures = '0.1'
        embedded-graphics = '0.8'
        embedded-hal = '1'
        embedded-hal-async = '1'",
        main.display()
    );
    let mut cargo = test_package("recorder", &manifest)?;
    let recordings = test.join("recordings");
    let fresh = tempfile::tempdir_in(root().join("target"))?;
    shell::run(cargo.arg("--quiet").env("RECORD_TO", fresh.path()))?;
    fs::create_dir_all(&recordings)?;
    fs::remove_dir_all(&recordings)?;
    Ok(fs::rename(fresh.keep(), recordings)?)
}
