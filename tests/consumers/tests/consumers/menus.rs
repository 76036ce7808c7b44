//! What the manual's recipes say of embedded-menu and kolibri.

use embedded_graphics::pixelcolor::{BinaryColor, Rgb565};
use embedded_graphics::prelude::*;
use embedded_menu::Menu;
use embedded_menu::interaction::{Interaction, Navigation};
use kolibri_embedded_gui::{button::Button, style::medsize_light_rgb565_style, ui::Ui};
use lcd_sim::{Bus, Panel, Sim, Wire};
use uc1698u::{Frame, Ink, Module, SPIInterface, ShadowFrame, Uc1698u};

#[test]
fn an_idle_menu_sends_nothing() {
    let sim = Sim::new(Panel::AMG160160Q, Bus::S8).unwrap();
    let bus = SPIInterface::new(sim.spi_device(25_000_000), sim.pin(Wire::Cd));
    let mut lcd = Uc1698u::new(bus, sim.delay(), Module::AMG160160Q);
    let mut menu = Menu::build("Oven")
        .add_item("Start", ">", |_| ())
        .add_item("Fan", false, |_| ())
        .build();
    let mut frame = ShadowFrame::new();
    let sent = [0, 1, 2, 3, 4, 5, 6, 7].map(|turn| {
        if turn == 2 {
            menu.interact(Interaction::Navigation(Navigation::Next));
        }
        let before = sim.words_written();
        menu.update(&frame);
        let Ok(()) = frame.clear(BinaryColor::Off);
        let Ok(()) = menu.draw(&mut frame);
        lcd.flush(&mut frame).unwrap();
        sim.words_written() - before
    });
    assert!(matches!(sent, [(1..), 0, (1..), .., 0, 0]), "{sent:?}");
}

#[test]
fn a_pale_button_shows_only_if_it_is_dithered() {
    fn blank_button(view: &mut impl DrawTarget<Color = Rgb565>) {
        let mut ui = Ui::new_fullscreen(view, medsize_light_rgb565_style());
        ui.clear_background().unwrap();
        ui.add(Button::new("     "));
    }
    let (mut plain, mut dithered) = (Frame::new(), Frame::new());
    blank_button(&mut plain.picture_view(Ink::Dark));
    blank_button(&mut dithered.picture_view(Ink::Dark).dithered());
    let dark = |frame: &Frame| {
        let is_dark = |&dot: &Point| frame.pixel(dot) == Some(BinaryColor::On);
        frame.bounding_box().points().filter(is_dark).count()
    };
    assert!(dark(&plain) == 0 && dark(&dithered) > 100);
}
