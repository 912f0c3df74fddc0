//! A service of the test's own, on a loopback port.

use std::path::Path;

use chrono::TimeDelta;
use muster::testing::{Clock, Service, Settings};
use sqlx::postgres::PgConnectOptions;
use tempfile::TempDir;
use tokio::net::TcpListener;

use super::database::Database;
use super::mailbox::Mailbox;
use super::postgres::Loan;
use super::{Client, log};

const OPERATOR_KEY: &str = "the-operator-key-of-the-test-service";

/// A service with no company yet.
pub struct Server {
    pub url: String,
    pub nobody: Client,
    pub operator: Client,
    pub clock: Clock,
    pub mail: Mailbox,
    pub db: Database,
    pub service: Service,
    settings: Settings,
    loan: Loan,
    _files: TempDir,
}

impl Server {
    pub async fn start() -> Self {
        Self::start_with(|_| {}).await
    }

    pub async fn start_with(adjust: impl FnOnce(&mut Settings)) -> Self {
        log::capture();
        let (loan, files, clock) = (Loan::new(), tempfile::tempdir().unwrap(), Clock::system());
        let (listener, url) = listen().await;
        let mut settings = settings(&url, files.path());
        adjust(&mut settings);
        let service = Service::start(settings.clone(), loan.options(), listener, clock.clone()).await.unwrap();
        let (nobody, db) = (Client::new(&url), Database::new(loan.options()));
        let mail = Mailbox { directory: settings.mail_dir.clone(), db: db.clone(), read: Default::default() };
        let operator = nobody.bearing(OPERATOR_KEY);
        Self { url, nobody, operator, clock, mail, db, service, settings, loan, _files: files }
    }

    /// A second service on the same database, and an anonymous caller of it.
    pub async fn replica(&self) -> (Service, Client) {
        let (listener, url) = listen().await;
        let service = Service::start(self.settings.clone(), self.loan.options(), listener, self.clock.clone());
        (service.await.unwrap(), Client::new(&url))
    }

    /// Skips time. Access tokens last five minutes; keys and the operator key outlive a longer skip.
    pub fn skip(&self, time: TimeDelta) {
        self.clock.advance(time);
    }

    /// A database connection apart from `db`, on which a transaction can stay open.
    pub fn other_connection(&self) -> Database {
        Database::new(self.loan.options())
    }

    pub fn set_database_reachable(&self, reachable: bool) {
        self.loan.set_reachable(reachable);
    }

    /// All that the service has logged, at every level.
    pub fn log(&self) -> String {
        log::read()
    }
}

/// Migrates a database and makes its signing key, as a first start does.
pub(super) async fn prepare(database: PgConnectOptions) {
    let files = tempfile::tempdir().unwrap();
    let (listener, url) = listen().await;
    Service::start(settings(&url, files.path()), database, listener, Clock::system()).await.unwrap().stop().await;
}

async fn listen() -> (TcpListener, String) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    (listener, url)
}

fn settings(url: &str, files: &Path) -> Settings {
    Settings {
        public_url: url.to_owned(),
        operator_key: OPERATOR_KEY.into(),
        secret: "the-root-secret-of-the-test-service".into(),
        smtp_url: None,
        mail_from: "Muster <muster@example.net>".parse().unwrap(),
        mail_dir: files.join("mail"),
        rate_limit: false,
        trusted_proxies: Vec::new(),
        cors_origins: Vec::new(),
        allow_private_urls: true,
        dns_server: None,
        database_connections: 8,
    }
}
