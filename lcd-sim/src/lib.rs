//! Pin-level models of UC1698u, HD44780 and AFA480272CT displays for host tests.
