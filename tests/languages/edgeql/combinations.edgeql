# Unions and intersections of object types, and the links between them.
# schema: schemas/fleet.gel

# case: a pointer of a union has the common type
select {Boat, Car}.size;
# summary: {"type": "std::int64", "cardinality": "MANY"}

# case: a pointer of an intersection has the narrowest type and the tightest bounds
select Boat[is Car] { base, keel, wheels, name };
# summary: {"type": "(default::Boat & default::Car)", "type.base": "default::Harbour", "cardinality.name": "ONE"}

# case: links to unrelated types lead to their intersection
select Boat[is Car].depot;
# summary: {"type": "(default::Garage & default::Port)"}

# case: an intersection with a wider type changes nothing
select Harbour[is Port];
# summary: {"type": "default::Harbour"}

# case: types may be combined in a type expression
select Object[is Boat | Car].name union Object[is Floating & Rolling][is Rolling].pilot.name;
select Boat is typeof Car;
select Amphibian[is Floating & Rolling].axles;
select Floating[is Amphibian | Car];
select {Boat, Car}[is Object];
select Amphibian[is Floating | Car].axles;
select 1 is (int64 | str);  # expect: invalid-type

# case: pointers that cannot be merged
select {Boat, Kite};  # expect: conflicting-pointer
select {Boat, Ferry};  # expect: conflicting-pointer
select Car[is Raft];  # expect: conflicting-pointer
select {Car { keel := 1.5 }, Boat};  # expect: conflicting-pointer
select Car is (Boat | Kite);  # expect: conflicting-pointer

# case: a backlink reaches a union, a shape and a member of a link's union
select {Boat, Garage}.<owns[is Person].name;
select (Garage { name }).<owns;
# summary: {"type": "std::BaseObject", "cardinality": "MANY"}

# case: a backlink may be narrowed to a type whose descendant has the link
select Person.<pilot[is Rolling]@since;
# summary: {"type": "std::datetime"}

# case: a link property must be on each link that is followed
select Person.<crew[is Boat]@rank;
select Person.<crew[is Car]@rank;  # expect: invalid-link-property
select Port.<base[is Boat | Car]@berth;  # expect: invalid-link-property

# case: link properties survive loops, assertions and `distinct`
select Boat { ranks := (for member in .crew union member@rank) };
select Boat { a := assert_exists(.crew), b := distinct .crew, c := assert_distinct((for n in {1} union .crew)) } {
    a: { @rank }, b: { @rank }, c: { @rank },
};
select Boat { crew := (select Person) } { crew: { @rank } };

# case: a shape's link properties are there for later shapes
select Boat { crew: { @twice := @rank * 2 } } { crew: { name } filter @twice > 1 };
select Boat { crew: { @twice := @rank * 2 } }.crew[is Person]@twice;
select Boat { all := distinct {Person { @n := 1 }, Person { @n := 2 }} }.all@n;
select Boat { crew: { @twice := @rank * 2 } } { more := .crew } { more: { @twice } };

# case: a link property needs a link
select Person { @rank := 1 };  # expect: invalid-link-property
select Boat.crew { @rank };  # expect: invalid-link-property
select Boat.crew@source;  # expect: invalid-link-property

# case: a splat of a narrower type adds its pointers
select Floating { [is Amphibian].* }.axles;
# summary: {"type": "std::int16"}

# case: splats that cannot be
select Boat { str.* };  # expect: invalid-element
select Object { [is Boat].*, [is Car].* };  # expect: invalid-element
select Port { *, [is Harbour].*, [is Port].* };

# case: an enum's members may be written as strings
select Fuel.`Sail power`;
select Fuel.Steam;  # expect: unknown-member

# case: vectors and arrays
insert Port { heading := [1.0, 0.0, 0.0] };
select <array<float32>>Port.heading;

# case: a computed global is as unique as its expression
select global ports;
# summary: {"multiplicity": "UNIQUE", "volatility": "Stable"}

# case: a backlink keeps its properties through several intersections
select Person.<pilot[is Floating][is Rolling]@since;
# summary: {"type": "std::datetime"}

# case: a clause reads the properties of its subject's link
select Boat { first := (select .crew filter @rank = 1) };
select Boat { first := (select .crew filter @grade = 1) };  # expect: invalid-link-property
select Boat[is Car] filter @rank = 1;  # expect: invalid-link-property

# case: a new value for a link may read the link's properties
update Boat set { crew := (select Person) { @rank := @rank + 1 } };

# case: a computed link has the properties that the shape on its value gives
select Boat { hands := Person { @n := 1 } } { hands := (select Person) { @m := @n } };
select Boat { hands := Person { @n := 1 } } { more := .hands { name } } { more: { @n } };

# case: a splat of a type that is not known may add any pointer
select Object { [is Plane].* } filter .wings = 2;  # expect: unknown-type

# case: the computed elements of two shapes cannot be merged
select {Port { depth := 1 }, Garage { depth := 2 }};  # expect: conflicting-pointer
