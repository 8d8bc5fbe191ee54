# case: with no schema, any link may lead to a type of the standard library
select Object.<subject;
select ext::auth::Identity.<account;
select schema::Type.<model[is Form];  # expect: missing-schema

# case: so may one that DDL adds
# schema: schemas/people.gel
select Object.<subject;  # expect: unknown-member
create type Note { create link subject: Object };
select Object.<subject;

# case: the schema may ask for simple scoping, under which these share nothing
with n := <str>$n select (n, (insert Tag { name := n }));  # expect: missing-schema
select (schema::ObjectType.links, 1) filter schema::ObjectType.name = 'a';  # expect: path-factoring

# case: unless the dialect says otherwise
# dialect: legacy
with n := <str>$n select (n, (insert Tag { name := n }));  # expect: missing-schema, correlated-set

# case: a subject is shared under either scoping
update User set { org := (insert Org { name := User.name }) };  # expect: missing-schema, correlated-set
