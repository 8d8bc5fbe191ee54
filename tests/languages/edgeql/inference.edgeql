# schema: people.gel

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
