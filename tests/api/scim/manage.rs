//! What an admin does with a directory: its tokens, its log and its deletion.

use super::{is_admin, scene, user_id};
use crate::support::*;

#[tokio::test]
async fn a_token_is_replaced_without_a_gap_and_is_never_shown_or_stored() {
    let (w, directory) = scene().await;
    let add = || w.operator.call("POST", directory.at("/tokens"));
    let new = directory.client.bearing(add().await.created().text("token"));
    new.get("/Users").await.is(200);
    let shown = w.operator.get(directory.at("")).await;
    let tokens = shown.ok()["tokens"].clone();
    assert!(tokens[0]["lastUsedAt"].is_null() && tokens[1]["lastUsedAt"].is_string(), "{tokens}");
    directory.read("/Users").await;

    w.operator.delete(directory.at(&format!("/tokens/{}", tokens[0].id()))).await.ok();
    for refused in [&directory.client, &new.anonymous(), &new.bearing(w.operator.credential())] {
        let reply = refused.get("/Users").await;
        reply.fault(401, "");
        assert_eq!(reply.header("www-authenticate"), "Bearer");
    }
    new.get("/Users").await.is(200);
    w.nobody.bearing(new.credential()).get(directory.at("")).await.refused("unauthenticated");
    let secret = new.credential();
    assert!(!shown.text.contains(secret) && !w.db.dump().await.holds(secret) && !w.log().contains(secret));

    for _ in 1..5 {
        add().await.created();
    }
    add().await.refused("conflict");
}

#[tokio::test]
async fn tokens_that_arrive_together_each_open_only_their_own_directory() {
    let w = World::new().await;
    let (dev, prod) = (w.directory(w.dev.at("")).await, w.directory(w.prod.at("")).await);
    dev.client.post("/Users", json!({"userName": "ann@example.com"})).await.is(201);
    let (crossed, unknown) = (dev.client.bearing(prod.client.credential()), dev.client.bearing("muster_scim_unknown"));
    let clients = [&dev.client, &crossed, &prod.client, &unknown];
    let replies = at_once(clients.iter().cycle().take(80).map(|client| client.get("/Users"))).await;
    for round in replies.chunks(4) {
        round[0].is(200).has(json!({"totalResults": 1}));
        round[1].fault(401, "");
        round[2].is(200).has(json!({"totalResults": 0}));
        round[3].fault(401, "");
    }
}

#[tokio::test]
async fn changing_a_directory_takes_every_permission_of_its_scope() {
    let w = World::new().await;
    let (directory, key) = (w.directory(w.dev.at("")).await, w.dev.key_with(&["sso:manage"]).await);
    let token = key.get(directory.at("")).await.ok().text("tokens.0.id");
    for call in [
        key.post(w.dev.at("/directories"), json!({"name": "Mine"})),
        key.put(directory.at(""), json!({"name": "Mine"})),
        key.call("POST", directory.at("/tokens")),
        key.delete(directory.at(&format!("/tokens/{token}"))),
        key.delete(directory.at("")),
    ] {
        call.await.refused("forbidden");
    }
}

#[tokio::test]
async fn offboarding_names_the_directories_whose_tokens_the_person_has_seen() {
    let w = World::new().await;
    let (boss, joined) = (w.dev.admin("boss").await, w.directory(w.dev.at("")).await);
    w.directory(w.dev.at("")).await;
    let made = boss.post(w.dev.at("/directories"), json!({"name": "Made"})).await.created();
    boss.call("POST", joined.at("/tokens")).await.created();
    let left = json!([{"type": "directory", "id": joined.id}, {"type": "directory", "id": made.id(), "name": "Made"}]);
    w.operator.act(&boss.id, "offboard").await.ok().has(json!({"stillValid": left}));
}

