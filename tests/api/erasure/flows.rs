//! Everything that can leave a trace of a person. A feature that stores anything about people adds a
//! function here, and a line to `run_all`.

use super::{ADDRESS, MARK, Marked, from_her_device};
use crate::support::*;

pub async fn run_all(w: &World, marked: &Marked) {
    edits_her_profile(w, marked).await;
    is_acted_on(w, marked).await;
    acts_on_others(w, marked).await;
    invites(w, marked).await;
    is_invited_and_staged(w, marked).await;
    signs_in_through_sso(w, marked).await;
    is_imported(w, marked).await;
    leaves_things_half_done(w, marked).await;
    is_pushed_by_a_directory(w, marked).await;
}

/// A value for a field, by which she could be known.
pub fn mark(field: &str) -> String {
    format!("{MARK}-{field}")
}

async fn edits_her_profile(w: &World, marked: &Marked) {
    for version in ["old", "new"] {
        let mark = |field| mark(&format!("{version}-{field}"));
        let own = json!({
            "givenName": mark("given"), "familyName": mark("family"), "nickname": mark("nick"), "phoneNumber": mark("phone"),
            "pictureUrl": format!("https://example.com/{}", mark("picture")), "locale": format!("en-x-{MARK}"),
        });
        marked.session.put("/api/me", own).await.ok();
        let admins = json!({"externalId": mark("external"), "metadata": {mark("key"): mark("value")}});
        w.operator.put(person(&marked.id), admins).await.ok();
    }
    marked.session.post("/api/me/api-keys", json!({"name": mark("key")})).await.created();
    let key = marked.session.post("/api/me/api-keys", json!({"name": mark("revoked")})).await.created().id();
    marked.session.put(format!("/api/me/api-keys/{key}"), json!({"name": mark("renamed")})).await.ok();
    marked.session.delete(format!("/api/me/api-keys/{key}")).await.ok();
}

async fn is_acted_on(w: &World, marked: &Marked) {
    let claim = w.operator.define_claim(&w.acme.application, "badge", "json").await.created().id();
    for version in ["old", "new"] {
        w.operator.set_claim(&w.dev, &marked.id, &claim, json!([mark(version)])).await.ok();
    }
    w.hq.add(&marked.email).await;
    w.operator.set_status(&w.hq, &marked.id, "disabled").with(json!({"reason": mark("disabled")})).await.ok();
    w.operator.set_account_role(&w.acme.account, &marked.id, "admin").await.ok();
    w.operator.get(w.dev.at("/users")).query("search", MARK).await.ok();
    w.operator.create_user(&w.dev, &marked.email).await.refused("email_taken");
    w.operator.get(format!("{}/export", person(&marked.id))).await.ok();

    let left = w.acme.org("left").await;
    left.add(&marked.email).await;
    w.operator.set_claim(&left, &marked.id, &claim, json!(mark("left"))).await.ok();
    w.operator.remove(&left, &marked.id).await.ok();
    let deleted = w.acme.org("deleted").await;
    w.operator.invite(&deleted, &marked.email).with(json!({"displayName": mark("deleted")})).await.succeeded();
    w.operator.delete(deleted.at("")).await.ok();
}

async fn acts_on_others(w: &World, marked: &Marked) {
    let (her, bob) = (&marked.session, w.dev.add("bob").await);
    her.act(&bob, "suspend").with(json!({"reason": mark("signed")})).await.ok();
    her.act(&bob, "unsuspend").await.ok();
    her.set_status(&w.dev, &bob, "disabled").with(json!({"reason": mark("signed")})).await.ok();
    her.set_status(&w.dev, &bob, "active").await.ok();
    her.promote(&w.dev, &bob).await.created();
    her.post(w.dev.at("/api-keys"), json!({"name": "deploy"})).await.created();
}

