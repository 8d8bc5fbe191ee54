# `scopelog check examples/edgeql` finds the schema in dbschema/ by itself.

select Author { name, books: { title, @role } order by .year } filter .name = <str>$name;

# Both `Author`s are one loop here, and two under simple scoping. `check --fix` writes the loop out.
select (Author.name, count(Author.books));

# A slip of the pen.
select Book { titel };

# A book may have several authors.
select Book { title } order by .authors.name;

# `Book.authors` holds each author once, so there is no one book to test.
select Book.authors filter Book.year > 2000;
