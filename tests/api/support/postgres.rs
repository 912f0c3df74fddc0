//! The one Postgres server of this test process, and the databases that it lends.
//!
//! It is the server at `TEST_DATABASE_URL`, or else a private one in Cargo's directory for test
//! files, which the next run uses again. A run holds an advisory lock on the number in its
//! databases' names, so each run can drop what earlier ones left without harming one under way.

use std::path::Path;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU32, Ordering};
use std::{env, thread};

use muster::testing::{DataDirError, PostgresError, PrivatePostgres};
use sqlx::postgres::PgConnectOptions;
use sqlx::{AssertSqlSafe, ConnectOptions, PgConnection};
use tokio::runtime::{Builder, Runtime};
use tokio::sync::Mutex;

const PREFIX: &str = "muster_test";
const THROWAWAY: &[(&str, &str)] = &[
    ("fsync", "off"),
    ("synchronous_commit", "off"),
    ("full_page_writes", "off"),
    ("shared_buffers", "128MB"),
    ("min_wal_size", "32MB"),
    ("max_wal_size", "128MB"),
    ("max_connections", "800"),
];

static POSTGRES: LazyLock<Postgres> = LazyLock::new(|| off_runtime(Postgres::start));

struct Postgres {
    options: PgConnectOptions,
    template: String,
    /// Holds the run's lock.
    admin: Mutex<PgConnection>,
    /// Outlives the tests' own runtimes, as `admin` must.
    runtime: Runtime,
    _private: Option<PrivatePostgres>,
}

impl Postgres {
    fn start() -> Self {
        let runtime = Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap();
        let (options, private) = match env::var("TEST_DATABASE_URL") {
            Ok(url) => (url.parse().expect("TEST_DATABASE_URL must be a Postgres URL"), None),
            Err(_) => {
                let private = runtime.block_on(start_private());
                (private.connect_options(), Some(private))
            }
        };
        let run = uuid::Uuid::new_v4().as_fields().0;
        let template = format!("{PREFIX}_{run}");
        let admin = runtime.block_on(async {
            let mut admin = options.connect().await.expect("a connection to Postgres");
            execute(&mut admin, format!("select pg_advisory_lock({run})")).await;
            sweep(&mut admin).await;
            execute(&mut admin, format!("create database {template}")).await;
            super::server::prepare(options.clone().database(&template)).await;
            disconnect(&mut admin, &template).await;
            admin
        });
        Self { options, template, admin: Mutex::new(admin), runtime, _private: private }
    }

    fn execute(&self, sql: String) {
        off_runtime(|| self.runtime.block_on(async { execute(&mut *self.admin.lock().await, sql).await }));
    }
}

/// Takes the first directory that no other test process is using.
async fn start_private() -> PrivatePostgres {
    let user = nix::unistd::Uid::effective();
    let mut slot = 0;
    loop {
        let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("api-postgres-{user}-{slot}"));
        match PrivatePostgres::start_with(&directory, None, THROWAWAY).await {
            Ok(postgres) => return postgres,
            Err(PostgresError::DataDir(DataDirError::Locked(_))) => slot += 1,
            Err(error) => panic!("{error} (it is safe to delete {})", directory.display()),
        }
    }
}

async fn sweep(admin: &mut PgConnection) {
    let abandoned = format!(
        "select datname::text from pg_database, substring(datname from '^{PREFIX}_(\\d+)') run
         where run is not null
           and not exists (select from pg_locks where locktype = 'advisory' and objid::text = run)"
    );
    for name in sqlx::query_scalar::<_, String>(AssertSqlSafe(abandoned)).fetch_all(&mut *admin).await.unwrap() {
        execute(admin, format!("drop database if exists {name} with (force)")).await;
    }
}

async fn disconnect(admin: &mut PgConnection, database: &str) {
    execute(admin, format!("select pg_terminate_backend(pid) from pg_stat_activity where datname = '{database}'"))
        .await;
}

async fn execute(admin: &mut PgConnection, sql: String) {
    sqlx::raw_sql(AssertSqlSafe(sql)).execute(admin).await.unwrap();
}

/// A runtime cannot be entered from a thread that is already in one.
fn off_runtime<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    thread::scope(|scope| scope.spawn(work).join().expect("the test Postgres failed"))
}

/// A copy of the migrated template, dropped with this value.
pub struct Loan(String);

impl Loan {
    pub fn new() -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        let template = &POSTGRES.template;
        let name = format!("{template}_{}", COUNT.fetch_add(1, Ordering::Relaxed));
        POSTGRES.execute(format!("create database {name} template {template}"));
        Self(name)
    }

    pub fn options(&self) -> PgConnectOptions {
        POSTGRES.options.clone().database(&self.0)
    }

    /// Cuts the database off from its clients, or lets them back in.
    pub fn set_reachable(&self, reachable: bool) {
        POSTGRES.execute(format!("alter database {} allow_connections {reachable}", self.0));
        if !reachable {
            off_runtime(|| {
                POSTGRES.runtime.block_on(async { disconnect(&mut *POSTGRES.admin.lock().await, &self.0).await })
            });
        }
    }
}

impl Drop for Loan {
    fn drop(&mut self) {
        POSTGRES.execute(format!("drop database {} with (force)", self.0));
    }
}