async fn invites(w: &World, marked: &Marked) {
    for name in ["pending", "accepted", "resent", "revoked"] {
        let message = json!({"personalMessage": format!("Yours, {}", mark("signature"))});
        let id = marked.session.invite(&w.dev, name).with(message).await.created().text("userId");
        let mail = w.mail.one(name).await;
        assert!(mail.subject.contains(MARK), "{mail:?}");
        let invitation = w.operator.get(w.dev.at("/invitations")).await.ok().text("0.id");
        match name {
            "accepted" => w.nobody.accept(&mail.token()).await.ok(),
            "resent" => w.operator.call("POST", w.dev.at(&format!("/invitations/{invitation}/resend"))).await.ok(),
            "revoked" => w.operator.remove(&w.dev, &id).await.ok(),
            _ => Value::Null,
        };
    }
}

async fn is_invited_and_staged(w: &World, marked: &Marked) {
    let claim = w.operator.define_claim(&w.acme.application, "offer", "string").await.created().id();
    let offer = json!({
        "displayName": mark("display"), "personalMessage": mark("message"),
        "claims": [{"claimDefinitionId": claim, "value": mark("offer")}],
    });
    w.prod.key().await.invite(&w.prod, &marked.email).with(offer).await.succeeded();
    let staging = w.acme.org("staging").await;
    w.operator.declare(&staging, &marked.email, "STAGED").with(json!({"title": mark("title")})).await.succeeded();
}

async fn is_imported(w: &World, marked: &Marked) {
    let (org, file) =
        (w.acme.org("imported").await, format!("email,name,status\n{},{},invited", marked.email, mark("row")));
    w.operator.import(&org, file.replace("invited", &mark("status"))).await.refused("invalid_request");
    w.operator.import(&org, &*file).dry().await.ok();
    w.operator.import(&org, file).await.ok();
    w.operator.get(org.at("/users/export")).await.is(200);
    w.operator.remove(&org, &marked.id).await.ok();
}

async fn signs_in_through_sso(w: &World, marked: &Marked) {
    let sso = w.acme.hook().await;
    let said = json!({"subject": mark("subject"), "givenName": mark("sso"), "groups": [mark("group")]});
    from_her_device(sso.sign_in(&marked.email)).with(said).await.session();
    sso.sign_in(&marked.email).with(json!({"subject": mark("second")})).await.refused("conflict");
}

async fn is_pushed_by_a_directory(w: &World, marked: &Marked) {
    let directory = w.directory(w.dev.at("")).await;
    let said =
        json!({"userName": mark("login"), "externalId": mark("object"), "title": mark("job"), "badge": mark("badge")});
    let record = format!("/Users/{}", directory.client.post("/Users", said.clone()).await.is(201).id());
    directory.readdress(&record, &marked.email).await.is(200);
    directory.group("Leads", &[&record]).await;
    directory.client.post("/Users", said).await.fault(409, "uniqueness");
    directory.create(&marked.email).with(json!({"userName": mark("twin")})).await.fault(409, "uniqueness");
    directory.change(&record, "replace", "active", mark("typo")).await.fault(400, "invalidValue");
    for (n, manager) in [id_in(&record), &mark("login"), &mark("object"), &marked.email].into_iter().enumerate() {
        let manager = json!({"value": manager, "displayName": mark("manager"), "mail": marked.email});
        directory.create(&format!("report{n}")).with(json!({"manager": manager})).await.is(201);
    }
    let former = w.directory(w.prod.at("")).await;
    former.client.delete(former.push(&marked.email).await).await.is(204);
}

async fn leaves_things_half_done(w: &World, marked: &Marked) {
    w.acme.configure("allow_sign_up", true).await;
    w.enrol(&marked.session).await;
    from_her_device(w.login(&marked.email)).await.refused("mfa_required");
    from_her_device(w.other_login(&marked.email)).await.refused("invalid_credentials");
    from_her_device(w.nobody.forgot(&marked.email)).await.ok();
    from_her_device(w.nobody.sign_up(&marked.email)).await.refused("email_verification_required");
    w.dev.hook().await.sign_in(&marked.email).await.refused("email_verification_required");
    assert!(w.db.dump().await.holds(ADDRESS));
}
