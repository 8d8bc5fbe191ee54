# schema: schemas/people.gel

# case: an exclusive pointer, compared with one value, keeps one object
select User filter .name = 'Ada' and .age > 1;
# summary: {"cardinality": "AT_MOST_ONE"}

# case: a delegated constraint does not hold for the abstract type
select Named filter .name = 'Ada';
# summary: {"cardinality": "MANY"}

# case: nor does it help with several values
select User filter .name in {'Ada', 'Bob'};
# summary: {"cardinality": "MANY"}

# case: a constraint on two pointers needs both
select { one := (select Seat filter .row = 1 and .number = 2), many := (select Seat filter .row = 1) };
# summary: {"cardinality.one": "AT_MOST_ONE", "cardinality.many": "MANY"}

# case: the backlink of an exclusive link is single
select User { seat := .<holder[is Seat], fans := .<best[is User] };
# summary: {"cardinality.seat": "AT_MOST_ONE", "cardinality.fans": "MANY"}

# case: operators and aggregates
select User {
    a := .nickname ?? 'none', b := {.name, .nickname}, c := max(.deck.cost), d := max({1, 2}),
    e := assert_exists(.friends), f := assert_single(.friends), g := <str>to_json('null'), h := (select {1, 2} limit 1),
};
# summary: {"cardinality.a": "ONE", "cardinality.b": "AT_LEAST_ONE", "cardinality.c": "AT_MOST_ONE", "cardinality.d": "ONE"}
# summary: {"cardinality.e": "AT_LEAST_ONE", "cardinality.f": "AT_MOST_ONE", "cardinality.g": "AT_MOST_ONE", "cardinality.h": "ONE"}

# case: `filter exists` narrows nothing, as in Gel
select User { nickname } filter exists .nickname;
# summary: {"cardinality.nickname": "AT_MOST_ONE"}

# case: a shape keeps the promise of the pointer that it overrides
select User { name := .nickname };  # expect: possibly-empty
select User { best := .friends };  # expect: possibly-many

# case: different constants are unique
select {1, 2, -1};
# summary: {"multiplicity": "UNIQUE", "volatility": "Immutable"}

# case: types that share no object are unique together
select {User, Card};
# summary: {"multiplicity": "UNIQUE", "volatility": "Stable"}

# case: a loop is unique if each turn selects by its variable
update User set { deck := (for name in {'a', 'b'} union (select Card filter .name = name)) };
update User set { deck := (for n in {1, 2} union (select Card filter .cost > n)) };  # expect: possibly-duplicated

# case: the empty set
select <str>{};
# summary: {"multiplicity": "EMPTY", "cardinality": "AT_MOST_ONE"}

# case: a volatile value that is bound to a name may be combined
with luck := random() select Card.cost * luck;
# holds: volatility(e, "Immutable"), text(e, "luck")

# case: an optional loop and an optional parameter may be empty
select { a := (for optional n in <int64>{} union n), b := <optional str>$b, c := (select 1 limit <int64>$c) };
# summary: {"cardinality.a": "AT_MOST_ONE", "cardinality.b": "AT_MOST_ONE", "cardinality.c": "AT_MOST_ONE"}

# case: `id` is exclusive, and so is an object itself
select { a := (select Named filter .id = <uuid>$id), b := (select User filter User = <User><uuid>$id) };
# summary: {"cardinality.a": "AT_MOST_ONE", "cardinality.b": "AT_MOST_ONE"}

# case: a plain element with a shape is as exclusive as its pointer
select Seat { holder: { name } } filter .holder = <User><uuid>$id;
# summary: {"cardinality": "AT_MOST_ONE"}

# case: operators that keep elements unique
select (+{1, 2}, distinct {1, 1}, {1, 2} except 2, {1, 1} intersect {1, 2}, User.name ++ '!');
# holds: Unary.operator(e, "+"), multiplicity(e, "UNIQUE")
# holds: Binary.operator(e, "except"), multiplicity(e, "UNIQUE")
# holds: Binary.operator(e, "intersect"), multiplicity(e, "UNIQUE")

# case: `distinct` of nothing is nothing
select distinct <str>{};
# summary: {"multiplicity": "EMPTY"}

# case: an item of a tuple repeats if another item has several values
select ({1, 2}, {3, 4}).0;
# summary: {"multiplicity": "DUPLICATE"}

# case: and else is as unique as its expression
with pairs := (({1, 2}, 3), 4) select (pairs.0.1, (({1, 2}, 3), 4).0.0, enumerate({1, 1}).0);
# holds: text(e, "(({1, 2}, 3), 4).0.0"), multiplicity(e, "UNIQUE")
# holds: text(e, "enumerate({1, 1}).0"), multiplicity(e, "UNIQUE")

# case: the items of a named or a computed tuple
with pairs := enumerate(User) select Card { pair := pairs } { users := .pair.1 };

# case: a computed element is as unique as its expression
select Card { ns := {1, 2} } { copy := .ns };
# holds: text(e, ".ns"), multiplicity(e, "UNIQUE")

# case: types that may share an object are not unique together
select {User, Named};
# summary: {"multiplicity": "DUPLICATE"}

# case: nor is a variable with the type that it selects from
with adults := (select User filter .age > 17) select adults union User;
# summary: {"multiplicity": "DUPLICATE"}

# case: a union with the empty set is as unique as the rest
select User.name union <str>{};
# summary: {"multiplicity": "UNIQUE"}

# case: a loop over a unique set, which gives its variable, is unique
for u in User union (with same := u select {same, <User>{}});
# summary: {"multiplicity": "UNIQUE"}

# case: JSON is joined by a stable operator
select <json>1 ++ <json>2;
# summary: {"volatility": "Stable"}

# case: a set of one element has the link properties of that element
select User { pals := {.friends} } { pals: { @nickname } };

# case: nested braces make one set
select {1, {2, {3}}};
# summary: {"cardinality": "AT_LEAST_ONE", "multiplicity": "UNIQUE"}

# case: a union of empty sets is empty
select <str>{} union <str>{};
# summary: {"multiplicity": "EMPTY"}

# case: `id` is exclusive across a union
select {User, Seat} filter .id = <uuid>$id;
# summary: {"cardinality": "AT_MOST_ONE"}

# case: a narrowed element may be empty
select Named { [is User].age, [is User].tags };
# summary: {"cardinality.age": "AT_MOST_ONE", "cardinality.tags": "MANY"}

# case: a variable shares its objects with the types that its own extends
with users := User select users union Named;
# summary: {"multiplicity": "DUPLICATE"}

# case: and with those of the variable that it is made from
with users := User, again := users select again union User;
# summary: {"multiplicity": "DUPLICATE"}

# case: what is left of a loop's variable differs in each turn
for u in User union (u except Bot);
# summary: {"multiplicity": "UNIQUE"}
