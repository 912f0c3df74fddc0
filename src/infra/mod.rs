//! The outside world: database, clock, secrets, mail and templates.

pub mod app;
pub mod batcher;
pub mod clock;
pub mod data_dir;
pub mod database;
pub mod dns;
pub mod hasher;
pub mod installation;
pub mod intake;
pub mod keyring;
pub mod lanes;
pub mod mailer;
pub mod memory;
pub mod metrics;
pub mod outbound;
pub mod pool;
pub mod private_postgres;
pub mod rate_limit;
pub mod schema;
pub mod secrets;
pub mod settings;
pub mod templates;
pub mod totp;
pub mod verified_tokens;
pub mod watchdog;
