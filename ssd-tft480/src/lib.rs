//! Driver for the AFA480272CT two-layer black and white TFT (not an SSD1963), blocking and async.
#![no_std]
