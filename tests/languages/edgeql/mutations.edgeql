# schema: mutations.gel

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
