-- case: a region whose start does not parse
@declare_schema_region a; @declare_schema_region b using a;
@begin_schema_region = a;  -- expect: syntax-error
create table shelves(x int);
@end_schema_region;
@begin_schema_region b; select x from shelves; @end_schema_region;

-- case: the start of the previous schema does not parse
create table shelves(a int, b int @create(2));
@previous_schema = ;  -- expect: syntax-error
create table shelves(a int);

-- case: a storage table that does not parse
[[blob_storage]] create table = packed(a int);  -- expect: syntax-error
cursor C like (a int); var b blob<packed>; cql_cursor_from_blob(C, b);

-- case: a backing table that does not parse
[[backing_table]] create table = store(k blob primary key, v blob!);  -- expect: syntax-error
[[backed_by=store]] create table notes(id int primary key, body text);
