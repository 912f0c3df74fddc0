//! Replies, errors, discovery and limits.

use super::scene;
use crate::support::*;

#[tokio::test]
async fn a_resource_has_its_location_schemas_and_times() {
    let (w, directory) = scene().await;
    let reply = directory.create("ann").with(json!({"title": "Chef", ENTERPRISE: {"division": "D"}})).await;
    let (made, core) = (reply.is(201), "urn:ietf:params:scim:schemas:core:2.0:User");
    let ann = format!("/Users/{}", made.id());
    assert_eq!(reply.header("location"), format!("{}/scim/v2/{}{ann}", w.url, directory.id));
    assert_eq!(reply.header("content-type"), "application/scim+json");
    made.has(
        json!({"schemas": [core, ENTERPRISE], "meta": {"resourceType": "User", "location": reply.header("location")}}),
    );

    w.skip(TimeDelta::hours(1));
    let events = w.db.count("audit_events").await;
    assert_eq!(directory.client.put(&ann, made.clone()).await.is(200), made);
    assert_eq!(w.db.count("audit_events").await, events, "a repeat changes nothing");

    let replaced = directory.client.put(&ann, json!({"userName": "ann"})).await.is(200);
    replaced.has(json!({"schemas": [core], "meta": {"created": made["meta"]["created"]}}));
    assert!(replaced.get("title").is_none() && replaced.time("meta.lastModified") > made.time("meta.lastModified"));
}

#[tokio::test]
async fn a_refused_request_gets_the_right_scim_error_and_changes_nothing() {
    let (w, directory) = scene().await;
    let (ann, client) = (directory.push("ann").await, &directory.client);
    directory.push("bob").await;
    let after_a_good_one =
        |bad| directory.patch(&ann, json!([{"op": "replace", "path": "active", "value": false}, bad]));
    let before = w.db.dump().await;
    for (call, status, scim_type) in [
        (client.call("POST", "/Users").bytes("[]"), 400, "invalidSyntax"),
        (client.post("/Users", json!({"title": "Chef"})), 400, "invalidValue"),
        (client.post("/Users", json!({"userName": " "})), 400, "invalidValue"),
        (client.post("/Users", json!({"userName": "a\0"})), 400, "invalidValue"),
        (client.post("/Users", json!({"userName": "ANN", "emails": [address("cy")]})), 409, "uniqueness"),
        (client.post("/Groups", json!({})), 400, "invalidValue"),
        (directory.patch(&ann, json!([])), 400, "invalidSyntax"),
        (after_a_good_one(json!({"op": "move", "path": "title"})), 400, "invalidSyntax"),
        (after_a_good_one(json!({"op": "remove"})), 400, "noTarget"),
        (after_a_good_one(json!({"op": "add", "path": "title"})), 400, "invalidValue"),
        (after_a_good_one(json!({"op": "add", "path": "title.a", "value": 1})), 400, "invalidPath"),
        (after_a_good_one(json!({"op": "add", "path": "urn:a\u{1}:b", "value": 1})), 400, "invalidPath"),
        (after_a_good_one(json!({"op": "add", "path": "emails[type is 1]", "value": 1})), 400, "invalidFilter"),
        (after_a_good_one(json!({"op": "replace", "path": "emails[type sw z].value", "value": 1})), 400, "noTarget"),
        (after_a_good_one(json!({"op": "replace", "path": "id", "value": NO_ID})), 400, "mutability"),
        (after_a_good_one(json!({"op": "remove", "path": "userName"})), 400, "mutability"),
        (after_a_good_one(json!({"op": "replace", "path": "userName", "value": "Bob"})), 409, "uniqueness"),
        (client.get("/Users?count=many"), 400, "invalidValue"),
        (client.get("/Users?sortBy=height"), 400, "invalidValue"),
        (client.get("/Users?sortBy=urn:a%00:b"), 400, "invalidValue"),
        (client.post("/Users/.search", json!({"filter": 7})), 400, "invalidFilter"),
        (client.get("/Users/42"), 404, ""),
        (client.delete("/Groups/42"), 404, ""),
        (client.get("/Users/Users/1"), 404, ""),
        (client.delete("/Users"), 405, ""),
        (client.post("/Schemas", json!({})), 405, ""),
        (client.get("/Schemas?filter=id pr"), 403, ""),
        (client.get("/Me"), 501, ""),
    ] {
        call.await.fault(status, scim_type);
    }
    for filter in [
        "userName",
        "userName eq",
        "userName eq \"a",
        "userName eq a b",
        "(title pr",
        "height eq 1",
        "active gt true",
        "name eq a",
        "meta.created gt yesterday",
        "title eq \"\\u0000\"",
        "urn:a\0:b eq 1",
        "title pr; drop table users",
    ] {
        directory.find("/Users", filter).await.fault(400, "invalidFilter");
    }
    assert_eq!(w.db.changed_since(&before).await, ["directory_pushes"]);
}

