//! `muster rotate-secret` and `muster recover-operator`.

use std::fs;

use crate::sample::{self, Outside, PASSWORD, SECRET, sign_in};
use crate::support::{Site, mode};

const NEW: &str = "a-new-secret-of-32-characters-or-more";

/// The command fails for a `sealed_*` column that it does not know, and the sample fills them all.
#[test]
fn rotation_encrypts_every_stored_secret_anew_and_drops_the_keyed_hashes() {
    let (site, outside) = (Site::new(), Outside::holding(&sample::newest()));
    outside.silence();
    let sealed = || {
        let values =
            |rows: &String| outside.sql(&format!("select {}::text from {rows}", rows.split(' ').nth(2).unwrap()));
        outside.columns_like("^sealed_").iter().flat_map(values).collect::<Vec<_>>()
    };
    let rotate = |old, new| {
        site.command(&["rotate-secret"], &[("DATABASE_URL", &outside.url), (SECRET.0, old), ("MUSTER_NEW_SECRET", new)])
    };
    let before = sealed();
    assert!(rotate(SECRET.1, "").unwrap_err().contains("MUSTER_NEW_SECRET"));
    assert!(rotate("a-wrong-secret-of-32-characters-or-more", NEW).unwrap_err().contains("not the one"));
    outside.sql("alter table users add sealed_novelty bytea");
    assert!(rotate(SECRET.1, NEW).unwrap_err().contains("users.sealed_novelty"));
    outside.sql("alter table users drop sealed_novelty");
    assert_eq!(sealed(), before);

    rotate(SECRET.1, NEW).unwrap();
    assert!(sealed().len() == before.len() && sealed().iter().all(|value| !before.contains(value)));
    assert!(!outside.has("rate_limits"));
    assert!(site.refusal(&outside.settings()).contains("MUSTER_SECRET"));
    // Only what opens under the new secret can be rotated again.
    rotate(NEW, SECRET.1).unwrap();

    let muster = site.start(&outside.settings());
    assert!(sign_in(&muster, "owner", PASSWORD).contains("accessToken"));
    assert!(rotate(SECRET.1, NEW).unwrap_err().contains("stop every replica"));
}

#[test]
fn a_generated_secret_is_replaced_in_its_file_and_a_rotation_that_was_cut_short_can_be_finished() {
    let site = Site::new();
    site.start(&[]).stop();
    let old = site.read("data/secret");
    let said = site.command(&["rotate-secret"], &[]).unwrap();
    let new = site.read("data/secret");
    assert_ne!(new, old);
    let kept = format!("data/{}", said.trim_end().rsplit('/').next().unwrap());
    assert_eq!((site.read(&kept), mode(&site.path(&kept))), (old.clone(), 0o600));
    assert_eq!(mode(&site.path("data/secret")), 0o600);

    fs::rename(site.path("data/secret"), site.path("data/secret.next")).unwrap();
    fs::write(site.path("data/secret"), old).unwrap();
    site.command(&["rotate-secret"], &[]).unwrap();
    assert_eq!(site.read("data/secret"), new);
    site.start(&[]).stop();
}

#[test]
fn a_suspended_user_with_a_lost_second_factor_is_recovered_as_the_operator() {
    let (site, outside) = (Site::new(), Outside::holding(&sample::newest()));
    outside.silence();
    outside.sql(
        "update users set admin_status = 'suspended', locked_until = '9999-01-01' where email = 'zoe@example.com'",
    );
    let muster = site.start(&outside.settings());
    let recover = |arguments: &[&str]| site.command(&[&["recover-operator"], arguments].concat(), &outside.settings());
    assert!(recover(&["nobody@example.com"]).unwrap_err().contains("no user"));
    assert!(recover(&["zoe@example.com", "--company", "other"]).unwrap_err().contains("no such company"));

    let printed = recover(&["Zoe@example.com", "--company", "acme"]).unwrap();
    assert!(sign_in(&muster, "zoe", PASSWORD).contains("invalid_credentials"));
    let session = sign_in(&muster, "zoe", printed.lines().last().unwrap());
    let token = session.split(r#""accessToken":""#).nth(1).unwrap().split('"').next().unwrap();
    assert!(muster.call("GET /metrics", token, "").starts_with("HTTP/1.1 200"));
    assert!(outside.has("audit_events where actor_type = 'operator' and metadata ->> 'cause' = 'operator_recovery'"));
}
