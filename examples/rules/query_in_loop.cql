-- case: directly, and through two calls
create table loans(id int!);
proc clear() begin delete from loans; end;
proc reset() begin call clear(); end;
proc visit() begin
  cursor C for select * from loans;
  loop fetch C begin
    let n := (select count(*) from loans where id in (select id from loans));  -- expect: query-in-loop
    reset();  -- expect: query-in-loop
  end;
end;

-- case: a query that names no table
proc spin() begin while 1 begin let n := (select 1); end; end;
