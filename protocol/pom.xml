<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.registor</groupId>
    <artifactId>registor</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>protocol</artifactId>
  <description>What crosses the wire: commands, programs and results.</description>

  <properties>
    <module.name>io.registor.protocol</module.name>
  </properties>
</project>
