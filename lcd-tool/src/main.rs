//! Shows pictures on simulated LCD modules and replays logic-analyser captures.

fn main() {}
