//! Muster: who belongs to which organization, in what status, and why.
//!
//! The product is the `muster` binary: its commands, its settings and its HTTP API. This library is
//! only its inside. It promises [`main`] and nothing else, and what is hidden here can change in any release.

// The modules are listed in layers, and imports point down or sideways, never up.

// Wiring.
mod commands;
mod config;
mod demo;
mod serve;
mod service;

// Translating and delivering: no SQL, no rules.
mod http;
mod worker;

// Workflows: no axum.
mod directory;
mod foresight;
mod imports;
mod invitations;
mod members;
mod oauth;
mod onboarding;
mod privacy;
mod signin;
mod sso;

// The only writer of membership status.
mod memberships;

// Records.
mod api_keys;
mod applications;
mod challenges;
mod claims;
mod roles;
mod sessions;
mod tenancy;
mod users;
mod webhooks;

// Who may, what happened, and what to send.
mod access;
mod audit;
mod outbox;

mod infra;

mod domain;

pub use self::commands::line::main;

/// For the tests in `tests/`, which run the service in their own process.
#[doc(hidden)]
pub mod testing {
    pub use crate::config::Config;
    pub use crate::infra::clock::Clock;
    pub use crate::infra::data_dir::DataDirError;
    pub use crate::infra::private_postgres::{PostgresError, PrivatePostgres};
    pub use crate::infra::settings::Settings;
    pub use crate::privacy::inventory::{classified_columns, personal_tables};
    pub use crate::service::Service;
}
