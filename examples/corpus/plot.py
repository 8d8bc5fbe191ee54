"""For each writer, the share of queries with an error, and with an undirected relationship.

usage: python plot.py RUN PICTURE
"""

import sys

import pandas

run, picture = sys.argv[1:]
results = pandas.read_parquet(f"{run}/results")
results["invalid"] = results["verdict"] == "errors"
results["undirected"] = results["row"].isin(pandas.read_parquet(f"{run}/undirected")["row"])

table = results.groupby("writer")[["invalid", "undirected"]].mean()
print(table.round(2).to_string())
table.plot.bar(ylabel="share of queries", rot=0).figure.savefig(picture)
