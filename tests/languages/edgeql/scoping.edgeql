# schema: schemas/people.gel

# case: sharing a set of one element changes nothing
with n := 2, me := global current_user select (n * n, me.name ++ me.nickname);
select User filter .best.name = 'a' or .best.name = 'b';
# summary: {"factored": false}

# case: a path that is shared only by optional arguments may be empty inside
select User.name ?? <str>{ required n := User.age }.n;  # expect: path-factoring, possibly-empty

# case: a clause cannot reach behind a link
select User.friends filter User.name = 'Ada';  # expect: reinterpreted-path
update User.friends set { age := User.age };  # expect: reinterpreted-path

# case: it can reach behind a property, or to an object that is bound further out
select User.name filter User.age > 1;
select User { pals := (select User.friends filter User.age > 1) };

# case: a nested mutation cannot use the outer subject
update User set { best := (update .best set { age := 1 }) };  # expect: correlated-set
update User set { best := (insert User { name := 'a' }) };  # expect: correlated-set

# case: unless a loop or an inner `with` names it
for u in User union (update u set { best := (insert User { name := u.name }) });
update User set { best := (with b := .best update b set { age := 1 }) };

# case: the `else` of a conflict means the object that was in the way
insert User { name := 'Ada' } unless conflict on .name else (update User set { age := .age + 1 });
# summary: {"cardinality": "ONE", "volatility": "Modifying"}

# case: variables resolve to the nearest binding
  with n := 1 for m in {n, 2} union (with n := m select n);
#      ^ def: outer
#                       ^ ref: outer
#                                         ^ def: inner
#                                                       ^ ref: inner

# case: an element is a declaration of its own
  select User { years := .age } order by .years;
#               ^^^^^ def: years
#                                         ^^^^^ ref: years
#                                         ^^^^^ type: std::int64

# case: modules
with module math select abs(-1);
with m as module std::cal select m::to_local_date('2020-01-01');
set module schema;
select ObjectType.name;
select User;  # expect: undefined-variable
reset module;
select User;
select ext::pgcrypto::digest('a', 'md5');  # expect: unknown-function

# case: a clause may reach behind a link that the subject iterates over anyway
select (User.friends, User.best) filter User.age > 1;  # expect: path-factoring
select (User.friends, User[is Bot]) filter User.age > 1;  # expect: path-factoring

# case: a narrowed path is factored like any other
select Named[is User].first_name ++ Named[is User].last_name;  # expect: path-factoring

# case: a path may fan out at its start only
select User.best.first_name ++ User.best.last_name;  # expect: path-factoring

# case: a loop may go round the start of a path
select (User.name, User.age).0;  # expect: path-factoring

# case: a sorted statement keeps its keys
select User.name ++ User.nickname order by User.age desc;  # expect: path-factoring

# case: no rewrite is offered where none is safe
select (User, User.friends).1 order by User.name;  # expect: path-factoring
select (User.name, User.age) order by .1 then User.name;  # expect: path-factoring
select User { pals := distinct (.friends, .friends.name).0 };  # expect: path-factoring
select (User { friends }, User.friends);  # expect: path-factoring
select User.name ++ User.nickname order  # expect: path-factoring
    by User.age;

# case: a free object has no name, but its elements reach it
select { n := 1 } { m := .n + 1 };

# case: a cut statement keeps its `limit` outside the loop
select User.name ++ User.nickname limit 1;  # expect: path-factoring

# case: no loop is put round a statement that changes data
delete (User ?? User.best) filter User.age > 1;  # expect: path-factoring

# case: nor is one that would hide an error
select (User.friends, 1) filter User.age > 1;  # expect: path-factoring, reinterpreted-path

# case: a link hides nothing of an object that is bound further out
select User { pals := (select User.friends.best filter User.friends.age > 1) };

# case: a link property ties a narrowed link to its source
select (User.deck[is Card]@count, User.deck.name);  # expect: path-factoring

# case: a shape may be the scope that joins a set and a change
select count((select User limit 1) { a := (insert Bot { name := .name }) });  # expect: correlated-set, misplaced-mutation

# case: a loop starts from the variable of the nearest one before it
select (User.name, User.best.friends.name, User.best.friends.age);  # expect: path-factoring
