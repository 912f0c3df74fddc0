//! Muster's rules, tested through HTTP. `support` describes the harness.

// A panic in support code is a failed test, as it is in the test itself.
#![allow(clippy::expect_used, clippy::indexing_slicing, clippy::panic, clippy::unwrap_used)]

mod support;

mod api_keys;
mod audit;
mod authorization;
mod bad_input;
mod ceiling;
mod claims;
mod console;
mod convoys;
mod cookies;
mod cors;
mod domains;
mod dry_runs;
mod entities;
mod erasure;
mod events;
mod explanations;
mod export;
mod federation;
mod first_run;
mod home;
mod imports;
mod invitation_mail;
mod invitation_page;
mod invitations;
mod landing;
mod large_bodies;
mod last_admin;
mod layers;
mod lifecycle;
mod lists;
mod lockout;
mod membership_model;
mod membership_table;
mod memberships;
mod metrics;
mod oauth;
mod operation;
mod password_changes;
mod passwords;
mod races;
mod ranks;
mod rate_limits;
mod reach;
mod roles;
mod schema;
mod scim;
mod second_factor;
mod sessions;
mod shared_people;
mod sign_in_pages;
mod sign_up;
mod smtp;
mod sso;
mod statuses;
mod tenancy;
mod tokens;
mod user_status;
mod users;
mod webhooks;
