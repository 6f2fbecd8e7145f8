<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- Only for the checks and the tests. Your project needs just the dependency. -->
  <parent>
    <groupId>dev.tenkan</groupId>
    <artifactId>tenkan-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>tenkan-example</artifactId>
  <name>Tenkan example</name>

  <dependencies>
    <dependency>
      <groupId>dev.tenkan</groupId>
      <artifactId>tenkan-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
