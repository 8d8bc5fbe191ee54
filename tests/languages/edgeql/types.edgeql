# schema: schemas/people.gel

# case: implicit casts pick the nearest overload
select (<int16>1 + <int32>1, 1 / 2, 1n ^ 2, <int16>1 + <float32>1, <int32>1 + <float32>1, sum(<int16>1));
# summary: {"type": "tuple<std::int32, std::float64, std::decimal, std::float32, std::float64, std::int64>"}

# case: dates and durations
with day := <cal::local_date>'2020-01-01' select (day - day, day + <duration>'1h', datetime_current() - datetime_current());
# summary: {"type": "tuple<std::cal::date_duration, std::cal::local_datetime, std::duration>", "volatility": "Volatile"}

# case: generic functions take the common type of their arguments
select (array_get([1], 0, default := 2.5), enumerate('a'), range(1, 2.5), min(User.name), multirange([range(1, 2)]));
# summary: {"type": "tuple<std::float64, tuple<std::int64, std::str>, range<std::float64>, std::str, multirange<std::int64>>"}

# case: a union of object types keeps what they share
select {User, Bot} { name };
select {User, Bot}.age;  # expect: unknown-member
select {User, Card, Named} union Seat;
# summary: {"type": "default::Named | default::Seat"}

# case: backlinks, intersections and link properties
select Card { holders := .<deck[is User] { name, @count }, owners: { @count }, total := sum(.<deck[is User]@count) };
select Named { name, [is User].friends: { name, @nickname } order by @nickname limit 2, [is Card].* };
select Card.<deck.name;  # expect: unknown-member
select User.<deck;  # expect: unknown-member

# case: a shape may compute link properties
select User { deck: { @double := @count * 2 } order by @double };
update User set { deck += {(select Card { @count := 1 }), (insert Card { name := 'a', cost := 1, @count := 2 })} };
group User.deck by @count;

# case: `{}` takes a type from a pointer or from the other operand of a set operator, and from nothing else
select ({} ?? 1, 1 if true else {}, {1, {}});
select User filter .nickname = {};  # expect: invalid-operand

# case: commands
configure instance insert cfg::Auth { priority := 1, method := (insert cfg::Trust) };
administer vacuum(User, full := true);
analyze select User.nam;  # expect: unknown-member
set global current_name := 1;  # expect: invalid-global

# case: splats
select User { **, Named.* };
select User { Card.* };  # expect: invalid-element

# case: enums
select Card filter .color = Color.Red or .color = <Color>'Green';
update Card set { color := 'Red' };
select Color.Blue;  # expect: unknown-member

# case: aliases, globals and the schema's functions
select (CheapCard.half, global current_user.age, greet('Ada', loudly := true), or_zero(<int64>{}));
select greet('Ada', true);  # expect: argument-count
select new_bot(User.name);  # expect: possibly-many

# case: group
select (group Card using cheap := .cost < 3 by .color, cheap) { key: { color, cheap }, n := count(.elements), grouping };
select (group Card by .color).key.cost;  # expect: unknown-member

# case: mutations
insert Seat { row := 1, number := 2, holder := {} } unless conflict on (.row, .number);
update User set { friends += (select detached User { @nickname := 'pal' } filter .age > 1), tags -= 'old' };
update User set { friends += (select detached User { @nick := 'pal' }) };  # expect: invalid-link-property
update User set { deck_cost := 1 };  # expect: invalid-element
insert Seat { row := 1.5, number := 2 };  # expect: invalid-target

# case: parameters
select (<str>$name, <optional int64>$n, <User><uuid>$id, <tuple<a: str, b: array<int16>>>$row);
select <int64>$name;  # expect: invalid-parameter

# case: parameters are numbered from 0
select <str>$1;  # expect: invalid-parameter

# case: strings with expressions in them nest
select 'Hello, \(User.name ++ "\((1 + 2))")! It\'s \(Card.cots)';  # expect: unknown-member

# case: an expression in a string has its own place
  select "\((1 + 2)) of \(count(Card)): \('a' + 1)";
#                                         ^^^^^^^ expect: invalid-operand

# case: one fault gives one message
select len(Usr.name ++ 'a') + 1 filter Usr.age > 1 order by User.nam limit 1;  # expect: undefined-variable, undefined-variable, unknown-member

# case: a statement that does not parse hides nothing
select User { name,, };  # expect: syntax-error
select User.nam;  # expect: unknown-member

# case: what DDL may have changed is not checked
alter type User { create property email: str };
select User.email;  # expect: query-after-ddl
select 1 + 'a';  # expect: invalid-operand

# case: collections have a common type if their items have
select ({[1], [2.5]}, {(a := 1), (a := 2.5)}, {(a := 1), (b := 2)}, {range(1, 2), multirange([range(3, 4)])});
# summary: {"type": "tuple<array<std::float64>, tuple<a: std::float64>, tuple<std::int64>, multirange<std::int64>>"}

