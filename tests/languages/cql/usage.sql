-- Which variables are used, and which hide another.

-- case: uses that name no variable
create table t(id int!, name text);
proc add_row(like t) begin insert into t from arguments; end;
proc forward(id int!, name text) begin call add_row(from arguments); end;
proc from_locals() begin let id := 1; let name := "x"; call add_row(from locals); end;
proc starred() begin let id_ := 1; let name_ := "x"; call add_row(*); end;
proc shaped(id int!) begin cursor C like shaped arguments; fetch C from values(1); end;
proc partly(like t) begin delete from t where id = id_; end;
-- fails: declaration(d, _, "variable", _), !used_variable(d)

-- case: what other code sees
var shared int;
declare proc elsewhere(shared int);
declare function f(x int) int;
proc gives(out result int) begin end;
-- fails: declaration(d, _, "variable", _), !used_variable(d)
-- fails: hides_variable(_, _)

-- case: text that is not analysed
proc in_c(x int) begin @echo c, "use(x);"; end;
proc in_debug(x int, spare int) begin
  @ifdef DEBUG x := 1; @endif
end;
-- holds: ["spare"] = list name : { declaration(d, name, "variable", _), !used_variable(d) }

-- case: a statement that does not parse
proc p(x int) begin
  let := ;  -- expect: syntax-error
end;
-- fails: declaration(d, _, "variable", _), !used_variable(d)

-- case: a parameter that LIKE stands for hides a global, and is not used
var id_ int;
create table t(id int!);
proc p(like t) begin end;
-- holds: hides_variable(d, _), declaration(d, "id_", _, _), !used_variable(d)

-- case: a column that is named is no variable
create table t(id int!);
select id from t;
-- fails: used_variable(_)