#[tokio::test]
async fn the_log_says_why_someone_did_not_arrive() {
    let (w, directory) = scene().await;
    directory.push("ann").await;
    directory.create("bob").with(json!({"active": "perhaps"})).await.fault(400, "invalidValue");
    directory.client.call("POST", "/Groups").bytes("{").await.fault(400, "invalidSyntax");
    directory.read("/Users").await;

    let log = || w.operator.get(directory.at("/pushes"));
    assert_eq!(log().await.ok().each("resourceType"), ["Group", "User", "User"]);
    let bob = log().query("search", "BOB@").await.ok();
    bob.has(json!([{"method": "POST", "name": "bob", "status": 400, "userId": null}]));
    assert!(bob.text("0.outcome").contains("`active` must hold true or false"), "{bob}");
    let ann = log().query("failed", false).await.ok();
    ann.has(json!([{"status": 201, "userId": user_id(&w.dev, "ann").await}]));
    assert!(ann.text("0.outcome").contains("staged in 1 organization"), "{ann}");

    let next = log().query("pageSize", 2).await.is(200).text("nextCursor");
    log().query("cursor", next).await.ok().has(json!([{"name": "ann"}]));
    log().query("search", "\0").await.invalid("search");
    assert!(!w.log().contains("bob@") && !w.log().contains("ann@"));
}

#[tokio::test]
async fn the_log_keeps_the_newest_50_000_pushes_of_each_directory_for_30_days() {
    let (w, quiet) = scene().await;
    let busy = w.directory(w.acme.at("")).await;
    quiet.push("ann").await;
    w.skip(TimeDelta::days(20));
    quiet.push("bob").await;
    busy.push("cy").await;
    let older = "insert into directory_pushes (id, company_id, directory_id, method, resource_type, status, outcome, created_at)
         select lpad(to_hex(n), 32, '0')::uuid, company_id, directory_id, method, resource_type, status, '', created_at
         from directory_pushes, generate_series(1, 50002) n where name = 'cy'";
    w.db.execute(older).await.unwrap();

    w.skip(TimeDelta::days(11));
    w.operator.get(quiet.at("/pushes")).await.is(200).has(json!({"total": 1, "data": [{"name": "bob"}]}));
    w.service.sweep().await;
    assert_eq!(w.db.count("directory_pushes").await, 50_001);
    assert_eq!(
        w.db.rows("select name from directory_pushes where name > '' order by 1").await.each("name"),
        ["bob", "cy"]
    );
}

#[tokio::test]
async fn deleting_a_directory_asks_about_its_holds_and_takes_back_its_roles() {
    for (of_company, lift) in [(true, true), (true, false), (false, true), (false, false)] {
        let (w, company) = scene().await;
        let directory = if of_company { company } else { w.directory(w.dev.at("")).await };
        let (bob, id) = (directory.push("bob").await, w.dev.add("ann").await);
        directory.map("Leads", &w.dev).await;
        directory.group("Leads", &[&bob]).await;
        directory.set_active(&directory.push("ann").await, false).await;

        w.operator.delete(directory.at("")).await.refused("conflict").has(json!({"details": [{"field": "liftHolds"}]}));
        w.operator.delete(directory.at("")).query("liftHolds", lift).await.ok();
        directory.client.get("/Users").await.fault(401, "");
        assert!(!is_admin(&w.dev, "bob").await);
        w.dev.find("bob").await.unwrap().has(json!({"managedByDirectory": false}));
        assert_eq!(w.db.count("directory_users").await + w.db.count("directory_pushes").await, 0);

        let is_in = async || w.login("ann").await.body["data"]["disabled"] == false;
        assert_eq!(is_in().await, lift);
        if !lift {
            let undo = if of_company {
                w.operator.act(&id, "reactivate")
            } else {
                w.operator.set_status(&w.dev, &id, "active")
            };
            undo.await.ok();
            assert!(is_in().await);
        }
    }
}

#[tokio::test]
async fn a_directory_goes_with_its_organization() {
    let w = World::new().await;
    let directory = w.directory(w.dev.at("")).await;
    let ann = directory.push("ann").await;
    directory.map("Leads", &w.dev).await;
    directory.group("Leads", &[&ann]).await;
    directory.set_active(&ann, false).await;
    w.operator.delete(w.dev.at("")).await.ok();
    directory.client.get(&ann).await.fault(401, "");
    w.nobody.accept(&w.prod.invite("ann").await.token).await.session().is_in(&w.prod);
}
