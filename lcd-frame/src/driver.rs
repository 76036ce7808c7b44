//! For those who write a driver. A program that only draws needs none of this.
//!
//! Take any [`AnyFrame`](crate::AnyFrame) or [`AnyBand`](crate::AnyBand) and ask for its [`Rows`].
//! They are always in panel order, since rotation happens while drawing. A dot drawn in the colour it
//! already has is no change. Keep a [`Destination`] for each display, which knows whether the frame's
//! changes are all that it lacks.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
//! use lcd_frame::driver::{Destination, Runs};
//! use lcd_frame::{AnyFrame, MonoFrame};
//!
//! fn flush(
//!     display: &mut Destination,
//!     frame: &mut impl AnyFrame<Color = BinaryColor>,
//!     mut send: impl FnMut(usize, u16, &[u8]),
//! ) {
//!     let mut rows = frame.rows();
//!     display.begin(&mut rows);
//!     let mut from = 0;
//!     while let Some(y) = rows.next_changed(from) {
//!         for cells in Runs::new(rows.changes(y)) {
//!             send(cells.start, y, &rows.bytes(y)[cells]);
//!         }
//!         from = y + 1;
//!         display.sent(&mut rows, y..from, u64::MAX); // last, so that a failure loses nothing
//!     }
//! }
//!
//! let (mut display, mut frame) = (Destination::new(), MonoFrame::<160, 160>::new());
//! flush(&mut display, &mut frame, |_, _, _| ()); // all of it
//! Pixel(Point::new(17, 9), BinaryColor::On).draw(&mut frame)?;
//! let mut sent = Vec::new();
//! flush(&mut display, &mut frame, |cell, y, bytes| sent.push((cell, y, bytes.to_vec())));
//! assert_eq!(sent, [(2, 9, vec![0b0100_0000])]);
//! # Ok::<(), core::convert::Infallible>(())
//! ```
//!
//! Implement [`MonoDisplay`](crate::MonoDisplay) or [`MonoDisplayAsync`](crate::MonoDisplayAsync), and
//! code written for the `uc1698u` and `ssd-tft480` drivers takes yours too.

pub use crate::destination::Destination;
pub use crate::rows::Rows;
pub use crate::runs::Runs;
pub use crate::stamp::Stamp;
