"""Runs Tenkan's jobs in a PySpark session that has tenkan.jar among its spark.jars."""

from pyspark.sql import DataFrame


class Result:
    """What a job printed and wrote."""

    def __init__(self, spark, java_result):
        self._spark = spark
        self._result = java_result
        #: 0, or 3 where something could not be valued; see the table problems.
        self.status = java_result.status()
        self.output = java_result.output()

    def table(self, name):
        """The rows that the job wrote to a result table, as a Spark DataFrame."""
        return DataFrame(self._result.table(name), self._spark)


def run(spark, *arguments):
    """Takes the command line's arguments. Raises RuntimeError if nothing was published."""
    gateway = spark.sparkContext._gateway
    words = gateway.new_array(gateway.jvm.java.lang.String, len(arguments))
    for place, argument in enumerate(arguments):
        words[place] = str(argument)
    result = Result(spark, gateway.jvm.dev.tenkan.api.Tenkan.run(spark._jsparkSession, words))
    if result.status not in (0, 3):
        raise RuntimeError(result.output)
    return result