#[tokio::test]
async fn the_largest_record_can_be_deactivated() {
    let (w, directory) = scene().await;
    let record = |title: usize| json!({"userName": address("ann"), "title": "x".repeat(title)});
    let room = 64 * 1024 - record(0).to_string().len();
    directory.client.post("/Users", record(room + 1)).await.fault(413, "");
    let id = directory.client.post("/Users", record(room)).await.is(201).id();
    directory.set_active(&format!("/Users/{id}"), false).await;
    assert_eq!(w.dev.find("ann").await.unwrap()["status"], "inactive");
}

#[tokio::test]
async fn discovery_states_what_is_served() {
    let (_w, directory) = scene().await;
    directory.read("/ServiceProviderConfig").await.has(json!({
        "patch": {"supported": true}, "sort": {"supported": true}, "filter": {"maxResults": 1000},
        "bulk": {"maxOperations": 1000, "maxPayloadSize": 10 << 20},
        "etag": {"supported": false}, "changePassword": {"supported": false},
    }));
    let types = directory.read("/ResourceTypes").await["Resources"].clone();
    types.has(json!([{"schemaExtensions": [{"schema": ENTERPRISE}]}, {}]));
    for described in types.items() {
        assert_eq!(&directory.read(&format!("/ResourceTypes/{}", described.id())).await, described);
        let schema = directory.read(&format!("/Schemas/{}", described.text("schema"))).await;
        for name in schema["attributes"].each("name") {
            directory.find(&described.text("endpoint"), &format!("{name} pr")).await.is(200);
        }
    }
    directory.read("/Schemas").await.has(json!({"totalResults": 3}));
    directory.client.get("/Schemas/urn:none").await.fault(404, "");
}

#[tokio::test]
async fn a_filter_may_reach_its_limits_and_not_pass_them() {
    let (_w, directory) = scene().await;
    let search = |filter: String| directory.client.post("/Users/.search", json!({"filter": filter}));
    let nested = |depth| format!("{}title pr{}", "not (".repeat(depth), ")".repeat(depth));
    let wide = |terms| vec!["emails.value eq a"; terms].join(" or ");
    let long = |bytes: usize| format!("title eq {}", "a".repeat(bytes - 9));
    for (within, past) in [(nested(16), nested(17)), (wide(200), wide(201)), (long(32 << 10), long((32 << 10) + 1))] {
        search(within).await.is(200);
        search(past).await.fault(400, "invalidFilter");
    }
    search("(".repeat(30_000)).await.fault(400, "invalidFilter");
}

#[tokio::test]
async fn a_push_may_reach_its_limits_and_not_pass_them() {
    let (_w, directory) = scene().await;
    let ann = directory.push("ann").await;
    let roles = |count: usize| (0..count).map(|n| json!({"value": n})).collect::<Value>();
    let repeat = |count, operation: Value| directory.patch(&ann, vec![operation; count].into());
    let retitle = json!({"op": "add", "path": "title", "value": "Chef"});
    let padded = |bytes: usize| format!("{{\"userName\": \"bob\"}}{}", " ".repeat(bytes - 19));

    directory.change(&ann, "replace", "userName", "𝔞".repeat(512)).await.is(200);
    directory.change(&ann, "replace", "userName", "a".repeat(513)).await.fault(400, "invalidValue");
    directory.change(&ann, "add", "roles", roles(1000)).await.is(200);
    repeat(1000, retitle.clone()).await.is(200);
    directory.client.call("POST", "/Users").bytes(padded(10 << 20)).await.is(201);
    for call in [
        directory.change(&ann, "add", "roles", "one more"),
        directory.change(&ann, "add", "title", "a".repeat(64 << 10)),
        repeat(1001, retitle),
        repeat(20, json!({"op": "replace", "path": "roles", "value": roles(1000)})),
        directory.client.call("POST", "/Users").bytes(padded((10 << 20) + 1)),
    ] {
        call.await.fault(413, "");
    }
}

#[tokio::test]
async fn a_refused_method_comes_with_those_that_are_taken() {
    let (_w, directory) = scene().await;
    for path in ["/Users", &format!("/Groups/{NO_ID}"), "/Bulk", "/.search", "/Schemas", "/ServiceProviderConfig"] {
        let call = |method| directory.client.call(method, path);
        let allowed = call("OPTIONS").await.header("allow").to_owned();
        for method in ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"] {
            assert_eq!(call(method).await.status != 405, allowed.contains(method), "{method} {path}");
        }
    }
}

#[tokio::test]
async fn a_replaced_list_keeps_only_its_first_primary() {
    let (_w, directory) = scene().await;
    let phones = json!([{"value": "1", "primary": true}, {"value": "2", "primary": true}]);
    let ann = directory.change(&directory.push("ann").await, "replace", "phoneNumbers", phones).await.is(200);
    assert_eq!(ann["phoneNumbers"], json!([{"value": "1", "primary": true}, {"value": "2", "primary": false}]));
}
