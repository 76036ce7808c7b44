//! The graphic drivers and their transports, against embedded-hal-mock and against lcd-sim.

mod any_frame;
mod arguments;
mod buses;
mod costs;
mod drawing;
mod firmware;
mod sequences;
mod slices;
mod tft_bytes;
mod tft_features;
mod transfer_cost;
mod transports;
mod uc_bytes;
mod uc_features;
mod uc_glass;
mod uc_power;
mod uc_reads;
mod uc_voltage;
