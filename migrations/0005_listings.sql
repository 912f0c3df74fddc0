-- The index behind lists of users, kept by triggers: no page and no total costs more in a large
-- organization than in a small one. docs/architecture.md explains the design.

create extension if not exists pg_trgm;
create extension if not exists btree_gin;

-- Running totals. A bucket's total is the sum of its rows: a writer takes any row that nobody else
-- holds, or adds one, so writers never wait for each other.
create table tallies (
    id bigint generated always as identity primary key,
    company_id uuid not null,
    scope_id uuid not null,
    bucket uuid not null,
    -- What everything counted in the bucket has in common.
    facets jsonb not null,
    total bigint not null
) with (fillfactor = 50);
create index on tallies (scope_id, bucket);

create function bucket_of(scope uuid, facets jsonb) returns uuid language sql stable
return encode(substr(sha256(convert_to(scope::text || facets::text, 'UTF8')), 1, 16), 'hex')::uuid;

-- known_facets may be null for a bucket that already has a row.
create function add_to_tally(company uuid, scope uuid, counted uuid, known_facets jsonb, delta bigint)
returns void language plpgsql set enable_seqscan = off as $$
begin
    update tallies set total = total + delta
    where id = (select id from tallies where scope_id = scope and bucket = counted limit 1 for update skip locked);
    if not found then
        insert into tallies (company_id, scope_id, bucket, facets, total)
        values (company, scope, counted,
            coalesce(known_facets, (select facets from tallies where scope_id = scope and bucket = counted limit 1)), delta);
    end if;
end
$$;

create function tally_invitations() returns trigger language plpgsql as $$
declare
    facets constant jsonb := '{"of": "invitations"}';
begin
    perform add_to_tally(company_id, organization_id, bucket_of(organization_id, facets), facets,
        case tg_op when 'INSERT' then count(*) else -count(*) end)
    from changed group by company_id, organization_id;
    return null;
end
$$;
create trigger tally_added after insert on invitations
    referencing new table as changed for each statement execute function tally_invitations();
create trigger tally_removed after delete on invitations
    referencing old table as changed for each statement execute function tally_invitations();

-- One row for each user in their company's list, and one for each membership in its organization's.
-- A member whom the organization may not yet see has two: 'home' with the real values, and
-- 'outside' with those that it supplied, so that neither search nor order gives anything away.
create table listings (
    user_id uuid not null,
    scope_id uuid not null,
    audience text not null,
    company_id uuid not null,
    bucket uuid not null,
    email text collate "C" not null,
    given_name text collate "C" not null,
    family_name text collate "C" not null,
    created_at timestamptz not null,
    last_login_at timestamptz not null,
    search_text text not null,
    primary key (user_id, scope_id, audience)
);
create index on listings (bucket, email, user_id);
create index on listings (bucket, given_name, user_id);
create index on listings (bucket, family_name, user_id);
create index on listings (bucket, created_at, user_id);
create index on listings (bucket, last_login_at, user_id);
-- A search reads every entry of its commonest trigram, so companies' lists and organizations' are indexed apart.
create index on listings using gin (scope_id, search_text gin_trgm_ops) with (gin_pending_list_limit = 64) where scope_id = company_id;
create index on listings using gin (scope_id, search_text gin_trgm_ops) with (gin_pending_list_limit = 64) where scope_id <> company_id;

-- Blind to case and accents, with the nameless last.
create function name_order(name text) returns text language sql immutable
return coalesce(regexp_replace(normalize(lower(name), nfd), '[\u0300-\u036f]', '', 'g'), chr(1114111));

-- What listings should hold.
create view wanted_listings as
select u.id as user_id, shown.scope_id, shown.audience, u.company_id, bucket_of(shown.scope_id, shown.facets) as bucket,
    u.email,
    name_order(shown.given_name) collate "C" as given_name,
    name_order(shown.family_name) collate "C" as family_name,
    shown.created_at,
    coalesce(shown.last_login_at, 'epoch') as last_login_at,
    lower(concat_ws(e'\n', u.email collate "default", shown.given_name, shown.family_name, shown.nickname)) as search_text,
    shown.facets
