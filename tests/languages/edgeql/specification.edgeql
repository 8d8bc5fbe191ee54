# One case for each example and statement of RFC 1027, "Simplifying path resolution".
# schema: schemas/people.gel

# case: two references to a type are factored into one iteration
  select User.first_name ++ ' ' ++ User.last_name;
#        ^^^^ expect: path-factoring
# holds: factored(r, first, s), text(r, "User"), text(first, "User"), Select(s)
# summary: {"factored": true, "type": "std::str", "cardinality": "MANY"}

# case: the same iteration, written with `for`
for u in User select u.first_name ++ ' ' ++ u.last_name;
# summary: {"factored": false}

# case: the longest common prefix is factored
  select User.friends.first_name ++ ' ' ++ User.friends.last_name;
#        ^^^^^^^^^^^^ expect: path-factoring
# fails: factored(r, _, _), text(r, "User")

# case: the longest prefix, written with `for`
for u in User.friends select u.first_name ++ ' ' ++ u.last_name;
# summary: {"factored": false}

# case: two subqueries are separate sub-scopes
select (select User.first_name) ++ ' ' ++ (select User.last_name);
# summary: {"factored": false}

# case: two set literals are separate sub-scopes
select {User.first_name} ++ ' ' ++ {User.last_name};
# summary: {"factored": false}

# case: a subquery and a set literal are separate sub-scopes
select (select User.first_name) ++ ' ' ++ {User.last_name};
# summary: {"factored": false}

# case: a reference outside a sub-scope is factored with one inside
select (select User.first_name) ++ ' ' ++ User.last_name;  # expect: path-factoring

# case: a shape needs no factoring
select User { name := (.first_name ++ ' ' ++ .last_name) ?? '' };
# summary: {"factored": false, "cardinality.name": "ONE"}

# case: the subjects of `update`, `delete` and `group` are in sub-scopes
select (count((update User set {})), count((delete User)), count((group User by .age)));
# holds: scope(_, "update"), scope(_, "delete"), scope(_, "group")
# summary: {"factored": false}

# case: `filter` and `order by` are nested in the sub-scope of the subject
select User filter User.age > 1 order by User.name;
# holds: scope(a, "filter"), scope_parent(a, s), scope(b, "order by"), scope_parent(b, s), scope(s, "select")

# case: `limit` and `offset` are beside the sub-scope of the subject
select User offset count(User) limit User.age;  # expect: possibly-many
# holds: scope(a, "limit"), scope_parent(a, outer), scope(s, "select"), scope_parent(s, outer)

# case: the iterator and the body of `for` are separate sub-scopes
for n in User.age union User.name;
# summary: {"factored": false}
# holds: scope(a, "iterator"), scope_parent(a, s), scope(b, "for body"), scope_parent(b, s)

# case: a `with` binding is a sub-scope of its own
with first := User.first_name select first ++ User.last_name;
# summary: {"factored": false}

# case: with a result alias, the subject is beside the clauses
select named := User.name order by User.age;  # expect: possibly-many

# case: the alias itself is bound in the clauses
select named := User.name order by named;

# case: an argument that is a `set of` is a sub-scope
select (count(User), sum(User.age), exists User, array_agg(User.name), User.name union User.name, assert_exists(User));
# summary: {"factored": false}

# case: a later reference changes the meaning of an earlier one
select (
    obj := { single matching := (select User filter .name like <str>$pattern) },
    nickname := User.nickname,  # expect: path-factoring
);

# case: without the later reference, the element is multi
select (obj := { single matching := (select User filter .name like <str>$pattern) },);  # expect: possibly-many

# case: a correlated set in a conditional insert
with name := <str>$0,
select if name like 'Bot_%'
#         ^^^^ type: std::str
then (insert Bot { name := name })  # expect: correlated-set
else (insert User { name := name });  # expect: correlated-set

# case: wrapping the condition's reference in `select` mends it
with name := <str>$0,
select if (select name) like 'Bot_%' then (insert Bot { name := name }) else (insert User { name := name });

# case: simple scoping mends it too
# dialect: simple
with name := <str>$0,
select if name like 'Bot_%' then (insert Bot { name := name }) else (insert User { name := name });

# case: under simple scoping, two references are independent
# dialect: simple
select User.first_name ++ ' ' ++ User.last_name;
# fails: path_binding(_, _, _)

# case: under simple scoping, the subject stays bound in its shape
# dialect: simple
select User { full := User.first_name ++ ' ' ++ User.last_name };
# summary: {"cardinality.full": "AT_MOST_ONE"}

# case: under simple scoping, the subject stays bound in `filter` and `order by`
# dialect: simple
select User { full := User.first_name ++ ' ' ++ User.last_name } filter User.first_name = 'Peter' order by User.full;
update User filter User.age > 1 set { nickname := User.name };
delete User filter User.age > 1 order by User.name limit 1;

# case: `detached` unbinds the subject
# dialect: simple
select User { names := detached User.first_name };
# summary: {"cardinality.names": "MANY"}

# case: `detached` also drops variables
with n := 1 select detached n;  # expect: undefined-variable

# case: a link and its property are read together only by factoring
with X := schema::Operator
select X { name }
filter any(X.annotations.name = 'std::identifier' and X.annotations@value = 'minus');  # expect: path-factoring

# case: a shape on the link reads them together without it
with X := schema::Operator
select X {
    name,
    matches := (X.annotations { b := (X.annotations.name = 'std::identifier' and X.annotations@value = 'minus') }).b,
}
filter any(.matches);
# summary: {"factored": false}

# case: a `for` variable keeps its link properties
# dialect: simple
with X := schema::Operator
select X { name } filter any((for ann in X.annotations union (ann.name = 'std::identifier' and ann@value = 'minus')));

# case: tuples are ordered by something that is not in them
select (User.name, User.deck.name) order by User.name then User.deck.cost;  # expect: path-factoring

# case: which simple scoping refuses
# dialect: simple
select (User.name, User.deck.name)
order by User.name  # expect: possibly-many
then User.deck.cost;  # expect: possibly-many

# case: an `order by` inside the loops is accepted, though it sorts nothing
for u in User for d in u.deck select (u.name, d.name) order by u.name then d.cost;

# case: a free object carries the keys out of the loops
select (select (
    for u in User for d in u.deck select { out := (u.name, d.name), cost := d.cost }
) order by .out.0 then .cost).out;
# summary: {"type": "tuple<std::str, std::str>", "factored": false}

# case: a link removes duplicates, so its property cannot follow in a shape
select User.friends { name, nick := @nickname };  # expect: reinterpreted-path

# case: nor as a plain element
select User.friends { name, @nickname };  # expect: invalid-link-property

# case: a link property straight after the link keeps them
select User.friends@nickname;
# summary: {"multiplicity": "DUPLICATE"}

# case: the setting overrides the default
configure session set simple_scoping := true;
select User.first_name ++ User.last_name;
configure session reset simple_scoping;
select User.first_name ++ User.last_name;  # expect: path-factoring

# case: the warning can be turned off
configure session set warn_old_scoping := false;
select User.first_name ++ User.last_name;
# summary: {"factored": true}
