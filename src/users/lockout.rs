//! The automatic lock. Failures are counted, and the lock is read, with the person's row locked, so
//! guesses made in parallel take turns and those past the threshold cannot succeed.

use chrono::TimeDelta;

use super::{Person, sql};
use crate::audit::{Change, Event};
use crate::domain::error::Result;
use crate::domain::history::{Actor, EventType};
use crate::domain::ids::{CompanyId, UserId};
use crate::domain::user_status::UserStatus;
use crate::infra::app::App;
use crate::tenancy::config;

/// Counts a wrong password or code. With nobody to count it against, it runs the same statements.
pub async fn note_failure(change: &mut Change, person: Option<&mut Person>) -> Result<()> {
    let config = config::of(change).await?;
    // Guesses during a lock do not prolong it.
    let person = person.filter(|person| !person.is_locked_out(change.now));
    let failures = person.as_ref().map_or(0, |person| person.failed_sign_ins + 1);
    let counted = set_failures(change, person.as_ref().map(|person| person.id), failures).await?;

    if let Some(person) = person.filter(|_| counted && failures.unsigned_abs() >= config.account_lockout_threshold) {
        let until = change.now + TimeDelta::minutes(config.account_lockout_cooldown_minutes.into());
        (person.failed_sign_ins, person.locked_until) = (0, Some(until));
        sql::set_status(change, person).await?;
        if !person.is_blocked() {
            let event = moved(person.id, person.admin_status, UserStatus::Locked, "failed_sign_ins");
            change.record(event.with("lockedUntil", until));
        }
    }
    Ok(())
}

/// Call only once a sign-in is complete: a right password alone must not buy more tries at the code.
pub async fn note_success(change: &mut Change, person: &Person) -> Result<()> {
    if person.failed_sign_ins > 0 {
        set_failures(change, Some(person.id), 0).await?;
    }
    Ok(())
}

/// Clears the locks that have run out. They stopped counting then: this is for lists and the history.
pub async fn lapse(app: &App, company: CompanyId) -> Result<()> {
    let mut change = Change::begin(app, company, Actor::System).await?;
    let query = sqlx::query!(
        "update users set locked_until = null
         where id in (select id from users where company_id = $1 and locked_until <= $2 for no key update skip locked)
         returning id, admin_status, blocked",
        company.0,
        change.now,
    );
    for user in query.fetch_all(change.db()).await?.into_iter().filter(|user| !user.blocked) {
        change.record(moved(user.id, UserStatus::Locked, user.admin_status, "lock_lapsed"));
    }
    change.commit().await
}

pub async fn sweep(app: &App) -> Result<()> {
    let query = sqlx::query_scalar!("select distinct company_id from users where locked_until <= $1", app.clock.now());
    for company in query.fetch_all(&app.pool).await? {
        lapse(app, company).await?;
    }
    Ok(())
}

fn moved(user: UserId, from: UserStatus, to: UserStatus, cause: &str) -> Event {
    Event::new(EventType::UserStatusChanged).about(user).was(from).became(to).with("cause", cause)
}

/// Tells whether they count. An invited user with no password has nothing to guess, and stays `invited`.
async fn set_failures(change: &mut Change, user: Option<UserId>, failures: i32) -> Result<bool> {
    let query = sqlx::query!(
        "update users set failed_sign_ins = $2
         where id = $1 and (admin_status <> 'invited' or exists (select from passwords where user_id = $1))",
        user as _,
        failures,
    );
    Ok(query.execute(change.db()).await?.rows_affected() > 0)
}
