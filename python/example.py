"""From pandas to VaR and back: spark-submit --jars tenkan.jar example.py DATA OUT"""

import sys
from pathlib import Path

import pandas as pd
import tenkan
from pyspark.sql import SparkSession

data, out = sys.argv[1:]
spark = SparkSession.builder.getOrCreate()

# Each input table is a view with the table's name.
for name in ["bonds", "clauses", "bond_quotes", "stock_quotes", "curves", "spreads", "positions"]:
    frame = pd.read_csv(Path(data) / f"{name}.csv", float_precision="round_trip").dropna(axis=1, how="all")
    spark.createDataFrame(frame.astype(object).where(frame.notna(), None)).createOrReplaceTempView(name)

result = tenkan.run(spark, "var", "--data", "catalog:", "--out", out, "--set", "var.scenarios=1000")
var = result.table("var").where("instrument_id IS NULL AND factor = 'all'").toPandas()
print(var[["portfolio", "method", "var", "es"]].to_string(index=False))
