<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.registor</groupId>
    <artifactId>registor</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>engine-api</artifactId>
  <description>What a plug-in engine implements.</description>

  <properties>
    <module.name>io.registor.plugin</module.name>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>
</project>
