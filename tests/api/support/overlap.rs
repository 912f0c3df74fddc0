//! Two requests that meet at a chosen point.

use super::{Call, Reply, World, eventually};

const WAITING: &str = "pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";

impl World {
    /// Stops `first` before a statement such as `insert on users`, until `second` has ended or waits for a lock.
    pub async fn overlap<T>(&self, statement: &str, first: Call, second: impl Future<Output = T>) -> Reply {
        let pause = format!(
            "create sequence pauses;
             create function pause() returns trigger language plpgsql as $$ begin
                 if nextval('pauses') = 1 then perform pg_advisory_xact_lock(4242); end if; return null; end $$;
             create trigger pause before {statement} for each statement execute function pause()"
        );
        self.db.execute(&pause).await.unwrap();
        let holder = self.other_connection();
        holder.execute("select pg_advisory_lock(4242)").await.unwrap();
        let until_waiting = async |count| {
            eventually("a wait for a lock", async || (self.db.count(WAITING).await >= count).then_some(())).await
        };
        let meanwhile = async {
            until_waiting(1).await;
            let mut second = std::pin::pin!(second);
            let ended = tokio::select! { _ = &mut second => true, () = until_waiting(2) => false };
            holder.execute("select pg_advisory_unlock(4242)").await.unwrap();
            if !ended {
                second.await;
            }
        };
        tokio::join!(first.into_future(), meanwhile).0
    }
}