from users u
cross join lateral (
    select u.company_id as scope_id, 'all' as audience, u.given_name, u.family_name, u.nickname, u.created_at, u.last_login_at,
        jsonb_build_object('of', 'users', 'audience', 'all', 'status', u.status) as facets
    union all
    select m.organization_id, a.audience,
        case when a.veiled then m.supplied_given_name else u.given_name end,
        case when a.veiled then m.supplied_family_name else u.family_name end,
        case when not a.veiled then u.nickname end,
        case when a.veiled then m.created_at else u.created_at end,
        case when not a.veiled then u.last_login_at end,
        jsonb_build_object(
            'of', 'users', 'audience', a.audience, 'membershipStatus', m.status,
            'status', case when not a.veiled then u.status when m.stage = 'invited' then 'invited' else 'active' end,
            'roles', array(
                select distinct g.role_id from role_grants g
                where (g.user_id, g.organization_id) = (m.user_id, m.organization_id) order by 1))
    from memberships m
    join (values ('all', false), ('home', false), ('outside', true)) a (audience, veiled)
        on (a.audience = 'all') = (m.stage = 'active' or m.organization_id is not distinct from u.home_organization_id)
    where m.user_id = u.id
) shown;

-- The people whom each open transaction has changed. They are listed anew once, together, as it commits.
create unlogged table listing_backlog (
    transaction_id xid8 not null,
    user_id uuid not null,
    primary key (transaction_id, user_id)
);

create function note_listing_change() returns trigger language plpgsql as $$
declare
    person uuid;
begin
    if tg_table_name = 'users' then
        person := coalesce(new.id, old.id);
    else
        person := coalesce(new.user_id, old.user_id);
    end if;
    insert into listing_backlog values (pg_current_xact_id(), person) on conflict do nothing;
    return null;
end
$$;
create trigger note_listing_change
    after insert or delete or update of email, given_name, family_name, nickname, admin_status, held, locked_until,
        home_organization_id, last_login_at
    on users for each row execute function note_listing_change();
create trigger note_listing_change
    after insert or delete or update of stage, latched, held, supplied_given_name, supplied_family_name
    on memberships for each row execute function note_listing_change();
create trigger note_listing_change
    after insert or delete on role_grants for each row execute function note_listing_change();

-- Its plans are made once, perhaps while the tables are still empty, and must suit any size.
create function refresh_listings() returns trigger language plpgsql
set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_mergejoin = off set jit = off as $$
declare
    people uuid[];
    moved record;
begin
    perform from listing_backlog where (transaction_id, user_id) = (new.transaction_id, new.user_id);
    if not found then
        return null;
    end if;
    with taken as (delete from listing_backlog where transaction_id = new.transaction_id returning user_id)
    select array_agg(user_id) into people from taken;
    perform from users where id = any (people) order by id for no key update;

    for moved in
        with wanted as materialized (select * from wanted_listings where user_id = any (people)),
        present as materialized (select * from listings where user_id = any (people)),
        dropped as (
            delete from listings where ctid = any (array(
                select (select l.ctid from listings l
                        where (l.user_id, l.scope_id, l.audience) = (gone.user_id, gone.scope_id, gone.audience))
                from (select user_id, scope_id, audience from present
                      except select user_id, scope_id, audience from wanted) gone))
        ),
        written as (
            insert into listings
            select user_id, scope_id, audience, company_id, bucket, email, given_name, family_name, created_at,
                last_login_at, search_text
            from wanted except select * from present
            on conflict (user_id, scope_id, audience) do update
            set (bucket, email, given_name, family_name, created_at, last_login_at, search_text) = (
                excluded.bucket, excluded.email, excluded.given_name, excluded.family_name, excluded.created_at,
                excluded.last_login_at, excluded.search_text)
        )
        select company_id, scope_id, bucket, max(facets::text)::jsonb as facets, sum(delta) as delta
        from (select company_id, scope_id, bucket, facets, 1 as delta from wanted
              union all select company_id, scope_id, bucket, null, -1 from present) both_sides
        group by company_id, scope_id, bucket
        having sum(delta) <> 0
    loop
        perform add_to_tally(moved.company_id, moved.scope_id, moved.bucket, moved.facets, moved.delta);
    end loop;
    return null;
end
$$;
create constraint trigger refresh_listings after insert on listing_backlog
    deferrable initially deferred for each row execute function refresh_listings();
