"""A repository as a team has it: configuration, files to find, queries inside other files, baselines."""
