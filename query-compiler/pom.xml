<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.registor</groupId>
    <artifactId>registor</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>query-compiler</artifactId>
  <description>Dictionaries, log queries and event rules to programs.</description>

  <properties>
    <module.name>io.registor.query</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.registor</groupId>
      <artifactId>protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.registor</groupId>
      <artifactId>regex-compiler</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
