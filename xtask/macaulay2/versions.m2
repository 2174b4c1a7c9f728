-- The versions of the programs and packages that the fixtures come from.
print("Macaulay2 " | version#"VERSION");
for name in {"LexIdeals", "Polyhedra", "StronglyStableIdeals"} do print(name | " " | (options needsPackage name).Version);
print first select(lines get "!gfan _version", line -> match("^gfan[0-9]", line));
