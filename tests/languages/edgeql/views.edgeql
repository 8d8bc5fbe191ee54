# What an editor and a user's rules see.
# schema: schemas/people.gel

# case: a bound path is declared in its scope
select (User.name, count(User.friends));  # expect: path-factoring
# holds: declaration(_, "User", "path", s), Select(s)
# holds: declaration(_, "User.friends", "path", s), scope(s, "set of argument")

# case: a mere step on the way is not
select User.best.name ++ User.best.nickname;  # expect: path-factoring
# holds: declaration(_, "User.best", "path", _)
# fails: declaration(_, "User", "path", _)

# case: functions, enum members and pointers resolve to the schema
select (greet(Card.name), Color.Red);
# holds: reference(r, "greet", "function", _), resolves_to(r, d), Function.name(_, d)
# holds: reference(r, "Red", "pointer", _), resolves_to(r, d), layer(d, "schema")

# case: an element that overrides a pointer resolves to that pointer
select User { name := 'a' } filter .name = 'a';
# holds: Step.name(_, r), resolves_to(r, d), Pointer.name(_, d)

# case: inference is public
select User.nickname;
# holds: Step(e), cardinality(e, "MANY"), multiplicity(e, "DUPLICATE"), volatility(e, "Stable")
