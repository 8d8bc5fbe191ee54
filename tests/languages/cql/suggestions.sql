-- Names that are a slip for another. test_cql_sources.py holds the wording of the help.
-- schema: includes/shared.sql

-- case: a variable, a column, a field, a table and a type
create table books(title text);
let x := bytez;  -- expect: CQL0069
select b.titel from books b;  -- expect: CQL0069
insert into books(titel) values("a");  -- expect: CQL0171
let y := held.idd;  -- expect: CQL0068
select 1 from bookz;  -- expect: CQL0095
var z colour;  -- expect: CQL0360
