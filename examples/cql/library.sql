-- scopelog check --lang cql examples/cql/library.sql
-- Five mistakes that compile-time analysis finds before SQLite sees a query.

@declare_schema_region accounts;
@declare_schema_region lending using accounts private;
@declare_schema_region reports using lending;

@begin_schema_region accounts;
create table members(
  id long<member> primary key,
  name text!,
  email text @sensitive
);
@end_schema_region;

@begin_schema_region lending;
create table loans(
  book long<book>!,
  member long<member>! references members(id),
  days_late int
);

proc fine(book_id long<book>!, out cents int!)
begin
  -- A book's id is compared with a member's.
  let late := (select days_late from loans where member = book_id);
  -- `late` may be null. After `if late is null return;` it cannot be.
  cents := late * 25;
end;

proc contact(member_id long<member>!, out address text)
begin
  -- The column is sensitive, and the parameter is not.
  address := (select email from members where id = member_id);
end;
@end_schema_region;

@begin_schema_region reports;
-- `lending` keeps its use of `accounts` private, and `dayslate` is a slip.
create view overdue as
  select name from loans join members on member = id where dayslate > 0;
@end_schema_region;
