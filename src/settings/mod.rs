//! Configuration, themes and history.
