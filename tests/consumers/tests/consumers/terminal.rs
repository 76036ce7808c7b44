//! Ratatui, through mousefood.

use embedded_graphics::pixelcolor::BinaryColor;
use mousefood::{EmbeddedBackend, EmbeddedBackendConfig};
use ratatui::layout::{Constraint, Layout};
use ratatui::style::Style;
use ratatui::widgets::{Block, Gauge, List, ListState, Sparkline};
use ratatui::{Frame, Terminal};

use crate::compare::{Drawing, Target, assert_shown_in_black_and_white};

const PHASES: [&str; 3] = ["Preheat", "Soak", "Reflow"];
const TEMPERATURES: [u64; 12] = [25, 60, 95, 130, 150, 160, 170, 180, 205, 230, 245, 240];

fn render(frame: &mut Frame, phase: usize) {
    let rows = [
        Constraint::Length(5),
        Constraint::Fill(1),
        Constraint::Length(3),
    ];
    let [menu, chart, progress] = Layout::vertical(rows).areas(frame.area());
    let list = List::new(PHASES)
        .block(Block::bordered().title("Oven"))
        .highlight_style(Style::new().reversed());
    frame.render_stateful_widget(
        list,
        menu,
        &mut ListState::default().with_selected(Some(phase)),
    );
    frame.render_widget(
        Sparkline::default().data(&TEMPERATURES[..4 * (phase + 1)]),
        chart,
    );
    let gauge = Gauge::default().percent(30 * (phase as u16 + 1));
    frame.render_widget(gauge.block(Block::bordered()), progress);
}

/// Ratatui redraws only the cells that changed, and mousefood calls `flush` itself.
struct Dashboard;

impl Drawing<BinaryColor> for Dashboard {
    fn draw<D: Target<BinaryColor>>(&self, target: &mut D, flush: impl FnMut(&mut D) + 'static) {
        let config = EmbeddedBackendConfig {
            flush_callback: Box::new(flush),
            ..Default::default()
        };
        let mut terminal = Terminal::new(EmbeddedBackend::new(target, config)).unwrap();
        for phase in 0..PHASES.len() {
            terminal.draw(|frame| render(frame, phase)).unwrap();
        }
    }
}

#[test]
fn a_dashboard_follows_its_updates() {
    assert_shown_in_black_and_white(&Dashboard);
}
