# schema: people.gel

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
select {User, Bot}.age;  # expect: unknown-pointer
select {User, Card, Named} union Seat;
# summary: {"type": "default::Named | default::Seat"}

# case: backlinks, intersections and link properties
select Card { holders := .<deck[is User] { name, @count }, owners: { @count }, total := sum(.<deck[is User]@count) };
select Named { name, [is User].friends: { name, @nickname } order by @nickname limit 2, [is Card].* };
select Card.<deck.name;  # expect: unknown-pointer
select User.<deck;  # expect: unknown-pointer

# case: a shape may compute link properties
select User { deck: { @double := @count * 2 } order by @double };
update User set { deck += {(select Card { @count := 1 }), (insert Card { name := 'a', cost := 1, @count := 2 })} };
group User.deck by @count;

# case: `{}` takes a type from a pointer or from the other operand of a set operator, and from nothing else
select ({} ?? 1, 1 if true else {}, {1, {}});
select User filter .nickname = {};  # expect: operand-mismatch

# case: commands
configure instance insert cfg::Auth { priority := 1, method := (insert cfg::Trust) };
administer vacuum(User, full := true);
analyze select User.nam;  # expect: unknown-pointer
set global current_name := 1;  # expect: invalid-global

# case: splats
select User { **, Named.* };
select User { Card.* };  # expect: invalid-element

# case: enums
select Card filter .color = Color.Red or .color = <Color>'Green';
update Card set { color := 'Red' };
select Color.Blue;  # expect: unknown-pointer

# case: aliases, globals and the schema's functions
select (CheapCard.half, global current_user.age, greet('Ada', loudly := true), or_zero(<int64>{}));
select greet('Ada', true);  # expect: argument-count
select new_bot(User.name);  # expect: possibly-many

# case: group
select (group Card using cheap := .cost < 3 by .color, cheap) { key: { color, cheap }, n := count(.elements), grouping };
select (group Card by .color).key.cost;  # expect: unknown-pointer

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
select 'Hello, \(User.name ++ "\((1 + 2))")! It\'s \(Card.cots)';  # expect: unknown-pointer

# case: an expression in a string has its own place
  select "\((1 + 2)) of \(count(Card)): \('a' + 1)";
#                                         ^^^^^^^ expect: operand-mismatch

# case: one fault gives one message
select len(Usr.name ++ 'a') + 1 filter Usr.age > 1 order by User.nam limit 1;  # expect: undefined-variable, undefined-variable, unknown-pointer

# case: a statement that does not parse hides nothing
select User { name,, };  # expect: syntax-error
select User.nam;  # expect: unknown-pointer

# case: what DDL may have changed is not checked
alter type User { create property email: str };
select User.email;  # expect: query-after-ddl
select 1 + 'a';  # expect: operand-mismatch
