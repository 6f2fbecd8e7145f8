<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars of one version of Spark, for the tests that run Tenkan's jar on it. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.tenkan</groupId>
  <artifactId>other-spark</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala}</artifactId>
      <version>${spark}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-yarn_${scala}</artifactId>
      <version>${spark}</version>
    </dependency>
  </dependencies>
</project>