# case: indexes, slices and operators on collections
select ([1, 2][0], 'abc'[1:], to_json('{}')['a'], [1] ++ [2.5], range(1, 2) + range(2, 3), 1 except 2.5, 1 is str);
# summary: {"type": "tuple<std::int64, std::str, std::json, array<std::float64>, range<std::int64>, std::float64, std::bool>"}

# case: `introspect`
select (introspect User, introspect str, introspect typeof 1);
# summary: {"type": "tuple<schema::ObjectType, schema::ScalarType, schema::ScalarType>"}

# case: casts of collections and objects
select (<json>User, <array<str>>[1], <tuple<str, str>>(1, 2), <json>[1], <array<int64>>to_json('[]'));
select (<tuple<int64, str>>to_json('[]'), <multirange<int64>>range(1, 2));
select <Card>User;  # expect: invalid-cast
select 'a \(User)';  # expect: invalid-cast
select <tuple<str, bytes>>(1, 2);  # expect: invalid-cast

# case: operands of the wrong type
select -'a';  # expect: invalid-operand
select 'a' + 'b';  # expect: invalid-operand
select 1 if true else 'a';  # expect: invalid-operand
select [1, 'a'];  # expect: invalid-operand
select 1[0];  # expect: invalid-operand
select 1[is User];  # expect: invalid-operand
select 'a' { n := 1 };  # expect: invalid-operand
select distinct { n := 1 };  # expect: invalid-operand
select introspect (array<str>);  # expect: invalid-operand
select [User] is User;  # expect: invalid-operand
select [1]['a'];  # expect: type-mismatch
select 'abc'[1.5:];  # expect: type-mismatch

# case: types that cannot exist
select <array<1>>[];  # expect: invalid-type
select <array<str, str>>[];  # expect: invalid-type
select <range<str>>{};  # expect: invalid-type
select <enum<A, B>>'A';  # expect: invalid-type

# case: overloads with variadic, tuple and range parameters
select json_get(to_json('{}'), 'a', 'b', 'c');
select overlaps(multirange([range(1, 2)]), range(1, 2));
select json_object_pack(('a', 1));  # expect: invalid-argument
select array_join(['a'], ',');

# case: an argument of unknown type leaves the result unknown, unless the overloads agree
select sum(Usr.age) ++ 'a';  # expect: undefined-variable
select len(Usr.name) ++ 'a';  # expect: undefined-variable, invalid-operand

# case: a collection of something unknown has no summary
select ([Usr], 1);  # expect: undefined-variable
# summary: {"type": null}

# case: scalars and tuples have no pointers
select 'a'.size;  # expect: unknown-member
select (a := 1).b;  # expect: unknown-member

# case: a shape keeps the type and the bounds of a pointer
select User { name := 1 };  # expect: invalid-target
select User { optional name := 'a' };  # expect: invalid-element
select User { multi nickname := 'a' };  # expect: invalid-element
select Named { [is User].id };  # expect: invalid-element
select User { name filter .name = 'a' };  # expect: possibly-empty, unknown-member
select Usr { name := {} };  # expect: undefined-variable

# case: the subject's name has the elements of its shape, in nested clauses too
select User { n := 1 } filter exists (select Card filter .cost = User.n);

# case: keys of `group`
group u := User using n := u.name by n;
group User using name := .nickname by .name, name;  # expect: invalid-grouping
group User.friends by .nickname, @nickname;  # expect: invalid-grouping
group User by .id;  # expect: invalid-grouping
select (group User by cube(.name, .age)).key { name };
# summary: {"cardinality.name": "AT_MOST_ONE"}

# case: the parts of a group
select (group User by .age) { grouping, elements };
# summary: {"cardinality.elements": "MANY", "type.grouping": "std::str"}

# case: an object is sent as its id
select (<User>$id, <uuid>$id);

# case: a shape does not go on a parameter
select <User>$id { name };  # expect: invalid-parameter

# case: parameters are all named or all numbered
select (<str>$0, <str>$name);  # expect: invalid-parameter

# case: names that are not found
select name;  # expect: undefined-variable
select User filter name = 'Ada';  # expect: undefined-variable
select <Usr>{};  # expect: unknown-type
select gret('Ada');  # expect: unknown-function
set module nowhere;  # expect: unknown-name

# case: a range becomes a multirange of another type
select <multirange<int32>>range(1, 5);
# summary: {"type": "multirange<std::int32>"}

# case: a difference of objects has the type of its left side
select User except Bot;
# summary: {"type": "default::User"}

# case: a message shows a part that is not known as `?`
select (missing, 1) + 1;  # expect: undefined-variable, invalid-operand

# case: a shape does not change which objects a type has
select User[is typeof User { n := 1 }];
# summary: {"type": "default::User"}

# case: only a stored global can be set
set global current_name := 'Ada';
set global current_user := (select User limit 1);  # expect: invalid-global

# case: a free object's own elements are not there yet for its others
select { a := 1, b := .a };  # expect: unknown-member
select User { info := { name := .name } };  # expect: unknown-member
select User { info := { name := User.name } };
