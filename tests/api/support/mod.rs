//! The harness. Each test has its own database, service, clock, mailbox and log.
//!
//! ```ignore
//! let w = World::new().await;              // the company acme, with the organizations hq, dev and prod
//! let boss = w.dev.admin("boss").await;    // made, and signed in
//! let ann = w.dev.member("ann").await;     // "ann" stands for ann@example.com
//! boss.set_status(&w.dev, &ann.id, "disabled").await.ok();
//! ann.check(&w.dev).await.refused("unauthenticated");
//! ```
//!
//! Methods of [`Client`] only make a call, and the test judges the [`Reply`]. Methods of [`Company`]
//! and [`Org`] set the scene with the operator key, and panic if they cannot.

mod actions;
mod client;
mod database;
mod directory;
mod json;
mod log;
mod mailbox;
mod overlap;
mod people;
mod postgres;
mod receiver;
mod server;
pub mod smtp;
mod tenants;

use std::time::{Duration, Instant};

pub use chrono::TimeDelta;
pub use serde_json::{Value, json};

pub use self::client::{Call, Client, Reply, Session};
pub use self::directory::{Directory, ENTERPRISE, id_in, members};
pub use self::json::Json;
pub use self::mailbox::Mail;
pub use self::people::{person, totp};
pub use self::receiver::Receiver;
pub use self::server::Server;
pub use self::tenants::{Company, Hook, Org, World};

/// Everyone's password, unless a test gives another.
pub const PASSWORD: &str = "tidal marble orchard";
pub const OTHER_PASSWORD: &str = "seven quiet lanterns";
/// A well-formed id of nothing.
pub const NO_ID: &str = "01900000-0000-7000-8000-000000000000";

/// The address for a short name. A whole address is left as it is.
pub fn address(name: &str) -> String {
    if name.contains('@') { name.to_owned() } else { format!("{name}@example.com") }
}

/// Polls until there is an answer. The deadline is only there to turn a hang into a failure.
pub async fn eventually<T>(what: &str, mut poll: impl AsyncFnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(60);
    loop {
        if let Some(answer) = poll().await {
            return answer;
        }
        assert!(Instant::now() < deadline, "gave up waiting for {what}");
        tokio::time::sleep(Duration::from_millis(5)).await;
    }
}

/// Makes all the calls at once.
pub async fn at_once(calls: impl IntoIterator<Item = Call>) -> Vec<Reply> {
    futures_util::future::join_all(calls.into_iter().map(Call::into_future)).await
}
