-- Tables that are stored in blobs.
-- schema: includes/shared.sql

-- case: blob storage is a plain list of columns
[[blob_storage]] create virtual table s1 using module as (x int);  -- expect: CQL0459
[[blob_storage]] create temp table s2(x int);  -- expect: CQL0459
[[blob_storage]] create table s3(x int, unique(x));  -- expect: CQL0459
[[blob_storage]] create table s4(x int) @recreate;  -- expect: CQL0459

-- case: a backed table has a plain key, and something besides
[[backed_by=store]] create table b0(k int, w int, primary key(k));
[[backed_by=store]] create table b1(k int primary key autoincrement, w int);  -- expect: CQL0487
[[backed_by=store]] create table b2(k int, w int);  -- expect: CQL0487
[[backed_by=store]] create table b3(k int primary key);  -- expect: CQL0487

-- case: a backed table has no life of its own
[[backed_by=store]] create table b1(k int primary key, w int) @create(2);  -- expect: CQL0487
[[backed_by=store]] create table b2(k int primary key, w int) @recreate;  -- expect: CQL0487
proc p() begin [[backed_by=store]] create table b3(k int primary key, w int); end;  -- expect: CQL0487

-- case: JSON holds no blobs
[[backing_table]] [[json]] create table documents(k blob primary key, w blob!);
[[backed_by=documents]] create table b1(k int primary key, w blob);  -- expect: CQL0487

-- case: the blob functions
[[backed_by=store]] create table other(k2 int primary key, w2 text);
select cql_blob_create(backed, 1, backed.k1, "a", other.w2) c;  -- expect: CQL0488
select cql_blob_create(backed, "a", backed.k1) c;  -- expect: CQL0009
select cql_blob_get(1, backed.k1) c;  -- expect: CQL0009
select cql_blob_get_type(backed, k) c from store;
-- summary: {"columns": ["c: longint notnull"]}
