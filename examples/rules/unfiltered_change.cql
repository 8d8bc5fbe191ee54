-- Examples for unfiltered_change.dl: scopelog test examples/rules

create table loans(id int primary key, days_late int);

proc clear()
begin
  delete from loans;  -- expect: unfiltered-change
  delete from loans where true;
  insert into loans(id, days_late) values (1, 0) on conflict(id) do update set days_late = 0;
end;
