# schema: schemas/mutations.gel

# case: a conflict cannot be on what an `insert` rewrites
insert Account { email := 'a' } unless conflict on .email;  # expect: invalid-conflict-target
insert Account { email := 'a', code := 'b' } unless conflict on .code;

# case: a conflict cannot be on a volatile value
insert Account { handle := <str>random() } unless conflict on .handle;  # expect: invalid-conflict-target
insert Account { handle := 'a', code := <str>random() } unless conflict on .handle;

# case: an empty literal takes the pointer's type through `select`
update Account set { handle := (select {}), labels := (select []) };
update Account set { handle := (select []) };  # expect: indeterminate-type

# case: DDL may read a secret
create function has_password() -> bool using (exists cfg::SMTPProviderConfig.password);

# case: DDL may overload a function of the standard library
create function len(n: int64) -> int64 using (n);
select len(1);

# case: only stored objects of a schema's types can be changed
update 1 set { n := 2 };  # expect: immutable-subject
delete { n := 1 };  # expect: immutable-subject
insert Accounts;  # expect: immutable-subject
delete {Account, schema::Type};  # expect: immutable-subject
delete sys::Branch[is sys::Role];  # expect: immutable-subject

# case: a free object is evaluated once, unless it is named or shaped
select { made := (insert Account) };
select Diary { made := (insert Account) };  # expect: misplaced-mutation
with o := (select { made := (insert Account) }) select o;  # expect: misplaced-mutation

# case: an `insert` inside one of the same type
insert Diary { title := (insert Diary).title };  # expect: self-referencing-insert

# case: a conflict is on the type's own pointers, and `else` needs its own constraint
insert Account { handle := 'a' } unless conflict on Diary.title;  # expect: invalid-conflict-target
insert Staff { handle := 'a' } unless conflict on .handle else (select Staff);  # expect: invalid-conflict-target

# case: a policy may refuse the new object
insert Diary { title := 'a' } unless conflict on .title else (select Diary);
# summary: {"cardinality": "AT_MOST_ONE"}

# case: what an element may not do
insert Account { handle };  # expect: invalid-element
insert Account { * };  # expect: invalid-element
insert Account { handle += 'a' };  # expect: invalid-element
insert Account { handel := 'a' };  # expect: unknown-member
update Account set { opened := datetime_of_statement() };  # expect: invalid-element
update Account set { __type__ := introspect Account };  # expect: invalid-element
update Account set { handle += 'a' };  # expect: possibly-many

# case: `id` may be given where the script allows it
configure session set allow_user_specified_id := true;
insert Account { id := <uuid>$id };
configure session reset allow_user_specified_id;
insert Account { id := <uuid>$id };  # expect: user-specified-id
update Account set { id := <uuid>$id };  # expect: invalid-element

# case: `__default__` is the pointer's default, if that needs no object
insert Account { slug := __default__ };  # expect: misplaced-anchor
insert Account { nothing := __default__ };  # expect: unknown-member
select __default__;  # expect: misplaced-anchor
insert Account { credit := __default__ + 1 };
#                          ^^^^^^^^^^^ type: std::int64
# holds: Anchor(e), cardinality(e, "ONE")

# case: assignment casts apply inside collections
insert Account { span := (1, 2), marks := [1, 2] };
insert Account { span := (1, 'a') };  # expect: invalid-target

# case: a loop that changes data cannot iterate over what an outer scope does
select (Diary, (for title in Diary.title union (insert Account { handle := title })));  # expect: correlated-set, path-factoring

# case: a shape or a clause may be the scope that joins the two
select count(Diary { a := 1 }.title ++ (insert Account { handle := Diary.title }).handle);  # expect: correlated-set, path-factoring

# case: each turn of a loop inserts another object
for n in {1, 1} union (insert Account);
# summary: {"multiplicity": "UNIQUE"}

# case: DDL that does not parse may have changed the schema too
create type Note { oops };  # expect: syntax-error
select Note;  # expect: query-after-ddl

# case: a sequence and a rewrite fill a required property
insert Ticket;
insert Ticket { holders := Account { @seat := 1 } };
insert Ticket { holders := Account { @seat := 'a' } };  # expect: invalid-target

# case: `order by` only reads
select 1 order by (insert Account).credit;  # expect: misplaced-mutation

# case: an empty element has the type of the pointer that it overrides
select Account { handle := {} };
# summary: {"type.handle": "std::str"}
