//! Bulk requests.

use super::{is_admin, scene};
use crate::support::*;

fn post(path: &str, bulk_id: &str, data: Value) -> Value {
    json!({"method": "POST", "path": path, "bulkId": bulk_id, "data": data})
}

fn bulk(directory: &Directory, operations: Value) -> Call {
    directory.client.post("/Bulk", json!({"Operations": operations}))
}

#[tokio::test]
async fn a_bulk_id_may_be_used_before_or_after_it_is_given() {
    let (w, directory) = scene().await;
    directory.map("Leads", &w.dev).await;
    let leaver = directory.push("cy").await;
    let operations = json!([
        post("/Groups", "g", json!({"displayName": "Leads", "members": [{"value": "bulkId:a"}]})),
        post("/Users", "a", json!({"userName": address("ann"), ENTERPRISE: {"manager": {"value": "bulkId:b"}}})),
        post("/Users", "b", json!({"userName": address("bob")})),
        {"method": "PATCH", "path": "/Groups/bulkId:g", "data": [{"op": "add", "path": "members", "value": [{"value": "bulkId:b"}]}]},
        {"method": "put", "path": leaver, "data": {"userName": "cy", "active": false}},
        {"method": "DELETE", "path": leaver},
    ]);
    let results = bulk(&directory, operations).await.is(200)["Operations"].clone();
    assert_eq!(results.each("status"), ["201", "201", "201", "204", "200", "204"]);
    results[0].has(json!({"method": "POST", "bulkId": "g"}));
    let ann = directory.read(&format!("/Users/{}", id_in(&results.text("1.location")))).await;
    assert_eq!(ann[ENTERPRISE].text("manager.value"), id_in(&results.text("2.location")));
    assert!(is_admin(&w.dev, "ann").await && is_admin(&w.dev, "bob").await);
}

#[tokio::test]
async fn an_operation_that_waits_is_not_overtaken_on_its_resource() {
    let (w, directory) = scene().await;
    let ann = directory.push("ann").await;
    let group = directory.group("Leads", &[]).await;
    let patch = |path: &str, op, attribute, value: Value| json!({"method": "PATCH", "path": path, "data": [{"op": op, "path": attribute, "value": value}]});
    let operations = json!([
        {"method": "PUT", "path": ann, "data": {"userName": address("ann"), "active": true, "manager": "bulkId:b"}},
        patch(&ann, "replace", "active", json!(false)),
        patch(&group, "add", "members", json!([id_in(&ann), "bulkId:b"])),
        patch(&group, "remove", "members", members(&[&ann])),
        post("/Users", "b", json!({"userName": address("bob")})),
    ]);
    let results = bulk(&directory, operations).await.is(200)["Operations"].clone();
    assert!(results.each("status").iter().all(|status| status.starts_with('2')), "{results}");
    assert_eq!(w.dev.find("ann").await.unwrap()["status"], "inactive");
    assert_eq!(directory.read(&group).await["members"].each("value"), [id_in(&results.text("4.location"))]);
}

#[tokio::test]
async fn a_failed_operation_takes_only_its_dependants_with_it_until_fail_on_errors_is_reached() {
    let (_w, directory) = scene().await;
    let user = |name, manager| post("/Users", name, json!({"userName": name, "manager": manager}));
    let operations = json!([
        post("/Users", "bad", json!({})),
        user("orphan", "bulkId:bad"),
        user("hen", "bulkId:egg"),
        user("egg", "bulkId:hen"),
        {"method": "GET", "path": "/Users"},
        user("fine", ""),
    ]);
    let stopped = bulk(&directory, operations.clone()).with(json!({"failOnErrors": 2})).await.is(200);
    stopped
        .has(json!({"Operations": [{"response": {"status": "400", "scimType": "invalidValue"}}, {"status": "409"}]}));
    directory.read("/Users").await.has(json!({"totalResults": 0}));

    let results = bulk(&directory, operations).await.is(200)["Operations"].each("status");
    assert_eq!(results, ["400", "409", "409", "409", "405", "201"]);
    directory.read("/Users").await.has(json!({"Resources": [{"userName": "fine"}]}));
}

#[tokio::test]
async fn a_malformed_or_oversized_bulk_request_runs_nothing() {
    let (_w, directory) = scene().await;
    let user = |n: usize| post("/Users", &n.to_string(), json!({"userName": n}));
    assert!(bulk(&directory, (0..1001).map(user).collect()).await.fault(413, "").contains("1000"));
    bulk(&directory, json!([user(1), user(1)])).await.fault(400, "invalidValue");
    bulk(&directory, json!([user(1), {"method": "POST"}])).await.fault(400, "invalidSyntax");
    directory.read("/Users").await.has(json!({"totalResults": 0}));
    bulk(&directory, (0..1000).map(user).collect()).with(json!({"failOnErrors": 1})).await.is(200);
    directory.read("/Users?count=0").await.has(json!({"totalResults": 1000}));
}
