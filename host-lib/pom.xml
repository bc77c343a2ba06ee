<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.registor</groupId>
    <artifactId>registor</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>host-lib</artifactId>
  <description>The public API, the transports and the host fallback.</description>

  <properties>
    <module.name>io.registor.host</module.name>
    <maven.javadoc.skip>false</maven.javadoc.skip>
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
    <dependency>
      <groupId>io.registor</groupId>
      <artifactId>query-compiler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.registor</groupId>
      <artifactId>search-engines</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.registor</groupId>
      <artifactId>fs-layout</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.registor</groupId>
      <artifactId>device-emu</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Users add it if they open stored drives. -->
      <groupId>org.rocksdb</groupId>
      <artifactId>rocksdbjni</artifactId>
      <version>${rocksdb.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
