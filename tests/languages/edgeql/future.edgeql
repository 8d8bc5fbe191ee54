# schema: schemas/future.gel

# case: the schema's future is the default for queries
select User.first_name ++ User.last_name;
# summary: {"factored": false}

# case: a dialect overrides it
# dialect: legacy
select User.first_name ++ User.last_name;  # expect: path-factoring

# case: so does the script's own setting
configure session set simple_scoping := false;
select User.first_name ++ User.last_name;  # expect: path-factoring
