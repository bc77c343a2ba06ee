<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.registor</groupId>
    <artifactId>registor</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>regex-compiler</artifactId>
  <description>Pattern text to programs.</description>

  <properties>
    <module.name>io.registor.regex</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.registor</groupId>
      <artifactId>protocol</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
