# select: never-used, hiding-variable
with a := 1, spare := 2 select a;              # expect: never-used
with a := {1, 2} for a in a union a + 1;       # expect: hiding-variable
